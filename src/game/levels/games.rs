//! Long levels that were left half way. A file holds the level and every input so far.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::journey::Journey;
use super::progress::key;
use crate::base::error::{Error, Result};
use crate::base::files::{entries_in, exists, read_text, remove, write_atomically};
use crate::base::replay::{Buttons, Replay};
use crate::base::simulation::TICKS_PER_SECOND;
use crate::base::versioned::{from_ron, to_ron};
use crate::catalog::{Content, Level, Mode};
use crate::game::kit::saved::set_aside;

const VERSION: u32 = 1;
/// One replay may only be so long.
const TICKS_A_PIECE: usize = 3600 * TICKS_PER_SECOND as usize;
const MOST_PIECES: usize = 100;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedGame {
    version: u32,
    name: String,
    code: Option<String>,
    journey: Option<Journey>,
    /// The date, if it is a Daily.
    daily: Option<String>,
    level: Content,
    solution: Option<Replay>,
    inputs: Vec<Replay>,
}

/// What a saved game keeps of where its level came from.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bookmark {
    pub journey: Option<Journey>,
    pub daily: Option<jiff::civil::Date>,
}

#[derive(Resource)]
pub(crate) struct Games {
    pub(super) folder: PathBuf,
}

impl SavedGame {
    /// A file that cannot be used is set aside, as the next save would write over it.
    fn read(path: &Path) -> std::result::Result<Self, String> {
        let read = read_text(path).and_then(|text| from_ron::<Self>(&text, VERSION)).and_then(|game| {
            match game.inputs.len() {
                0..=MOST_PIECES => Ok(game),
                _ => Err(Error::invalid(format!("its inputs are in more than {MOST_PIECES} pieces"))),
            }
        });
        read.map_err(|error| set_aside(path, &error.in_file(path)))
    }
}

impl Games {
    fn path(&self, level: &Level) -> PathBuf {
        self.folder.join(key(level)).with_extension("ron")
    }

    pub fn save(&self, level: &Level, bookmark: Bookmark, inputs: &[Buttons]) -> Result<()> {
        let game = SavedGame {
            version: VERSION,
            name: level.name.clone(),
            code: level.code.clone(),
            journey: bookmark.journey,
            daily: bookmark.daily.map(|date| date.to_string()),
            level: level.content.clone(),
            solution: level.solution.clone(),
            inputs: inputs.chunks(TICKS_A_PIECE).map(|piece| piece.iter().copied().collect()).collect(),
        };
        write_atomically(&self.path(level), to_ron(&game, 3).as_bytes())
    }

    /// For each tick; none, if the level was not left half way.
    pub fn inputs(&self, level: &Level) -> std::result::Result<Vec<Buttons>, String> {
        let game = Some(self.path(level)).filter(|path| exists(path)).map(|path| SavedGame::read(&path)).transpose()?;
        Ok(game.iter().flat_map(|game| &game.inputs).flat_map(Replay::buttons_by_tick).collect())
    }

    pub fn forget(&self, level: &Level) -> Result<()> {
        let path = self.path(level);
        if exists(&path) { remove(&path) } else { Ok(()) }
    }

    /// The one that was played last.
    pub fn latest(&self, mode: Mode) -> std::result::Result<Option<(Arc<Level>, Bookmark)>, String> {
        let is_of_mode = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().starts_with(&mode.key());
        let own = entries_in(&self.folder).into_iter().filter(|file| is_of_mode(&file.path));
        let Some(newest) = own.max_by_key(|file| file.modified) else {
            return Ok(None);
        };
        let SavedGame { name, code, journey, daily, level, solution, .. } = SavedGame::read(&newest.path)?;
        let bookmark = Bookmark { journey, daily: daily.and_then(|date| date.parse().ok()) };
        Ok(Some((Arc::new(Level { name, code, content: level, solution }), bookmark)))
    }
}
