//! The command `levelsmith play`, which is also what `levelsmith` does without a command.

use std::path::PathBuf;

use levelsmith_catalog::{Mode, Source, link};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::seed::fresh_seed;

use super::Window;
use super::console::Console;
use super::options::{Dials, LevelChoice};

const HEADLESS_COMMANDS: &str = "These commands need no window: generate, verify, solve, inspect, convert, render, share, \
                                 evolve, coevolve, ladder, analyze, report and bench. See `levelsmith --help`.";

/// Open the game straight into a level
#[derive(clap::Args)]
#[command(after_help = "Example:\n  levelsmith play platformer --seed 7 --difficulty 0.4 --watch")]
pub(super) struct Play {
    /// A level file, a share code, a link, or a mode to generate a level of
    #[arg(value_name = "FILE|CODE|MODE")]
    what: PathBuf,
    #[command(flatten)]
    pick: LevelChoice,
    /// The seed, if a mode is given [default: a fresh one]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    dials: Dials,
    /// Watch the solution instead of playing
    #[arg(long)]
    watch: bool,
}

impl Play {
    pub fn run(self, console: &mut Console, window: Option<&Window>, threads: Option<usize>) -> Result<()> {
        open_window(window, Some((self.source(console)?, self.watch)), threads)
    }

    fn source(&self, console: &mut Console) -> Result<Source> {
        let text = self.what.to_string_lossy();
        if let Ok(mode) = Mode::from_key(&text) {
            return self.dials.recipe(mode, self.seed.unwrap_or_else(fresh_seed)).map(Source::Recipe);
        }
        if self.seed.is_some() || !self.dials.are_untouched() {
            console.warn(&link::short_name(&self.what), "the seed and the dials apply only to a mode, and are ignored");
        }
        let Some(source) = Source::standing_for_file(&self.what) else {
            return Ok(Source::Level(self.pick.load_first(&self.what, console)?.level.into()));
        };
        if link::is_link(&text) {
            return source;
        }
        let modes: Vec<String> = Mode::ALL.iter().map(|mode| mode.key()).collect();
        source.map_err(|cause| Error::invalid(format!("{cause}. The modes are {}", modes.join(", "))))
    }
}

/// Opens the game, or says why this build or this system cannot. `level` comes with whether to watch its solution.
pub(super) fn open_window(
    window: Option<&Window>,
    level: Option<(Source, bool)>,
    threads: Option<usize>,
) -> Result<()> {
    let outcome = match window {
        Some(window) => (window.open)(level, threads),
        None => Err("this build has no window, as its `game` feature is off.".to_owned()),
    };
    outcome.map_err(|cause| Error::invalid(format!("{cause} {HEADLESS_COMMANDS}")))
}
