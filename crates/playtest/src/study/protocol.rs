//! A study's protocol, which is what a study file describes.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use levelsmith_assets::asset_text;
use levelsmith_catalog::Mode;
use levelsmith_coop::partner::Role;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{read_text, write_atomically};
use levelsmith_core::help::Help;
use levelsmith_core::versioned::{from_ron, to_ron};
use serde::{Deserialize, Serialize};

use super::Question;

const VERSION: u32 = 1;
const SHIPPED: [&str; 4] =
    ["studies/cooperation.ron", "studies/ladder.ron", "studies/cave-ranking.ron", "studies/partner.ron"];
const MAX_SERIES: usize = 12;
const MAX_QUESTIONS: usize = 20;

/// The design of a study: its series of levels, its questions and its rules.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Protocol {
    pub version: u32,
    pub name: String,
    /// Notes for whoever runs the study. Participants never see them.
    #[serde(default)]
    pub about: String,
    /// The file of co-op rooms that `Supplied` and `OnSupplied` use. Without it, they use generated stock rooms.
    #[serde(default)]
    pub world: Option<PathBuf>,
    /// The study's conditions. Each participant plays one series.
    pub series: Vec<Series>,
    /// Whether each participant gets the levels in a random order of their own.
    #[serde(default)]
    pub shuffle: bool,
    #[serde(default)]
    pub after_each_level: Vec<Question>,
    #[serde(default)]
    pub at_the_end: Vec<Question>,
    /// The kinds of help that participants must do without.
    #[serde(default = "easing", skip_serializing_if = "is_easing")]
    pub forbid: Vec<Help>,
}

/// The name of a series of stock rooms, which is not called "supplied" because no person supplied them.
const STOCK_SERIES: &str = "default generator";

fn easing() -> Vec<Help> {
    Help::EASING.into()
}

fn is_easing(helps: &[Help]) -> bool {
    helps == Help::EASING
}

/// One condition of a study: a list of levels.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Series {
    pub name: String,
    /// The role of the computer's partner, if the series' co-op levels are played beside it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub partner: Option<Role>,
    pub levels: Vec<Levels>,
}

fn first_revision() -> u8 {
    1
}

/// Whether a revision is left out of the file. A study's folder is named after its text, so the text of a study that
/// states no revision must not change.
fn is_first_revision(revision: &u8) -> bool {
    *revision == first_revision()
}

/// A source of levels for a series.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Levels {
    /// The level of a share code.
    Code(String),
    /// All the levels in a file.
    File(PathBuf),
    /// Levels that are generated from `count` consecutive seeds.
    Generated {
        mode: Mode,
        seed: u64,
        count: u16,
        difficulty: f64,
        /// The generator's revision, which keeps a study's levels the same from one release to the next.
        #[serde(default = "first_revision", skip_serializing_if = "is_first_revision")]
        revision: u8,
        #[serde(default)]
        dials: BTreeMap<String, String>,
    },
    /// The first levels of the protocol's world, at most `count` of them.
    Supplied { count: u16 },
    /// The first rooms of the protocol's world, with newly generated diamonds.
    OnSupplied {
        count: u16,
        seed: u64,
        #[serde(default = "first_revision", skip_serializing_if = "is_first_revision")]
        revision: u8,
        #[serde(default)]
        dials: BTreeMap<String, String>,
    },
    /// Levels from each rung of a ladder. `ladder` is a file, or one of the shipped `best`, `classic` and `paper`.
    Rungs {
        ladder: String,
        seed: u64,
        #[serde(rename = "levels_a_rung")]
        levels_per_rung: u16,
    },
    /// The best cave after this many generations of evolution with the `paper` preset.
    EvolvedCave { seed: u64, generations: u32 },
}

impl Protocol {
    /// An empty protocol with this name.
    pub fn named(name: &str) -> Self {
        let (after_each_level, at_the_end) = Default::default();
        Self {
            version: VERSION,
            name: name.to_owned(),
            about: String::new(),
            world: None,
            series: Vec::new(),
            shuffle: false,
            after_each_level,
            at_the_end,
            forbid: easing(),
        }
    }

    /// The studies that come with the game.
    pub fn shipped() -> [Self; SHIPPED.len()] {
        SHIPPED.map(|path| Self::parse(asset_text(path)).expect("shipped studies are valid"))
    }

    pub fn load(path: &Path) -> Result<Self> {
        Self::parse(&read_text(path)?).map_err(|error| error.in_file(path))
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        write_atomically(path, to_ron(self, 4).as_bytes())
    }

    pub(super) fn parse(text: &str) -> Result<Self> {
        from_ron(text, VERSION).and_then(|protocol: Self| protocol.check().map(|()| protocol))
    }

    pub(super) fn check(&self) -> Result<()> {
        let repeats = |names: Vec<&str>| (0..names.len()).any(|index| names[..index].contains(&names[index]));
        let questions = self.after_each_level.iter().chain(&self.at_the_end);
        let faults = [
            (!(1..=MAX_SERIES).contains(&self.series.len()), format!("a study has 1 to {MAX_SERIES} series")),
            (
                repeats(self.series.iter().map(|series| series.name.as_str()).collect()),
                "two series have one name".to_owned(),
            ),
            (questions.clone().count() > MAX_QUESTIONS, format!("a study has at most {MAX_QUESTIONS} questions")),
            (
                questions.clone().count() <= MAX_QUESTIONS && repeats(questions.map(Question::text).collect()),
                "two questions have one text".to_owned(),
            ),
            (
                self.after_each_level.iter().any(|question| matches!(question, Question::Ranking { .. })),
                "a ranking belongs in `at_the_end`".to_owned(),
            ),
        ];
        faults.into_iter().find(|fault| fault.0).map_or(Ok(()), |(_, cause)| Err(Error::invalid(cause)))
    }

    /// Sets the file of supplied rooms. Without one, the series named "supplied" is renamed after the stock rooms that
    /// it then holds.
    pub fn on_world(mut self, world: Option<PathBuf>) -> Self {
        let is_free = self.series.iter().all(|series| series.name != STOCK_SERIES);
        let supplied = self.series.iter_mut().find(|series| series.name == "supplied");
        if let Some(series) = supplied.filter(|_| is_free && world.is_none()) {
            STOCK_SERIES.clone_into(&mut series.name);
        }
        Self { world, ..self }
    }

    /// Whether the study uses supplied rooms, but names no file of them.
    pub fn takes_world(&self) -> bool {
        let is_supplied = |levels: &Levels| matches!(levels, Levels::Supplied { .. } | Levels::OnSupplied { .. });
        self.world.is_none() && self.series.iter().flat_map(|series| &series.levels).any(is_supplied)
    }
}
