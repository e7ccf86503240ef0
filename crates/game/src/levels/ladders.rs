//! The shipped difficulty ladders, and a folder of the player's own.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::shipped;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{files_in, unused_path};
use levelsmith_platformer::coevolution::ladder::Ladder;
use levelsmith_platformer::coevolution::run::Run;

/// A ladder with the name that the menus show.
#[derive(Debug, PartialEq)]
pub(crate) struct NamedLadder {
    pub name: String,
    pub ladder: Ladder,
    /// A hash of the ladder. First tries are counted under it, so they stay with a ladder that is renamed.
    pub fingerprint: u32,
}

impl NamedLadder {
    pub fn new(name: String, ladder: Ladder) -> Arc<Self> {
        Arc::new(Self { name, fingerprint: ladder.fingerprint(), ladder })
    }
}

/// All ladders that can be played, and which of them is chosen.
#[derive(Resource)]
pub(crate) struct Ladders {
    folder: PathBuf,
    /// The shipped ladders, followed by the player's own.
    pub all: Vec<Arc<NamedLadder>>,
    pub chosen: usize,
}

impl Ladders {
    /// Creates the list for this folder. It is empty until [`Self::refresh`] is called.
    pub(super) fn new(folder: PathBuf) -> Self {
        Self { folder, all: Vec::new(), chosen: 0 }
    }

    /// Reads the shipped ladders and the folder again. Returns an error for each file that had to be left out.
    pub fn refresh(&mut self) -> Vec<Error> {
        let paths = files_in(&self.folder, &["ron"]);
        let (mut ladders, mut errors) = (shipped::ladders(), Vec::new());
        for path in paths {
            match Ladder::load(&path) {
                Ok(ladder) => {
                    ladders.push((path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), ladder))
                }
                Err(error) => errors.push(error),
            }
        }
        self.all = ladders.into_iter().map(|(name, ladder)| NamedLadder::new(name, ladder)).collect();
        self.chosen = self.chosen.min(self.all.len() - 1);
        errors
    }

    /// The saved ladder that resulted from this run of the Lab, if there is one.
    pub fn made_by(&mut self, run: &Run) -> Option<Arc<NamedLadder>> {
        self.refresh();
        self.all.iter().rfind(|named| (named.ladder.seed, &named.ladder.settings) == (run.seed, &run.config)).cloned()
    }

    /// Saves a ladder among the player's own, unless it is there already, and makes it the chosen one.
    pub fn add(&mut self, name: &str, ladder: &Ladder) -> Result<()> {
        self.refresh();
        if self.all.iter().all(|named| named.ladder != *ladder) {
            ladder.save(&unused_path(&self.folder.join(format!("{name}.ron"))))?;
            self.refresh();
        }
        self.chosen = self.all.iter().rposition(|named| named.ladder == *ladder).unwrap_or(0);
        Ok(())
    }
}
