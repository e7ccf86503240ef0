//! Merges saves from an import, another tab or another copy of the game into the home folder.
//!
//! An arriving file never replaces one that is there. If its name is taken, it is written beside that file as a
//! *conflict copy*, `NAME~HASH.EXTENSION`. The owner of each kind of save then merges conflict copies in the [`Merge`]
//! schedule. If the game is killed at any point, both files remain, and the next start merges them.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use bevy::ecs::schedule::ScheduleLabel;
use bevy::prelude::{App, Last, Local, Real, Startup, Time, World};
use levelsmith_core::error::Result;
use levelsmith_core::files::{LOG_EXTENSION, entries_in, exists, extension, read_bytes, write_atomically};
use levelsmith_core::store::EntryKind;
use web_time::SystemTime;

use super::home::Home;
use super::identity::Id;

const SECONDS_BETWEEN_MERGES: f32 = 0.5;
const CONFLICT_SIGN: char = '~';

pub(super) fn plugin(app: &mut App) {
    app.init_schedule(Merge).add_systems(Startup, merge).add_systems(Last, merge_now_and_then);
}

/// The schedule in which each owner of saves takes in what has changed in the home folder. The folder is locked while
/// it runs.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Merge;

/// Locks the home folder and runs the [`Merge`] schedule at once.
pub fn merge(world: &mut World) {
    let _lock = world.resource::<Home>().lock();
    world.run_schedule(Merge);
}

fn merge_now_and_then(world: &mut World, mut seconds_since: Local<f32>) {
    *seconds_since += world.resource::<Time<Real>>().delta_secs();
    if *seconds_since >= SECONDS_BETWEEN_MERGES {
        *seconds_since = 0.0;
        merge(world);
    }
}

/// Returns the path of the file that a conflict copy is a copy of. Any other path is returned unchanged.
pub fn original_path(path: &Path) -> PathBuf {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    let is_hash = |text: &str| !text.is_empty() && text.chars().all(|digit| digit.is_ascii_hexdigit());
    match stem.rsplit_once(CONFLICT_SIGN).filter(|(_, hash)| is_hash(hash)) {
        Some((stem, _)) => with_stem(path, stem),
        None => path.to_owned(),
    }
}

fn with_stem(path: &Path, stem: &str) -> PathBuf {
    path.with_file_name(stem).with_added_extension(path.extension().unwrap_or_default())
}

/// Lists the file at this path and its conflict copies, as far as they exist. The file itself comes first.
pub fn with_conflict_copies(path: &Path) -> Vec<PathBuf> {
    let (original, entries) = (original_path(path), entries_in(path.parent().unwrap_or(path)));
    let files = entries.into_iter().filter(|entry| entry.kind == EntryKind::File).map(|entry| entry.path);
    files.filter(|file| original_path(file) == original).collect()
}

/// Adds a file to the saves, as a conflict copy if its name is taken. A file that is there already is not added again.
pub fn add_file(path: &Path, bytes: &[u8]) -> Result<()> {
    let is_log = extension(path) == LOG_EXTENSION;
    let original = original_path(path);
    for other in if exists(path) || exists(&original) { with_conflict_copies(path) } else { Vec::new() } {
        let present = read_bytes(&other)?;
        // A playtest log only grows, so the longer of two copies holds all of the shorter.
        if present == bytes || is_log && present.starts_with(bytes) {
            return Ok(());
        } else if is_log && bytes.starts_with(&present) {
            return write_atomically(&other, bytes);
        }
    }
    let (stem, hash) = (original.file_stem().unwrap_or_default().display(), Id::of_bytes(bytes).0 as u32);
    let conflict_copies =
        (0..).map(|step| with_stem(path, &format!("{stem}{CONFLICT_SIGN}{:08x}", hash.wrapping_add(step))));
    let free = std::iter::once(path.to_owned()).chain(conflict_copies).find(|path| !exists(path));
    write_atomically(&free.expect("the numbers never run out"), bytes)
}

/// A cache of the parsed files in a folder of saves. A file is read again only once it has changed.
pub struct WatchedFolder<T> {
    pub folder: PathBuf,
    extensions: &'static [&'static str],
    /// Each file's modification time and size when it was last read, and what was read from it.
    files: BTreeMap<PathBuf, ((Option<SystemTime>, u64), T)>,
}

impl<T> WatchedFolder<T> {
    pub fn new(folder: PathBuf, extensions: &'static [&'static str]) -> Self {
        Self { folder, extensions, files: BTreeMap::new() }
    }

    /// Reads the files that are new or changed, and tells whether anything in the folder has changed.
    pub fn refresh(&mut self, mut read: impl FnMut(&Path) -> T) -> bool {
        let (mut before, mut has_changed) = (std::mem::take(&mut self.files), false);
        for entry in entries_in(&self.folder) {
            if self.extensions.contains(&extension(&entry.path).as_str()) {
                let state = (entry.modified, entry.bytes);
                let known = before.remove(&entry.path).filter(|(known, _)| *known == state);
                has_changed |= known.is_none();
                let file = known.unwrap_or_else(|| (state, read(&entry.path)));
                self.files.insert(entry.path, file);
            }
        }
        has_changed || !before.is_empty()
    }

    /// Makes the next refresh read this file again, even if its time and its size look unchanged.
    pub fn invalidate(&mut self, path: &Path) {
        self.files.get_mut(path).into_iter().for_each(|(state, _)| *state = (None, u64::MAX));
    }

    /// The contents of the files, in the order of their names.
    pub fn contents(&self) -> impl Iterator<Item = &T> {
        self.files.values().map(|(_, contents)| contents)
    }
}
