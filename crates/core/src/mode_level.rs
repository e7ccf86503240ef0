//! What a mode must provide for the catalog, the commands and the shell to handle its levels.

use serde::{Deserialize, Serialize};

use super::dials::Dial;
use super::drafts::Drafts;
use super::job_control::JobControl;
use super::metrics::Metrics;
use super::replay::{Recordable, Replay};
use super::shortfall::Shortfall;
use super::simulation::Simulation;

/// One mode's level.
pub trait ModeLevel: Sized {
    type World: Simulation<Input: Recordable>;

    const GENERATOR: GeneratorFacts;

    /// Gives up with nothing when its budget is spent or the job says stop.
    fn generate(params: &GenerationParams, drafts: &mut Drafts, job: &JobControl) -> Option<Generated<Self>>;
    /// The mode's own dials that this level, generated for the order and measured so, does not meet.
    fn shortfall(&self, params: &GenerationParams, metrics: &Metrics) -> Shortfall;
    fn start(&self) -> Self::World;
    /// After a loss, begins another life if the mode has such a thing, however many were lost.
    fn revive(_world: &mut Self::World) -> bool {
        false
    }
    /// Whether the level's own lives allow another. A Run goes by its own lives instead.
    fn has_lives_left(_world: &Self::World) -> bool {
        false
    }
    /// Whether the player has reached a place that a lost life would lead back to.
    fn has_passed_checkpoint(_world: &Self::World) -> bool {
        false
    }
    /// The times that the player was sent back without the attempt being lost.
    fn setbacks(_world: &Self::World) -> u32 {
        0
    }
    /// Switches damage off or on, from the next tick.
    fn shield(_world: &mut Self::World, _is_on: bool) {}

    /// Whether all has been taken that the level offers for the taking.
    fn has_everything(world: &Self::World) -> bool;

    /// Inputs that win from the middle of play. The level's solution may suggest where to look.
    fn way_on(&self, world: &Self::World, solution: Option<&Replay>, job: &JobControl) -> Option<Replay>;

    /// Of the briefing's collectibles.
    fn collected(world: &Self::World) -> u32;
    fn time_limit_ticks(_world: &Self::World) -> Option<u32> {
        None
    }
    fn briefing(&self) -> Briefing;
    /// Searches from the level alone.
    fn solve(&self, job: &JobControl) -> Effort;
    /// Why the level certainly cannot be won. This is asked before every search, so it must be quick.
    fn impasse(&self) -> Option<String>;
    /// For a level without an impasse, the likely reason why a search found nothing.
    fn hindrance(&self) -> Option<String> {
        None
    }
    /// What the level's designer should know, although the level can be played.
    fn warnings(&self) -> Vec<String> {
        Vec::new()
    }
    /// What an attempt has gathered, in the mode's own terms.
    fn tallies(_world: &Self::World) -> Tallies {
        Vec::new()
    }
    /// Replays a second solution that takes what is optional, if the level holds one: whether it wins with all, and
    /// what it gathers.
    fn verify_extras(&self) -> Option<(bool, Tallies)> {
        None
    }
    /// Some modes measure the solution too. It may be one that fails.
    fn metrics(&self, solution: Option<&Replay>) -> Metrics;
    /// A checksum of all that affects play. Saves and level files keep it, so it may never change for a given level.
    fn fingerprint(&self) -> u32;
}

/// What whoever plays a level should know beforehand. Working it out may take simulation.
#[derive(Clone, Debug, Default)]
pub struct Briefing {
    pub description: String,
    pub collectibles: u32,
    /// Something that matters moves from the first tick on, whatever is pressed.
    pub begins_in_motion: bool,
    /// In a level with only one of two characters, which that is.
    pub lone_character: Option<usize>,
}

#[derive(Debug)]
pub struct GeneratorFacts {
    /// The newest. It rises once in a release in which an order gives another level; the older ones stay selectable.
    pub revision: u8,
    pub dials: &'static [Dial],
    /// What the first steps of a Journey each introduce.
    pub lessons: &'static [Lesson],
}

#[derive(Clone, Copy, Debug)]
pub struct Lesson {
    pub title: &'static str,
    pub tip: &'static str,
}

/// Everything that decides a generated level.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct GenerationParams {
    /// Of the generator, from 1. Whatever a later revision added stays switched off.
    pub revision: u8,
    pub seed: u64,
    pub difficulty_thousandths: u16,
    /// How many levels of a Journey come before this one. The first few are lessons.
    pub journey_step: Option<u16>,
    /// One value for each of the mode's dials.
    pub dials: Vec<i16>,
}

impl GenerationParams {
    pub const USUAL_DIFFICULTY_THOUSANDTHS: u16 = 500;

    /// A difficulty that was left at its default asks for nothing, and a Journey sets its own.
    pub fn asks_for_difficulty(&self) -> bool {
        self.difficulty_thousandths != Self::USUAL_DIFFICULTY_THOUSANDTHS && self.journey_step.is_none()
    }

    pub fn difficulty(&self) -> f32 {
        f32::from(self.difficulty_thousandths) / 1000.0
    }
}

pub type Tallies = Vec<(&'static str, u32)>;

/// What a search came to.
pub struct Effort {
    pub solution: Option<Replay>,
    /// Without a solution, the inputs of its best try.
    pub nearest: Replay,
    /// How far it got, in the mode's own terms.
    pub tallies: Tallies,
}

impl Effort {
    /// From a solution, or else the best try.
    pub fn of<S: ModeLevel>(level: &S, found: Result<Replay, Replay>) -> Self {
        let tallies =
            found.as_ref().map(|solution| S::tallies(&solution.play(level.start(), |_| {}))).unwrap_or_default();
        Self { nearest: found.as_ref().err().cloned().unwrap_or_default(), solution: found.ok(), tallies }
    }
}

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
