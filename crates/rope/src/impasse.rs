//! Quick checks that prove a puzzle unwinnable without a search.

use levelsmith_core::geometry::Block;
use levelsmith_core::simulation::{Simulation, Status};

use super::puzzle::{Puzzle, SCREEN};
use super::sim::{MOUTH_REACH, SWEET_RADIUS};
use super::{Input, World};

/// The sweet moves fewer tiles than this in the tick in which it leaves the screen.
const LAST_STRIDE: f32 = 1.0;

/// The reason why the puzzle certainly cannot be won, if there is an obvious one.
pub(super) fn of(puzzle: &Puzzle) -> Option<&'static str> {
    let (mut idle, mut can_act) = (World::new(puzzle), false);
    while idle.status() == Status::Playing {
        can_act |= idle.useful_parts().next().is_some();
        idle.step(Input::default());
    }
    let in_play = Block::around(SCREEN / 2.0, SCREEN / 2.0 + SWEET_RADIUS + LAST_STRIDE);
    let is_off_screen = in_play.offset_to(puzzle.creature.into()).length() > MOUTH_REACH;
    // A hoop may lie beyond the screen, right by the creature.
    let can_teleport = puzzle.parts.iter().any(|part| part.properties().teleports);
    match () {
        () if idle.status() == Status::Won => None,
        () if is_off_screen && !can_teleport => Some("the creature is off the screen"),
        () if idle.ticks() == 1 => Some("the sweet starts on a spike or off the screen"),
        () if !can_act => Some("the sweet is lost before any button does anything to it"),
        () => None,
    }
}
