//! A study as its file describes it.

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
const MOST_SERIES: usize = 12;
const MOST_QUESTIONS: usize = 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Protocol {
    pub version: u32,
    pub name: String,
    /// For whoever runs it. Participants never see this.
    #[serde(default)]
    pub about: String,
    /// What `Supplied` and `OnSupplied` stand for. Without it, they stand for stock rooms.
    #[serde(default)]
    pub world: Option<PathBuf>,
    pub series: Vec<Series>,
    /// Each participant gets the levels in an order of their own.
    #[serde(default)]
    pub shuffle: bool,
    #[serde(default)]
    pub after_each_level: Vec<Question>,
    #[serde(default)]
    pub at_the_end: Vec<Question>,
    /// What participants must do without.
    #[serde(default = "easing", skip_serializing_if = "is_easing")]
    pub forbid: Vec<Help>,
}

/// What the series of stock rooms is called, as no person supplied those.
const STOCK_SERIES: &str = "default generator";

fn easing() -> Vec<Help> {
    Help::EASING.into()
}

fn is_easing(helps: &[Help]) -> bool {
    helps == Help::EASING
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Series {
    pub name: String,
    /// Its co-op levels are played beside the partner.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub partner: Option<Role>,
    pub levels: Vec<Levels>,
}

fn first_revision() -> u8 {
    1
}

/// A study's folder is named after its text, which must stay as it was without a revision.
fn is_first_revision(revision: &u8) -> bool {
    *revision == first_revision()
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Levels {
    Code(String),
    /// All that it holds.
    File(PathBuf),
    /// From seeds in a row.
    Generated {
        mode: Mode,
        seed: u64,
        count: u16,
        difficulty: f64,
        /// Of the generator. A study keeps its levels from one release to the next.
        #[serde(default = "first_revision", skip_serializing_if = "is_first_revision")]
        revision: u8,
        #[serde(default)]
        dials: BTreeMap<String, String>,
    },
    /// The first levels of the world, at most this many.
    Supplied {
        count: u16,
    },
    /// The same rooms, with new diamonds.
    OnSupplied {
        count: u16,
        seed: u64,
        #[serde(default = "first_revision", skip_serializing_if = "is_first_revision")]
        revision: u8,
        #[serde(default)]
        dials: BTreeMap<String, String>,
    },
    /// `ladder` is a file, or `best` or `paper`.
    Rungs {
        ladder: String,
        seed: u64,
        levels_a_rung: u16,
    },
    /// The best cave of the paper's evolution after this many generations.
    EvolvedCave {
        seed: u64,
        generations: u32,
    },
}

impl Protocol {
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
            (!(1..=MOST_SERIES).contains(&self.series.len()), format!("a study has 1 to {MOST_SERIES} series")),
            (
                repeats(self.series.iter().map(|series| series.name.as_str()).collect()),
                "two series have one name".to_owned(),
            ),
            (questions.clone().count() > MOST_QUESTIONS, format!("a study has at most {MOST_QUESTIONS} questions")),
            (
                questions.clone().count() <= MOST_QUESTIONS && repeats(questions.map(Question::text).collect()),
                "two questions have one text".to_owned(),
            ),
            (
                self.after_each_level.iter().any(|question| matches!(question, Question::Ranking { .. })),
                "a ranking belongs in `at_the_end`".to_owned(),
            ),
        ];
        faults.into_iter().find(|fault| fault.0).map_or(Ok(()), |(_, cause)| Err(Error::invalid(cause)))
    }

    /// With no world, a series that is named for being supplied is named for what it then holds.
    pub fn on_world(mut self, world: Option<PathBuf>) -> Self {
        let is_free = self.series.iter().all(|series| series.name != STOCK_SERIES);
        let supplied = self.series.iter_mut().find(|series| series.name == "supplied");
        if let Some(series) = supplied.filter(|_| is_free && world.is_none()) {
            STOCK_SERIES.clone_into(&mut series.name);
        }
        Self { world, ..self }
    }

    pub fn takes_world(&self) -> bool {
        let is_supplied = |levels: &Levels| matches!(levels, Levels::Supplied { .. } | Levels::OnSupplied { .. });
        self.world.is_none() && self.series.iter().flat_map(|series| &series.levels).any(is_supplied)
    }
}
