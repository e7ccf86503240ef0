//! The command `levelsmith solve`.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use levelsmith_catalog::{Content, Level, in_place};
use levelsmith_coop::room::Who;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::inputs;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::metrics::rounded;
use levelsmith_core::mode_level::Tallies;
use serde_json::json;

use super::batch::{Batch, Workload};
use super::console::Console;
use super::options::{self, LevelChoice, LoadedLevel};

const USUAL_TIME_LIMIT: Duration = Duration::from_secs(60);
/// The time after which a likely cause of failure is printed while the search goes on.
const QUICK_SEARCH: Duration = Duration::from_millis(500);

/// Search for a win from the level alone, ignoring any stored solution
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith solve pack/*.txt --time-limit 5 --out solved")]
pub(super) struct Solve {
    /// Level files, folders of them, share codes or links
    #[arg(required = true, value_name = "PATH")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    pick: LevelChoice,
    /// Seconds for each level [default: 60, or no limit with --steps]
    #[arg(long, value_name = "S", value_parser = options::seconds, allow_negative_numbers = true)]
    time_limit: Option<Duration>,
    /// Simulated ticks for each level; unlike a time limit, this gives the same verdict on any machine
    #[arg(long, value_name = "N")]
    steps: Option<u64>,
    /// Co-op: play only this character, with the other taken out of the level
    #[arg(long, value_enum, value_name = "WHO")]
    alone: Option<Who>,
    /// Write what was solved to this folder, as RON with the solution
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
}

struct SolveResult {
    solved: Option<Level>,
    tallies: Tallies,
    seconds: f64,
    /// The reason why no solution was found, if it is known.
    cause: Option<String>,
}

impl Solve {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let batch = Batch::new(&self.files, &self.pick, Some("solved"), Workload::Analysis);
        let mut targets = self.out.as_deref().map(Targets::new);
        let solve = |entry: &LoadedLevel, job: &JobControl| {
            let alone = self.alone.map(|who| left_alone(&entry.level, who)).transpose()?;
            Ok(self.search(entry, alone.as_ref().unwrap_or(&entry.level), job))
        };
        batch.run(console, solve, |console, entry, SolveResult { solved, tallies, seconds, cause }| {
            // An unsolved level claims its name too, so that names do not depend on how the searches went.
            targets.iter_mut().for_each(|targets| targets.add(entry));
            let ticks = solved.as_ref().map_or(0, |level| level.verify().ticks);
            let mut json = entry.json(json!({ "solved": solved.is_some(), "seconds": seconds, "ticks": ticks }));
            tallies.iter().for_each(|&(name, count)| json[name] = count.into());
            let Some(level) = solved else {
                let reached: String = tallies.iter().map(|(name, count)| format!(", {name} {count}")).collect();
                console.not_won();
                let why = cause.as_ref().map(|cause| format!(": {cause}")).unwrap_or_default();
                json["cause"] = cause.into();
                return console.result(json, format_args!("{entry}: NOT SOLVED in {seconds:.2} s{reached}{why}"));
            };
            match targets.as_mut().map(|targets| targets.write(entry, &level, console)) {
                Some(Ok(target)) => json["out"] = target.to_string_lossy().into(),
                Some(Err(error)) => console.error(&error),
                None => {}
            }
            console.result(json, format_args!("{entry}: solved in {seconds:.3} s, {ticks} ticks"));
        });
        Ok(())
    }

    /// Searches for a solution of `level`. If the search takes long, a likely cause of failure is printed meanwhile.
    fn search(&self, entry: &LoadedLevel, level: &Level, job: &JobControl) -> SolveResult {
        let (began, job, (searching, ended)) = (Instant::now(), self.budget(job), mpsc::channel::<()>());
        thread::scope(|scope| {
            let early_cause = scope.spawn(move || {
                let is_slow = ended.recv_timeout(QUICK_SEARCH) == Err(RecvTimeoutError::Timeout);
                let tell =
                    |cause: &String| Console::interject(format_args!("{entry}: still searching, though {cause}"));
                is_slow.then(|| level.hindrance().inspect(tell))
            });
            let (solved, tallies) = level.solve_in(&job);
            let (seconds, spent_budget) = (rounded(began.elapsed().as_secs_f64()), spent_budget(&job));
            drop(searching);
            let hindrance = || early_cause.join().ok().flatten().unwrap_or_else(|| level.hindrance());
            SolveResult {
                cause: (solved.is_none() && !job.is_cancelled()).then(|| hindrance().or(spent_budget)).flatten(),
                solved,
                tallies,
                seconds,
            }
        })
    }

    /// The budget for one level, from now on.
    fn budget(&self, job: &JobControl) -> JobControl {
        match (self.time_limit, self.steps) {
            (time_limit, None) => job.for_no_more_than(time_limit.unwrap_or(USUAL_TIME_LIMIT)),
            (time_limit, Some(steps)) => job.for_no_more_than(time_limit.unwrap_or(Duration::MAX)).with_steps(steps),
        }
    }
}

fn spent_budget(job: &JobControl) -> Option<String> {
    let what = if job.is_out_of_steps() { Some("steps") } else { job.is_out_of_time().then_some("time") };
    what.map(|what| format!("the search ran out of {what}"))
}

/// The room with only this character in it.
fn left_alone(level: &Level, who: Who) -> Result<Level> {
    let room = level.room().ok_or_else(|| Error::invalid("--alone is for co-op levels"))?;
    Ok(Level { content: Content::Coop(room.alone(who)), code: None, ..level.clone() })
}

/// The files to which solved levels are written. Packs reuse their file names, so a name that is taken gets a number.
struct Targets<'a> {
    folder: &'a Path,
    /// The path for each level, by its file and its number there.
    paths: HashMap<(PathBuf, usize), PathBuf>,
    taken: HashSet<String>,
}

impl<'a> Targets<'a> {
    fn new(folder: &'a Path) -> Self {
        Self { folder, paths: HashMap::new(), taken: HashSet::new() }
    }

    fn add(&mut self, entry: &LoadedLevel) {
        let own = inputs::resolved(&entry.file);
        let path = self.claim(entry, |path| !inputs::holds(path) || inputs::resolved(path) == own);
        self.paths.entry((entry.file.clone(), entry.number)).or_insert(path);
    }

    fn claim(&mut self, entry: &LoadedLevel, is_free: impl Fn(&Path) -> bool) -> PathBuf {
        let name =
            names_for(entry).find(|name| is_free(&self.folder.join(name)) && self.taken.insert(name.to_lowercase()));
        self.folder.join(name.expect("the names never run out"))
    }

    /// Writes a solved level, and returns the path. The level's own file is replaced only if that loses nothing.
    fn write(&mut self, entry: &LoadedLevel, solved: &Level, console: &Console) -> Result<PathBuf> {
        let (mut path, text) = (self.paths[&(entry.file.clone(), entry.number)].clone(), solved.to_ron());
        // When a folder is solved into itself again, the earlier results are among the inputs.
        let mut earlier = names_for(entry).map(|name| self.folder.join(name)).take_while(|path| path.exists());
        if let Some(result) = earlier.find(|path| inputs::holds(path) && in_place::holds_all_of(path, &text)) {
            return Ok(result);
        }
        if inputs::holds(&path) {
            if in_place::add_solution(&inputs::resolved(&path), solved)? {
                return Ok(path);
            }
            path = self.claim(entry, |path| !inputs::resolved(path).exists() || in_place::holds_all_of(path, &text));
            console
                .warn(&entry.file, format_args!("it holds more than was solved, so that goes to {}", path.display()));
        }
        console.write_file(&path, &text).map(|()| path)
    }
}

/// The names that a level's result may take, from the plainest on.
fn names_for(entry: &LoadedLevel) -> impl Iterator<Item = String> + use<> {
    let name = entry.short_name();
    let stem = name.file_stem().unwrap_or_default().to_string_lossy();
    let stem = if entry.has_siblings { format!("{stem}-{}", entry.number) } else { stem.into_owned() };
    (1..).map(move |copy| if copy == 1 { format!("{stem}.ron") } else { format!("{stem}_{copy}.ron") })
}
