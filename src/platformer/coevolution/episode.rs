//! One player's one try at one level.

use super::player::{Brain, Mind};
use crate::base::collision::{TILE, in_tiles};
use crate::base::simulation::{Simulation, Status};
use crate::platformer::sim::hero::WALK_SPEED;
use crate::platformer::{Input, World};

/// One tick of the Mario AI Framework.
const TICKS_A_DECISION: u32 = 3;
/// Of the time that walking the level takes.
const TIME_ALLOWED_PERCENT: i32 = 115;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Outcome {
    pub won: bool,
    /// The share of the way to the finish.
    pub progress: f32,
    pub tiles: f32,
    pub jumps: u32,
}

/// Shows `observe` each tick's input, and the world after it.
#[inline]
pub(crate) fn play(brain: &Brain, mut world: World, mut observe: impl FnMut(Input, &World)) -> Outcome {
    let start = world.hero.body.x;
    let way = (world.layout().finish.col * TILE - start).max(TILE);
    let limit = (way / WALK_SPEED * TIME_ALLOWED_PERCENT / 100) as u32;
    let (mut mind, mut jumps) = (Mind::default(), 0);
    while world.status() == Status::Playing && world.ticks() < limit {
        let wanted = brain.decide(&world, &mut mind);
        for _ in 0..TICKS_A_DECISION {
            let input = world.hero.with_a_fresh_jump(wanted);
            jumps += u32::from(world.hero.grounded && input.holds(Input::JUMP));
            world.step(input);
            observe(input, &world);
        }
    }
    let (won, covered) = (world.status() == Status::Won, (world.hero.body.x - start).max(0));
    Outcome { won, progress: if won { 1.0 } else { covered as f32 / way as f32 }, tiles: in_tiles(covered), jumps }
}
