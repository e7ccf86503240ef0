//! The co-op mode: a circle and a rectangle take every diamond in a room.

pub mod editing;
pub mod generator;
mod hindrance;
mod metrics;
#[cfg(test)]
mod pair_tests;
pub mod partner;
pub mod reachability;
pub mod room;
pub mod sim;
pub mod solver;
pub mod test_rooms;
pub mod xml;
pub mod zones;

use levelsmith_core::drafts::Drafts;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::metrics::Metrics;
use levelsmith_core::mode_level::{Briefing, Generated, GenerationParams, GeneratorInfo, ModeLevel, SearchResult};
use levelsmith_core::replay::Replay;
use levelsmith_core::shortfall::Shortfall;
pub use partner::Partner;
pub use sim::{Input, World};

use self::room::Room;

impl ModeLevel for Room {
    type World = World;

    const GENERATOR: GeneratorInfo =
        GeneratorInfo { revision: generator::REVISION, dials: generator::DIALS, lessons: generator::LESSONS };

    fn generate(params: &GenerationParams, drafts: &mut Drafts, job: &JobControl) -> Option<Generated<Self>> {
        generator::generate(params, None, drafts, job)
    }

    fn shortfall(&self, params: &GenerationParams, _: &Metrics) -> Shortfall {
        generator::shortfall(self, params)
    }

    fn start(&self) -> World {
        World::new(self)
    }

    fn has_everything(world: &World) -> bool {
        world.remaining == 0
    }

    fn solve_from(&self, world: &World, solution: Option<&Replay>, job: &JobControl) -> Option<Replay> {
        solver::solve_from(world, solution, job)
    }

    fn collected(world: &World) -> u32 {
        world.diamonds_taken()
    }

    fn time_limit_ticks(world: &World) -> Option<u32> {
        world.time_limit_ticks()
    }

    fn briefing(&self) -> Briefing {
        let words: Vec<&str> = self.description.iter().flat_map(|line| line.split_whitespace()).collect();
        Briefing {
            description: words.join(" "),
            collectibles: self.diamonds.len() as u32,
            begins_in_motion: false,
            lone_character: (self.circle.is_some() != self.rectangle.is_some()).then(|| self.circle.is_none().into()),
        }
    }

    fn solve(&self, job: &JobControl) -> SearchResult {
        let (attempt, total) = (solver::solve(self, job), self.diamonds.len() as u32);
        let tallies = vec![("diamonds", total - attempt.remaining.count_ones()), ("diamonds_total", total)];
        SearchResult {
            solution: (attempt.remaining == 0).then(|| attempt.inputs.clone()),
            nearest: attempt.inputs,
            tallies,
        }
    }

    fn impasse(&self) -> Option<String> {
        hindrance::impasse(self)
    }

    fn hindrance(&self) -> Option<String> {
        hindrance::of(self)
    }

    fn metrics(&self, _: Option<&Replay>) -> Metrics {
        metrics::measure(self)
    }

    fn fingerprint(&self) -> u32 {
        let counts = [self.diamonds.len(), self.obstacles.len()].map(|count| count as f32);
        crc32fast::hash(&counts.into_iter().chain(self.numbers()).flat_map(f32::to_le_bytes).collect::<Vec<u8>>())
    }
}
