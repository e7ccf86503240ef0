//! Numbers the drafts that a generator goes through, so that a share code can name the one that was accepted.
//!
//! A code with that number gives the same level even if a later solver can prove drafts that were rejected before.

/// Share codes of this generator revision and of later ones hold the number of their draft.
pub const FIRST_REVISION_WITH_NAMED_DRAFTS: u8 = 3;

/// A counter of the drafts that a generator has made for one level.
#[derive(Debug, Default)]
pub struct Drafts {
    named: Option<u32>,
    count: u32,
}

impl Drafts {
    /// Starts counting drafts. If a draft is named, only that one is tried.
    pub fn only(named: Option<u32>) -> Self {
        Self { named, count: 0 }
    }

    /// Counts the next draft, and tells whether to try it. Trying a draft must not draw random numbers from a stream
    /// that later drafts use.
    pub fn try_next(&mut self) -> bool {
        self.count += 1;
        self.named.is_none_or(|named| named == self.latest())
    }

    /// Whether a share code names the draft. Such a draft was accepted once, so no check that looks at its solution may
    /// reject it now.
    pub fn is_named(&self) -> bool {
        self.named.is_some()
    }

    /// The number of the draft that was counted last, from 0. When a generator returns a level, this is that level's
    /// draft.
    pub fn latest(&self) -> u32 {
        self.count.saturating_sub(1)
    }

    /// Makes an earlier draft the latest, for a generator that settles for that draft.
    pub fn go_back_to(&mut self, number: u32) {
        self.count = number + 1;
    }
}
