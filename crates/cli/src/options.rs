//! Arguments that several commands share.

use std::fmt;
use std::num::{NonZeroU16, NonZeroUsize};
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::Args;
use levelsmith_catalog::{Level, Loaded, Mode, Recipe, link};
use levelsmith_core::error::{Error, Result};
use levelsmith_platformer::coevolution::ladder::{Ladder, Rung};
use serde_json::{Value, json};

use super::console::Console;

const MAX_THREADS: u16 = 1024;

pub(super) fn threads(text: &str) -> std::result::Result<NonZeroU16, String> {
    let count = text.parse().ok().filter(|count: &NonZeroU16| count.get() <= MAX_THREADS);
    count.ok_or_else(|| format!("give a whole number from 1 to {MAX_THREADS}"))
}

pub(super) fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("give 0 or more seconds")
}

/// The generator's settings, apart from the seed.
#[derive(Args)]
pub(super) struct Dials {
    /// The difficulty, from 0, gentle, to 1, hard [default: 0.5]
    #[arg(long, value_name = "D", allow_negative_numbers = true)]
    pub difficulty: Option<f64>,
    /// An older revision of the generator, which gives the levels that it always gave [default: the newest]
    #[arg(long, value_name = "N")]
    revision: Option<u8>,
    /// Platformer: multipass or chunks. Co-op: evolved, thesis, thesis-once or baseline
    #[arg(long, value_name = "NAME")]
    generator: Option<String>,
    /// Rope: best, or paper for the first playable design. Metroidvania: quick, best or paper
    #[arg(long, value_name = "P")]
    preset: Option<String>,
    /// Co-op: how many diamonds [default: by the difficulty]
    #[arg(long, value_name = "N")]
    diamonds: Option<String>,
    /// Co-op: from -1, no diamond needs both characters, to 1, all do [default: 0]
    #[arg(long, value_name = "-1..1", allow_negative_numbers = true)]
    collaboration: Option<String>,
    /// Co-op: from -1, all diamonds are the circle's, to 1, all are the rectangle's [default: 0]
    #[arg(long, value_name = "-1..1", allow_negative_numbers = true)]
    balance: Option<String>,
    #[arg(long, value_name = "KEY=VALUE", help = dials_help())]
    set: Vec<String>,
}

fn dials_help() -> String {
    let mut help = "Set one of the generator's dials".to_owned();
    for mode in Mode::ALL {
        help += &format!("\n{}:", mode.key());
        for dial in mode.generator().dials {
            help +=
                &format!("\n  {}: {} [{}; default {}]", dial.key, dial.help, dial.options(), dial.show(dial.default));
        }
    }
    help
}

impl Dials {
    /// The dials that have flags of their own.
    fn flagged(&self) -> impl Iterator<Item = (&str, &str)> {
        let flags = [
            ("generator", &self.generator),
            ("preset", &self.preset),
            ("diamonds", &self.diamonds),
            ("collaboration", &self.collaboration),
            ("balance", &self.balance),
        ];
        flags.into_iter().filter_map(|(key, value)| Some((key, value.as_deref()?)))
    }

    pub fn are_untouched(&self) -> bool {
        self.difficulty.is_none() && self.flagged().next().is_none() && self.set.is_empty()
    }

    pub fn recipe(&self, mode: Mode, seed: u64) -> Result<Recipe> {
        let mut recipe = Recipe::new(mode, seed);
        if let Some(revision) = self.revision {
            recipe = recipe.with_revision(revision)?;
        }
        if let Some(difficulty) = self.difficulty {
            recipe = recipe.with_difficulty(difficulty)?;
        }
        let recipe = self.flagged().try_fold(recipe, |recipe, (key, value)| recipe.with_dial(key, value))?;
        self.set.iter().try_fold(recipe, |recipe, setting| match setting.split_once('=') {
            Some((key, value)) => recipe.with_dial(key.trim(), value.trim()),
            None => Err(Error::invalid(format!("--set takes KEY=VALUE, and {setting:?} has no '='"))),
        })
    }
}

#[derive(Args, Default)]
pub(super) struct LevelChoice {
    /// Take only this level of a file that holds several, counting from 1
    #[arg(long, value_name = "N")]
    level: Option<NonZeroUsize>,
}

#[derive(Args)]
pub(super) struct RungChoice {
    /// Platformer: take the generator of a rung of this ladder
    #[arg(long, value_name = "FILE")]
    ladder: Option<PathBuf>,
    /// Which rung, from 1 [default: the top one]
    #[arg(long, value_name = "N", requires = "ladder")]
    rung: Option<usize>,
}

impl RungChoice {
    pub fn is_given(&self) -> bool {
        self.ladder.is_some()
    }

    pub fn load(&self) -> Result<Option<Rung>> {
        let load = |file: &PathBuf| Ladder::load(file)?.rung(self.rung).cloned().map_err(|error| error.in_file(file));
        self.ladder.as_ref().map(load).transpose()
    }
}

/// A level and where it came from.
pub(super) struct LoadedLevel {
    pub file: PathBuf,
    pub number: usize,
    /// Whether the level's file holds other levels too.
    pub has_siblings: bool,
    pub world_name: Option<String>,
    pub level: Level,
}

impl LevelChoice {
    /// Loads the chosen levels of a file or a share code, which are at least one. A bad level of a world is reported,
    /// and the others still load.
    pub fn load(&self, file: &Path, console: &mut Console) -> Result<Vec<LoadedLevel>> {
        self.load_with_faults(file, console, |console, _, error| console.error(&error))
    }

    /// Loads as [`Self::load`] does, but hands each bad level of a world to `on_fault`, with its number.
    pub fn load_with_faults(
        &self,
        file: &Path,
        console: &mut Console,
        mut on_fault: impl FnMut(&mut Console, usize, Error),
    ) -> Result<Vec<LoadedLevel>> {
        let Loaded { world_name, levels, numbers, faults, warnings } = Loaded::open(file)?;
        warnings.iter().for_each(|warning| console.warn(file, warning));
        let count = levels.len() + faults.len();
        match self.level.map(NonZeroUsize::get) {
            None => faults.into_iter().for_each(|(number, error)| on_fault(console, number, error)),
            Some(wanted) if numbers.contains(&wanted) => {}
            Some(wanted) => {
                let missing = || Error::invalid(format!("there is no level {wanted}; the file holds {count}"));
                let fault = faults.into_iter().find(|&(number, _)| number == wanted);
                return Err(fault.map_or_else(missing, |(_, error)| error).in_file(&link::short_name(file)));
            }
        }
        let entry = |(level, number)| LoadedLevel {
            file: file.to_owned(),
            number,
            has_siblings: count > 1,
            world_name: world_name.clone(),
            level,
        };
        let entries = levels.into_iter().zip(numbers).map(entry);
        let entries: Vec<_> = entries.filter(|entry| self.level.is_none_or(|it| it.get() == entry.number)).collect();
        for entry in &entries {
            entry
                .level
                .warnings()
                .iter()
                .for_each(|warning| console.aside(format_args!("warning: {entry}: {warning}")));
        }
        Ok(entries)
    }

    pub fn load_first(&self, file: &Path, console: &mut Console) -> Result<LoadedLevel> {
        let mut entries = self.load(file, console)?;
        if entries.len() > 1 {
            console
                .warn(file, format_args!("taking the first of its {} levels; --level chooses another", entries.len()));
        }
        Ok(entries.swap_remove(0))
    }
}

impl LoadedLevel {
    /// The name of the level's file, or the start of its link.
    pub fn short_name(&self) -> PathBuf {
        link::short_name(&self.file)
    }

    /// A line of JSON with the keys `file` and `level`, followed by the keys of `more`.
    pub fn json(&self, more: Value) -> Value {
        let mut line = json!({ "file": self.file.to_string_lossy(), "level": self.number });
        if let (Some(line), Value::Object(more)) = (line.as_object_mut(), more) {
            line.extend(more);
        }
        line
    }
}

impl fmt::Display for LoadedLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.short_name().display())?;
        if self.has_siblings { write!(f, ", level {}", self.number) } else { Ok(()) }
    }
}
