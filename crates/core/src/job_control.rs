//! Lets long work report its progress, keep to a budget and be called off.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicI64, AtomicU32};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use web_time::Instant;

use super::sketch::Sketch;

/// Clones share one state. Stopping only ever ends work early: it never changes a result.
#[derive(Clone, Debug, Default)]
pub struct JobControl {
    shared: Arc<Shared>,
    deadline: Option<Instant>,
    /// What is left of the budget in steps, if there is one. A step is one simulated tick, or about as much work.
    steps_left: Option<Arc<AtomicI64>>,
    /// The stretch of the whole job's progress that this control reports on, if not all of it.
    span: Option<[f32; 2]>,
}

#[derive(Debug, Default)]
struct Shared {
    cancelled: AtomicBool,
    progress_bits: AtomicU32,
    sketch: Mutex<Option<Arc<Sketch>>>,
    /// Called whenever the work looks up, where no other thread could reach it.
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

    /// Work that runs on one thread stops at the same point on any machine when these steps are spent.
    pub fn with_steps(&self, steps: u64) -> Self {
        Self { steps_left: Some(Arc::new(AtomicI64::new(steps.try_into().unwrap_or(i64::MAX)))), ..self.clone() }
    }

    /// Takes steps off the budget, and tells whether it had that many. This is cheap, as it reads no clock.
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

    /// For one of `count` equal parts of this work, from 0.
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
        self.shared.cancelled.load(Relaxed) || self.is_out_of_steps() || self.is_out_of_time()
    }

    /// Progress runs from 0 to 1 and never goes back.
    pub fn report(&self, progress: f32) {
        // The bits of positive floats sort as the floats do.
        self.shared.progress_bits.fetch_max(self.of_whole(progress).abs().to_bits(), Relaxed);
    }

    /// How the work looks so far. It is not drawn unless someone else holds the control.
    pub fn show(&self, sketch: impl FnOnce() -> Sketch) {
        if Arc::strong_count(&self.shared) > 1 {
            let sketch = Arc::new(sketch());
            *self.shared.sketch.lock().unwrap_or_else(PoisonError::into_inner) = Some(sketch);
        }
    }
}

impl JobControl {
    pub fn sketch(&self) -> Option<Arc<Sketch>> {
        self.shared.sketch.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    pub fn cancel(&self) {
        self.shared.cancelled.store(true, Relaxed);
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
