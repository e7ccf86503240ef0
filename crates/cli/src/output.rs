//! Writes a command's results without destroying the files that are in their way.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use levelsmith_catalog::in_place::holds_all_of;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::write_atomically;
use levelsmith_core::inputs;

/// Writes `text` to `path`. If the file there holds anything that `text` does not, it is first moved to a backup,
/// whose path is returned.
pub(super) fn write_with_backup(path: &Path, text: &str) -> Result<Option<PathBuf>> {
    inputs::refuse_replacing(path)?;
    if !path.is_file() || holds_all_of(path, text) {
        return write_atomically(path, text.as_bytes()).map(|()| None);
    }
    let backup =
        move_aside(path).map_err(|cause| Error::io("write, as the file cannot be moved aside", path, cause))?;
    match write_atomically(path, text.as_bytes()) {
        Ok(()) => Ok(Some(backup)),
        Err(error) if fs::rename(&backup, path).is_ok() => Err(error),
        Err(error) => Err(Error::new(error.kind(), format!("{error}; the old file is now {}", backup.display()))),
    }
}

/// Renames a file to `NAME.bak`, or to the first free one of `NAME.2.bak`, `NAME.3.bak` and so on.
fn move_aside(path: &Path) -> io::Result<PathBuf> {
    let mut backup = path.with_added_extension("bak");
    let mut number = 1;
    // Creating the backup claims its name, even against another process that writes to the same folder.
    while let Err(cause) = File::create_new(&backup) {
        if backup.symlink_metadata().is_err() {
            return Err(cause);
        }
        number += 1;
        backup = path.with_added_extension(format!("{number}.bak"));
    }
    fs::rename(path, &backup).inspect_err(|_| _ = fs::remove_file(&backup))?;
    Ok(backup)
}
