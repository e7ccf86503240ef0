//! Short paths to the parts of a session that the modes read.

use std::ops::Deref;

use levelsmith_catalog::AnyPlaythrough;

use super::{AttemptId, GhostRace, Playback, Score};

impl Deref for Playback {
    type Target = Score;

    fn deref(&self) -> &Score {
        &self.score
    }
}

impl From<AttemptId> for u64 {
    fn from(attempt: AttemptId) -> Self {
        attempt.number.into()
    }
}

impl GhostRace {
    /// The run of the opponent or the solution, if there is one.
    #[expect(clippy::borrowed_box, reason = "the caller chooses between this and `Playback::played`")]
    pub fn as_ref(&self) -> Option<&Box<dyn AnyPlaythrough>> {
        self.target.as_ref()
    }
}
