//! Serves jobs in Web Workers, one for each lane. Each runs the very module that the page does, so a function's place
//! in the module's table names it in both.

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

use super::{Job, Link, Ticket, swap};

/// How often a job tells how it stands, and learns whether to stop.
const BETWEEN_REPORTS: Duration = Duration::from_millis(100);

#[derive(Serialize, Deserialize)]
struct Request<J> {
    job: J,
    files: Vec<(PathBuf, ByteBuf)>,
}

#[derive(Serialize, Deserialize)]
struct News<R> {
    progress: f32,
    sketch: Option<Arc<Sketch>>,
    interim: Option<R>,
    reply: Option<Result<R, String>>,
}

fn pack(value: &impl Serialize) -> Vec<u8> {
    rmp_serde::to_vec_named(value).expect("jobs and replies are plain data")
}

/// A [`Link`] on the page, whatever its reply.
trait Listener {
    fn control(&self) -> &JobControl;
    fn hear(&self, news: Result<&[u8], String>);
}

impl<R: DeserializeOwned> Listener for Link<R> {
    fn control(&self) -> &JobControl {
        &self.control
    }

    fn hear(&self, news: Result<&[u8], String>) {
        match news.and_then(|bytes| rmp_serde::from_slice(bytes).map_err(|cause| cause.to_string())) {
            Ok(News { progress, sketch, interim, reply }) => {
                self.control.report(progress);
                sketch.into_iter().for_each(|sketch| self.control.show(|| Arc::unwrap_or_clone(sketch)));
                interim.into_iter().for_each(|interim| _ = swap(&self.interim, Some(interim)));
                reply.into_iter().for_each(|reply| _ = swap(&self.reply, Some(reply)));
            }
            Err(cause) => _ = swap(&self.reply, Some(Err(format!("a worker crashed: {cause}")))),
        }
    }
}

#[derive(Default)]
struct Submitted {
    last_id: u32,
    /// Each with whether its worker has been told to stop.
    by_id: HashMap<u32, (Weak<dyn Listener>, bool)>,
}

/// The job that a worker is doing.
struct Serving {
    report: Box<dyn FnMut()>,
    reported_at: Instant,
}

thread_local! {
    static SUBMITTED: RefCell<Submitted> = RefCell::default();
    static REQUEST: RefCell<Vec<u8>> = RefCell::default();
    static SERVING: RefCell<Option<Serving>> = RefCell::default();
}

#[derive(Resource, Clone)]
pub struct Workers;

impl Workers {
    /// Without special headers a worker has no threads.
    pub fn new(_wide_threads: Option<usize>) -> Self {
        Self
    }

    pub fn submit<J: Job>(&self, job: J) -> Ticket<J::Reply> {
        let control = JobControl::default();
        let link = Link::new(&control);
        let saves = Path::new(SAVES);
        let paths = if J::READS_FILES { holding(saves).files_under(saves) } else { Vec::new() };
        let files =
            paths.into_iter().flatten().filter_map(|path| read_bytes(&path).ok().map(|bytes| (path, bytes.into())));
        let id = SUBMITTED.with_borrow_mut(|submitted| {
            submitted.last_id += 1;
            submitted.by_id.insert(submitted.last_id, (Arc::downgrade(&link) as Weak<Link<J::Reply>>, false));
            submitted.last_id
        });
        let entry: extern "C" fn() = serve::<J>;
        host::submit_job(id, J::LANE.name, entry as usize, pack(&Request { job, files: files.collect() }));
        Ticket { control, link }
    }
}

/// Call once a frame.
pub fn pass_on_cancellations() {
    SUBMITTED.with_borrow_mut(|submitted| {
        submitted.by_id.retain(|&id, (link, is_told)| {
            let link = link.upgrade();
            if link.as_ref().is_none_or(|link| link.control().should_stop() && !std::mem::replace(is_told, true)) {
                host::cancel_job(id, link.is_some());
            }
            link.is_some()
        });
    });
}

/// On the page: a worker's news of this job, or why it crashed.
#[wasm_bindgen]
pub fn hear_worker(id: u32, news: &[u8], crash: Option<String>) {
    if let Some(link) = SUBMITTED.with_borrow(|submitted| submitted.by_id.get(&id)?.0.upgrade()) {
        link.hear(crash.map_or(Ok(news), Err));
    }
}

/// In a worker. It returns when the job is done.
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
    let link = Link::<J::Reply>::new(&control);
    let (reported, mut last_sketch) = (Arc::clone(&link), None);
    let report = move || {
        let sketch = reported
            .sketch()
            .filter(|sketch| last_sketch.replace(Arc::clone(sketch)).is_none_or(|last| !Arc::ptr_eq(&last, sketch)));
        host::tell_page(pack(&News {
            progress: reported.progress(),
            sketch,
            interim: swap(&reported.interim, None),
            reply: None,
        }));
        if host::is_cancelled() {
            reported.cancel();
        }
    };
    SERVING.set(Some(Serving { report: Box::new(report), reported_at: Instant::now() }));
    let reply = Some(job.run(&link));
    SERVING.take();
    host::tell_page(pack(&News { progress: 1.0, sketch: None, interim: swap(&link.interim, None), reply }));
}

fn report_if_due() {
    SERVING.with_borrow_mut(|serving| {
        if let Some(serving) = serving.as_mut().filter(|serving| serving.reported_at.elapsed() >= BETWEEN_REPORTS) {
            (serving.report)();
            serving.reported_at = Instant::now();
        }
    });
}
