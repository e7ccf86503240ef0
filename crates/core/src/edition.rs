//! The editions of the rules of play.
//!
//! A generator accepts or drops a draft by playing it, so a mended rule could change the level that an old share code
//! gives. Revisions 1 and 2 therefore judge their drafts by the old rules. Finished levels are always played by the
//! current rules.

use super::mode_level::GenerationParams;

const LAST_REVISION_WITH_OLD_RULES: u8 = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edition {
    /// The rules under which the sweet has no top speed, and a cave's guardian can be shot while it sleeps.
    Old,
    #[default]
    Current,
}

impl Edition {
    /// The rules by which the generator revision in `params` judges its drafts.
    pub fn for_drafts_of(params: &GenerationParams) -> Self {
        if params.revision <= LAST_REVISION_WITH_OLD_RULES { Self::Old } else { Self::Current }
    }
}
