//! The levels of a command that takes many. Every input gets its line, in order, also one that cannot be read.

use std::path::{Path, PathBuf};

use levelsmith_catalog::LEVEL_EXTENSIONS;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::extension;
use levelsmith_core::store;
use serde_json::json;

use super::console::Console;
use super::options::{Entry, Pick};

pub(super) struct Batch {
    inputs: Vec<std::result::Result<Entry, Failure>>,
    /// The key of the command's verdict, such as `won`, which is false for an input that fails.
    verdict: Option<&'static str>,
}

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

    fn of_entry(entry: &Entry, error: Error) -> Self {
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

/// A folder stands for the level files under it, in order and without hidden ones. Any other path stands for itself.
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

impl Batch {
    pub fn load(paths: &[PathBuf], pick: &Pick, verdict: Option<&'static str>, console: &mut Console) -> Self {
        let mut inputs = Vec::new();
        for path in paths {
            for file in level_files(path) {
                match file {
                    Ok(file) => inputs.extend(load_file(&file, pick, console)),
                    Err(error) => inputs.push(Err(Failure::new(error.file().unwrap_or(path), None, error.clone()))),
                }
            }
        }
        Self { inputs, verdict }
    }

    /// Lets `prepare` change each level. One that it refuses becomes a failure.
    pub fn prepare(&mut self, prepare: impl Fn(&mut Entry) -> Result<()>) {
        for input in &mut self.inputs {
            if let Ok(entry) = input
                && let Err(error) = prepare(entry)
            {
                *input = Err(Failure::of_entry(entry, error));
            }
        }
    }

    /// The levels that could be read, in the order in which [`Self::run`] tells of them.
    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.inputs.iter().flatten()
    }

    /// Does `work` for each level on all threads, and hands the results to `tell` in order. Failures are reported in
    /// their places.
    pub fn run<T: Send>(
        &self,
        console: &mut Console,
        work: impl Fn(&Entry) -> Result<T> + Sync,
        mut tell: impl FnMut(&mut Console, &Entry, T),
    ) {
        let work = |index: usize| self.inputs[index].as_ref().map(|entry| (entry, work(entry)));
        console.in_parallel(self.inputs.len(), work, |console, _, outcome| match outcome {
            Ok((entry, Ok(result))) => tell(console, entry, result),
            Ok((entry, Err(error))) => Failure::of_entry(entry, error).report(self.verdict, console),
            Err(failure) => failure.report(self.verdict, console),
        });
    }
}

fn load_file(file: &Path, pick: &Pick, console: &mut Console) -> Vec<std::result::Result<Entry, Failure>> {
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
