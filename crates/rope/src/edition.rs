//! The editions of the rope rules.
//!
//! A generator accepts or drops a draft by playing it, so a mended rule could change the level that an old share code
//! gives. Revisions 1 and 2 therefore judge their drafts by the old rules. Finished levels are always played by the
//! current rules.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Edition {
    /// The rules under which the sweet has no top speed.
    Old,
    #[default]
    Current,
}
