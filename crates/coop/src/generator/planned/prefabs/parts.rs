//! A prefab, the site that it is built for, and the sizes that all prefabs share.
//!
//! A prefab has its own frame, in pixels: `u` runs from its wall into the room, and heights run up from its floor.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};

use crate::generator::planned::tasks::{Task, Trigger};
use crate::room::{CELL_PIXELS, Room, Who};

/// The thickness of a floor or a wall.
pub const SLAB: f32 = 32.0;
/// The height of a gap that only the flat rectangle gets under.
pub(super) const CRAWL_HEIGHT: f32 = 64.0;
/// The width of a shaft that only the thin rectangle gets down.
pub const SHAFT_WIDTH: f32 = 64.0;
/// The distance from a diamond's centre to a wall, a floor or a ceiling that it is tucked against.
pub(super) const TUCKED: f32 = 56.0;
pub(super) const DIAMOND_SPACING: f32 = 88.0;
/// The range of heights above the rectangle's reach and within the circle's.
pub(super) const JUMP_HEIGHTS: [f32; 2] = [304.0, 384.0];
/// The range of heights above the circle's reach and within a boost's.
pub(super) const BOOST_HEIGHTS: [f32; 2] = [496.0, 576.0];
/// A part that has sunk into the floor lies this far under its surface, so that nothing snags on it.
pub(super) const SUNK: f32 = 2.0;

/// What a prefab is built for, and the space that it has.
pub struct PrefabSite<'a> {
    pub diamonds: usize,
    /// A task whose diamonds go on the prefab's roof, and their number.
    pub roof_task: Option<(Task, usize)>,
    /// The height from the prefab's floor to its storey's ceiling.
    pub headroom: f32,
    /// The height from the prefab's floor to the top of the room, which it may reach by breaking through floors.
    pub height_to_top: f32,
    /// The distance down to the next floor.
    pub depth: f32,
    /// How far the circle's floor lies below the prefab's.
    pub circles_drop: f32,
    /// Whether the character that does not take the diamonds is on this storey at some time.
    pub is_shared: bool,
    /// Whether the prefab stands clear of both walls, and so has two fronts.
    pub is_freestanding: bool,
    /// Whether the prefab is for a lesson, and must be plain enough to match the lesson's tip.
    pub is_lesson: bool,
    pub rng: &'a mut Rng,
}

/// A prefab's door or lift: where it starts, how far it travels, and what sets it off.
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

/// A structure for one task, in its own frame.
#[derive(Clone, Debug, Default)]
pub struct Prefab {
    pub width: f32,
    pub height: f32,
    /// The length of free floor that the prefab needs before each front.
    pub clearance: f32,
    /// Whether the prefab leaves its floor free, so that characters and plates may stand under it.
    pub is_overhead: bool,
    /// Whether the storey's floor is taken out along the prefab's width.
    pub replaces_floor: bool,
    /// Whether pruning must keep all the blocks, since they change play in ways that the reachability analysis cannot
    /// see.
    pub is_all_needed: bool,
    pub blocks: Vec<(Block, Option<Who>)>,
    pub diamonds: Vec<Vec2>,
    pub mover: Option<MovingBlock>,
    pub pushed: Option<Pushed>,
}

/// Returns the block that spans a range of `u` and a range of heights.
pub(super) fn block([from, to]: [f32; 2], [bottom, top]: [f32; 2]) -> Block {
    Block::new(from, -top, to, -bottom)
}

impl PrefabSite<'_> {
    /// Draws a length of a whole number of cells between two bounds, if there is one.
    pub(super) fn length(&mut self, least: f32, most: f32) -> Option<f32> {
        let [least, most] = [(least / CELL_PIXELS).ceil(), (most / CELL_PIXELS).floor()];
        (least <= most).then(|| CELL_PIXELS * self.rng.between(least as i32, most as i32) as f32)
    }

    /// Draws a height between two bounds. It is often the highest, which tucks a diamond under a near ceiling.
    pub(super) fn height(&mut self, least: f32, most: f32) -> Option<f32> {
        self.length(least, most).map(|any| if self.rng.chance(0.6) { most } else { any })
    }

    /// Returns the distance from the first diamond to the last, when they are side by side.
    pub(super) fn row_length(&self) -> f32 {
        (self.diamonds - 1) as f32 * DIAMOND_SPACING
    }

    /// Returns `None` if the site is freestanding, which rules out a prefab that has only one front.
    pub(super) fn against_a_wall(&self) -> Option<()> {
        (!self.is_freestanding).then_some(())
    }
}

impl Prefab {
    pub(super) fn new(width: f32, clearance: f32) -> Self {
        Self { width, clearance, ..Self::default() }
    }

    /// Adds a block that stops both characters, or `only` one. A block of no size is left out.
    pub(super) fn add(&mut self, across: [f32; 2], up: [f32; 2], only: Option<Who>) {
        if across[0] < across[1] && up[0] < up[1] {
            self.blocks.push((block(across, up), only));
            self.height = self.height.max(up[1]);
        }
    }

    pub(super) fn solid(&mut self, across: [f32; 2], up: [f32; 2]) {
        self.add(across, up, None);
    }

    /// Adds a block that only this character passes through.
    pub(super) fn barrier_for(&mut self, who: Who, across: [f32; 2], up: [f32; 2]) {
        self.add(across, up, Some(who.other()));
    }

    pub(super) fn diamond(&mut self, u: f32, height: f32) {
        self.diamonds.push(vec2(u.round(), -height.round()));
        self.height = self.height.max(height + TUCKED - 8.0);
    }

    /// Adds diamonds side by side: in the middle of a freestanding prefab, and otherwise starting from its wall.
    pub(super) fn row(&mut self, count: usize, height: f32, is_freestanding: bool) {
        let first = if is_freestanding { (self.width - (count - 1) as f32 * DIAMOND_SPACING) / 2.0 } else { TUCKED };
        (0..count).for_each(|index| self.diamond(first + index as f32 * DIAMOND_SPACING, height));
    }
}
