//! Runs jobs on threads, with a thread pool for each queue.

#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "this file is not built for browsers")]

use std::any::Any;
use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::available_parallelism;

use bevy::prelude::Resource;
use levelsmith_core::job_control::JobControl;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::{Job, JobContext, JobHandle, JobQueue, swap, transfer};

/// The threads that run background jobs.
#[derive(Resource, Clone)]
pub struct Workers {
    wide_threads: usize,
    pools: Arc<Mutex<HashMap<JobQueue, ThreadPool>>>,
}

impl Workers {
    /// Sets the number of threads of each multi-threaded queue. The default is all cores but one, which is left to the
    /// game.
    pub fn new(wide_threads: Option<usize>) -> Self {
        let spare = available_parallelism().map_or(1, NonZeroUsize::get) - 1;
        Self { wide_threads: wide_threads.unwrap_or(spare).max(1), pools: Arc::default() }
    }

    /// Queues a job. If it panics, its reply is an error message.
    pub fn submit<J: Job>(&self, job: J) -> JobHandle<J::Reply> {
        let control = JobControl::default();
        let context = JobContext::new(&control);
        let wanted = Arc::downgrade(&context);
        let start_pool = || {
            let pool =
                ThreadPoolBuilder::new().num_threads(if J::QUEUE.is_multi_threaded { self.wide_threads } else { 1 });
            pool.thread_name(|index| format!("{}-{index}", J::QUEUE.name))
                .build()
                .expect("the system can start a thread")
        };
        let mut pools = self.pools.lock().unwrap_or_else(PoisonError::into_inner);
        pools.entry(J::QUEUE).or_insert_with(start_pool).spawn_fifo(move || {
            let Some(context) = wanted.upgrade() else { return };
            let reply = catch_unwind(AssertUnwindSafe(|| transfer(job).run(&context).map(transfer)));
            let crash = |payload: Box<dyn Any + Send>| Err(format!("a worker crashed: {}", panic_message(&*payload)));
            swap(&context.reply, Some(reply.unwrap_or_else(crash)));
        });
        JobHandle { control, context }
    }
}

/// Returns the text that a panic was raised with.
pub fn panic_message(payload: &(dyn Any + Send)) -> &str {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    owned.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("no cause given")
}
