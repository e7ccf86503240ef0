//! Lets long work report its progress, keep to a budget and be cancelled.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU32};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use web_time::Instant;

use super::sketch::Sketch;

/// A handle through which work reports progress and learns that it should stop. Clones share one state. Stopping only
/// ends work early, and never changes a result.
#[derive(Clone, Debug, Default)]
pub struct JobControl {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
    /// What is left of the budget in steps, if there is one. A step is one simulated tick, or about as much work.
    steps_left: Option<Arc<AtomicI64>>,
    /// The part of the whole job's progress that this handle reports on, or `None` for all of it.
    span: Option<[f32; 2]>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    progress_bits: AtomicU32,
    sketch: Mutex<Option<Arc<Sketch>>>,
    /// A function to call whenever the work checks whether to stop. A Web Worker has no other thread that could cancel
    /// its work.
    #[cfg(target_family = "wasm")]
    on_check: Option<fn()>,
}

impl JobControl {
    pub fn for_at_most(limit: Duration) -> Self {
        Self::default().for_no_more_than(limit)
    }

    pub fn for_no_more_than(&self, limit: Duration) -> Self {
        Self { deadline: Instant::now().checked_add(limit), ..self.clone() }
    }

    /// Adds a budget in steps. Work that runs on one thread then stops at the same point on any machine.
    pub fn with_steps(&self, steps: u64) -> Self {
        Self { steps_left: Some(Arc::new(AtomicI64::new(steps.try_into().unwrap_or(i64::MAX)))), ..self.clone() }
    }

    /// Takes steps off the budget, and tells whether the budget had that many. The call is cheap, as it reads no clock.
    #[inline]
    pub fn spend(&self, steps: usize) -> bool {
        self.steps_left.as_ref().is_none_or(|left| left.fetch_sub(steps as i64, Relaxed) >= steps as i64)
    }

    pub fn is_out_of_steps(&self) -> bool {
        self.steps_left.as_ref().is_some_and(|left| left.load(Relaxed) <= 0)
    }

    pub fn is_out_of_time(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    #[cfg(target_family = "wasm")]
    pub fn calling(on_check: fn()) -> Self {
        Self { shared: Arc::new(Shared { on_check: Some(on_check), ..Shared::default() }), ..Self::default() }
    }

    /// A handle for one of `count` equal parts of this work. `index` counts from 0.
    pub fn for_part(&self, index: usize, count: usize) -> Self {
        Self { span: Some([index, index + 1].map(|done| self.of_whole(done as f32 / count as f32))), ..self.clone() }
    }

    fn of_whole(&self, progress: f32) -> f32 {
        let [from, to] = self.span.unwrap_or([0.0, 1.0]);
        from + (to - from) * progress.clamp(0.0, 1.0)
    }

    pub fn should_stop(&self) -> bool {
        #[cfg(target_family = "wasm")]
        self.shared.on_check.inspect(|on_check| on_check());
        self.is_cancelled() || self.is_out_of_steps() || self.is_out_of_time()
    }

    /// Reports progress, from 0 to 1. A value below an earlier one is ignored.
    pub fn report(&self, progress: f32) {
        // The bits of positive floats sort as the floats do.
        self.shared.progress_bits.fetch_max(self.of_whole(progress).abs().to_bits(), Relaxed);
    }

    /// Publishes a picture of the work so far. The picture is drawn only if someone else holds this handle.
    pub fn show(&self, sketch: impl FnOnce() -> Sketch) {
        if Arc::strong_count(&self.shared) > 1 {
            let sketch = Arc::new(sketch());
            *self.shared.sketch.lock().unwrap_or_else(PoisonError::into_inner) = Some(sketch);
        }
    }

    pub fn sketch(&self) -> Option<Arc<Sketch>> {
        self.shared.sketch.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.shared.cancelled.load(Relaxed)
    }

    pub fn progress(&self) -> f32 {
        f32::from_bits(self.shared.progress_bits.load(Relaxed))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_part_that_is_done_is_only_its_share_of_the_whole() {
        let job = JobControl::default();
        job.for_part(1, 2).for_part(0, 4).report(1.0);
        assert_eq!(job.progress(), 0.625);
    }
}
