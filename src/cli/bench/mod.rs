//! `levelsmith bench`

mod coevolution;
mod coop;
#[cfg(feature = "game")]
mod game;
mod hints;
mod metroidvania;
mod partner;
mod places;
mod platformer;
mod playtest;
mod rope;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::time::Instant;

use serde_json::json;

use super::console::Console;
use crate::base::error::{Error, Result};
use crate::base::files::extension;
use crate::base::metrics::rounded;
use crate::base::statistics::{mean, percentile};
use crate::catalog::{Level, Recipe};

type Benchmark = fn(&mut Reporter) -> Result<()>;

const BENCHMARKS: &[(&str, Benchmark)] = &[
    ("platformer-generate", platformer::generate),
    ("platformer-places", places::generate),
    ("platformer-solve", platformer::solve),
    ("platformer-simulate", platformer::simulate),
    ("coop-generate", coop::generate),
    ("coop-design", coop::design),
    ("coop-alone", coop::alone),
    ("coop-solve", coop::solve),
    ("coop-reaction", partner::reaction),
    ("coop-partner-wins", partner::wins),
    ("coop-partner-blind", partner::blind),
    ("coop-partner-idle", partner::idle),
    ("coop-partner-panel", partner::panel),
    ("coop-physics", coop::physics),
    ("rope-generate", rope::generate),
    ("rope-choices", rope::choices),
    ("rope-stand-ins", rope::stand_ins),
    ("rope-extremes", rope::extremes),
    ("rope-paper", rope::paper),
    ("rope-solve", rope::solve),
    ("metroidvania-generate", metroidvania::generate),
    ("metroidvania-stand-ins", metroidvania::stand_ins),
    ("metroidvania-paper", metroidvania::paper),
    ("hints", hints::measure),
    ("playtest-report", playtest::report),
    ("playtest-false-alarms", playtest::false_alarms),
    ("panel-dial", coevolution::dial),
    ("panel-ladder", coevolution::best_ladder),
    ("coevolution-champions", coevolution::champions),
    #[cfg(feature = "game")]
    ("lab-frames", game::frames),
    #[cfg(feature = "game")]
    ("beside-frames", game::frames_beside_partner),
    #[cfg(feature = "game")]
    ("first-level", game::first_level),
    #[cfg(feature = "game")]
    ("game-soak", game::soak),
    ("coevolution-versus-direct", coevolution::versus),
    ("coevolution-pairings", coevolution::pairings),
    ("panel-places", places::panel),
];
/// Benchmarks with these in their names take long, and run only when so named.
const SLOW: [&str; 6] = ["hints", "versus", "pairings", "panel-places", "soak", "partner"];

/// Measure the figures that the docs quote
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith bench platformer-simulate --corpus path/to/levels")]
pub(super) struct Bench {
    #[arg(help = format!("Run only the benchmarks whose name holds this: {}", names()))]
    name: Option<String>,
    /// A folder of outside levels to solve and simulate [default: $LEVELSMITH_CORPUS, or else generated levels]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
}

fn names() -> String {
    BENCHMARKS.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ")
}

impl Bench {
    pub fn run(self, console: &mut Console) -> Result<()> {
        let wanted = self.name.unwrap_or_default();
        let chosen: Vec<_> = BENCHMARKS
            .iter()
            .filter(|(name, _)| {
                name.contains(&wanted) && SLOW.iter().all(|word| !name.contains(word) || wanted.contains(word))
            })
            .collect();
        if chosen.is_empty() {
            return Err(Error::invalid(format!("there is no benchmark {wanted:?}; there are {}", names())));
        }
        let corpus = self.corpus.or_else(|| std::env::var_os("LEVELSMITH_CORPUS").map(PathBuf::from));
        chosen.into_iter().try_for_each(|(name, run)| run(&mut Reporter { name, corpus: corpus.as_deref(), console }))
    }
}

fn scratch_folder() -> Result<tempfile::TempDir> {
    tempfile::tempdir().map_err(|cause| Error::io("write", &std::env::temp_dir(), cause))
}

/// What a benchmark runs on and reports to.
struct Reporter<'a> {
    name: &'a str,
    corpus: Option<&'a Path>,
    console: &'a mut Console,
}

impl Reporter<'_> {
    fn figure(&mut self, what: &str, value: f64, unit: &str) {
        let (name, value) = (format!("{}.{what}", self.name), rounded(value));
        self.console
            .result(json!({ "name": name, "value": value, "unit": unit }), format_args!("{name:56}{value:>14} {unit}"));
    }

    fn spread(&mut self, prefix: &str, samples: Vec<f64>, unit: &str) {
        for (name, share) in [("median", 0.5), ("p95", 0.95), ("slowest", 1.0)] {
            self.figure(&format!("{prefix}{name}"), percentile(samples.iter().copied(), share), unit);
        }
    }

    /// The recipes go round `dial_steps` difficulties.
    fn time_generation(
        &mut self,
        count: usize,
        recipe: fn(usize) -> Result<Recipe>,
        dial_steps: usize,
    ) -> Result<Vec<Level>> {
        let timed = self.collect(count, |index| {
            let began = Instant::now();
            Ok((recipe(index)?.generate()?, began.elapsed().as_secs_f64() * 1e3))
        });
        let (levels, milliseconds): (Vec<Level>, Vec<f64>) = timed.into_iter().collect::<Result<_>>()?;
        self.figure("verified", levels.iter().filter(|level| level.verify().won).count() as f64, "levels");
        self.figure("distinct", levels.iter().map(Level::fingerprint).collect::<HashSet<_>>().len() as f64, "levels");
        self.spread("", milliseconds, "ms");
        for step in 0..dial_steps {
            let measured = levels.iter().skip(step).step_by(dial_steps).filter_map(|level| level.metric("difficulty"));
            self.figure(&format!("dial-{}.difficulty", recipe(step)?.params.difficulty()), mean(measured), "0..1");
        }
        Ok(levels)
    }

    /// Runs `work` for each index on all threads.
    fn collect<T: Send>(&mut self, count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
        let mut results = Vec::new();
        self.console.in_parallel(count, work, |_, _, result| results.push(result));
        results
    }

    /// The corpus's levels with this extension, in the order of their paths.
    fn corpus_levels(&self, wanted: &str) -> Result<Vec<(PathBuf, Level)>> {
        let mut levels = Vec::new();
        for entry in self.corpus.into_iter().flat_map(|folder| walkdir::WalkDir::new(folder).sort_by_file_name()) {
            let path = entry.map_err(|cause| Error::invalid(format!("cannot read the corpus: {cause}")))?.into_path();
            if extension(&path) == wanted {
                levels.extend(Level::load(&path)?.into_iter().map(|level| (path.clone(), level)));
            }
        }
        Ok(levels)
    }
}
