//! The files that a command has read, which the command must not then overwrite.
//!
//! Every read and write goes through the module `files`, so this one list covers all commands, however they spell a
//! path.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::error::{Error, Result};

/// The resolved paths of the inputs. The list is `None` in the game and in other people's programs, which may rewrite
/// their own files.
static INPUTS: Mutex<Option<HashSet<PathBuf>>> = Mutex::new(None);

fn inputs() -> MutexGuard<'static, Option<HashSet<PathBuf>>> {
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts protecting inputs from being overwritten, for the rest of the process.
pub fn guard() {
    inputs().get_or_insert_default();
}

/// Counts the file among the inputs.
pub fn note(path: &Path) {
    if let Some(inputs) = inputs().as_mut() {
        inputs.insert(resolved(path));
    }
}

/// Lets an input be overwritten. Call this only when the new content is known to hold all that the file does.
pub fn allow_replacing(path: &Path) {
    if let Some(inputs) = inputs().as_mut() {
        inputs.remove(&resolved(path));
    }
}

pub fn holds(path: &Path) -> bool {
    inputs().as_ref().is_some_and(|inputs| !inputs.is_empty() && inputs.contains(&resolved(path)))
}

pub fn refuse_replacing(path: &Path) -> Result<()> {
    let cause = "this is one of the command's inputs, and writing here would lose some of it; choose another --out";
    if holds(path) { Err(Error::invalid(cause).in_file(path)) } else { Ok(()) }
}

/// The absolute path, with links followed, that `path` leads to, or will lead to once its folders are made.
pub fn resolved(path: &Path) -> PathBuf {
    let here = Path::new(".").canonicalize().unwrap_or_default();
    path.components().fold(here, |mut so_far, part| {
        match part {
            std::path::Component::ParentDir => _ = so_far.pop(),
            part => so_far.push(part),
        }
        so_far.canonicalize().unwrap_or(so_far)
    })
}
