//! A prefab, the site that it is built for, and the sizes that all prefabs share.
//!
//! A prefab has its own frame, in pixels: `u` runs from its wall into the room, and heights run up from its floor.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::seed::{Dice, Rng};

use crate::generator::planned::tasks::{Task, Trigger};
use crate::room::{CELL_PIXELS, Room, Who};

pub const SLAB: f32 = 32.0;
/// Only the flat rectangle gets under this.
pub(super) const CRAWL_HEIGHT: f32 = 64.0;
/// Only the thin rectangle gets down this.
pub const SHAFT_WIDTH: f32 = 64.0;
/// From a diamond's centre to a wall, a floor or a ceiling that it is tucked against.
pub(super) const TUCKED: f32 = 56.0;
pub(super) const DIAMOND_SPACING: f32 = 88.0;
/// Over the rectangle's reach, and within the circle's.
pub(super) const JUMP_HEIGHTS: [f32; 2] = [304.0, 384.0];
/// Over the circle's reach, and within a boost's.
pub(super) const BOOST_HEIGHTS: [f32; 2] = [496.0, 576.0];
/// A part that has sunk into the floor lies this far under its surface, so that nothing snags on it.
pub(super) const SUNK: f32 = 2.0;

/// What a fixture is built for, and the space that it has.
pub struct PrefabSite<'a> {
    pub diamonds: usize,
    /// A deed whose diamonds go on its roof, and how many.
    pub roof_task: Option<(Task, usize)>,
    /// Up to its storey's ceiling, and up to as high as it may go by breaking through.
    pub headroom: f32,
    pub height_to_top: f32,
    /// Down to the next floor.
    pub depth: f32,
    /// How far below its floor the circle's is.
    pub circles_drop: f32,
    /// The other character is on this storey at some time.
    pub is_shared: bool,
    /// It stands clear of both walls, and so has two fronts.
    pub is_freestanding: bool,
    /// For a lesson, whose tip must hold of it.
    pub is_lesson: bool,
    pub rng: &'a mut Rng,
}

#[derive(Clone, Copy, Debug)]
pub struct MovingBlock {
    pub block: Block,
    pub travel: Vec2,
    pub trigger: Trigger,
}

/// A square piece that the rectangle must push onto the plate of the prefab's door.
#[derive(Clone, Copy, Debug)]
pub struct Pushed {
    /// Adds the piece to a room, with its centre at a point.
    pub add: fn(&mut Room, [f32; 2]),
    pub side: f32,
    /// The `u` of the piece's centre.
    pub at: f32,
    /// The `u` of the plate.
    pub plate: f32,
}

#[derive(Clone, Debug, Default)]
pub struct Prefab {
    pub width: f32,
    pub height: f32,
    /// Free floor that it needs before each front.
    pub clearance: f32,
    /// Nothing but diamonds, so others may stand under it.
    pub is_overhead: bool,
    /// Its width of the floor is taken out.
    pub replaces_floor: bool,
    /// Its blocks change the play in ways that the survey is too generous to see.
    pub is_all_needed: bool,
    pub blocks: Vec<(Block, Option<Who>)>,
    pub diamonds: Vec<Vec2>,
    pub mover: Option<MovingBlock>,
    pub pushed: Option<Pushed>,
}

pub(super) fn block([from, to]: [f32; 2], [bottom, top]: [f32; 2]) -> Block {
    Block::new(from, -top, to, -bottom)
}

impl PrefabSite<'_> {
    /// A whole number of cells between two lengths, if there is one.
    pub(super) fn length(&mut self, least: f32, most: f32) -> Option<f32> {
        let [least, most] = [(least / CELL_PIXELS).ceil(), (most / CELL_PIXELS).floor()];
        (least <= most).then(|| CELL_PIXELS * self.rng.between(least as i32, most as i32) as f32)
    }

    /// Often as high as it may be, which tucks a diamond under the ceiling if that is near.
    pub(super) fn height(&mut self, least: f32, most: f32) -> Option<f32> {
        self.length(least, most).map(|any| if self.rng.chance(0.6) { most } else { any })
    }

    /// From the first of its diamonds to the last, when they are side by side.
    pub(super) fn row_length(&self) -> f32 {
        (self.diamonds - 1) as f32 * DIAMOND_SPACING
    }

    /// Nothing, for a fixture that has only one front.
    pub(super) fn against_a_wall(&self) -> Option<()> {
        (!self.is_freestanding).then_some(())
    }
}

impl Prefab {
    pub(super) fn new(width: f32, clearance: f32) -> Self {
        Self { width, clearance, ..Self::default() }
    }

    pub(super) fn add(&mut self, across: [f32; 2], up: [f32; 2], only: Option<Who>) {
        if across[0] < across[1] && up[0] < up[1] {
            self.blocks.push((block(across, up), only));
            self.height = self.height.max(up[1]);
        }
    }

    pub(super) fn solid(&mut self, across: [f32; 2], up: [f32; 2]) {
        self.add(across, up, None);
    }

    /// What only this character passes through.
    pub(super) fn barrier_for(&mut self, who: Who, across: [f32; 2], up: [f32; 2]) {
        self.add(across, up, Some(who.other()));
    }

    pub(super) fn diamond(&mut self, u: f32, height: f32) {
        self.diamonds.push(vec2(u.round(), -height.round()));
        self.height = self.height.max(height + TUCKED - 8.0);
    }

    /// Side by side: in the middle of a fixture with two fronts, and otherwise from its wall.
    pub(super) fn row(&mut self, count: usize, height: f32, is_freestanding: bool) {
        let first = if is_freestanding { (self.width - (count - 1) as f32 * DIAMOND_SPACING) / 2.0 } else { TUCKED };
        (0..count).for_each(|index| self.diamond(first + index as f32 * DIAMOND_SPACING, height));
    }
}
