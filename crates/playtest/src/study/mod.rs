//! A study: series of levels, and the questions that are asked about them.

pub mod participant;
pub mod plan;
pub mod protocol;

use serde::{Deserialize, Serialize};

pub const LIKERT_POINTS: usize = 6;
/// In one series.
const MOST_LEVELS: usize = 200;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Question {
    /// From 1, at `low`, to 6, at `high`.
    Likert {
        text: String,
        #[serde(default = "disagree")]
        low: String,
        #[serde(default = "agree")]
        high: String,
    },
    /// Of all the levels of the series.
    Ranking { text: String },
}

fn disagree() -> String {
    "Strongly disagree".to_owned()
}

fn agree() -> String {
    "Strongly agree".to_owned()
}

impl Question {
    pub fn agreement(text: &str) -> Self {
        Self::Likert { text: text.to_owned(), low: disagree(), high: agree() }
    }

    pub fn text(&self) -> &str {
        let (Self::Likert { text, .. } | Self::Ranking { text }) = self;
        text
    }
}
