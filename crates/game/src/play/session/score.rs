//! The losses and wins of one visit to a level.

use crate::levels::{Best, Medals};

/// What a win earned, beside what the player held before it. The results screen compares the two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Victory {
    /// The time that this win took, and how much it collected.
    pub win: Best,
    pub best_before: Option<Best>,
    /// The medals that this win alone earned.
    pub medals: Medals,
    pub medals_before: Medals,
}

/// How the player has fared on this visit to a level.
#[derive(Default)]
pub(crate) struct Score {
    /// The number of deaths and other setbacks, over all attempts.
    pub losses: u32,
    /// The lives that are left in the Run that this level belongs to, or `None` outside a Run.
    pub run_lives: Option<u32>,
    /// The current attempt's win, once it has been recorded. A restart clears it.
    pub victory: Option<Victory>,
    /// How many of the losses a Run has already taken a life for. It is never more than `losses`.
    losses_charged: u32,
    has_ever_won: bool,
    is_first_try_reported: bool,
}

impl Score {
    /// Whether any attempt of this visit was won.
    pub fn has_ever_won(&self) -> bool {
        self.has_ever_won
    }

    pub fn record_victory(&mut self, victory: Victory) {
        (self.victory, self.has_ever_won) = (Some(victory), true);
    }

    /// Returns the number of losses since the last call, which is how many lives a Run must now take.
    pub fn take_uncharged_losses(&mut self) -> u32 {
        self.losses - std::mem::replace(&mut self.losses_charged, self.losses)
    }

    /// Returns whether the first life won the level. It does so once: in the first call after that life has ended.
    pub fn take_first_try(&mut self, has_won: bool) -> Option<bool> {
        let is_due = !self.is_first_try_reported && (has_won || self.losses > 0);
        self.is_first_try_reported |= is_due;
        is_due.then_some(self.losses == 0)
    }
}
