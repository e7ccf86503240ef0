//! Runs jobs in Web Workers, one for each queue. Each worker runs the same WebAssembly module as the page, so an index
//! into the module's function table names the same function in both.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Weak};
use std::time::Duration;

use bevy::prelude::Resource;
use js_sys::WebAssembly::Table;
use levelsmith_core::files::read_bytes;
use levelsmith_core::host;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::sketch::Sketch;
use levelsmith_core::store::browser::{SAVES, forget_files, load_file};
use levelsmith_core::store::holding;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;
use wasm_bindgen::prelude::{JsCast, JsValue, wasm_bindgen};
use web_time::Instant;

use super::{Job, JobContext, JobHandle, swap};

/// How often a running job reports its progress, and learns whether to stop.
const BETWEEN_REPORTS: Duration = Duration::from_millis(100);

/// What the page sends to a worker: a job, and the saves if the job reads them.
#[derive(Serialize, Deserialize)]
struct Request<J> {
    job: J,
    files: Vec<(PathBuf, ByteBuf)>,
}

/// What a worker sends to the page about its job.
#[derive(Serialize, Deserialize)]
struct WorkerMessage<R> {
    progress: f32,
    sketch: Option<Arc<Sketch>>,
    interim: Option<R>,
    reply: Option<Result<R, String>>,
}

fn pack(value: &impl Serialize) -> Vec<u8> {
    rmp_serde::to_vec_named(value).expect("jobs and replies are plain data")
}

/// A [`JobContext`] on the page, with the type of its reply erased.
trait Listener {
    fn control(&self) -> &JobControl;
    /// Takes in a serialised [`WorkerMessage`], or the cause of the worker's crash.
    fn receive(&self, message: Result<&[u8], String>);
}

impl<R: DeserializeOwned> Listener for JobContext<R> {
    fn control(&self) -> &JobControl {
        &self.control
    }

    fn receive(&self, message: Result<&[u8], String>) {
        match message.and_then(|bytes| rmp_serde::from_slice(bytes).map_err(|cause| cause.to_string())) {
            Ok(WorkerMessage { progress, sketch, interim, reply }) => {
                self.control.report(progress);
                sketch.into_iter().for_each(|sketch| self.control.show(|| Arc::unwrap_or_clone(sketch)));
                interim.into_iter().for_each(|interim| _ = swap(&self.interim, Some(interim)));
                reply.into_iter().for_each(|reply| _ = swap(&self.reply, Some(reply)));
            }
            Err(cause) => _ = swap(&self.reply, Some(Err(format!("a worker crashed: {cause}")))),
        }
    }
}

/// The jobs that the page has submitted.
#[derive(Default)]
struct Submitted {
    last_id: u32,
    /// Each job's context, and whether its worker has been told to stop.
    by_id: HashMap<u32, (Weak<dyn Listener>, bool)>,
}

/// The state of the job that this worker is running.
struct RunningJob {
    report: Box<dyn FnMut()>,
    reported_at: Instant,
}

thread_local! {
    static SUBMITTED: RefCell<Submitted> = RefCell::default();
    static REQUEST: RefCell<Vec<u8>> = RefCell::default();
    static RUNNING_JOB: RefCell<Option<RunningJob>> = RefCell::default();
}

/// The Web Workers that run background jobs.
#[derive(Resource, Clone)]
pub struct Workers;

impl Workers {
    /// Ignores the number of threads, because a Web Worker has no threads unless the site sends special headers.
    pub fn new(_wide_threads: Option<usize>) -> Self {
        Self
    }

    /// Sends a job to its queue's worker.
    pub fn submit<J: Job>(&self, job: J) -> JobHandle<J::Reply> {
        let control = JobControl::default();
        let context = JobContext::new(&control);
        let saves = Path::new(SAVES);
        let paths = if J::READS_FILES { holding(saves).files_under(saves) } else { Vec::new() };
        let files =
            paths.into_iter().flatten().filter_map(|path| read_bytes(&path).ok().map(|bytes| (path, bytes.into())));
        let id = SUBMITTED.with_borrow_mut(|submitted| {
            submitted.last_id += 1;
            submitted.by_id.insert(submitted.last_id, (Arc::downgrade(&context) as Weak<JobContext<J::Reply>>, false));
            submitted.last_id
        });
        let entry: extern "C" fn() = serve::<J>;
        host::submit_job(id, J::QUEUE.name, entry as usize, pack(&Request { job, files: files.collect() }));
        JobHandle { control, context }
    }
}

/// Tells the workers which jobs were cancelled. Call this once in each frame.
pub fn pass_on_cancellations() {
    SUBMITTED.with_borrow_mut(|submitted| {
        submitted.by_id.retain(|&id, (context, is_told)| {
            let context = context.upgrade();
            if context
                .as_ref()
                .is_none_or(|context| context.control().should_stop() && !std::mem::replace(is_told, true))
            {
                host::cancel_job(id, context.is_some());
            }
            context.is_some()
        });
    });
}

/// Called on the page with a worker's message about the job with this id, or with the cause of its crash.
#[wasm_bindgen]
pub fn hear_worker(id: u32, message: &[u8], crash: Option<String>) {
    if let Some(context) = SUBMITTED.with_borrow(|submitted| submitted.by_id.get(&id)?.0.upgrade()) {
        context.receive(crash.map_or(Ok(message), Err));
    }
}

/// Called in a worker to run a job. `entry` is an index into the function table. Returns when the job is done.
#[wasm_bindgen]
pub fn serve_job(entry: u32, request: Vec<u8>) -> Result<(), JsValue> {
    REQUEST.set(request);
    wasm_bindgen::function_table().unchecked_into::<Table>().get(entry)?.call0(&JsValue::NULL).map(drop)
}

extern "C" fn serve<J: Job>() {
    let Request::<J> { job, files } = rmp_serde::from_slice(&REQUEST.take()).expect("the page packed it");
    forget_files();
    files.into_iter().for_each(|(path, bytes)| load_file(&path.to_string_lossy(), bytes.into_vec(), 0.0));
    let control = JobControl::calling(report_if_due);
    let context = JobContext::<J::Reply>::new(&control);
    let (reported, mut last_sketch) = (Arc::clone(&context), None);
    let report = move || {
        let sketch = reported
            .sketch()
            .filter(|sketch| last_sketch.replace(Arc::clone(sketch)).is_none_or(|last| !Arc::ptr_eq(&last, sketch)));
        host::tell_page(pack(&WorkerMessage {
            progress: reported.progress(),
            sketch,
            interim: swap(&reported.interim, None),
            reply: None,
        }));
        if host::is_cancelled() {
            reported.cancel();
        }
    };
    RUNNING_JOB.set(Some(RunningJob { report: Box::new(report), reported_at: Instant::now() }));
    let reply = Some(job.run(&context));
    RUNNING_JOB.take();
    host::tell_page(pack(&WorkerMessage { progress: 1.0, sketch: None, interim: swap(&context.interim, None), reply }));
}

fn report_if_due() {
    RUNNING_JOB.with_borrow_mut(|running| {
        if let Some(running) = running.as_mut().filter(|running| running.reported_at.elapsed() >= BETWEEN_REPORTS) {
            (running.report)();
            running.reported_at = Instant::now();
        }
    });
}
