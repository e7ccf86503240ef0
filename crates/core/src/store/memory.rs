//! Files as a map in memory from paths to bytes. A browser keeps its files this way, and one test plays the whole game
//! on it.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, OnceLock};

use web_time::SystemTime;

use super::{Entry, EntryKind, Store};
use crate::error::Result;

static MOUNT_POINT: OnceLock<PathBuf> = OnceLock::new();

/// Keeps every file under this folder in memory from now on. Only the first call in a process counts.
pub fn mount(folder: &Path) {
    MOUNT_POINT.get_or_init(|| folder.to_owned());
}

#[cfg(not(target_family = "wasm"))]
pub(super) fn is_mounted_over(path: &Path) -> bool {
    MOUNT_POINT.get().is_some_and(|folder| path.starts_with(folder))
}

type FileMap = BTreeMap<PathBuf, (Vec<u8>, SystemTime)>;

pub(super) struct Memory(Mutex<FileMap>);

pub(super) static MEMORY: Memory = Memory(Mutex::new(BTreeMap::new()));

impl Memory {
    pub(super) fn files(&self) -> MutexGuard<'_, FileMap> {
        self.0.lock().unwrap()
    }
}

impl Store for Memory {
    fn entry(&self, path: &Path) -> io::Result<Entry> {
        let files = self.files();
        let first = files.range(path.to_owned()..).next().filter(|(name, _)| name.starts_with(path));
        let (first, (bytes, time)) = first.ok_or(io::ErrorKind::NotFound)?;
        let kind = if first == path { EntryKind::File } else { EntryKind::Folder };
        Ok(Entry { path: path.to_owned(), kind, modified: Some(*time), bytes: bytes.len() as u64 })
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(Cursor::new(self.files().get(path).ok_or(io::ErrorKind::NotFound)?.0.clone())))
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.files().insert(path.to_owned(), (bytes.to_vec(), SystemTime::now()));
        Ok(())
    }

    fn append_line(&self, path: &Path, line: &str) -> io::Result<()> {
        let mut files = self.files();
        let (bytes, modified) = files.entry(path.to_owned()).or_insert((Vec::new(), SystemTime::now()));
        *modified = SystemTime::now();
        bytes.extend(line.bytes().chain(*b"\n"));
        Ok(())
    }

    fn files_under(&self, root: &Path) -> Vec<Result<PathBuf>> {
        let files = self.files();
        let names = files.range(root.to_owned()..).map(|(name, _)| name);
        names.take_while(|name| name.starts_with(root)).cloned().map(Ok).collect()
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        let child = |name: &PathBuf| Some(folder.join(name.strip_prefix(folder).ok()?.iter().next()?));
        let mut children: Vec<PathBuf> = self.files_under(folder).iter().flatten().filter_map(child).collect();
        children.dedup();
        children.iter().map(|path| self.entry(path)).collect()
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        let mut files = self.files();
        let file = files.remove(from).ok_or(io::ErrorKind::NotFound)?;
        files.insert(to.to_owned(), file);
        Ok(())
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        self.files().remove(path).map(drop).ok_or(io::ErrorKind::NotFound.into())
    }
}
