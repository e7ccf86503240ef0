//! A study: series of levels, and the questions that are asked about them.

pub mod participant;
pub mod plan;
pub mod protocol;

use serde::{Deserialize, Serialize};

/// The number of points on a Likert scale.
pub const LIKERT_POINTS: usize = 6;
/// The greatest number of levels in one series.
const MAX_LEVELS: usize = 200;

/// A question for a study's participants.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Question {
    /// A rating from 1, which is labelled `low`, to 6, which is labelled `high`.
    Likert {
        text: String,
        #[serde(default = "disagree")]
        low: String,
        #[serde(default = "agree")]
        high: String,
    },
    /// A ranking of all the levels of the series.
    Ranking { text: String },
}

fn disagree() -> String {
    "Strongly disagree".to_owned()
}

fn agree() -> String {
    "Strongly agree".to_owned()
}

impl Question {
    /// A Likert question from "Strongly disagree" to "Strongly agree".
    pub fn agreement(text: &str) -> Self {
        Self::Likert { text: text.to_owned(), low: disagree(), high: agree() }
    }

    pub fn text(&self) -> &str {
        let (Self::Likert { text, .. } | Self::Ranking { text }) = self;
        text
    }
}
