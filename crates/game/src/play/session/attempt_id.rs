//! The counters by which the autosave, the recorder and background jobs tell attempts apart.

/// Says which attempt of which visit is being played. A visit lasts from opening a level until leaving it.
#[derive(Clone, Copy)]
pub(crate) struct AttemptId {
    /// A random number that tells this visit from any other, also to the same level.
    pub visit: u64,
    /// The attempt's number in this visit, counted from 0. A restart and a rewind each begin a new attempt.
    pub number: u32,
    /// How often the level was begun again from its start. A rewind is not a restart.
    pub restarts: u32,
    /// How many ticks this attempt took over from the one before. It is 0 unless the attempt began with a rewind.
    pub rewound_to: usize,
}

impl AttemptId {
    /// The first attempt of a new visit.
    pub(super) fn first() -> Self {
        Self { visit: rand::random(), number: 0, restarts: 0, rewound_to: 0 }
    }

    /// Counts a new attempt that begins at the level's start.
    pub(super) fn restart(&mut self) {
        self.branch_at(0);
        self.restarts += 1;
    }

    /// Counts a new attempt that keeps this many ticks of the current one.
    pub(super) fn branch_at(&mut self, tick: usize) {
        (self.number, self.rewound_to) = (self.number + 1, tick);
    }
}
