//! The one door to background work. A job is plain data, and so is its reply, so anything that passes messages can
//! serve it.

mod cache;
mod threads;

use std::ops::Deref;
use std::sync::{Arc, Mutex, PoisonError};

pub(crate) use cache::{Jobs, Poll};
use serde::Serialize;
use serde::de::DeserializeOwned;
pub(crate) use threads::{Workers, panic_message};

use crate::base::job_control::JobControl;

pub(crate) trait Job: Serialize + DeserializeOwned + Send + 'static {
    type Reply: Serialize + DeserializeOwned + Send + 'static;

    const LANE: Lane;

    /// Fails with what to tell the player.
    fn run(self, link: &Link<Self::Reply>) -> Result<Self::Reply, String>;
}

/// The jobs of one lane run in the order in which they came, and never wait for those of another.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Lane {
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
pub(crate) struct Link<R> {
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
    /// Tells how things stand, in the place of any earlier word that was not yet taken.
    pub fn send_interim(&self, reply: R) {
        swap(&self.interim, Some(threads::carry(reply)));
    }
}

/// The asker's end of the door. Dropping it calls the job off.
pub(crate) struct Ticket<R> {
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
