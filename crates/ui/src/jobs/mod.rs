//! Background jobs, which are the only way to do work off the main thread. A job and its reply are serialisable, so
//! threads and Web Workers can both run them.

mod cache;
#[cfg(not(target_family = "wasm"))]
mod threads;
#[cfg(target_family = "wasm")]
mod web_workers;

use std::ops::Deref;
use std::sync::{Arc, Mutex, PoisonError};

pub use cache::{Jobs, Poll};
use levelsmith_core::job_control::JobControl;
use serde::Serialize;
use serde::de::DeserializeOwned;
#[cfg(not(target_family = "wasm"))]
pub use threads::{Workers, panic_message};
#[cfg(target_family = "wasm")]
pub use web_workers::{Workers, pass_on_cancellations};

/// A piece of background work, as plain data.
pub trait Job: Serialize + DeserializeOwned + Send + 'static {
    /// The job's result.
    type Reply: Serialize + DeserializeOwned + Send + 'static;

    /// The queue that jobs of this type wait in.
    const QUEUE: JobQueue;
    /// Whether the job reads saves. If so, a Web Worker is sent a copy of them with the job.
    const READS_FILES: bool = false;

    /// Does the work. An error is a message for the player.
    fn run(self, context: &JobContext<Self::Reply>) -> Result<Self::Reply, String>;
}

/// A queue of jobs. Its jobs start in the order in which they came, and never wait for those of another queue.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct JobQueue {
    name: &'static str,
    /// Whether the queue's jobs may spread over every core that the game leaves free.
    is_multi_threaded: bool,
}

impl JobQueue {
    /// A queue with one thread.
    pub const fn single_threaded(name: &'static str) -> Self {
        Self { name, is_multi_threaded: false }
    }

    /// A queue with a thread for every core that the game leaves free.
    pub const fn multi_threaded(name: &'static str) -> Self {
        Self { name, is_multi_threaded: true }
    }
}

/// What a running job uses to report progress and interim results, and to learn that it should stop.
pub struct JobContext<R> {
    control: JobControl,
    interim: Mutex<Option<R>>,
    reply: Mutex<Option<Result<R, String>>>,
}

impl<R> Deref for JobContext<R> {
    type Target = JobControl;

    fn deref(&self) -> &JobControl {
        &self.control
    }
}

impl<R: Serialize + DeserializeOwned> JobContext<R> {
    fn new(control: &JobControl) -> Arc<Self> {
        Arc::new(Self { control: control.clone(), interim: Mutex::default(), reply: Mutex::default() })
    }
    /// Sends an interim result, which replaces any earlier one that was not yet taken.
    pub fn send_interim(&self, reply: R) {
        swap(&self.interim, Some(transfer(reply)));
    }
}

/// The handle of a submitted job, from which its results are taken. Dropping it cancels the job.
pub struct JobHandle<R> {
    /// The job's progress, and the way to ask for a stop that still gives a reply.
    pub control: JobControl,
    context: Arc<JobContext<R>>,
}

impl<R> JobHandle<R> {
    /// Takes the latest interim result, if a new one has come.
    pub fn take_interim(&self) -> Option<R> {
        swap(&self.context.interim, None)
    }

    /// Takes the job's result, once it has finished.
    pub fn take_reply(&self) -> Option<Result<R, String>> {
        swap(&self.context.reply, None)
    }
}

impl<R> Drop for JobHandle<R> {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

fn swap<T>(slot: &Mutex<T>, value: T) -> T {
    std::mem::replace(&mut slot.lock().unwrap_or_else(PoisonError::into_inner), value)
}

/// Passes a value to or from a worker thread. In tests it is serialised and read back, as it is for a Web Worker.
fn transfer<T: Serialize + DeserializeOwned>(value: T) -> T {
    #[cfg(feature = "testing")]
    return rmp_serde::from_slice(&rmp_serde::to_vec_named(&value).unwrap()).unwrap();
    #[cfg(not(feature = "testing"))]
    value
}
