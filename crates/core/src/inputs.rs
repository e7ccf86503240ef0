//! The files that a command has read, which it must not then write over.
//!
//! Every read and write goes through `files`, so one list there covers all commands, however they spell a path.

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::error::{Error, Result};

/// Nothing in the game and in other people's programs, which rewrite their own files as they see fit.
static INPUTS: Mutex<Option<HashSet<PathBuf>>> = Mutex::new(None);

fn inputs() -> MutexGuard<'static, Option<HashSet<PathBuf>>> {
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// From now on, for the rest of the process.
pub fn guard() {
    inputs().get_or_insert_default();
}

pub(super) fn note(path: &Path) {
    if let Some(inputs) = inputs().as_mut() {
        inputs.insert(resolved(path));
    }
}

/// For a file whose successor is known to hold all that it does.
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

/// Where the path leads, or will once its folders are made.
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
