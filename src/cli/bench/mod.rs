//! `levelsmith bench`

mod platformer;
mod statistics;

use std::path::{Path, PathBuf};

use serde_json::json;

use super::report::Report;
use crate::base::error::{Error, Result};
use crate::base::files::extension;
use crate::base::metrics::rounded;
use crate::catalog::Level;

type Benchmark = fn(&mut Bed) -> Result<()>;

const BENCHMARKS: &[(&str, Benchmark)] = &[
    ("platformer-generate", platformer::generate),
    ("platformer-solve", platformer::solve),
    ("platformer-simulate", platformer::simulate),
];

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
    pub fn run(self, report: &mut Report) -> Result<()> {
        let wanted = self.name.unwrap_or_default();
        let chosen: Vec<_> = BENCHMARKS.iter().filter(|(name, _)| name.contains(&wanted)).collect();
        if chosen.is_empty() {
            return Err(Error::invalid(format!("there is no benchmark {wanted:?}; there are {}", names())));
        }
        let corpus = self.corpus.or_else(|| std::env::var_os("LEVELSMITH_CORPUS").map(PathBuf::from));
        chosen.into_iter().try_for_each(|(name, run)| run(&mut Bed { name, corpus: corpus.as_deref(), report }))
    }
}

/// What a benchmark runs on and reports to.
struct Bed<'a> {
    name: &'a str,
    corpus: Option<&'a Path>,
    report: &'a mut Report,
}

impl Bed<'_> {
    fn figure(&mut self, what: &str, value: f64, unit: &str) {
        let (name, value) = (format!("{}.{what}", self.name), rounded(value));
        self.report
            .result(json!({ "name": name, "value": value, "unit": unit }), format_args!("{name:56}{value:>14} {unit}"));
    }

    /// Runs `work` for each index on all threads.
    fn collect<T: Send>(&mut self, count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
        let mut results = Vec::new();
        self.report.in_parallel(count, work, |_, _, result| results.push(result));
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
