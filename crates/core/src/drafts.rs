//! Numbers the drafts that a generator goes through, so that a share code can name the one that was accepted.
//!
//! With that number the level no longer depends on which earlier drafts the solver of the day could prove.

/// Codes of this revision and later ones name their draft.
pub const FIRST_REVISION_WITH_NAMED_DRAFTS: u8 = 3;

#[derive(Debug, Default)]
pub struct Drafts {
    named: Option<u32>,
    count: u32,
}

impl Drafts {
    /// With a number, only that draft is tried.
    pub fn only(named: Option<u32>) -> Self {
        Self { named, count: 0 }
    }

    /// Counts the next draft, and tells whether to try it. Trying one must draw on no randomness that later ones share.
    pub fn try_next(&mut self) -> bool {
        self.count += 1;
        self.named.is_none_or(|named| named == self.latest())
    }

    /// A named draft was accepted once, so no check that looks at its solution may turn it down now.
    pub fn is_named(&self) -> bool {
        self.named.is_some()
    }

    /// The number of the draft that was counted last, from 0. When a generator returns a level, this names it.
    pub fn latest(&self) -> u32 {
        self.count.saturating_sub(1)
    }

    /// For a generator that settles for an earlier draft.
    pub fn go_back_to(&mut self, number: u32) {
        self.count = number + 1;
    }
}
