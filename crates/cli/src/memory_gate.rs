//! Keeps the levels that a batch works on at the same time within one memory limit for the whole process.
//!
//! One level alone stays within the limit by its mode's own budgets. Another starts beside it only while there is
//! room. If searches then grow too large together, all but the earliest are cancelled, and each starts afresh when it
//! is the earliest. The gate therefore changes when a level is worked on, and never its result.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use levelsmith_core::job_control::JobControl;

/// The most that the memory in use and the reserves of all running levels may add up to when another level starts.
const MAX_BYTES_WITH_RESERVES: usize = 330 << 20;
/// The memory in use above which only the earliest level may run. The rest of the 400 MB that the docs promise is for
/// growth between two measurements.
const MAX_SHARED_BYTES: usize = 240 << 20;
/// The memory in use above which freed memory is returned to the system after each file and each level.
const MAX_IDLE_BYTES: usize = 64 << 20;
const TIME_BETWEEN_MEASUREMENTS: Duration = Duration::from_millis(4);

#[derive(Default)]
pub(super) struct MemoryGate {
    /// The levels that run or wait, by their places in the batch.
    levels: Mutex<BTreeMap<usize, Option<Running>>>,
    changed: Condvar,
    resident_bytes: AtomicUsize,
}

struct Running {
    job: JobControl,
    reserve_bytes: usize,
}

impl MemoryGate {
    /// Calls `work` with a gate, and measures the process's memory until `work` returns.
    pub fn watch<T>(work: impl FnOnce(&Self) -> T) -> T {
        let (gate, (working, ended)) = (&Self::default(), mpsc::channel::<()>());
        let measure = || gate.note_memory(measure_resident_bytes());
        measure();
        thread::scope(|scope| {
            scope.spawn(move || {
                while ended.recv_timeout(TIME_BETWEEN_MEASUREMENTS) == Err(RecvTimeoutError::Timeout) {
                    measure();
                }
            });
            let _working = working;
            work(gate)
        })
    }

    /// Does the work for the level at this place in the batch, as soon as there is room. `reserve_bytes` is what the
    /// work may allocate without looking at its `JobControl`.
    pub fn run<T>(&self, place: usize, reserve_bytes: usize, work: impl Fn(&JobControl) -> T) -> T {
        let _presence = Presence { gate: self, place };
        let mut must_be_earliest = false;
        loop {
            let job = self.wait_for_room(place, reserve_bytes, must_be_earliest);
            let result = work(&job);
            release_freed_memory();
            if !job.is_cancelled() {
                return result;
            }
            must_be_earliest = true;
        }
    }

    fn wait_for_room(&self, place: usize, reserve_bytes: usize, must_be_earliest: bool) -> JobControl {
        let mut levels = self.levels();
        if levels.insert(place, None).is_some() {
            self.changed.notify_all();
        }
        let must_wait = |levels: &mut BTreeMap<usize, Option<Running>>| {
            let reserved: usize = levels.values().flatten().map(|running| running.reserve_bytes).sum();
            let resident = self.resident_bytes.load(Relaxed);
            let has_room =
                resident <= MAX_SHARED_BYTES && resident + reserved + reserve_bytes <= MAX_BYTES_WITH_RESERVES;
            let mut earlier = levels.range(..place).map(|(_, running)| running).peekable();
            match earlier.peek() {
                None => !has_room && levels.values().any(Option::is_some),
                Some(_) => !has_room || must_be_earliest || earlier.any(Option::is_none),
            }
        };
        levels = self.changed.wait_while(levels, must_wait).unwrap_or_else(PoisonError::into_inner);
        let job = JobControl::default();
        levels.insert(place, Some(Running { job: job.clone(), reserve_bytes }));
        self.changed.notify_all();
        job
    }

    fn note_memory(&self, resident_bytes: usize) {
        self.resident_bytes.store(resident_bytes, Relaxed);
        if resident_bytes > MAX_SHARED_BYTES {
            self.levels().values().flatten().skip(1).for_each(|running| running.job.cancel());
        } else {
            self.changed.notify_all();
        }
    }

    fn levels(&self) -> MutexGuard<'_, BTreeMap<usize, Option<Running>>> {
        self.levels.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn measure_resident_bytes() -> usize {
    memory_stats::memory_stats().map_or(0, |memory| memory.physical_mem)
}

/// Returns freed memory to the system, if much is in use. The binary's allocator, mimalloc, otherwise keeps freed
/// memory for a second, and the next file or level would add to it.
#[expect(unsafe_code, reason = "mimalloc has no safe wrapper for this call")]
pub(super) fn release_freed_memory() {
    if measure_resident_bytes() > MAX_IDLE_BYTES {
        // SAFETY: `mi_collect` takes no pointers, and any thread may call it at any time.
        unsafe { libmimalloc_sys::mi_collect(true) }
    }
}

/// Takes a level off the gate's list when its work ends, even by a panic, so that no other level waits for ever.
struct Presence<'a> {
    gate: &'a MemoryGate,
    place: usize,
}

impl Drop for Presence<'_> {
    fn drop(&mut self) {
        self.gate.levels().remove(&self.place);
        self.gate.changed.notify_all();
    }
}
