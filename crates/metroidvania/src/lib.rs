//! The metroidvania: explore a cave, find what opens it up, and reach the exit.

pub mod cave;
pub mod colours;
pub mod generator;
mod metrics;
pub mod pacing;
#[cfg(test)]
mod pair_tests;
pub mod placing;
pub mod power;
pub(crate) mod reachability;
pub mod sim;
pub mod solver;
pub mod tile;
mod unwinnable;

use std::sync::Arc;

use levelsmith_core::drafts::Drafts;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::metrics::Metrics;
use levelsmith_core::mode_level::{
    Briefing, Generated, GenerationParams, GeneratorInfo, ModeLevel, SearchResult, Tallies,
};
use levelsmith_core::replay::Replay;
use levelsmith_core::shortfall::Shortfall;
pub use sim::{Input, World};

use self::cave::Cave;

impl ModeLevel for Cave {
    type World = World;

    const GENERATOR: GeneratorInfo =
        GeneratorInfo { revision: generator::REVISION, dials: generator::DIALS, lessons: generator::LESSONS };

    fn generate(params: &GenerationParams, drafts: &mut Drafts, job: &JobControl) -> Option<Generated<Self>> {
        generator::generate(params, drafts, job)
    }

    fn shortfall(&self, params: &GenerationParams, _: &Metrics) -> Shortfall {
        generator::shortfall(params, self)
    }

    fn start(&self) -> World {
        World::new(Arc::new(self.clone()))
    }

    fn setbacks(world: &World) -> u32 {
        world.knockouts
    }

    fn shield(world: &mut World, is_on: bool) {
        world.is_shielded = is_on;
    }

    fn has_everything(world: &World) -> bool {
        world.powerups_left().next().is_none() && world.hearts_left().next().is_none()
    }

    fn solve_from(&self, world: &World, _: Option<&Replay>, job: &JobControl) -> Option<Replay> {
        solver::solve_from(world, job)
    }

    fn collected(world: &World) -> u32 {
        world.powerups_taken() + world.hearts_taken.count_ones()
    }

    fn briefing(&self) -> Briefing {
        Briefing { collectibles: (self.powerups.len() + self.hearts.len()) as u32, ..Briefing::default() }
    }

    fn solve(&self, job: &JobControl) -> SearchResult {
        SearchResult::of(self, solver::solve(self, job))
    }

    fn impasse(&self) -> Option<String> {
        unwinnable::certain_cause(self).map(str::to_owned)
    }

    fn hindrance(&self) -> Option<String> {
        unwinnable::likely_cause(self).map(str::to_owned)
    }

    fn tallies(world: &World) -> Tallies {
        vec![("powerups", world.powerups_taken())]
    }

    fn metrics(&self, _: Option<&Replay>) -> Metrics {
        metrics::measure(self)
    }

    fn fingerprint(&self) -> u32 {
        self.checksum()
    }
}
