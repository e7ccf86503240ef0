//! What a proof may not ask of a person, in both modes that are played on tiles.

use crate::grid::Cell;
use crate::replay::Recordable;
use crate::simulation::{Simulation, Status};

/// A world with one hero who runs and jumps. What it says of the hero is about the tick that has just been played.
pub trait HeroWorld: Simulation<Input: Recordable> {
    fn hero_cell(&self) -> Cell;
    fn is_hero_grounded(&self) -> bool;
    fn has_hero_jumped(&self) -> bool;
    /// The hero is dead, or has been knocked down.
    fn is_hero_down(&self) -> bool;
    /// The hero stayed well clear of all that hurts, and relied on no secret.
    fn has_hero_kept_margins(&self) -> bool;
    /// About how much this world holds on the heap that it does not share with the world that it came from.
    fn heap_bytes(&self, origin: &Self) -> usize;
}

/// Coyote time is there to forgive a late jump, so a proof may not spend it.
pub fn is_within_human_limits(world: &impl HeroWorld, was_grounded: bool) -> bool {
    (was_grounded || !world.has_hero_jumped()) && world.has_hero_kept_margins()
}

/// Plays one move, and tells whether it may be kept.
#[inline]
pub fn hold<W: HeroWorld>(world: &mut W, input: W::Input, ticks: u32, is_human: bool) -> bool {
    (0..ticks).all(|_| {
        let was_grounded = world.is_hero_grounded();
        world.step(input);
        world.status() == Status::Won
            || (!world.is_hero_down() && (!is_human || is_within_human_limits(world, was_grounded)))
    })
}
