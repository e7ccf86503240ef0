//! Files on the system's disk.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::{Entry, EntryKind, Store};
use crate::error::{Error, Result};

pub(super) struct Disk;

fn make_folder_for(path: &Path) -> io::Result<&Path> {
    let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    fs::create_dir_all(folder).map(|()| folder)
}

impl Store for Disk {
    fn entry(&self, path: &Path) -> io::Result<Entry> {
        let facts = fs::metadata(path)?;
        let kind = match () {
            () if facts.is_dir() => EntryKind::Folder,
            () if facts.is_file() => EntryKind::File,
            () => EntryKind::Stream,
        };
        Ok(Entry { path: path.to_owned(), kind, modified: facts.modified().ok(), bytes: facts.len() })
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(File::open(path)?))
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        // The file is opened by hand so that it gets the usual permissions, and not a temporary file's private ones.
        let mut draft = tempfile::Builder::new()
            .prefix(".draft-")
            .make_in(make_folder_for(path)?, |name| File::create_new(name))?;
        if let Some(old) = fs::metadata(path).ok().filter(fs::Metadata::is_file) {
            // Some file systems have no permissions, which must not stop the write.
            draft.as_file().set_permissions(old.permissions()).ok();
        }
        draft.as_file_mut().write_all(bytes)?;
        draft.as_file().sync_data()?;
        draft.persist(path).map(drop).map_err(|failure| failure.error)
    }

    fn append_line(&self, path: &Path, line: &str) -> io::Result<()> {
        make_folder_for(path)?;
        let (mut file, mut last) = (File::options().create(true).read(true).append(true).open(path)?, [b'\n']);
        if file.metadata()?.len() > 0 {
            file.seek(SeekFrom::End(-1))?;
            file.read_exact(&mut last)?;
        }
        file.write_all(format!("{}{line}\n", if last == [b'\n'] { "" } else { "\n" }).as_bytes())
    }

    fn files_under(&self, root: &Path) -> Vec<Result<PathBuf>> {
        let file = |entry: walkdir::Result<walkdir::DirEntry>| match entry {
            Ok(entry) => entry.file_type().is_file().then(|| Ok(entry.into_path())),
            Err(error) => {
                let cause = error.io_error().map_or("it links to itself".to_owned(), ToString::to_string);
                Some(Err(Error::io("read", error.path().unwrap_or(root), cause)))
            }
        };
        walkdir::WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter().filter_map(file).collect()
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<Entry>> {
        Ok(fs::read_dir(folder)?.flatten().filter_map(|found| self.entry(&found.path()).ok()).collect())
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        make_folder_for(to).and_then(|_| fs::rename(from, to))
    }

    fn remove(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn prune(&self, folder: &Path) {
        for entry in walkdir::WalkDir::new(folder).contents_first(true).into_iter().flatten() {
            // The system refuses to remove a file this way, or a folder that holds anything.
            fs::remove_dir(entry.path()).ok();
        }
    }

    fn lock(&self, path: &Path) -> io::Result<Option<File>> {
        make_folder_for(path)?;
        let file = File::options().create(true).truncate(false).write(true).open(path)?;
        file.lock().map(|()| Some(file))
    }
}
