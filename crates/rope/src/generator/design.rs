//! A puzzle in play while it is being built, and the design that comes of it.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::simulation::{Simulation, Status};

use super::placement::{FLIGHT_AREA, PathPoint, is_inside};
use crate::World;
use crate::puzzle::Puzzle;
use crate::script::{Press, Script};

/// Where the creature waits until its place is known.
pub(super) const NOWHERE: [f32; 2] = [-100.0; 2];

#[derive(Clone)]
pub(super) struct Playback {
    pub world: World,
    pub script: Script,
}

impl Playback {
    /// What would happen with no more parts, for as long as the sweet stays in the airspace.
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

/// A playable puzzle, which may yet lack its stars and spikes.
#[derive(Clone, Debug)]
pub(super) struct Design {
    pub puzzle: Puzzle,
    pub script: Script,
    /// The sweet's place after each tick.
    pub trail: Vec<Vec2>,
}

impl Design {
    /// Parts that were placed late can disturb the earlier path, so the finished puzzle is played from its start. Its
    /// parts are listed from left to right, so that their buttons give away no order. It comes with the won world.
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
