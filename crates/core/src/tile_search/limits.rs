//! Human limits: what a proof may not ask of a person, in the platformer and the metroidvania.

use crate::grid::Cell;
use crate::replay::Recordable;
use crate::simulation::{Simulation, Status};

/// A world with one hero who runs and jumps. Each method describes the tick that has just been played.
pub trait HeroWorld: Simulation<Input: Recordable> {
    fn hero_cell(&self) -> Cell;
    fn is_hero_grounded(&self) -> bool;
    fn has_hero_jumped(&self) -> bool;
    /// Whether the hero is dead or has been knocked down.
    fn is_hero_down(&self) -> bool;
    /// Whether the hero stayed well clear of all that hurts, and relied on no secret.
    fn has_hero_kept_margins(&self) -> bool;
    /// About how many bytes this world holds on the heap that it does not share with `origin`, the world that it came
    /// from.
    fn heap_bytes(&self, origin: &Self) -> usize;
}

/// Whether the last tick asked no more than a person can do. Coyote time is there to forgive a late jump, so a proof
/// may not use it.
pub fn is_within_human_limits(world: &impl HeroWorld, was_grounded: bool) -> bool {
    (was_grounded || !world.has_hero_jumped()) && world.has_hero_kept_margins()
}

/// Holds an input for some ticks, and tells whether the hero survived, within human limits if `is_human`.
#[inline]
pub fn hold<W: HeroWorld>(world: &mut W, input: W::Input, ticks: u32, is_human: bool) -> bool {
    (0..ticks).all(|_| {
        let was_grounded = world.is_hero_grounded();
        world.step(input);
        world.status() == Status::Won
            || (!world.is_hero_down() && (!is_human || is_within_human_limits(world, was_grounded)))
    })
}
