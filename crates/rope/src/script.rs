//! Scripts, which list the part to press at each tick. Searches edit these more easily than replays.

use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::simulation::{Simulation, Status};

use super::puzzle::Puzzle;
use super::{Input, World};

/// One press of a part's button.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Press {
    /// The number of ticks that are played before the press.
    pub tick: u32,
    pub part: usize,
}

/// The presses of one attempt.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Script(pub Vec<Press>);

impl Script {
    /// Extracts the presses from a replay of the puzzle.
    pub fn of(replay: &Replay, puzzle: &Puzzle) -> Self {
        let (mut held, mut presses) = (Input::default(), Vec::new());
        for (input, tick) in replay.inputs::<Input>().zip(0..World::TIME_LIMIT_TICKS) {
            let pressed =
                puzzle.usable_parts().zip(Input::BUTTONS).filter(|&(_, button)| input.without(held).holds(button));
            presses.extend(pressed.map(|(part, _)| Press { tick, part }));
            held = input;
        }
        Self(presses)
    }

    /// Plays the script with the real physics, and records the inputs up to the end of the attempt.
    pub fn to_replay(&self, puzzle: &Puzzle) -> Replay {
        let (mut world, mut replay) = (World::new(puzzle), Replay::default());
        self.play(&mut world, u32::MAX, |world| replay.hold(world.held.to_buttons(), 1));
        replay
    }

    /// Plays on from the world's current tick, and calls `observe` after each tick.
    pub fn play(&self, world: &mut World, until_tick: u32, mut observe: impl FnMut(&World)) {
        while world.status() == Status::Playing && world.ticks() < until_tick {
            let due = self.0.iter().filter(|press| press.tick == world.ticks());
            world.step(due.fold(Input::default(), |input, press| input | world.button_of(press.part)));
            observe(world);
        }
    }

    /// Plays on until `until_tick` or the end of the attempt, and returns the resulting world.
    pub fn outcome(&self, mut world: World, until_tick: u32) -> World {
        self.play(&mut world, until_tick, |_| {});
        world
    }

    /// Copies the script with one press moved by `ticks` and the others unchanged.
    pub fn mistimed(&self, index: usize, ticks: i32) -> Self {
        let mut script = self.clone();
        script.0[index].tick = script.0[index].tick.saturating_add_signed(ticks);
        script
    }

    /// Copies the script with one press and all later ones moved by `ticks`.
    pub fn delayed_from(&self, index: usize, ticks: i32) -> Self {
        (index..self.0.len()).fold(self.clone(), |script, later| script.mistimed(later, ticks))
    }

    /// Copies the script without one press.
    pub fn skipping(&self, index: usize) -> Self {
        let mut script = self.clone();
        script.0.remove(index);
        script
    }
}
