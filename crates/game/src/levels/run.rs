//! A Run: a fixed sequence of levels, with one pool of lives and one score.

use levelsmith_catalog::{Level, Mode, Recipe};
use levelsmith_core::seed::stream;
use levelsmith_ui::identity::Timestamp;
use serde::{Deserialize, Serialize};

use super::medals::par_ticks;
use super::{MedalState, Medals};

pub(crate) const RUN_LEVELS: usize = 8;
pub(crate) const RUN_LIVES: u32 = 7;
const FIRST_DIFFICULTY_THOUSANDTHS: u16 = 150;
const DIFFICULTY_STRIDE_THOUSANDTHS: u16 = 100;
/// The size of a Run's caves. One of the usual size would take longer than all the other levels together.
const CAVE_SIZE: &str = "5x4";
/// The upper bound for the seed of a Run's first level. Small seeds keep share codes short.
const LEVEL_SEEDS: u64 = 1 << 21;
const WIN_POINTS: u32 = 1000;
const EVERYTHING_POINTS: u32 = 500;
const PAR_POINTS: u32 = 500;
const MAX_SPEED_POINTS: u32 = 750;
const SPARE_LIFE_POINTS: u32 = 300;
const ALL_GAMES: &str = "all";
/// The generator revision of Runs that name none. Version 1 of the records had Runs of this revision only.
const FIRST_REVISION_WITH_RUNS: u8 = 2;

/// Everything that decides a Run's levels.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename = "Course", deny_unknown_fields)]
pub(crate) struct RunPlan {
    /// The key of the Run's mode, or `all`.
    pub(super) games: String,
    pub seed: u64,
    /// The generators' newest revision when the Run began. A Run keeps its levels when the game is updated.
    #[serde(default = "first_revision_with_runs")]
    revision: u8,
}

fn first_revision_with_runs() -> u8 {
    FIRST_REVISION_WITH_RUNS
}

impl RunPlan {
    /// A plan for a Run of one mode or, for `None`, of all modes in turn.
    pub fn new(mode: Option<Mode>, seed: u64) -> Self {
        let revision = Mode::ALL.iter().map(|mode| mode.generator().revision).max().unwrap_or_default();
        Self { games: mode.map_or(ALL_GAMES.to_owned(), |mode| mode.key()), seed, revision }
    }

    /// The Run's mode, or `None` if all modes take turns.
    pub fn only_mode(&self) -> Option<Mode> {
        Mode::ALL.iter().copied().find(|mode| mode.key() == self.games)
    }

    /// The mode of the level at a stage. Stages count from 0.
    pub fn mode_at(&self, stage: usize) -> Mode {
        self.only_mode().unwrap_or(Mode::ALL[stage % Mode::ALL.len()])
    }

    pub fn recipe(&self, stage: usize) -> Recipe {
        // Generators rotate through their settings and parts from seed to seed, so consecutive seeds give unlike
        // levels.
        let first = rand::RngExt::random_range(&mut stream(self.seed, 0), 0..LEVEL_SEEDS);
        let mut recipe = Recipe::new(self.mode_at(stage), first + stage as u64);
        recipe.params.revision = self.revision.clamp(1, recipe.params.revision);
        recipe.params.difficulty_thousandths =
            FIRST_DIFFICULTY_THOUSANDTHS + DIFFICULTY_STRIDE_THOUSANDTHS * stage as u16;
        match recipe.mode {
            Mode::Metroidvania => recipe.with_dial("size", CAVE_SIZE).expect("it is one of the sizes"),
            _ => recipe,
        }
    }
}

/// The state of one Run, whether it is under way or over.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Run {
    #[serde(rename = "course")]
    pub plan: RunPlan,
    /// The medals of each level that has been passed. A skipped level has none earned.
    pub medals: Vec<Medals>,
    pub lives: u32,
    pub score: u32,
    pub is_assisted: bool,
    /// When the Run was started or restored. The latest Run of a kind is the current one.
    #[serde(default)]
    pub chosen_at: Timestamp,
}

impl Run {
    pub fn new(plan: RunPlan) -> Self {
        Self {
            plan,
            medals: Vec::new(),
            lives: RUN_LIVES,
            score: 0,
            is_assisted: false,
            chosen_at: Timestamp::default(),
        }
    }

    /// Merges in a copy of this Run that was played elsewhere. The result has the progress of the further copy and the
    /// lives of the one with fewer, so that no copy gives a life back. A completed Run keeps the lives that it ended
    /// with.
    pub(super) fn merge(&mut self, other: &Self) {
        let lives = match [&*self, other].map(|run| run.stage() >= RUN_LEVELS) {
            [true, false] => self.lives,
            [false, true] => other.lives,
            _ => self.lives.min(other.lives),
        };
        let further = std::cmp::max_by_key(&*self, other, |run| (run.stage(), run.score, &run.medals, &run.plan));
        let (is_assisted, chosen_at) = (self.is_assisted || other.is_assisted, self.chosen_at.max(other.chosen_at));
        *self = Self { lives, is_assisted, chosen_at, ..further.clone() };
    }

    /// The index of the level that the Run has come to, counted from 0.
    pub fn stage(&self) -> usize {
        self.medals.len()
    }

    pub fn is_over(&self) -> bool {
        self.lives == 0 || self.stage() >= RUN_LEVELS
    }

    pub fn levels_won(&self) -> usize {
        self.medals.iter().filter(|medals| medals.finish != MedalState::Unearned).count()
    }

    pub fn lose(&mut self, lives: u32) {
        self.lives = self.lives.saturating_sub(lives);
    }

    pub fn skip(&mut self) {
        self.lose(1);
        self.go_on(Medals::default(), 0);
    }

    pub fn win(&mut self, level: &Level, ticks: u32, medals: Medals) {
        let speed = par_ticks(level).map_or(0, |par| (PAR_POINTS * par / ticks.max(1)).min(MAX_SPEED_POINTS));
        let everything = if medals.everything == MedalState::Unearned { 0 } else { EVERYTHING_POINTS };
        self.is_assisted |= medals.finish == MedalState::Assisted;
        self.go_on(medals, WIN_POINTS + everything + speed);
    }

    fn go_on(&mut self, medals: Medals, points: u32) {
        self.medals.push(medals);
        let spare_lives = if self.stage() == RUN_LEVELS { self.lives } else { 0 };
        self.score = self.score.saturating_add(points).saturating_add(spare_lives.saturating_mul(SPARE_LIFE_POINTS));
    }
}
