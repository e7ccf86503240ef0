//! The saved ghosts: the player's fastest unassisted win of each level, to race against.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use levelsmith_catalog::Level;
use levelsmith_core::error::Result;
use levelsmith_core::files::{read_text, write_atomically};
use levelsmith_core::replay::{Buttons, Replay};
use levelsmith_core::simulation::TICKS_PER_SECOND;
use levelsmith_core::versioned::{from_ron, to_ron};
use levelsmith_ui::home::Home;
use levelsmith_ui::merging::with_conflict_copies;
use levelsmith_ui::saved::quarantine;
use levelsmith_ui::toasts::Toasts;
use serde::{Deserialize, Serialize};

use super::progress::key;

const VERSION: u32 = 1;
/// The longest replay that a file may hold.
const MAX_TICKS: usize = 3600 * TICKS_PER_SECOND as usize;

/// The RON format of a ghost's file.
#[derive(Serialize, Deserialize)]
#[serde(rename = "Ghost", deny_unknown_fields)]
struct GhostFile {
    version: u32,
    inputs: Replay,
}

/// Access to the folder of saved ghosts.
#[derive(Resource)]
pub(crate) struct Ghosts {
    pub(super) home: Home,
}

impl Ghosts {
    fn path(&self, level: &Level) -> PathBuf {
        self.home.folder.join("ghosts").join(key(level)).with_extension("ron")
    }

    /// The inputs of the level's fastest ghost, as an import may have brought more than one. A file that cannot be read
    /// is quarantined, because the next win would overwrite it.
    pub fn of(&self, level: &Level, toasts: &mut Toasts) -> Option<Replay> {
        let read = |path: &Path| read_text(path).and_then(|text| from_ron::<GhostFile>(&text, VERSION));
        let usable =
            |path: &PathBuf| read(path).map_err(|error| toasts.warn(quarantine(path, &error.in_file(path)))).ok();
        let ghosts =
            with_conflict_copies(&self.path(level)).iter().filter_map(usable).map(|it| it.inputs).collect::<Vec<_>>();
        ghosts.into_iter().min_by_key(|inputs| (inputs.ticks(), inputs.to_string()))
    }

    /// Saves a win as the level's ghost if it is the fastest so far. Returns whether it is.
    pub fn offer(&self, level: &Level, inputs: &[Buttons], toasts: &mut Toasts) -> Result<bool> {
        let _lock = self.home.lock();
        if self.of(level, toasts).is_some_and(|best| best.ticks() as usize <= inputs.len()) {
            return Ok(false);
        }
        let ghost = GhostFile { version: VERSION, inputs: inputs.iter().copied().take(MAX_TICKS).collect() };
        write_atomically(&self.path(level), to_ron(&ghost, 1).as_bytes()).map(|()| true)
    }
}
