//! The three things to aim for in a level.

use levelsmith_catalog::Level;
use levelsmith_core::simulation::TICKS_PER_SECOND;
use serde::{Deserialize, Serialize};

use super::Best;

/// Par is the proof's time, this much more of it, and then a second.
const PAR_ALLOWANCE_PERCENT: u32 = 15;

/// The worst first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename = "Standing")]
pub(crate) enum MedalState {
    #[default]
    Unearned,
    Assisted,
    Earned,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Medals {
    pub finish: MedalState,
    pub everything: MedalState,
    pub par: MedalState,
}

/// The level's solution beats it, so a level without one has none.
pub(crate) fn par_ticks(level: &Level) -> Option<u32> {
    let ticks = level.solution.as_ref()?.ticks();
    Some(ticks + ticks * PAR_ALLOWANCE_PERCENT / 100 + TICKS_PER_SECOND)
}

impl Medals {
    /// For a win of which nothing more is known.
    pub const FINISHED: Self =
        Self { finish: MedalState::Earned, everything: MedalState::Unearned, par: MedalState::Unearned };

    pub fn of_win(level: &Level, ticks: u32, has_everything: bool, is_assisted: bool) -> Self {
        let finish = if is_assisted { MedalState::Assisted } else { MedalState::Earned };
        let standing = |is_met| if is_met { finish } else { MedalState::Unearned };
        let par = standing(par_ticks(level).is_some_and(|par| ticks <= par));
        Self { finish, everything: standing(has_everything), par }
    }

    /// Release 1 kept bests, but no medals.
    pub fn of_best(level: &Level, best: Best, collectibles: u32) -> Self {
        Self::of_win(level, best.ticks, best.collected >= collectibles, false)
    }

    /// The better of each.
    pub fn with(self, other: Self) -> Self {
        Self {
            finish: self.finish.max(other.finish),
            everything: self.everything.max(other.everything),
            par: self.par.max(other.par),
        }
    }

    pub fn all(self) -> [MedalState; 3] {
        [self.finish, self.everything, self.par]
    }

    pub fn count(self) -> usize {
        self.all().into_iter().filter(|&standing| standing != MedalState::Unearned).count()
    }
}
