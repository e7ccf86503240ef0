//! The one door to background work. A job is plain data, and so is its reply, so anything that passes messages can
//! serve it.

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

pub trait Job: Serialize + DeserializeOwned + Send + 'static {
    type Reply: Serialize + DeserializeOwned + Send + 'static;

    const LANE: Lane;
    /// A Web Worker is then sent a copy of the saves.
    const READS_FILES: bool = false;

    /// Fails with what to tell the player.
    fn run(self, link: &Link<Self::Reply>) -> Result<Self::Reply, String>;
}

/// The jobs of one lane run in the order in which they came, and never wait for those of another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Lane {
    name: &'static str,
    /// Its jobs may spread over every core that the game leaves.
    is_wide: bool,
}

impl Lane {
    pub const fn narrow(name: &'static str) -> Self {
        Self { name, is_wide: false }
    }

    pub const fn wide(name: &'static str) -> Self {
        Self { name, is_wide: true }
    }
}

/// The job's end of the door.
pub struct Link<R> {
    control: JobControl,
    interim: Mutex<Option<R>>,
    reply: Mutex<Option<Result<R, String>>>,
}

impl<R> Deref for Link<R> {
    type Target = JobControl;

    fn deref(&self) -> &JobControl {
        &self.control
    }
}

impl<R: Serialize + DeserializeOwned> Link<R> {
    fn new(control: &JobControl) -> Arc<Self> {
        Arc::new(Self { control: control.clone(), interim: Mutex::default(), reply: Mutex::default() })
    }
    /// Tells how things stand, in the place of any earlier word that was not yet taken.
    pub fn send_interim(&self, reply: R) {
        swap(&self.interim, Some(carry(reply)));
    }
}

/// The asker's end of the door. Dropping it calls the job off.
pub struct Ticket<R> {
    /// For progress, and to ask for a stop that still gives a reply.
    pub control: JobControl,
    link: Arc<Link<R>>,
}

impl<R> Ticket<R> {
    pub fn take_interim(&self) -> Option<R> {
        swap(&self.link.interim, None)
    }

    pub fn take_reply(&self) -> Option<Result<R, String>> {
        swap(&self.link.reply, None)
    }
}

impl<R> Drop for Ticket<R> {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

fn swap<T>(slot: &Mutex<T>, value: T) -> T {
    std::mem::replace(&mut slot.lock().unwrap_or_else(PoisonError::into_inner), value)
}

/// Threads share memory, so a value need not be written out. In tests it is, as it is for a Web Worker.
fn carry<T: Serialize + DeserializeOwned>(value: T) -> T {
    #[cfg(feature = "testing")]
    return rmp_serde::from_slice(&rmp_serde::to_vec_named(&value).unwrap()).unwrap();
    #[cfg(not(feature = "testing"))]
    value
}
