//! `levelsmith solve`

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use serde_json::json;

use super::console::Console;
use super::options::{Entry, Pick};
use crate::base::error::{Error, Result};
use crate::base::metrics::rounded;
use crate::base::watch::Watch;
use crate::catalog::{Content, Level};
use crate::coop::room::Who;

/// Search for a win from the level alone, ignoring any stored solution
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith solve pack/*.txt --time-limit 5 --out solved")]
pub(super) struct Solve {
    /// Level files or share codes
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pick: Pick,
    /// Seconds for each level
    #[arg(long, value_name = "S", default_value = "60", value_parser = seconds, allow_negative_numbers = true)]
    time_limit: Duration,
    /// Co-op: play only this character, with the other taken out of the level
    #[arg(long, value_enum, value_name = "WHO")]
    alone: Option<Who>,
    /// Write what was solved to this folder, as RON with the solution
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("give 0 or more seconds")
}

impl Solve {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let mut entries = self.pick.load_all(&self.files, console);
        if let Some(who) = self.alone {
            entries.retain_mut(|entry| leave_alone(entry, who).inspect_err(|error| console.error(error)).is_ok());
        }
        let targets = self.out.as_deref().map(|folder| targets(&entries, folder));
        let solve = |index: usize| {
            let began = Instant::now();
            let (solved, tallies) = entries[index].level.solve_watched(&Watch::for_at_most(self.time_limit));
            (solved, tallies, rounded(began.elapsed().as_secs_f64()))
        };
        console.in_parallel(entries.len(), solve, |console, index, (solved, tallies, seconds)| {
            let entry = &entries[index];
            let ticks = solved.as_ref().map_or(0, |level| level.verify().ticks);
            let mut json = entry.json(json!({ "solved": solved.is_some(), "seconds": seconds, "ticks": ticks }));
            tallies.iter().for_each(|&(name, count)| json[name] = count.into());
            let Some(level) = solved else {
                let reached: String = tallies.iter().map(|(name, count)| format!(", {name} {count}")).collect();
                console.not_won();
                return console.result(json, format_args!("{entry}: NOT SOLVED in {seconds:.2} s{reached}"));
            };
            if let Some(target) = targets.as_ref().map(|targets| &targets[index]) {
                match level.save(target) {
                    Ok(()) => json["out"] = target.to_string_lossy().into(),
                    Err(error) => console.error(&error),
                }
            }
            console.result(json, format_args!("{entry}: solved in {seconds:.3} s, {ticks} ticks"));
        });
        Ok(())
    }
}

fn leave_alone(entry: &mut Entry, who: Who) -> Result<()> {
    let Some(room) = entry.level.room() else {
        return Err(Error::invalid("--alone is for co-op levels").in_file(&entry.file));
    };
    entry.level = Level { content: Content::Coop(room.alone(who)), code: None, ..entry.level.clone() };
    Ok(())
}

/// A file for each level. Packs reuse their file names, so a name that is taken gets a number.
fn targets(entries: &[Entry], folder: &Path) -> Vec<PathBuf> {
    let mut taken = HashSet::new();
    let target = |entry: &Entry| {
        let stem = entry.file.file_stem().unwrap_or_default().to_string_lossy();
        let stem = if entry.has_siblings { format!("{stem}-{}", entry.number) } else { stem.into_owned() };
        let mut names = (1..).map(|copy| if copy == 1 { format!("{stem}.ron") } else { format!("{stem}_{copy}.ron") });
        folder.join(names.find(|name| taken.insert(name.to_lowercase())).expect("the names never run out"))
    };
    entries.iter().map(target).collect()
}
