//! The interface through which all files are read and written, so that something other than a disk can hold them.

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

/// A file or a folder in a store.
#[derive(Clone, Debug)]
pub struct Entry {
    pub path: PathBuf,
    pub kind: EntryKind,
    pub modified: Option<SystemTime>,
    pub bytes: u64,
}

/// A place that holds files. Every method that writes makes the folders that it needs.
pub trait Store: Sync {
    fn entry(&self, path: &Path) -> io::Result<Entry>;
    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>>;
    /// Replaces the file in one step.
    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()>;
    /// Appends a line, which survives even if the process is killed right afterwards. If the file's last line was cut
    /// off, that line is left as it is and a new one begins.
    fn append_line(&self, path: &Path, line: &str) -> io::Result<()>;
    /// All files under a folder, sorted by path. If `root` is a file, the result is that file alone.
    fn files_under(&self, root: &Path) -> Vec<Result<PathBuf>>;
    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>>;
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()>;
    fn remove(&self, path: &Path) -> io::Result<()>;
    /// Removes the folder and the folders inside it, as far as they hold no file.
    fn prune(&self, _folder: &Path) {}
    /// Waits until no other program holds this lock file, and holds the lock until the result is dropped. A store that
    /// no other program writes to returns `None`.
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
