//! The Journey: an endless sequence of levels whose difficulty follows how well the player does.

use levelsmith_catalog::{Mode, Recipe};
use levelsmith_core::mode_level::Lesson;
use serde::{Deserialize, Serialize};

use super::chapters::{Chapter, Stop};

const FIRST_DIFFICULTY_THOUSANDTHS: u16 = 60;
/// How much harder a chapter's last level is than the Journey's current difficulty.
const FINALE_THOUSANDTHS: u16 = 150;

/// A player's position in a Journey: everything that decides their next level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Journey {
    pub seed: u64,
    pub levels_won: u16,
    pub difficulty_thousandths: u16,
}

/// How a Journey's level went, which sets the difficulty of the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Flawless,
    Won,
    Struggled,
    Skipped,
}

impl Outcome {
    pub const ALL: [Self; 4] = [Self::Flawless, Self::Won, Self::Struggled, Self::Skipped];

    pub fn of_win_after(losses: u32) -> Self {
        match losses {
            0 => Self::Flawless,
            1 | 2 => Self::Won,
            _ => Self::Struggled,
        }
    }

    fn difficulty_change_thousandths(self) -> i16 {
        match self {
            Self::Flawless => 45,
            Self::Won => 15,
            Self::Struggled => -40,
            Self::Skipped => -80,
        }
    }
}

impl Journey {
    pub fn starting_at(seed: u64) -> Self {
        Self { seed, levels_won: 0, difficulty_thousandths: FIRST_DIFFICULTY_THOUSANDTHS }
    }

    /// Returns the one of two Journeys that has won more levels or, with equal wins, has skipped more.
    pub fn further(self, other: Self) -> Self {
        std::cmp::max_by_key(self, other, |it| (it.levels_won, it.seed, it.difficulty_thousandths))
    }

    /// The Journey after a level with this outcome. A skip stays at the same stop, so a skipped lesson comes again with
    /// another seed.
    pub fn after(self, outcome: Outcome) -> Self {
        let difficulty = self.difficulty_thousandths.saturating_add_signed(outcome.difficulty_change_thousandths());
        Self {
            seed: self.seed.wrapping_add(1),
            levels_won: self.levels_won.saturating_add((outcome != Outcome::Skipped).into()),
            difficulty_thousandths: difficulty.min(1000),
        }
    }

    /// The recipe of the Journey's current level.
    pub fn recipe(self, mode: Mode) -> Recipe {
        let (chapter, stop) = (self.chapter(mode), self.levels_won);
        let mut recipe = chapter.dials(stop).fold(Recipe::new(mode, self.seed), |recipe, (key, value)| {
            recipe.with_dial(key, value).expect("chapters set dials that there are")
        });
        let extra = if chapter.is_finale(stop) { FINALE_THOUSANDTHS } else { 0 };
        recipe.params.difficulty_thousandths = self.difficulty_thousandths.saturating_add(extra).min(1000);
        if let Stop::Lesson(lesson) | Stop::Practice(lesson) = chapter.stop(stop) {
            recipe.params.journey_step = Some(lesson);
        }
        recipe
    }

    pub fn chapter(self, mode: Mode) -> Chapter {
        Chapter::holding(mode, self.levels_won)
    }

    pub fn is_at_finale(self, mode: Mode) -> bool {
        self.chapter(mode).is_finale(self.levels_won)
    }

    /// An estimate of the Journey's state at an earlier stop, which assumes steady wins.
    pub fn back_at(self, stop: u16) -> Self {
        let steady = FIRST_DIFFICULTY_THOUSANDTHS
            .saturating_add(stop.saturating_mul(Outcome::Won.difficulty_change_thousandths().unsigned_abs()));
        let seed = self.seed.wrapping_sub(self.levels_won.abs_diff(stop).into());
        Self { seed, levels_won: stop, difficulty_thousandths: steady.min(1000) }
    }

    /// The number of the current level, counted from 1.
    pub fn level_number(self) -> u32 {
        u32::from(self.levels_won) + 1
    }

    pub fn lesson(self, mode: Mode) -> Option<&'static Lesson> {
        match self.chapter(mode).stop(self.levels_won) {
            Stop::Lesson(lesson) => mode.generator().lessons.get(usize::from(lesson)),
            Stop::Practice(_) | Stop::Free => None,
        }
    }
}
