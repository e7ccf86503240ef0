//! A way to play a puzzle: which part is used at which tick.

use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::simulation::{Simulation, Status};

use super::puzzle::Puzzle;
use super::{Input, World};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Press {
    /// How many ticks come before it.
    pub tick: u32,
    pub part: usize,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Script(pub Vec<Press>);

impl Script {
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

    /// Up to the end of the attempt.
    pub fn to_replay(&self, puzzle: &Puzzle) -> Replay {
        let (mut world, mut replay) = (World::new(puzzle), Replay::default());
        self.play(&mut world, u32::MAX, |world| replay.hold(world.held.to_buttons(), 1));
        replay
    }

    /// Plays on from where the world stands, showing it to `observe` after each tick.
    pub fn play(&self, world: &mut World, until_tick: u32, mut observe: impl FnMut(&World)) {
        while world.status() == Status::Playing && world.ticks() < until_tick {
            let due = self.0.iter().filter(|press| press.tick == world.ticks());
            world.step(due.fold(Input::default(), |input, press| input | world.button_of(press.part)));
            observe(world);
        }
    }

    /// The world that comes of playing on.
    pub fn outcome(&self, mut world: World, until_tick: u32) -> World {
        self.play(&mut world, until_tick, |_| {});
        world
    }

    /// With one press moved, and the others where they were.
    pub fn mistimed(&self, index: usize, ticks: i32) -> Self {
        let mut script = self.clone();
        script.0[index].tick = script.0[index].tick.saturating_add_signed(ticks);
        script
    }

    /// With one press moved, and all later ones as far.
    pub fn delayed_from(&self, index: usize, ticks: i32) -> Self {
        (index..self.0.len()).fold(self.clone(), |script, later| script.mistimed(later, ticks))
    }

    pub fn skipping(&self, index: usize) -> Self {
        let mut script = self.clone();
        script.0.remove(index);
        script
    }
}
