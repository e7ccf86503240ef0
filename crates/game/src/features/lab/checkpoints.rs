//! The Lab's checkpoints. Each run has a file of its own, so that none is overwritten by starting another run, by an
//! import or by a second instance of the game. The Lab shows the run that was started or restored last, and the bin
//! lists the others.

use std::path::{Path, PathBuf};

use bevy::prelude::World;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{exists, files_in, read_text, rename, write_atomically};
use levelsmith_core::versioned::{from_ron, to_ron};
use levelsmith_ui::home::Home;
use levelsmith_ui::identity::Timestamp;
use levelsmith_ui::merging::{original_path, with_conflict_copies};
use serde::{Deserialize, Serialize};

use super::{Lab, LabRun};
use crate::levels::Restorable;

const FOLDER: &str = "lab";
const CONCLUSION_VERSION: u32 = 1;

/// The marker file that is written beside a checkpoint once the run's result has been saved.
#[derive(Serialize, Deserialize)]
struct Conclusion {
    version: u32,
    /// The run's seed, which tells this marker from that of another run with the same file name.
    seed: u64,
}

/// When a checkpoint's run was started, if the file is a checkpoint of this kind. File names from earlier releases hold
/// no time, and count as long ago.
fn start_of<R: LabRun>(path: &Path) -> Option<Timestamp> {
    let stem = original_path(path).file_stem()?.to_str()?.strip_prefix(R::CHECKPOINT)?.to_owned();
    if stem.is_empty() { Some(Timestamp::LONG_AGO) } else { stem.strip_prefix('-')?.parse().ok().map(Timestamp) }
}

/// Lists the checkpoints of this kind with the start times of their runs, oldest first.
fn all<R: LabRun>(home: &Home) -> Vec<(Timestamp, PathBuf)> {
    let files = files_in(&home.folder.join(FOLDER), &["ron"]);
    let mut all: Vec<_> = files.into_iter().filter_map(|path| Some((start_of::<R>(&path)?, path))).collect();
    all.sort();
    all
}

/// The checkpoint's path for a run that starts now.
pub(super) fn fresh_path<R: LabRun>(home: &Home) -> PathBuf {
    let latest = all::<R>(home).last().map(|&(start, _)| start).unwrap_or_default();
    home.folder.join(FOLDER).join(format!("{}-{}.ron", R::CHECKPOINT, Timestamp::after(latest).0))
}

/// Loads the latest run, and returns it with its path. If there are several copies, it takes the one that has come
/// furthest.
///
/// `on_fault` is called for each file that cannot be read.
pub(super) fn latest<R: LabRun>(home: &Home, mut on_fault: impl FnMut(&Path, Error)) -> Option<(PathBuf, R)> {
    let read = |path: PathBuf| R::load(&path).map_err(|error| on_fault(&path, error)).ok().map(|run| (path, run));
    let copies = with_conflict_copies(&all::<R>(home).pop()?.1).into_iter().filter_map(read);
    copies.max_by_key(|(_, run)| (run.generations().0, run.seed()))
}

fn conclusion_path(checkpoint: &Path) -> PathBuf {
    original_path(checkpoint).with_extension("done")
}

/// Writes the marker which says that a run's result has been saved.
pub(super) fn conclude(checkpoint: &Path, seed: u64) -> Result<()> {
    let conclusion = Conclusion { version: CONCLUSION_VERSION, seed };
    write_atomically(&conclusion_path(checkpoint), to_ron(&conclusion, 1).as_bytes())
}

/// Whether a run's result has been saved. Without a readable marker the result is made again, which does no harm.
pub(super) fn is_concluded<R: LabRun>(checkpoint: &Path, run: &R) -> bool {
    let read = |path: &PathBuf| read_text(path).and_then(|text| from_ron::<Conclusion>(&text, CONCLUSION_VERSION)).ok();
    let conclusions = with_conflict_copies(&conclusion_path(checkpoint));
    run.is_finished() && conclusions.iter().filter_map(read).any(|conclusion| conclusion.seed == run.seed())
}

/// Lists, for the bin, every run of this kind but the current one.
pub(super) fn list_earlier_runs<R: LabRun>(world: &mut World) -> Vec<Restorable> {
    let (home, lab) = (world.resource::<Home>(), world.resource::<Lab<R>>());
    let current = if lab.is_working() {
        Some(lab.checkpoint.clone())
    } else {
        latest::<R>(home, |_, _| {}).map(|(path, _)| path)
    };
    let describe = |(_, path): (Timestamp, PathBuf)| {
        let run = R::load(&path).ok()?;
        let (done, all) = run.generations();
        let words = [format!("{} run {}", R::TITLE, run.seed()), format!("Generation {done} of {all}")];
        let mut thing = Restorable::of_file(path, words, restore::<R>);
        thing.since = thing.since.max(current.as_deref().and_then(start_of::<R>).unwrap_or_default());
        Some(thing)
    };
    all::<R>(home).into_iter().filter(|(_, path)| Some(path) != current.as_ref()).filter_map(describe).collect()
}

fn restore<R: LabRun>(world: &mut World, checkpoint: &Path) -> Result<()> {
    if world.resource::<Lab<R>>().is_working() {
        return Err(Error::invalid("The Lab is at work on another run. Pause that one first."));
    }
    let (path, conclusion) = (fresh_path::<R>(world.resource()), conclusion_path(checkpoint));
    rename(checkpoint, &path)?;
    if exists(&conclusion) { rename(&conclusion, &conclusion_path(&path)) } else { Ok(()) }
}
