//! The home folder, which holds the saves and is shared by every running copy of the game.

#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "the lock is an open file, on desktops only")]

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError, Weak};

use bevy::prelude::Resource;
use levelsmith_core::store::holding;

const LOCK_FILE: &str = ".writing";

/// The folder that holds the player's saves.
#[derive(Resource, Clone)]
pub struct Home {
    pub folder: PathBuf,
    /// The lock that this copy of the game currently holds, if any.
    held: Arc<Mutex<Weak<Option<File>>>>,
}

/// A lock on the home folder. Other copies of the game change no save for as long as this value lives.
#[must_use]
pub struct Lock(#[expect(dead_code, reason = "the file is only kept open")] Arc<Option<File>>);

impl Home {
    pub fn at(folder: &Path) -> Self {
        Self { folder: folder.to_owned(), held: Arc::default() }
    }

    /// Finds the home folder: the one that `LEVELSMITH_HOME` names, or else the system's data folder for the game.
    #[cfg(not(target_family = "wasm"))]
    pub fn find() -> Result<Self, String> {
        let chosen = std::env::var_os("LEVELSMITH_HOME").filter(|folder| !folder.is_empty()).map(PathBuf::from);
        let usual = || Some(directories::ProjectDirs::from("", "", "Levelsmith")?.data_dir().to_owned());
        let folder =
            chosen.or_else(usual).ok_or("there is no home folder for saves; name one with LEVELSMITH_HOME.")?;
        Ok(Self::at(&folder))
    }

    /// Locks the home folder. Call this before reading a save in order to rewrite it. The lock is re-entrant.
    ///
    /// A folder that cannot be locked is used all the same, and the write that follows reports what is wrong with it.
    pub fn lock(&self) -> Lock {
        let mut held = self.held.lock().unwrap_or_else(PoisonError::into_inner);
        let take = || Arc::new(holding(&self.folder).lock(&self.folder.join(LOCK_FILE)).ok().flatten());
        let file = held.upgrade().unwrap_or_else(take);
        *held = Arc::downgrade(&file);
        Lock(file)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lock_keeps_others_out_until_its_last_holder_lets_go() {
        let folder = tempfile::tempdir().unwrap();
        let home = Home::at(folder.path());
        let is_free = || File::open(folder.path().join(LOCK_FILE)).unwrap().try_lock().is_ok();
        let (outer, inner) = (home.lock(), home.clone().lock());
        drop(outer);
        assert!(!is_free());
        drop(inner);
        assert!(is_free());
    }
}
