//! The file of a saved attempt: its level, its owner and every input so far.
//!
//! Writing a whole file waits for the disk, which would stall play. So newer inputs are appended instead, each batch
//! on a line that RON takes for a comment, and the file is written anew only now and then.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use levelsmith_catalog::{Content, Level};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{exists, read_text, write_atomically};
use levelsmith_core::replay::{Buttons, Replay};
use levelsmith_core::simulation::TICKS_PER_SECOND;
use levelsmith_core::store::holding;
use levelsmith_core::versioned::{from_ron, to_compact_ron, to_ron};
use levelsmith_ui::identity::{Id, Timestamp};
use serde::{Deserialize, Serialize};

use super::{Attempt, Owner};
use crate::levels::journey::Journey;
use crate::levels::progress::key;

const VERSION: u32 = 2;
/// The longest replay that a file may hold. A longer attempt is saved in several pieces.
const TICKS_PER_PIECE: usize = 3600 * TICKS_PER_SECOND as usize;
const MAX_PIECES: usize = 100;
const BATCH_PREFIX: &str = "//+ ";
/// How many batches are appended before the file is written anew.
const MAX_BATCHES: u32 = 60;

/// The RON format of an attempt's file, without the appended lines.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SavedGame {
    version: u32,
    #[serde(default)]
    owner: Option<Owner>,
    #[serde(default)]
    saved_at: Timestamp,
    #[serde(default)]
    is_helped: bool,
    name: String,
    code: Option<String>,
    /// The owner in version 1, which had this field and `daily`, and could not name a Run.
    #[serde(default, skip_serializing)]
    journey: Option<Journey>,
    #[serde(default, skip_serializing)]
    daily: Option<String>,
    level: Content,
    solution: Option<Replay>,
    inputs: Vec<Replay>,
}

/// An appended line of the file. Its inputs replace all earlier ones from `from_tick` on.
#[derive(Serialize, Deserialize)]
struct Batch {
    saved_at: Timestamp,
    is_helped: bool,
    from_tick: usize,
    inputs: Replay,
}

impl Attempt {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let text = read_text(path)?;
        let game: SavedGame = from_ron(&text, VERSION).map_err(|error| error.in_file(path))?;
        if game.inputs.len() > MAX_PIECES {
            return Err(Error::invalid(format!("its inputs are in more than {MAX_PIECES} pieces")).in_file(path));
        }
        let daily = || Some(Owner::Daily { date: game.daily?.parse().ok()?, is_begun_on_the_day: false });
        let mut attempt = Self {
            owner: game.owner.or(game.journey.map(Owner::Journey)).or_else(daily).unwrap_or(Owner::Unknown),
            saved_at: game.saved_at,
            is_helped: game.is_helped,
            level: Arc::new(Level { name: game.name, code: game.code, content: game.level, solution: game.solution }),
            inputs: game.inputs.iter().flat_map(Replay::buttons_by_tick).collect(),
        };
        // A line that was cut off when the game was killed does not parse, and is skipped.
        for batch in text.lines().filter_map(|line| from_ron::<Batch>(line.strip_prefix(BATCH_PREFIX)?, VERSION).ok()) {
            let is_too_long =
                batch.inputs.ticks() as usize > (MAX_PIECES * TICKS_PER_PIECE).saturating_sub(batch.from_tick);
            if batch.from_tick > attempt.inputs.len() || is_too_long {
                break;
            }
            attempt.inputs.truncate(batch.from_tick);
            attempt.inputs.extend(batch.inputs.buttons_by_tick());
            (attempt.saved_at, attempt.is_helped) = (batch.saved_at, batch.is_helped);
        }
        Ok(attempt)
    }

    fn to_text(&self) -> String {
        let game = SavedGame {
            version: VERSION,
            owner: Some(self.owner.clone()),
            saved_at: self.saved_at,
            is_helped: self.is_helped,
            name: self.level.name.clone(),
            code: self.level.code.clone(),
            journey: None,
            daily: None,
            level: self.level.content.clone(),
            solution: self.level.solution.clone(),
            inputs: self.inputs.chunks(TICKS_PER_PIECE).map(|piece| piece.iter().copied().collect()).collect(),
        };
        to_ron(&game, 3)
    }
}

/// An attempt that is being played, and the file that it is saved to.
pub(crate) struct AttemptFile {
    pub(super) attempt: Attempt,
    pub(super) path: PathBuf,
    /// A hash of the file as this instance of the game left it, or `None` if there is no file yet.
    hash: Option<Id>,
    /// How many more batches may be appended.
    batches_left: u32,
}

/// A path in this folder for a new attempt's file. The name includes a fresh identity.
fn fresh_path(folder: &Path, level: &Level) -> PathBuf {
    folder.join(format!("{}-{}.ron", key(level), Id::fresh()))
}

impl AttemptFile {
    pub(super) fn new(folder: &Path, attempt: Attempt) -> Self {
        Self { path: fresh_path(folder, &attempt.level), attempt, hash: None, batches_left: 0 }
    }

    pub(super) fn open(path: PathBuf, attempt: Attempt) -> Self {
        Self { hash: Id::of_file(&path), path, attempt, batches_left: 0 }
    }

    pub fn attempt(&self) -> &Attempt {
        &self.attempt
    }

    /// Whether the file exists, and no other instance of the game has written to it.
    pub(super) fn is_own(&self) -> bool {
        self.hash.is_some() && Id::of_file(&self.path) == self.hash
    }

    /// Saves the inputs so far. If another instance of the game has written to the file, the attempt moves to a new
    /// one.
    pub(super) fn save(&mut self, inputs: &[Buttons], is_helped: bool, saved_at: Timestamp) -> Result<()> {
        let from_tick = self.attempt.inputs.iter().zip(inputs).take_while(|(saved, now)| saved == now).count();
        self.attempt.inputs.truncate(from_tick);
        self.attempt.inputs.extend(&inputs[from_tick..]);
        (self.attempt.is_helped, self.attempt.saved_at) = (is_helped, saved_at);
        let (is_own, batches_left) = (self.is_own(), std::mem::take(&mut self.batches_left));
        if is_own && batches_left > 0 {
            let batch = Batch { saved_at, is_helped, from_tick, inputs: inputs[from_tick..].iter().copied().collect() };
            let appended =
                holding(&self.path).append_line(&self.path, &[BATCH_PREFIX, &to_compact_ron(&batch)].concat());
            appended.map_err(|cause| Error::io("write", &self.path, cause))?;
            self.batches_left = batches_left - 1;
        } else {
            if !is_own && exists(&self.path) {
                self.path = fresh_path(self.path.parent().unwrap_or(&self.path), &self.attempt.level);
            }
            write_atomically(&self.path, self.attempt.to_text().as_bytes())?;
            self.batches_left = MAX_BATCHES;
        }
        self.hash = Id::of_file(&self.path);
        Ok(())
    }
}
