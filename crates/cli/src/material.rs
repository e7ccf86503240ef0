//! The material that a generator may be given beside its dials: a room, a ladder's rung, a timeline or a grammar.

use std::path::PathBuf;

use levelsmith_catalog::{Level, Mode, Recipe};
use levelsmith_coop::room::Room;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::job_control::JobControl;
use levelsmith_platformer::generator::Generator;
use levelsmith_rope::generator::TimelineSource;
use levelsmith_rope::timeline::Timeline;

use super::console::Console;
use super::options::{Dials, LevelChoice, RungChoice};

#[derive(clap::Args)]
pub(super) struct Material {
    /// Co-op: keep this file's room and place new diamonds in it. If the file has several rooms, seed 1 takes the first, seed 2 the second, and so on in a cycle
    #[arg(long, value_name = "FILE")]
    base: Option<PathBuf>,
    #[command(flatten)]
    pick: LevelChoice,
    #[command(flatten)]
    rung: RungChoice,
    /// Rope: grow every puzzle from this timeline, such as "rope_cut(700) bubble_pop(1000) feed(0)"
    #[arg(long, value_name = "TEXT")]
    timeline: Option<Timeline>,
    /// Rope: evolve timelines over this grammar
    #[arg(long, value_name = "FILE.bnf", conflicts_with = "timeline")]
    grammar: Option<PathBuf>,
}

pub(super) enum LevelSource {
    Dials,
    Bases(Vec<Room>),
    Evolved(Generator),
    Timelines(TimelineSource),
}

impl Material {
    pub fn source(&self, mode: Mode, dials: &Dials, console: &mut Console) -> Result<LevelSource> {
        let rung = self.rung.load()?;
        if rung.is_some() && (mode != Mode::Platformer || !dials.are_untouched()) {
            return Err(Error::invalid("--ladder is for the platformer, and its rung takes the place of the dials"));
        }
        let grammar = self.grammar.as_deref().map(TimelineSource::from_grammar_file).transpose()?;
        let timelines = self.timeline.clone().map(TimelineSource::Given).or(grammar);
        if timelines.is_some() && mode != Mode::Rope {
            return Err(Error::invalid("--timeline and --grammar are for rope puzzles"));
        }
        let Some(file) = &self.base else {
            return Ok(rung
                .map(|rung| LevelSource::Evolved(rung.generator))
                .or(timelines.map(LevelSource::Timelines))
                .unwrap_or(LevelSource::Dials));
        };
        let rooms =
            self.pick.load(file, console)?.iter().map(|entry| entry.level.room().cloned()).collect::<Option<_>>();
        let fault = || Error::invalid("--base takes a co-op level, for `generate coop`").in_file(file);
        rooms.filter(|_| mode == Mode::Coop).map(LevelSource::Bases).ok_or_else(fault)
    }
}

impl LevelSource {
    /// Generates a level, with a warning if the level is not all that was asked for.
    pub fn make(&self, recipe: &Recipe) -> Result<(Level, Option<String>)> {
        let level = match self {
            Self::Dials => recipe.generate()?,
            Self::Bases(rooms) => recipe.generate_on(
                &rooms[(recipe.params.seed.wrapping_sub(1) % rooms.len() as u64) as usize],
                &JobControl::default(),
            )?,
            // A rung takes the place of the dials, so it misses none.
            Self::Evolved(generator) => return Ok((recipe.generate_by(generator, &JobControl::default())?, None)),
            Self::Timelines(timelines) => return recipe.generate_from(timelines, &JobControl::default()),
        };
        let warning = recipe.shortfall(&level);
        Ok((level, warning))
    }
}
