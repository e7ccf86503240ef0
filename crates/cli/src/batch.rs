//! Batches: the levels of a command that takes many. Every input gets its line of output, in order, even one that
//! cannot be read.

use std::iter::Peekable;
use std::path::{Path, PathBuf};

use levelsmith_catalog::{LEVEL_EXTENSIONS, Level, Mode};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::extension;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::Replay;
use levelsmith_core::{inputs, store};
use serde_json::json;

use super::console::Console;
use super::memory_gate::{MemoryGate, release_freed_memory};
use super::options::{LevelChoice, LoadedLevel};

/// The approximate size of the levels that are loaded at a time. The next files are read only when those levels are
/// done.
const MAX_LOADED_BYTES: usize = 16 << 20;

/// The files that a command was given, with folders expanded.
pub(super) struct Batch<'a> {
    files: Vec<std::result::Result<PathBuf, Failure>>,
    pick: &'a LevelChoice,
    /// The key of the command's verdict, such as `won`, which is false for an input that fails.
    verdict_key: Option<&'static str>,
    workload: Workload,
}

/// What a command does with each level, as far as that decides how much memory to reserve.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Workload {
    /// The command only plays stored inputs.
    Replay,
    /// The command may also measure, search or generate.
    Analysis,
}

impl Workload {
    /// The most that the work allocates before it can be cancelled, by the figures in docs/benchmarks.md.
    fn reserve_bytes(self, level: &Level) -> usize {
        const BASE_BYTES: usize = 4 << 20;
        const PLATFORMER_BYTES_PER_TILE: usize = 520;
        const CAVE_REACHABILITY_BYTES: usize = 76 << 20;
        BASE_BYTES
            + match level.mode() {
                Mode::Platformer => PLATFORMER_BYTES_PER_TILE * tile_count(level),
                Mode::Metroidvania if self == Self::Analysis => CAVE_REACHABILITY_BYTES,
                _ => 0,
            }
    }
}

fn tile_count(level: &Level) -> usize {
    level.whole_view().size.into_iter().product::<f32>() as usize
}

type Input = std::result::Result<LoadedLevel, Failure>;

/// An input that gives no result.
struct Failure {
    file: PathBuf,
    /// The number of the level, unless the whole file fails.
    level: Option<usize>,
    error: Error,
}

impl Failure {
    fn new(file: &Path, level: Option<usize>, error: Error) -> Self {
        Self { file: file.to_owned(), level, error }
    }

    fn of_entry(entry: &LoadedLevel, error: Error) -> Self {
        Self::new(&entry.file, Some(entry.number), error.in_file(&entry.short_name()))
    }

    fn report(&self, verdict: Option<&str>, console: &mut Console) {
        let mut line = json!({ "file": self.file.to_string_lossy() });
        self.level.into_iter().for_each(|number| line["level"] = number.into());
        line["error"] = self.error.to_string().into();
        verdict.into_iter().for_each(|key| line[key] = false.into());
        console.failed_result(line, &self.error);
    }
}

/// The level files under a folder, sorted and without hidden ones. A path that is no folder stands for itself.
pub(super) fn level_files(path: &Path) -> Vec<Result<PathBuf>> {
    if !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    let is_level = |file: &PathBuf| {
        let mut names = file.strip_prefix(path).unwrap_or(file).iter();
        LEVEL_EXTENSIONS.contains(&extension(file).as_str())
            && names.all(|name| !name.to_string_lossy().starts_with('.'))
    };
    let mut files = store::holding(path).files_under(path);
    files.retain(|file| file.as_ref().map_or(true, is_level));
    if files.is_empty() {
        let cause = format!("this folder holds no file that ends in .{}", LEVEL_EXTENSIONS.join(", ."));
        files.push(Err(Error::invalid(cause).in_file(path)));
    }
    files
}

impl<'a> Batch<'a> {
    /// Lists the files, and counts them all as inputs at once, so that no result is written over one that is yet unread.
    pub fn new(
        paths: &[PathBuf],
        pick: &'a LevelChoice,
        verdict_key: Option<&'static str>,
        workload: Workload,
    ) -> Self {
        let mut files = Vec::new();
        for path in paths {
            let failure = |error: Error| Failure::new(error.file().unwrap_or(path), None, error.clone());
            files.extend(level_files(path).into_iter().map(|file| file.map_err(failure)));
        }
        files.iter().flatten().filter(|file| file.is_file()).for_each(|file| inputs::note(file));
        Self { files, pick, verdict_key, workload }
    }

    /// Does `work` for each level on all threads, and hands the results to `tell` in order. Failures are reported in
    /// their places. When memory is short, the work's job is cancelled, and the work is done again later.
    pub fn run<T: Send>(
        self,
        console: &mut Console,
        work: impl Fn(&LoadedLevel, &JobControl) -> Result<T> + Sync,
        mut tell: impl FnMut(&mut Console, &LoadedLevel, T),
    ) {
        let mut files = self.files.into_iter().peekable();
        while files.peek().is_some() && !console.is_closed() {
            let inputs = load_some(&mut files, self.pick, console);
            MemoryGate::watch(|gate| {
                let work = |place: usize| {
                    let entry = inputs[place].as_ref()?;
                    Ok((entry, gate.run(place, self.workload.reserve_bytes(&entry.level), |job| work(entry, job))))
                };
                console.in_parallel(inputs.len(), work, |console, _, outcome: std::result::Result<_, &Failure>| {
                    match outcome {
                        Ok((entry, Ok(result))) => tell(console, entry, result),
                        Ok((entry, Err(error))) => Failure::of_entry(entry, error).report(self.verdict_key, console),
                        Err(failure) => failure.report(self.verdict_key, console),
                    }
                });
            });
        }
    }
}

/// Loads at least one file, and then more for as long as their levels stay within [`MAX_LOADED_BYTES`].
fn load_some(
    files: &mut Peekable<impl Iterator<Item = std::result::Result<PathBuf, Failure>>>,
    pick: &LevelChoice,
    console: &mut Console,
) -> Vec<Input> {
    let (mut inputs, mut bytes) = (Vec::new(), 0);
    while let Some(file) = files.next_if(|file| {
        bytes += file.as_ref().ok().and_then(|file| file.metadata().ok()).map_or(0, |file| file.len() as usize);
        inputs.is_empty() || bytes <= MAX_LOADED_BYTES
    }) {
        release_freed_memory();
        let loaded = file.map_or_else(|failure| vec![Err(failure)], |file| load_file(&file, pick, console));
        // Share codes and links give levels that are far larger than their files.
        let unpacked = |level: &Level| tile_count(level) + level.solution.as_ref().map_or(0, Replay::ticks) as usize;
        bytes += loaded.iter().flatten().map(|entry| unpacked(&entry.level)).sum::<usize>();
        inputs.extend(loaded);
    }
    release_freed_memory();
    inputs
}

fn load_file(file: &Path, pick: &LevelChoice, console: &mut Console) -> Vec<Input> {
    let mut numbered = Vec::new();
    let note_fault =
        |_: &mut Console, number, error| numbered.push((number, Err(Failure::new(file, Some(number), error))));
    match pick.load_with_faults(file, console, note_fault) {
        Ok(entries) => numbered.extend(entries.into_iter().map(|entry| (entry.number, Ok(entry)))),
        Err(error) => return vec![Err(Failure::new(file, None, error))],
    }
    numbered.sort_by_key(|&(number, _)| number);
    numbered.into_iter().map(|(_, input)| input).collect()
}
