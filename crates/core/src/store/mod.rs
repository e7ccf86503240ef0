//! The one door through which files are read and written, so that something other than a disk can hold them.

#[cfg(target_family = "wasm")]
pub mod browser;
#[cfg(not(target_family = "wasm"))]
mod disk;
pub mod memory;

use std::io::{self, Read};
use std::path::{Path, PathBuf};

use web_time::SystemTime;

use super::error::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EntryKind {
    Folder,
    File,
    /// A pipe or a device, which may never end.
    Stream,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub path: PathBuf,
    pub kind: EntryKind,
    pub modified: Option<SystemTime>,
    pub bytes: u64,
}

/// Whatever writes makes the folders that it needs.
pub trait Store: Sync {
    fn entry(&self, path: &Path) -> io::Result<Entry>;
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>>;
    /// Replaces the file in one step.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;
    /// Adds a line that outlasts a kill. One that was cut off is left as it is, and this begins a new one.
    fn append_line(&self, path: &Path, line: &str) -> io::Result<()>;
    /// In order. A file is the only one under itself.
    fn files_under(&self, root: &Path) -> Vec<Result<PathBuf>>;
    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>>;
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;
    fn remove(&self, path: &Path) -> io::Result<()>;
    /// Removes the folder and the folders inside it, as far as they hold no file.
    fn prune(&self, _folder: &Path) {}
    /// Waits until no other program holds this lock file, and holds it until the result is dropped. A store that
    /// no other program writes to returns nothing.
    fn lock(&self, _path: &Path) -> io::Result<Option<std::fs::File>> {
        Ok(None)
    }
}

#[cfg(target_family = "wasm")]
pub fn holding(_: &Path) -> &'static dyn Store {
    &browser::Browser
}

#[cfg(not(target_family = "wasm"))]
pub fn holding(path: &Path) -> &'static dyn Store {
    if memory::is_mounted_over(path) {
        return &memory::MEMORY;
    }
    &disk::Disk
}
