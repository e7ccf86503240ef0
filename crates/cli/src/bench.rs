//! The command `levelsmith bench`.

use std::path::PathBuf;

use levelsmith_bench::{BENCHMARKS, Benchmark, Reporter, Runner};
use levelsmith_core::error::{Error, Result};
use serde_json::json;

use super::Window;
use super::console::Console;

/// Benchmarks with one of these words in their names take long, and run only when the word is asked for.
const SLOW: [&str; 6] = ["hints", "versus", "pairings", "panel-places", "soak", "partner"];

/// Measure the figures that the docs quote
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith bench platformer-simulate --corpus path/to/levels")]
pub(super) struct Bench {
    name: Option<String>,
    /// A folder of outside levels to solve and simulate [default: $LEVELSMITH_CORPUS, or else generated levels]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
}

fn all(window: Option<&Window>) -> impl Iterator<Item = &'static (&'static str, Benchmark)> {
    BENCHMARKS.iter().chain(window.map_or(&[][..], |window| window.benchmarks))
}

fn names(window: Option<&Window>) -> String {
    all(window).map(|(name, _)| *name).collect::<Vec<_>>().join(", ")
}

/// Lists this build's benchmarks in the command's help.
pub(super) fn with_names(command: clap::Command, window: Option<&Window>) -> clap::Command {
    command
        .mut_arg("name", |name| name.help(format!("Run only the benchmarks whose name holds this: {}", names(window))))
}

impl Bench {
    pub fn run(self, console: &mut Console, window: Option<&Window>) -> Result<()> {
        let wanted = self.name.unwrap_or_default();
        let chosen: Vec<_> = all(window)
            .filter(|(name, _)| {
                name.contains(&wanted) && SLOW.iter().all(|word| !name.contains(word) || wanted.contains(word))
            })
            .collect();
        if chosen.is_empty() {
            return Err(Error::invalid(format!("there is no benchmark {wanted:?}; there are {}", names(window))));
        }
        let corpus = self.corpus.or_else(|| std::env::var_os("LEVELSMITH_CORPUS").map(PathBuf::from));
        chosen
            .into_iter()
            .try_for_each(|(name, run)| run(&mut Reporter { name, corpus: corpus.as_deref(), runner: console }))
    }
}

impl Runner for Console {
    fn figure(&mut self, name: &str, value: f64, unit: &str) {
        self.result(json!({ "name": name, "value": value, "unit": unit }), format_args!("{name:56}{value:>14} {unit}"));
    }

    fn error(&mut self, error: &Error) {
        Console::error(self, error);
    }

    fn remark(&mut self, text: &str) {
        self.aside(text);
    }

    fn in_parallel(&mut self, count: usize, work: &(dyn Fn(usize) + Sync)) {
        Console::in_parallel(self, count, work, |_, _, ()| {});
    }
}
