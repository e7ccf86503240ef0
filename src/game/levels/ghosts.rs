//! The player's fastest win of each level without help, to race against.

use std::path::PathBuf;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::progress::key;
use crate::base::error::Result;
use crate::base::files::{exists, read_text, write_atomically};
use crate::base::replay::{Buttons, Replay};
use crate::base::simulation::TICKS_PER_SECOND;
use crate::base::versioned::{from_ron, to_ron};
use crate::catalog::Level;
use crate::game::kit::saved::set_aside;

const VERSION: u32 = 1;
/// One replay may only be so long.
const MOST_TICKS: usize = 3600 * TICKS_PER_SECOND as usize;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Ghost {
    version: u32,
    inputs: Replay,
}

#[derive(Resource)]
pub(crate) struct Ghosts {
    pub(super) folder: PathBuf,
}

impl Ghosts {
    fn path(&self, level: &Level) -> PathBuf {
        self.folder.join(key(level)).with_extension("ron")
    }

    /// A file that cannot be used is set aside, as the next win would write over it.
    pub fn of(&self, level: &Level) -> std::result::Result<Option<Replay>, String> {
        let path = self.path(level);
        let read = exists(&path).then(|| read_text(&path).and_then(|text| from_ron::<Ghost>(&text, VERSION)));
        let ghost = read.transpose().map_err(|error| set_aside(&path, &error.in_file(&path)))?;
        Ok(ghost.map(|ghost| ghost.inputs))
    }

    pub fn save(&self, level: &Level, inputs: &[Buttons]) -> Result<()> {
        let ghost = Ghost { version: VERSION, inputs: inputs.iter().copied().take(MOST_TICKS).collect() };
        write_atomically(&self.path(level), to_ron(&ghost, 1).as_bytes())
    }
}
