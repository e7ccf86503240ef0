//! Files in a browser. All files are in memory, and the page is told of each change so that it can store the change for
//! the next visit.

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use wasm_bindgen::prelude::wasm_bindgen;
use web_time::UNIX_EPOCH;

use super::memory::MEMORY;
use super::{Entry, Store};
use crate::error::Result;
use crate::host;

/// The folder whose files the page stores between visits.
pub const SAVES: &str = "/saves";
/// The folder in which each written file becomes a download.
pub const DOWNLOADS: &str = "/downloads";

pub(super) struct Browser;

/// Puts a file into memory. The file comes from the page's database, from the player or from a worker.
#[wasm_bindgen]
pub fn load_file(path: &str, bytes: Vec<u8>, modified_milliseconds: f64) {
    MEMORY.files().insert(path.into(), (bytes, UNIX_EPOCH + Duration::from_millis(modified_milliseconds as u64)));
}

/// Forgets a file that another tab has removed.
#[wasm_bindgen]
pub fn unload_file(path: &str) {
    MEMORY.files().remove(Path::new(path));
}

/// Forgets all files. A worker calls this, since it is given its files anew with each job.
pub fn forget_files() {
    MEMORY.files().clear();
}

fn tell_page(path: &Path) {
    let bytes = MEMORY.files().get(path).map(|(bytes, _)| bytes.clone());
    host::keep_file(&path.to_string_lossy(), bytes);
    if path.starts_with(DOWNLOADS) {
        MEMORY.files().remove(path);
    }
}

impl Store for Browser {
    fn entry(&self, path: &Path) -> io::Result<Entry> {
        MEMORY.entry(path)
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        MEMORY.open(path)
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        MEMORY.write(path, bytes).map(|()| tell_page(path))
    }

    fn append_line(&self, path: &Path, line: &str) -> io::Result<()> {
        MEMORY.append_line(path, line).map(|()| tell_page(path))
    }

    fn files_under(&self, root: &Path) -> Vec<Result<PathBuf>> {
        MEMORY.files_under(root)
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        MEMORY.list(folder)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        MEMORY.rename(from, to).map(|()| [to, from].into_iter().for_each(tell_page))
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        MEMORY.remove(path).map(|()| tell_page(path))
    }
}
