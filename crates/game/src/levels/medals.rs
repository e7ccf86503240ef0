//! The three medals of a level: for finishing it, for collecting everything, and for beating par.

use levelsmith_catalog::Level;
use levelsmith_core::simulation::TICKS_PER_SECOND;
use serde::{Deserialize, Serialize};

use super::Best;

/// How much slower than the level's solution par is. One more second is added to that.
const PAR_ALLOWANCE_PERCENT: u32 = 15;

/// Whether a medal was earned, and whether with help. The variants are ordered from worst to best.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename = "Standing")]
pub(crate) enum MedalState {
    #[default]
    Unearned,
    Assisted,
    Earned,
}

/// The state of each of a level's three medals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Medals {
    pub finish: MedalState,
    pub everything: MedalState,
    pub par: MedalState,
}

/// The par time of a level, which its solution always beats. A level without a solution has no par.
pub(crate) fn par_ticks(level: &Level) -> Option<u32> {
    let ticks = level.solution.as_ref()?.ticks();
    Some(ticks + ticks * PAR_ALLOWANCE_PERCENT / 100 + TICKS_PER_SECOND)
}

impl Medals {
    /// The medals for a win of which nothing more is known.
    pub const FINISHED: Self =
        Self { finish: MedalState::Earned, everything: MedalState::Unearned, par: MedalState::Unearned };

    pub fn of_win(level: &Level, ticks: u32, has_everything: bool, is_assisted: bool) -> Self {
        let finish = if is_assisted { MedalState::Assisted } else { MedalState::Earned };
        let standing = |is_met| if is_met { finish } else { MedalState::Unearned };
        let par = standing(par_ticks(level).is_some_and(|par| ticks <= par));
        Self { finish, everything: standing(has_everything), par }
    }

    /// The medals that a best result implies. Release 1 saved best results, but no medals.
    pub fn of_best(level: &Level, best: Best, collectibles: u32) -> Self {
        Self::of_win(level, best.ticks, best.collected >= collectibles, false)
    }

    /// Combines two sets of medals by taking the better state of each medal.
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

    /// How many of the medals are earned, with or without help.
    pub fn count(self) -> usize {
        self.all().into_iter().filter(|&standing| standing != MedalState::Unearned).count()
    }
}
