//! An endless sequence of levels that follows how well the player does.

use serde::{Deserialize, Serialize};

use crate::base::mode_level::Lesson;
use crate::catalog::{Mode, Recipe};

const FIRST_DIFFICULTY_THOUSANDTHS: u16 = 60;

/// Where a player stands: everything that decides their next level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Journey {
    pub seed: u64,
    pub levels_won: u16,
    pub difficulty_thousandths: u16,
}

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

    /// A skipped lesson comes again, on another level.
    pub fn after(self, outcome: Outcome) -> Self {
        let difficulty = self.difficulty_thousandths.saturating_add_signed(outcome.difficulty_change_thousandths());
        Self {
            seed: self.seed.wrapping_add(1),
            levels_won: self.levels_won.saturating_add((outcome != Outcome::Skipped).into()),
            difficulty_thousandths: difficulty.min(1000),
        }
    }

    pub fn recipe(self, mode: Mode) -> Recipe {
        let mut recipe = Recipe::new(mode, self.seed);
        recipe.order.difficulty_thousandths = self.difficulty_thousandths.min(1000);
        recipe.order.journey_step = Some(self.levels_won);
        recipe
    }

    /// Counting from 1.
    pub fn level_number(self) -> u32 {
        u32::from(self.levels_won) + 1
    }

    pub fn lesson(self, mode: Mode) -> Option<&'static Lesson> {
        mode.generator().lessons.get(usize::from(self.levels_won))
    }
}
