//! The rope mode: physics puzzles in which the player cuts ropes and uses other parts to feed a sweet to a creature.

pub mod choices;
pub mod editing;
mod edition;
pub mod exhaustive;
pub mod generator;
mod hint;
mod impasse;
pub mod metrics;
#[cfg(test)]
mod pair_tests;
pub mod proof;
pub mod puzzle;
pub mod reference_bot;
pub mod script;
pub mod sim;
mod solver;
pub mod timeline;

use levelsmith_core::drafts::Drafts;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::metrics::Metrics;
use levelsmith_core::mode_level::{
    Briefing, Generated, GenerationParams, GeneratorInfo, ModeLevel, SearchResult, Tallies,
};
use levelsmith_core::replay::Replay;
use levelsmith_core::shortfall::Shortfall;
pub use sim::{Input, World};

use self::puzzle::Puzzle;
use self::script::Script;

impl ModeLevel for Puzzle {
    type World = World;

    const GENERATOR: GeneratorInfo =
        GeneratorInfo { revision: generator::REVISION, dials: generator::DIALS, lessons: &generator::LESSONS };

    fn generate(params: &GenerationParams, drafts: &mut Drafts, job: &JobControl) -> Option<Generated<Self>> {
        generator::generate(params, &generator::TimelineSource::default(), drafts, job).map(|(made, _)| made)
    }

    fn shortfall(&self, params: &GenerationParams, metrics: &Metrics) -> Shortfall {
        generator::shortfall(self, params, metrics.get("events").unwrap_or_default() as usize)
    }

    fn start(&self) -> World {
        World::new(self)
    }

    fn shield(world: &mut World, is_on: bool) {
        world.is_shielded = is_on;
    }

    fn has_everything(world: &World) -> bool {
        world.stars_taken() as usize == world.puzzle.stars.len()
    }

    fn solve_from(&self, world: &World, solution: Option<&Replay>, job: &JobControl) -> Option<Replay> {
        hint::find_win(world, &solution.map(|solution| Script::of(solution, self)).unwrap_or_default(), job)
    }

    fn collected(world: &World) -> u32 {
        world.stars_taken()
    }

    fn time_limit_ticks(_: &World) -> Option<u32> {
        Some(World::TIME_LIMIT_TICKS)
    }

    fn briefing(&self) -> Briefing {
        let begins_in_motion = !proof::begins_at_rest(self);
        let description = if begins_in_motion { "This one starts moving at your first press or click." } else { "" };
        let collectibles = self.stars.len() as u32;
        Briefing { description: description.to_owned(), collectibles, begins_in_motion, lone_character: None }
    }

    fn solve(&self, job: &JobControl) -> SearchResult {
        SearchResult::of(
            self,
            solver::solve(self, solver::MAX_TICKS, job)
                .map(|won| won.to_replay(self))
                .map_err(|best| best.to_replay(self)),
        )
    }

    fn impasse(&self) -> Option<String> {
        impasse::of(self).map(str::to_owned)
    }

    fn tallies(world: &World) -> Tallies {
        vec![("stars", world.stars_taken())]
    }

    fn metrics(&self, solution: Option<&Replay>) -> Metrics {
        metrics::measure(self, solution.map(|solution| Script::of(solution, self)))
    }

    fn fingerprint(&self) -> u32 {
        let counts = [self.stars.len(), self.spikes.len()].map(|count| count as f32);
        crc32fast::hash(&counts.into_iter().chain(self.numbers()).flat_map(f32::to_le_bytes).collect::<Vec<u8>>())
    }
}
