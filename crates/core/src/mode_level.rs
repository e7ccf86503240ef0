//! What a mode must provide so that the catalog, the commands and the game can handle its levels.

use serde::{Deserialize, Serialize};

use super::dials::Dial;
use super::drafts::Drafts;
use super::job_control::JobControl;
use super::metrics::Metrics;
use super::replay::{Recordable, Replay};
use super::shortfall::Shortfall;
use super::simulation::Simulation;

/// A level of one mode.
pub trait ModeLevel: Sized {
    type World: Simulation<Input: Recordable>;

    const GENERATOR: GeneratorInfo;

    /// Generates a level with its solution. Returns `None` when the generator's budget is spent or the job should stop.
    fn generate(params: &GenerationParams, drafts: &mut Drafts, job: &JobControl) -> Option<Generated<Self>>;
    /// The mode's own dials in `params` that this generated level, which has these metrics, does not meet.
    fn shortfall(&self, params: &GenerationParams, metrics: &Metrics) -> Shortfall;
    fn start(&self) -> Self::World;
    /// Begins another life after a loss, however many were lost before. Returns false if the mode has no further lives.
    fn revive(_world: &mut Self::World) -> bool {
        false
    }
    /// Whether the level's own count of lives allows another. A Run has its own count instead.
    fn has_lives_left(_world: &Self::World) -> bool {
        false
    }
    /// Whether the player has reached a place that a lost life would lead back to.
    fn has_passed_checkpoint(_world: &Self::World) -> bool {
        false
    }
    /// The number of times that the player was sent back without losing the attempt.
    fn setbacks(_world: &Self::World) -> u32 {
        0
    }
    /// Switches damage off or on, from the next tick.
    fn shield(_world: &mut Self::World, _is_on: bool) {}

    /// Whether the player has collected everything that the level offers.
    fn has_everything(world: &Self::World) -> bool;

    /// Searches for inputs that win from a world in the middle of play. The level's solution may suggest where to look.
    fn solve_from(&self, world: &Self::World, solution: Option<&Replay>, job: &JobControl) -> Option<Replay>;

    /// The number of collectibles that the player has taken, out of [`Briefing::collectibles`].
    fn collected(world: &Self::World) -> u32;
    fn time_limit_ticks(_world: &Self::World) -> Option<u32> {
        None
    }
    fn briefing(&self) -> Briefing;
    /// Searches for a solution from the level alone.
    fn solve(&self, job: &JobControl) -> SearchResult;
    /// The reason why the level certainly cannot be won, if there is one. The check runs before every search, so it
    /// must be quick.
    fn impasse(&self) -> Option<String>;
    /// The likely reason why a search found nothing, for a level that is not certainly unwinnable.
    fn hindrance(&self) -> Option<String> {
        None
    }
    /// Warnings for the level's designer, about faults that still leave the level playable.
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }
    /// Named counts of what an attempt has collected, in the mode's own terms.
    fn tallies(_world: &Self::World) -> Tallies {
        Vec::new()
    }
    /// Replays the level's second solution, which collects everything optional, if the level holds one. Returns whether
    /// that solution wins with everything, and what it collects.
    fn verify_extras(&self) -> Option<(bool, Tallies)> {
        None
    }
    /// Measures the level. Some modes also measure the solution, which may be one that fails.
    fn metrics(&self, solution: Option<&Replay>) -> Metrics;
    /// A checksum of all that affects play. Saves and level files store the checksum, so it may never change for a
    /// given level.
    fn fingerprint(&self) -> u32;
}

/// What a player should know before a level starts. Working out a briefing may take simulation.
#[derive(Clone, Debug, Default)]
pub struct Briefing {
    pub description: String,
    pub collectibles: u32,
    /// Whether something that matters moves from the first tick on, whatever is pressed.
    pub begins_in_motion: bool,
    /// The index of the character, in a co-op level that has only one of the two.
    pub lone_character: Option<usize>,
}

/// A description of a mode's generator.
#[derive(Debug)]
pub struct GeneratorInfo {
    /// The generator's newest revision. The number rises once in each release in which the same parameters give another
    /// level, and the older revisions stay selectable.
    pub revision: u8,
    pub dials: &'static [Dial],
    /// The lessons with which a Journey begins, one for each of its first levels.
    pub lessons: &'static [Lesson],
}

/// The title and the tip of a level that introduces one element.
#[derive(Clone, Copy, Debug)]
pub struct Lesson {
    pub title: &'static str,
    pub tip: &'static str,
}

/// Everything that decides a generated level.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct GenerationParams {
    /// The generator's revision, counted from 1. Whatever a later revision added stays switched off.
    pub revision: u8,
    pub seed: u64,
    pub difficulty_thousandths: u16,
    /// The number of levels that come before this one in a Journey, if the level is for one. A Journey's first levels
    /// are lessons.
    pub journey_step: Option<u16>,
    /// One value for each of the mode's dials.
    pub dials: Vec<i16>,
}

impl GenerationParams {
    pub const USUAL_DIFFICULTY_THOUSANDTHS: u16 = 500;

    /// Whether the parameters ask for a particular difficulty. The default difficulty asks for nothing, and a Journey
    /// sets its own.
    pub fn asks_for_difficulty(&self) -> bool {
        self.difficulty_thousandths != Self::USUAL_DIFFICULTY_THOUSANDTHS && self.journey_step.is_none()
    }

    pub fn difficulty(&self) -> f32 {
        f32::from(self.difficulty_thousandths) / 1000.0
    }
}

/// Named counts of what an attempt has collected, such as its coins.
pub type Tallies = Vec<(&'static str, u32)>;

/// The result of a search for a solution.
pub struct SearchResult {
    pub solution: Option<Replay>,
    /// The inputs of the search's best try, if it found no solution.
    pub nearest: Replay,
    /// Named counts of what the solution or the best try collects.
    pub tallies: Tallies,
}

impl SearchResult {
    /// Makes the result from a solution (`Ok`) or from the best try (`Err`).
    pub fn of<S: ModeLevel>(level: &S, found: Result<Replay, Replay>) -> Self {
        let tallies =
            found.as_ref().map(|solution| S::tallies(&solution.play(level.start(), |_| {}))).unwrap_or_default();
        Self { nearest: found.as_ref().err().cloned().unwrap_or_default(), solution: found.ok(), tallies }
    }
}

/// A generated level with its name and its solution.
pub struct Generated<S> {
    pub name: String,
    pub level: S,
    pub solution: Replay,
}

impl<S> Generated<S> {
    pub fn map<T>(self, wrap: impl FnOnce(S) -> T) -> Generated<T> {
        Generated { name: self.name, level: wrap(self.level), solution: self.solution }
    }
}
