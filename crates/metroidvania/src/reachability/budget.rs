//! The budget for analysing a cave from a file, which may be huge. A generator's own caves are small, and are analysed
//! without one.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use levelsmith_core::job_control::JobControl;

/// The most memory that cached moves may take.
const MAX_BYTES: usize = 64 << 20;
/// Looking at this many moves is about as much work as simulating a tick.
const MOVES_PER_STEP: usize = 32;
const MOVES_BETWEEN_STOPS: usize = 1 << 14;

/// Counts the work and the memory of an analysis, and notes when either has run out.
pub(super) struct Budget {
    job: JobControl,
    bytes: AtomicUsize,
    unpaid_moves: AtomicUsize,
    is_spent: AtomicBool,
}

impl Budget {
    pub fn new(job: &JobControl) -> Self {
        Self { job: job.clone(), bytes: 0.into(), unpaid_moves: 0.into(), is_spent: false.into() }
    }

    #[inline]
    pub fn is_spent(&self) -> bool {
        self.is_spent.load(Relaxed)
    }

    /// Counts moves that were looked at, and charges them to the job in batches.
    #[inline]
    pub fn spend_moves(&self, moves: usize) {
        let unpaid = self.unpaid_moves.load(Relaxed) + moves;
        self.unpaid_moves.store(unpaid % MOVES_BETWEEN_STOPS, Relaxed);
        if unpaid >= MOVES_BETWEEN_STOPS {
            self.job.spend((unpaid - unpaid % MOVES_BETWEEN_STOPS) / MOVES_PER_STEP);
            self.is_spent.fetch_or(self.job.should_stop(), Relaxed);
        }
    }

    pub fn spend_bytes(&self, bytes: usize) {
        self.is_spent.fetch_or(self.bytes.fetch_add(bytes, Relaxed) + bytes > MAX_BYTES, Relaxed);
    }
}
