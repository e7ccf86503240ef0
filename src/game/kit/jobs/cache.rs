//! Background work that is asked for afresh each frame. What nobody asks for any more is called off.

use std::any::Any;
use std::collections::HashMap;
use std::hash::Hash;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::base::job_control::JobControl;
use crate::base::sketch::Sketch;

/// A change of screen leaves a frame or two in which nobody asks.
const UNFINISHED_GRACE_FRAMES: u32 = 4;
const FINISHED_GRACE_FRAMES: u32 = 600;

#[derive(Clone)]
pub(super) struct Workers(Arc<ThreadPool>);

impl Workers {
    pub fn new(name: &'static str, threads: usize) -> Self {
        let pool = ThreadPoolBuilder::new().num_threads(threads).thread_name(move |index| format!("{name}-{index}"));
        Self(Arc::new(pool.build().expect("the system can start a few threads")))
    }

    pub fn spawn(&self, work: impl FnOnce() + Send + 'static) {
        self.0.spawn_fifo(work);
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Poll<V> {
    /// With its progress, from 0 to 1.
    Working(f32),
    Ready(V),
    Failed(String),
}

impl<V> Poll<V> {
    pub fn ready(self) -> Option<V> {
        if let Self::Ready(value) = self { Some(value) } else { None }
    }
}

struct Job<V> {
    control: JobControl,
    result: Arc<OnceLock<Result<V, String>>>,
    unwanted_frames: u32,
}

impl<V> Drop for Job<V> {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

pub(super) struct Jobs<K, V> {
    workers: Workers,
    jobs: HashMap<K, Job<V>>,
}

impl<K: Hash + Eq, V: Clone + Send + Sync + 'static> Jobs<K, V> {
    pub fn new(workers: Workers) -> Self {
        Self { workers, jobs: HashMap::new() }
    }

    /// Starts `work` unless this key's job is already there. Jobs run in the order in which they were first asked for.
    pub fn want(&mut self, key: K, work: impl FnOnce(&JobControl) -> Result<V, String> + Send + 'static) -> Poll<V> {
        let job = self.jobs.entry(key).or_insert_with(|| {
            let job = Job { control: JobControl::default(), result: Arc::default(), unwanted_frames: 0 };
            let (control, result) = (job.control.clone(), Arc::clone(&job.result));
            self.workers.spawn(move || {
                if !control.should_stop() {
                    result.get_or_init(|| without_crashing(|| work(&control)));
                }
            });
            job
        });
        job.unwanted_frames = 0;
        match job.result.get() {
            None => Poll::Working(job.control.progress()),
            Some(Ok(value)) => Poll::Ready(value.clone()),
            Some(Err(cause)) => Poll::Failed(cause.clone()),
        }
    }

    #[cfg(test)]
    pub fn has(&self, key: &K) -> bool {
        self.jobs.contains_key(key)
    }

    /// How the job's work looks so far, if it shows that.
    pub fn sketch(&self, key: &K) -> Option<Arc<Sketch>> {
        self.jobs.get(key)?.control.sketch()
    }

    pub fn forget(&mut self, key: &K) {
        self.jobs.remove(key);
    }

    /// Call once a frame.
    pub fn sweep(&mut self) {
        self.jobs.retain(|_, job| {
            job.unwanted_frames += 1;
            job.unwanted_frames
                <= if job.result.get().is_some() { FINISHED_GRACE_FRAMES } else { UNFINISHED_GRACE_FRAMES }
        });
    }
}

pub(super) fn without_crashing<V>(work: impl FnOnce() -> Result<V, String>) -> Result<V, String> {
    catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|payload| Err(format!("a worker crashed: {}", panic_message(&*payload))))
}

pub(super) fn panic_message(payload: &(dyn Any + Send)) -> &str {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    owned.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("no cause given")
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;
    use std::thread;

    use super::*;

    fn finish(jobs: &mut Jobs<u8, u8>, key: u8, work: fn(&JobControl) -> Result<u8, String>) -> Poll<u8> {
        loop {
            match jobs.want(key, work) {
                Poll::Working(_) => thread::yield_now(),
                done => return done,
            }
        }
    }

    #[test]
    fn a_panic_becomes_a_message_and_the_worker_lives_on() {
        let mut jobs = Jobs::new(Workers::new("test", 1));
        assert_eq!(finish(&mut jobs, 1, |_| panic!("boom")), Poll::Failed("a worker crashed: boom".to_owned()));
        assert_eq!(finish(&mut jobs, 2, |_| Ok(7)), Poll::Ready(7));
    }

    #[test]
    fn progress_streams_and_unwanted_work_is_called_off() {
        let mut jobs = Jobs::new(Workers::new("test", 1));
        let (started, has_started) = mpsc::channel();
        jobs.want(1, move |job| {
            job.report(0.25);
            started.send(()).unwrap();
            while !job.should_stop() {
                thread::yield_now();
            }
            Ok(0)
        });
        has_started.recv().unwrap();
        assert_eq!(jobs.want(1, |_| Ok(0)), Poll::Working(0.25));
        (0..=UNFINISHED_GRACE_FRAMES).for_each(|_| jobs.sweep());
        // The only worker gets to this one only if the first has stopped.
        assert_eq!(finish(&mut jobs, 2, |_| Ok(7)), Poll::Ready(7));
    }
}
