//! Recipes: requests for a generated level.

use std::hash::{Hash, Hasher};

use levelsmith_coop as coop;
use levelsmith_coop::room::Room;
use levelsmith_core::drafts::Drafts;
use levelsmith_core::error::{Error, ErrorKind, Result};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::{Generated, GenerationParams, ModeLevel};
use levelsmith_core::shortfall::meets_difficulty;
use levelsmith_metroidvania as metroidvania;
use levelsmith_platformer::generator::Generator;
use levelsmith_rope as rope;

use super::code::Quoted;
use super::{Content, Level, Mode, with_level};

/// Everything that decides a generated level. The same recipe gives the same level, at any thread count.
#[derive(Clone, Debug)]
pub struct Recipe {
    #[doc(hidden)]
    pub mode: Mode,
    #[doc(hidden)]
    pub params: GenerationParams,
    pub(super) quoted: Option<Box<Quoted>>,
    /// Whether a difficulty was asked for, which the number cannot tell when it equals the default.
    pub(super) has_given_difficulty: bool,
}

/// Recipes that give the same level are equal, whichever share code they were read from.
impl PartialEq for Recipe {
    fn eq(&self, other: &Self) -> bool {
        (self.mode, &self.params) == (other.mode, &other.params)
    }
}

impl Eq for Recipe {}

impl Hash for Recipe {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.mode, &self.params).hash(state);
    }
}

impl Recipe {
    /// A recipe for the generator's newest revision, at difficulty 0.5, with every dial at its default.
    pub fn new(mode: Mode, seed: u64) -> Self {
        let generator = mode.generator();
        let dials = generator.dials.iter().map(|dial| dial.default).collect();
        let params = GenerationParams {
            revision: generator.revision,
            seed,
            difficulty_thousandths: GenerationParams::USUAL_DIFFICULTY_THOUSANDTHS,
            journey_step: None,
            dials,
        };
        Self { mode, params, quoted: None, has_given_difficulty: false }
    }

    #[doc(hidden)]
    pub fn with_revision(mut self, revision: u8) -> Result<Self> {
        let newest = self.mode.generator().revision;
        if !(1..=newest).contains(&revision) {
            return Err(Error::invalid(format!(
                "there is no revision {revision} of the {} generator in this release; its newest is {newest}",
                self.mode.key()
            )));
        }
        self.params.revision = revision;
        Ok(self)
    }

    /// Sets the difficulty, from 0 to 1. The value is kept to three decimals.
    pub fn with_difficulty(mut self, difficulty: f64) -> Result<Self> {
        if !(0.0..=1.0).contains(&difficulty) {
            return Err(Error::invalid(format!("the difficulty must lie between 0 and 1, and {difficulty} does not")));
        }
        self.params.difficulty_thousandths = (difficulty * 1000.0).round() as u16;
        self.has_given_difficulty = true;
        Ok(self)
    }

    /// Sets one of the generator's dials, as `--set KEY=VALUE` does on the command line.
    pub fn with_dial(mut self, key: &str, value: &str) -> Result<Self> {
        let dials = self.mode.generator().dials;
        let Some(index) = dials.iter().position(|dial| dial.key == key) else {
            let known: Vec<&str> = dials.iter().map(|dial| dial.key).collect();
            return Err(Error::invalid(format!(
                "{} has no dial {key:?}; it has {}",
                self.mode.key(),
                known.join(", ")
            )));
        };
        self.params.dials[index] = dials[index].parse(value).map_err(Error::invalid)?;
        Ok(self)
    }

    /// Generates the level together with a solution that wins it. If the recipe is from a share code that carries a
    /// check of its level, generating any other level is an error.
    pub fn generate(&self) -> Result<Level> {
        self.generate_in(&JobControl::default())
    }

    #[doc(hidden)]
    pub fn generate_in(&self, job: &JobControl) -> Result<Level> {
        let mut drafts = Drafts::only(self.named_draft());
        let level = self.hand_out(self.mode.generate(&self.params, &mut drafts, job), job)?;
        Ok(Level { code: Some(self.code_of(&level, drafts.latest())?), ..level })
    }

    /// Generates new diamonds for a given co-op room. The level has no share code, since no code can name that room.
    #[doc(hidden)]
    pub fn generate_on(&self, base: &Room, job: &JobControl) -> Result<Level> {
        self.hand_out(
            coop::generator::generate(&self.params, Some(base), &mut Drafts::default(), job)
                .map(|made| made.map(Content::Coop)),
            job,
        )
    }

    /// Generates a platformer level with an evolved generator, which takes the place of the dials. The level has no
    /// share code.
    #[doc(hidden)]
    pub fn generate_by(&self, generator: &Generator, job: &JobControl) -> Result<Level> {
        self.hand_out(generator.proven_level(self.params.seed, job).map(|made| made.map(Content::Platformer)), job)
    }

    /// Generates a rope puzzle from the user's own timeline or grammar, which no share code can hold. The puzzle may
    /// come with a warning.
    #[doc(hidden)]
    pub fn generate_from(
        &self,
        timelines: &rope::generator::TimelineSource,
        job: &JobControl,
    ) -> Result<(Level, Option<String>)> {
        let (made, falls_short) =
            rope::generator::generate(&self.params, timelines, &mut Drafts::default(), job).unzip();
        let warning = "this timeline gave a playable design, but none that passes all checks of a real puzzle";
        let level = self.hand_out(made.map(|made| made.map(Content::Rope)), job)?;
        let warnings =
            (falls_short == Some(true)).then(|| warning.to_owned()).into_iter().chain(self.shortfall(&level));
        Ok((level, warnings.reduce(|first, second| format!("{first}; {second}"))))
    }

    fn hand_out(&self, made: Option<Generated<Content>>, job: &JobControl) -> Result<Level> {
        made.and_then(|made| Level::if_proven(made, job)).ok_or_else(|| {
            let cause = format!("no winnable level came of seed {} with these settings", self.params.seed);
            Error::new(ErrorKind::NotGenerated, cause)
        })
    }

    /// A warning that names each of the recipe's dials that its generated level does not meet.
    #[doc(hidden)]
    pub fn shortfall(&self, level: &Level) -> Option<String> {
        let (params, metrics) = (&self.params, level.metrics());
        let mut shortfall = with_level!(&level.content, level => level.shortfall(params, &metrics));
        let (measured, wanted) = (metrics.get("difficulty").unwrap_or_default(), params.difficulty());
        let is_asked_for = params.asks_for_difficulty() || (self.has_given_difficulty && params.journey_step.is_none());
        shortfall.note(
            is_asked_for && !meets_difficulty(measured, wanted),
            "difficulty",
            format_args!("it measures {measured:.2}, not {wanted:.2}"),
        );
        shortfall.warning()
    }
}

impl Level {
    /// The check that every generated level passes: a replay from the start, by the code that `verify` uses. An older
    /// revision's solution may rely on a rule that has been mended since, and then the level is solved again.
    fn if_proven(made: Generated<Content>, job: &JobControl) -> Option<Self> {
        let level = Self { name: made.name, code: None, content: made.level, solution: Some(made.solution) };
        let level = if level.verify().won { level } else { level.solve_in(job).0? };
        level.verify_extras().is_none_or(|(is_whole, _)| is_whole).then_some(level)
    }

    /// The best cave of an evolution so far, or the reason why that cave is not proven.
    #[doc(hidden)]
    pub fn evolved_by(run: &metroidvania::generator::run::Run, job: &JobControl) -> std::result::Result<Self, String> {
        let level = run
            .cave_even_with_false_leads(job)
            .and_then(|made| Self::if_proven(made.map(Content::Metroidvania), job).ok_or("its proof fails"));
        level.map_err(|fault| format!("the best game is no proven cave: {fault}"))
    }
}
