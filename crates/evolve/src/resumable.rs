//! The interface through which the commands and the Lab step, save and resume any evolution.

use std::path::Path;

use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{SizeLimit, read_text, write_atomically};
use levelsmith_core::versioned::{from_ron, to_ron};
use serde::Serialize;
use serde::de::DeserializeOwned;

/// An evolution that runs one generation at a time and can be saved as a checkpoint.
pub trait Resumable: Clone + Send + Sync + Serialize + DeserializeOwned + 'static {
    /// The version of the checkpoint format.
    const VERSION: u32;

    /// Checks that a run read from a file is consistent.
    fn check(&self) -> std::result::Result<(), String>;
    fn seed(&self) -> u64;
    /// Whether both runs do the same work, apart from their seeds.
    fn has_settings_of(&self, other: &Self) -> bool;
    /// The number of generations done so far, and the total.
    fn generations(&self) -> (u32, u32);
    /// Runs one generation, and returns whether a checkpoint is due.
    fn step(&mut self) -> bool;

    fn is_finished(&self) -> bool {
        let (done, all) = self.generations();
        done >= all
    }

    fn load(path: &Path) -> Result<Self> {
        let run: Self = from_ron(&read_text(path)?, Self::VERSION).map_err(|error| error.in_file(path))?;
        run.check().map(|()| run).map_err(|cause| Error::invalid(cause).in_file(path))
    }

    fn save(&self, path: &Path) -> Result<()> {
        let (text, limit) = (to_ron(self, 2), SizeLimit { kind: "a checkpoint", ..SizeLimit::ANY_FILE });
        let advise = |error| Error::invalid(format!("{error}; choose a smaller population")).in_file(path);
        limit.check(text.len()).map_err(advise)?;
        write_atomically(path, text.as_bytes())
    }
}
