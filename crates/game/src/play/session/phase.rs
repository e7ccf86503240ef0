//! The phases that an attempt goes through, from waiting for the first input to being over.

use levelsmith_core::simulation::Status;

/// How long a win is shown before the attempt is over.
const WIN_ANIMATION_TICKS: u32 = 70;
/// How long a loss is shown before the next life begins or the attempt is over.
const LOSS_ANIMATION_TICKS: u32 = 50;

/// Whether the level on screen has yet to move, is moving, or has ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    /// Nothing moves until the player presses a button.
    Waiting,
    /// The world is stepped in every tick.
    Running,
    /// The win or the loss is being shown.
    Ending { ticks_left: u32 },
    /// The ending has been shown, and no further life follows.
    Over,
}

impl Phase {
    /// The phase that follows a tick which left the world with this status.
    pub(super) fn after_step(status: Status) -> Self {
        match status {
            Status::Won => Self::Ending { ticks_left: WIN_ANIMATION_TICKS },
            Status::Lost => Self::Ending { ticks_left: LOSS_ANIMATION_TICKS },
            _ => Self::Running,
        }
    }
}
