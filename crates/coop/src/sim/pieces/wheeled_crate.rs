//! A crate on castors. The rectangle pushes it and it rolls on, shoving the small circle along. The grown circle stops
//! it, and so does whatever stops the rectangle.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::mode_level::Lesson;
use levelsmith_core::simulation::TICK_SECONDS;
use serde::{Deserialize, Serialize};

use super::descriptor::{ClickTool, Descriptor, Piece};
use super::properties::{Drive, Mover, MoverState, Pushable};
use crate::room::{Room, Who};
use crate::sim::bodies::{Bodies, Handle};
use crate::sim::circle::GIVE;
use crate::sim::{GRAVITY, Input, World, spawn};

// Lengths are in pixels, speeds in pixels a second, and accelerations in pixels a second each second.
pub(crate) const CRATE_SIDE: f32 = 80.0;
const TOP_SPEED: f32 = 110.0;
/// The crate's acceleration when pushed. It is less than the rectangle's, so that the two stay in touch.
const ACCELERATION: f32 = 130.0;
const COASTING_DECELERATION: f32 = 36.0;
/// The radius from which the circle is heavy enough to stop a crate.
const HEAVY_RADIUS: f32 = 54.0;
const TOUCHING_GAP: f32 = 4.0;
/// Boxes that overlap by less than this only touch.
const ROUNDING: f32 = 0.05;

/// A crate as a room stores it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Crate {
    pub centre: [f32; 2],
}

impl Crate {
    /// Adds a crate to the room.
    pub(crate) fn add_to(room: &mut Room, centre: [f32; 2]) {
        room.crates.push(Self { centre });
    }

    /// Returns where the room's crates start: clear of the walls, and of one another.
    pub(in crate::sim) fn start_blocks(room: &Room) -> Vec<Block> {
        let mut blocks = room.solids(Who::Rectangle);
        let walls = blocks.len();
        room.crates.iter().for_each(|it| blocks.push(it.block_among(&blocks)));
        blocks.split_off(walls)
    }

    /// Returns the crate's block at the nearest place that is free of these solids.
    fn block_among(self, solids: &[Block]) -> Block {
        let around = |centre| Block::around(centre, Vec2::splat(CRATE_SIDE / 2.0));
        let is_free = |block: &Block| !solids.iter().any(|solid| solid.overlaps(block));
        spawn::nearby(self.centre.into()).map(around).find(is_free).unwrap_or(around(self.centre.into()))
    }
}

impl Piece for Crate {
    const DESCRIPTOR: Descriptor = Descriptor {
        can_move: true,
        count_metric: Some("crates"),
        lost_in_xml: Some("crates"),
        lesson: Some(Lesson {
            title: "The crate",
            tip: "The rectangle pushes the crate, and the grown circle stops it: right on the plate.",
        }),
        tool: Some(ClickTool { name: "Crate", help: "click to add one.", add: Self::add_to }),
        ..Descriptor::new("crate", 8)
    };

    fn numbers(&self) -> Vec<f32> {
        self.centre.to_vec()
    }

    fn handle(&mut self) -> Option<&mut [f32; 2]> {
        Some(&mut self.centre)
    }

    fn movers(room: &Room) -> Vec<Mover> {
        let blocks = Self::start_blocks(room).into_iter();
        blocks.map(|block| Mover { ends: [block; 2], only: None, drive: Drive::Pushing }).collect()
    }
}

/// A crate's state in play.
#[derive(Clone, Copy, Debug)]
pub struct MovingCrate {
    pub block: Block,
    pub velocity: Vec2,
    /// Whether the grown circle is keeping the crate from moving on.
    pub is_braked: bool,
    /// The crate's own sideways speed, without what a moving floor adds.
    rolling_speed: f32,
    handle: Handle,
}

impl MovingCrate {
    pub(in crate::sim) fn new(block: Block, bodies: &mut Bodies) -> Self {
        let handle = bodies.add_mover(&block, None);
        Self { block, velocity: Vec2::ZERO, is_braked: false, rolling_speed: 0.0, handle }
    }

    pub(super) fn state(&self) -> MoverState {
        MoverState { block: self.block, velocity: self.velocity, drive: Drive::Pushing, stops_by_itself: true }
    }

    pub(super) fn as_pushable(&self, start: &Crate) -> Pushable {
        Pushable {
            block: self.block,
            velocity: self.velocity,
            is_braked: self.is_braked,
            start_x: start.centre[0],
            half_width: CRATE_SIDE / 2.0,
            coasting_deceleration: COASTING_DECELERATION,
        }
    }

    /// Returns the strip just outside the crate's left or right side.
    fn flank(&self, side: f32) -> Block {
        let centre = self.block.centre() + Vec2::X * side * (CRATE_SIDE + TOUCHING_GAP) / 2.0;
        Block::around(centre, vec2(TOUCHING_GAP / 2.0, CRATE_SIDE / 2.0 - 2.0 * TOUCHING_GAP))
    }
}

impl World {
    /// Moves every crate by one tick.
    pub(in crate::sim) fn drive_crates(&mut self, input: Input) {
        for index in 0..self.crates.len() {
            let it = self.crates[index];
            let around = self.surroundings(Who::Rectangle);
            let solids = || around.moving_blocks().filter(|(solid, _)| *solid != it.block);
            let sole = Block::new(it.block.min.x, it.block.max.y, it.block.max.x, it.block.max.y + ROUNDING);
            let is_ground = |solid: &Block| solid.overlaps(&sole) && solid.min.y > it.block.max.y - TOUCHING_GAP;
            let ground = solids().filter(|(solid, _)| is_ground(solid)).min_by(|a, b| a.0.min.y.total_cmp(&b.0.min.y));

            let speed = self.rolling_speed(&it, input, ground.is_some());
            let is_braked = speed != 0.0 && self.brakes(&it, speed.signum());
            let speed = if is_braked { 0.0 } else { speed };
            let across = (speed + ground.map_or(0.0, |(_, velocity)| velocity.x)) * TICK_SECONDS;
            let falling = (it.velocity.y.max(0.0) + GRAVITY * TICK_SECONDS) * TICK_SECONDS;
            let down = ground.map_or(falling, |(solid, _)| solid.min.y - it.block.max.y);
            let mut block = it.block;
            for step in [vec2(0.0, down), vec2(across, 0.0)] {
                let step = solids().fold(step, |step, (solid, _)| short_of(&solid, &block, step));
                block = if self.holds_up(&block, step) { block } else { block.moved(step) };
            }
            let velocity = (block.min - it.block.min) / TICK_SECONDS;
            let rolling_speed = if velocity.x == 0.0 { 0.0 } else { speed };
            self.crates[index] = MovingCrate { block, velocity, is_braked, rolling_speed, ..it };
            self.bodies.move_to(it.handle, block.centre());
        }
    }

    fn rolling_speed(&self, it: &MovingCrate, input: Input, is_on_ground: bool) -> f32 {
        let way = input.axis(Input::SLIDE_LEFT, Input::SLIDE_RIGHT) as f32;
        let (wanted, rate) = match () {
            () if way != 0.0 && self.depth_in(Who::Rectangle, &it.flank(-way)) > 0.0 => (way * TOP_SPEED, ACCELERATION),
            () if is_on_ground => (0.0, COASTING_DECELERATION),
            () => (0.0, 0.0),
        };
        it.rolling_speed + (wanted - it.rolling_speed).clamp(-rate * TICK_SECONDS, rate * TICK_SECONDS)
    }

    /// Whether the grown circle stands in the crate's way, or on the crate.
    fn brakes(&self, it: &MovingCrate, way: f32) -> bool {
        self.circle.is_some_and(|circle| {
            let offset = it.block.offset_to(circle.centre);
            circle.radius >= HEAVY_RADIUS && offset.length() < circle.radius + TOUCHING_GAP && offset.x * way >= 0.0
        })
    }

    /// Whether a character blocks this step. A crate shoves the circle sideways until that is pinned, and pushes nobody
    /// in any other way.
    fn holds_up(&self, block: &Block, step: Vec2) -> bool {
        Who::BOTH.into_iter().any(|who| {
            let (before, after) = (self.depth_in(who, block), self.depth_in(who, &block.moved(step)));
            let gives_way = who == Who::Circle && step.y <= 0.0;
            after > before + 0.01 && if gives_way { before > GIVE } else { after > GIVE }
        })
    }
}

/// Shortens a step along one axis so that a box stays out of a solid. A solid that the box is already in does not
/// count.
fn short_of(solid: &Block, block: &Block, step: Vec2) -> Vec2 {
    let core = Block::around(block.centre(), block.size() / 2.0 - ROUNDING);
    if core.overlaps(solid) || !core.moved(step).overlaps(solid) {
        return step;
    }
    step.min((solid.min - block.max).max(Vec2::ZERO)).max((solid.max - block.min).min(Vec2::ZERO))
}
