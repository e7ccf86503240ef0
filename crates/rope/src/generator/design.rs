//! A puzzle that is played while it is being built, and the design that results.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::simulation::{Simulation, Status};

use super::placement::{FLIGHT_AREA, PathPoint, is_inside};
use crate::World;
use crate::puzzle::Puzzle;
use crate::script::{Press, Script};

/// An off-screen position for the creature until its place is chosen.
pub(super) const NOWHERE: [f32; 2] = [-100.0; 2];

/// A world together with the script that is being played in it.
#[derive(Clone)]
pub(super) struct Playback {
    pub world: World,
    pub script: Script,
}

impl Playback {
    /// Predicts the sweet's path if no more parts are added, for as long as it stays in the flight area.
    pub fn look_ahead(&self, until_tick: u32) -> Vec<PathPoint> {
        let (mut world, mut moments) = (self.world.clone(), Vec::new());
        while world.ticks() <= until_tick
            && world.status() == Status::Playing
            && is_inside(&FLIGHT_AREA, world.sweet.at)
        {
            moments.push(PathPoint { at: world.sweet.at, velocity: world.sweet.velocity });
            self.script.play(&mut world, self.world.ticks() + moments.len() as u32, |_| {});
        }
        moments
    }

    pub fn play(&mut self, until_tick: u32) {
        self.script.play(&mut self.world, until_tick, |_| {});
    }
}

/// A puzzle with a script that wins it. It may still lack its stars and spikes.
#[derive(Clone, Debug)]
pub(super) struct Design {
    pub puzzle: Puzzle,
    pub script: Script,
    /// The sweet's place after each tick.
    pub trail: Vec<Vec2>,
}

impl Design {
    /// Replays a puzzle from its start, because parts that were placed late can disturb the earlier path. Returns the
    /// design and the won world, or `None` if the script no longer wins.
    ///
    /// The design lists its parts from left to right, so that their buttons do not give away the order of the presses.
    pub fn replayed(puzzle: &Puzzle, script: &Script, until_tick: u32) -> Option<(Self, World)> {
        let mut order: Vec<usize> = (0..puzzle.parts.len()).collect();
        order.sort_by(|&a, &b| puzzle.parts[a].at().x.total_cmp(&puzzle.parts[b].at().x));
        let renumbered =
            |press: &Press| Some(Press { part: order.iter().position(|&old| old == press.part)?, ..*press });
        let script = Script(script.0.iter().map(renumbered).collect::<Option<_>>()?);
        let puzzle = Puzzle { parts: order.iter().map(|&old| puzzle.parts[old]).collect(), ..puzzle.clone() };
        let (mut world, mut trail) = (World::approximate(&puzzle), Vec::new());
        script.play(&mut world, until_tick, |world| trail.push(world.sweet.at));
        (world.status() == Status::Won).then_some((Self { puzzle, script, trail }, world))
    }
}
