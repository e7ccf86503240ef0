//! The player's fastest win of each level without help, to race against.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::progress::key;
use crate::base::error::Result;
use crate::base::files::{read_text, write_atomically};
use crate::base::replay::{Buttons, Replay};
use crate::base::simulation::TICKS_PER_SECOND;
use crate::base::versioned::{from_ron, to_ron};
use crate::catalog::Level;
use crate::game::kit::home::Home;
use crate::game::kit::merging::with_rivals;
use crate::game::kit::saved::set_aside;
use crate::game::kit::toasts::Toasts;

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
    pub(super) home: Home,
}

impl Ghosts {
    fn path(&self, level: &Level) -> PathBuf {
        self.home.folder.join("ghosts").join(key(level)).with_extension("ron")
    }

    /// The fastest of the level's ghosts, of which an import may have brought more than one. A file that cannot be
    /// used is set aside, as the next win would write over it.
    pub fn of(&self, level: &Level, toasts: &mut Toasts) -> Option<Replay> {
        let read = |path: &Path| read_text(path).and_then(|text| from_ron::<Ghost>(&text, VERSION));
        let usable =
            |path: &PathBuf| read(path).map_err(|error| toasts.warn(set_aside(path, &error.in_file(path)))).ok();
        let ghosts = with_rivals(&self.path(level)).iter().filter_map(usable).map(|it| it.inputs).collect::<Vec<_>>();
        ghosts.into_iter().min_by_key(|inputs| (inputs.ticks(), inputs.to_string()))
    }

    /// Keeps a win as the level's ghost if it is the fastest, and tells whether it is.
    pub fn offer(&self, level: &Level, inputs: &[Buttons], toasts: &mut Toasts) -> Result<bool> {
        let _lock = self.home.lock();
        if self.of(level, toasts).is_some_and(|best| best.ticks() as usize <= inputs.len()) {
            return Ok(false);
        }
        let ghost = Ghost { version: VERSION, inputs: inputs.iter().copied().take(MOST_TICKS).collect() };
        write_atomically(&self.path(level), to_ron(&ghost, 1).as_bytes()).map(|()| true)
    }
}
