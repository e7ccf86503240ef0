//! Jobs that are asked for afresh each frame. What nobody asks for any more is called off.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::Arc;

use bevy::prelude::{FromWorld, World};
use levelsmith_core::sketch::Sketch;

use super::{Job, Ticket, Workers};

/// A change of screen leaves a frame or two in which nobody asks.
const UNFINISHED_GRACE_FRAMES: u32 = 4;
const FINISHED_GRACE_FRAMES: u32 = 600;

#[derive(Clone, Debug, PartialEq)]
pub enum Poll<V> {
    /// With its progress, from 0 to 1.
    Working(f32),
    Ready(V),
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

struct Asked<R> {
    ticket: Ticket<R>,
    reply: Option<Result<R, String>>,
    unwanted_frames: u32,
}

impl<R> Asked<R> {
    fn is_done(&mut self) -> bool {
        self.reply = self.reply.take().or_else(|| self.ticket.take_reply());
        self.reply.is_some()
    }
}

pub struct Jobs<K, J: Job> {
    workers: Workers,
    asked: HashMap<K, Asked<J::Reply>>,
}

impl<K: Hash + Eq, J: Job> FromWorld for Jobs<K, J> {
    fn from_world(world: &mut World) -> Self {
        Self::new(world.resource())
    }
}

impl<K: Hash + Eq, J: Job> Jobs<K, J> {
    pub fn new(workers: &Workers) -> Self {
        Self { workers: workers.clone(), asked: HashMap::new() }
    }

    /// Submits the job unless this key's is there already.
    pub fn want(&mut self, key: K, job: impl FnOnce() -> J) -> Poll<&J::Reply> {
        let submit = || Asked { ticket: self.workers.submit(job()), reply: None, unwanted_frames: 0 };
        let asked = self.asked.entry(key).or_insert_with(submit);
        asked.unwanted_frames = 0;
        asked.is_done();
        match &asked.reply {
            None => Poll::Working(asked.ticket.control.progress()),
            Some(Ok(reply)) => Poll::Ready(reply),
            Some(Err(cause)) => Poll::Failed(cause.clone()),
        }
    }

    /// The same, but a reply is handed over and not kept, so the next call starts the job anew.
    pub fn take(&mut self, key: K, job: impl FnOnce() -> J) -> Option<J::Reply>
    where
        K: Clone,
    {
        self.want(key.clone(), job).ready()?;
        self.asked.remove(&key)?.reply.take()?.ok()
    }

    pub fn has(&self, key: &K) -> bool {
        self.asked.contains_key(key)
    }

    /// How the job's work looks so far, if it shows that.
    pub fn sketch(&self, key: &K) -> Option<Arc<Sketch>> {
        self.asked.get(key)?.ticket.control.sketch()
    }

    /// Call once a frame.
    pub fn sweep(&mut self) {
        self.asked.retain(|_, asked| {
            asked.unwanted_frames += 1;
            asked.unwanted_frames <= if asked.is_done() { FINISHED_GRACE_FRAMES } else { UNFINISHED_GRACE_FRAMES }
        });
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    use serde::{Deserialize, Serialize};

    use super::*;
    use crate::jobs::{Lane, Link};

    #[derive(Clone, Copy, Serialize, Deserialize, PartialEq, Eq, Hash)]
    enum Errand {
        Crash,
        Endless,
        Seven,
    }

    impl Job for Errand {
        type Reply = u8;

        const LANE: Lane = Lane::narrow("test");

        fn run(self, link: &Link<u8>) -> Result<u8, String> {
            assert!(self != Self::Crash, "boom");
            link.report(0.25);
            while self == Self::Endless && !link.should_stop() {
                thread::yield_now();
            }
            Ok(7)
        }
    }

    fn wait(jobs: &mut Jobs<Errand, Errand>, errand: Errand, is_enough: fn(&Poll<u8>) -> bool) -> Poll<u8> {
        let polls = std::iter::repeat_with(|| jobs.want(errand, || errand).map(|&reply| reply));
        polls.inspect(|_| thread::yield_now()).find(is_enough).unwrap()
    }

    fn finish(jobs: &mut Jobs<Errand, Errand>, errand: Errand) -> Poll<u8> {
        wait(jobs, errand, |poll| !matches!(poll, Poll::Working(_)))
    }

    #[test]
    fn a_panic_becomes_a_message_and_the_worker_lives_on() {
        let mut jobs = Jobs::new(&Workers::new(None));
        assert_eq!(finish(&mut jobs, Errand::Crash), Poll::Failed("a worker crashed: boom".to_owned()));
        assert_eq!(finish(&mut jobs, Errand::Seven), Poll::Ready(7));
    }

    #[test]
    fn progress_streams_and_unwanted_work_is_called_off() {
        let mut jobs = Jobs::new(&Workers::new(None));
        assert_eq!(wait(&mut jobs, Errand::Endless, |poll| *poll != Poll::Working(0.0)), Poll::Working(0.25));
        (0..=UNFINISHED_GRACE_FRAMES).for_each(|_| jobs.sweep());
        // The only worker gets to this one only if the first has stopped.
        assert_eq!(finish(&mut jobs, Errand::Seven), Poll::Ready(7));
    }
}
