//! A cache of jobs whose results are asked for in every frame. A job that nobody asks for any more is cancelled.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use bevy::prelude::{FromWorld, World};
use levelsmith_core::sketch::Sketch;

use super::{Job, JobHandle, Workers};

/// How many frames an unfinished job survives without being asked for. A change of screen leaves a frame or two in
/// which nobody asks.
const UNFINISHED_GRACE_FRAMES: u32 = 4;
/// How many frames a finished job's reply is kept without being asked for.
const FINISHED_GRACE_FRAMES: u32 = 600;

/// The state of a job.
#[derive(Clone, Debug, PartialEq)]
pub enum Poll<V> {
    /// The job is waiting or running, and has made this much progress, from 0 to 1.
    Working(f32),
    Ready(V),
    /// The job failed, with this message for the player.
    Failed(String),
}

impl<V> Poll<V> {
    pub fn ready(self) -> Option<V> {
        if let Self::Ready(value) = self { Some(value) } else { None }
    }

    pub fn map<W>(self, convert: impl FnOnce(V) -> W) -> Poll<W> {
        match self {
            Self::Working(progress) => Poll::Working(progress),
            Self::Ready(value) => Poll::Ready(convert(value)),
            Self::Failed(cause) => Poll::Failed(cause),
        }
    }
}

/// A job in the cache.
struct CachedJob<R> {
    handle: JobHandle<R>,
    reply: Option<Result<R, String>>,
    unwanted_frames: u32,
}

impl<R> CachedJob<R> {
    /// Collects the job's reply if it has come, and tells whether there is one.
    fn is_done(&mut self) -> bool {
        self.reply = self.reply.take().or_else(|| self.handle.take_reply());
        self.reply.is_some()
    }
}

/// Jobs of one type and their replies, by key.
pub struct Jobs<K, J: Job> {
    workers: Workers,
    cached: HashMap<K, CachedJob<J::Reply>>,
}

impl<K: Hash + Eq, J: Job> FromWorld for Jobs<K, J> {
    fn from_world(world: &mut World) -> Self {
        Self::new(world.resource())
    }
}

impl<K: Hash + Eq, J: Job> Jobs<K, J> {
    pub fn new(workers: &Workers) -> Self {
        Self { workers: workers.clone(), cached: HashMap::new() }
    }

    /// Returns the state of the job with this key, and submits the job first if it is not in the cache.
    pub fn want(&mut self, key: K, job: impl FnOnce() -> J) -> Poll<&J::Reply> {
        let submit = || CachedJob { handle: self.workers.submit(job()), reply: None, unwanted_frames: 0 };
        let cached = self.cached.entry(key).or_insert_with(submit);
        cached.unwanted_frames = 0;
        cached.is_done();
        match &cached.reply {
            None => Poll::Working(cached.handle.control.progress()),
            Some(Ok(reply)) => Poll::Ready(reply),
            Some(Err(cause)) => Poll::Failed(cause.clone()),
        }
    }

    /// Works like [`Self::want`], but removes a reply when it returns one, so the next call starts the job anew.
    pub fn take(&mut self, key: K, job: impl FnOnce() -> J) -> Option<J::Reply>
    where
        K: Clone,
    {
        self.want(key.clone(), job).ready()?;
        self.cached.remove(&key)?.reply.take()?.ok()
    }

    pub fn has(&self, key: &K) -> bool {
        self.cached.contains_key(key)
    }

    /// The job's latest preview of its work, if it makes any.
    pub fn sketch(&self, key: &K) -> Option<Arc<Sketch>> {
        self.cached.get(key)?.handle.control.sketch()
    }

    /// Drops the jobs that have not been asked for lately. Call this once in each frame.
    pub fn sweep(&mut self) {
        self.cached.retain(|_, cached| {
            cached.unwanted_frames += 1;
            cached.unwanted_frames <= if cached.is_done() { FINISHED_GRACE_FRAMES } else { UNFINISHED_GRACE_FRAMES }
        });
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    use serde::{Deserialize, Serialize};

    use super::*;
    use crate::jobs::{JobContext, JobQueue};

    #[derive(Clone, Copy, Serialize, Deserialize, PartialEq, Eq, Hash)]
    enum TestJob {
        Crash,
        Endless,
        Seven,
    }

    impl Job for TestJob {
        type Reply = u8;

        const QUEUE: JobQueue = JobQueue::single_threaded("test");

        fn run(self, context: &JobContext<u8>) -> Result<u8, String> {
            assert!(self != Self::Crash, "boom");
            context.report(0.25);
            while self == Self::Endless && !context.should_stop() {
                thread::yield_now();
            }
            Ok(7)
        }
    }

    fn wait(jobs: &mut Jobs<TestJob, TestJob>, job: TestJob, is_enough: fn(&Poll<u8>) -> bool) -> Poll<u8> {
        let polls = std::iter::repeat_with(|| jobs.want(job, || job).map(|&reply| reply));
        polls.inspect(|_| thread::yield_now()).find(is_enough).unwrap()
    }

    fn finish(jobs: &mut Jobs<TestJob, TestJob>, job: TestJob) -> Poll<u8> {
        wait(jobs, job, |poll| !matches!(poll, Poll::Working(_)))
    }

    #[test]
    fn a_panic_becomes_a_message_and_the_worker_lives_on() {
        let mut jobs = Jobs::new(&Workers::new(None));
        assert_eq!(finish(&mut jobs, TestJob::Crash), Poll::Failed("a worker crashed: boom".to_owned()));
        assert_eq!(finish(&mut jobs, TestJob::Seven), Poll::Ready(7));
    }

    #[test]
    fn progress_streams_and_unwanted_work_is_called_off() {
        let mut jobs = Jobs::new(&Workers::new(None));
        assert_eq!(wait(&mut jobs, TestJob::Endless, |poll| *poll != Poll::Working(0.0)), Poll::Working(0.25));
        (0..=UNFINISHED_GRACE_FRAMES).for_each(|_| jobs.sweep());
        // The queue's only thread gets to this job only if the first has stopped.
        assert_eq!(finish(&mut jobs, TestJob::Seven), Poll::Ready(7));
    }
}
