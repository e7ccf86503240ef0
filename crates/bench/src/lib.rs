//! The benchmarks whose figures the docs quote. `levelsmith bench` runs them.

mod coevolution;
mod coop;
mod hints;
mod metroidvania;
mod partner;
mod places;
mod platformer;
mod playtest;
mod rope;

use std::collections::HashSet;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Instant;

use levelsmith_catalog::{Level, Recipe};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::extension;
use levelsmith_core::metrics::rounded;
use levelsmith_core::statistics::{mean, percentile};

pub type Benchmark = fn(&mut Reporter) -> Result<()>;

pub const BENCHMARKS: &[(&str, Benchmark)] = &[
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
    ("coop-partner-panel", partner::reference_bots),
    ("coop-physics", coop::physics),
    ("rope-generate", rope::generate),
    ("rope-choices", rope::choices),
    ("rope-stand-ins", rope::reference_bots),
    ("rope-extremes", rope::extremes),
    ("rope-paper", rope::paper),
    ("rope-solve", rope::solve),
    ("metroidvania-generate", metroidvania::generate),
    ("metroidvania-stand-ins", metroidvania::reference_bots),
    ("metroidvania-paper", metroidvania::paper),
    ("hints", hints::measure),
    ("playtest-report", playtest::report),
    ("playtest-false-alarms", playtest::false_alarms),
    ("panel-dial", coevolution::dial),
    ("panel-ladder", coevolution::best_ladder),
    ("coevolution-champions", coevolution::champions),
    ("coevolution-versus-direct", coevolution::versus),
    ("coevolution-pairings", coevolution::pairings),
    ("panel-places", places::reference_bots),
];

pub fn scratch_folder() -> Result<tempfile::TempDir> {
    tempfile::tempdir().map_err(|cause| Error::io("write", &std::env::temp_dir(), cause))
}

/// The program that runs benchmarks. It takes their figures and messages, and lends them its threads.
pub trait Runner {
    fn figure(&mut self, name: &str, value: f64, unit: &str);
    fn error(&mut self, error: &Error);
    fn remark(&mut self, text: &str);
    /// Calls `work` with each index below `count`, on all threads.
    fn in_parallel(&mut self, count: usize, work: &(dyn Fn(usize) + Sync));
}

/// The inputs and the output of one running benchmark.
pub struct Reporter<'a> {
    /// The benchmark's name, with which the name of each figure begins.
    pub name: &'a str,
    /// A folder of other people's levels.
    pub corpus: Option<&'a Path>,
    pub runner: &'a mut dyn Runner,
}

impl Reporter<'_> {
    pub fn figure(&mut self, what: &str, value: f64, unit: &str) {
        self.runner.figure(&format!("{}.{what}", self.name), rounded(value), unit);
    }

    pub fn spread(&mut self, prefix: &str, samples: Vec<f64>, unit: &str) {
        for (name, share) in [("median", 0.5), ("p95", 0.95), ("slowest", 1.0)] {
            self.figure(&format!("{prefix}{name}"), percentile(samples.iter().copied(), share), unit);
        }
    }

    /// Generates `count` levels, and reports their times and difficulties. The recipes must cycle through `dial_steps`
    /// difficulties.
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
        let slots: Vec<_> = (0..count).map(|_| Mutex::new(None)).collect();
        self.runner
            .in_parallel(count, &|index| *slots[index].lock().expect("one thread has each slot") = Some(work(index)));
        slots.into_iter().filter_map(|slot| slot.into_inner().ok()?).collect()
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
