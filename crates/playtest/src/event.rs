//! The six cooperative performance metrics of Seif El-Nasr et al. (2010).

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Laughter,
    WorkedOutStrategy,
    Helping,
    GlobalStrategy,
    Waited,
    GotInTheWay,
}

impl Kind {
    pub const ALL: [Self; 6] =
        [Self::Laughter, Self::WorkedOutStrategy, Self::Helping, Self::GlobalStrategy, Self::Waited, Self::GotInTheWay];

    /// As in recordings and CSV.
    pub fn key(self) -> &'static str {
        ["laughter", "worked_out_strategy", "helping", "global_strategy", "waited", "got_in_the_way"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Laughter or excitement", "Worked out a strategy", "Helping", "Global strategy", "Waited", "Got in the way"]
            [self as usize]
    }

    /// They differ under the common kinds of colour blindness too.
    pub fn colour(self) -> [u8; 3] {
        [
            [0xe6, 0x9f, 0x00],
            [0x56, 0xb4, 0xe9],
            [0x00, 0x9e, 0x73],
            [0x00, 0x72, 0xb2],
            [0xf0, 0xe4, 0x42],
            [0xcc, 0x79, 0xa7],
        ][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Witness {
    Observed,
    Detected,
}

impl Witness {
    /// As in recordings and CSV.
    pub fn key(self) -> &'static str {
        ["observed", "detected"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    /// From 1.
    pub attempt: u32,
    pub tick: u32,
    /// In tiles.
    pub place: [f32; 2],
}

/// What the game was doing when a mark was made. Ticks pass only during play, so the others need the clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum During {
    /// The level was shown, and waited for a move.
    Waiting,
    Play,
    Pause,
    BetweenLevels,
}

impl During {
    /// The name that recordings and CSV files use.
    pub fn key(self) -> &'static str {
        ["waiting", "play", "pause", "between_levels"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["before a move", "in play", "in a pause", "between levels"][self as usize]
    }
}

/// An event, a note, or both.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub id: String,
    /// Nothing, for a note alone.
    #[serde(default, deserialize_with = "levelsmith_core::lenient::any_case")]
    pub kind: Option<Kind>,
    #[serde(deserialize_with = "levelsmith_core::lenient::any_case")]
    pub source: Witness,
    #[serde(flatten)]
    pub moment: Moment,
    /// The time on the clock, in milliseconds since 1970. A mark that is added to a replay afterwards has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clock_ms: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "levelsmith_core::lenient::any_case")]
    pub during: Option<During>,
    /// Whoever helped, waited or stood in the way comes first.
    pub players: Vec<String>,
    /// An observer's words, or what a detector saw.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
}

/// Unique across machines, so that files can be merged.
pub(crate) fn fresh_id() -> String {
    format!("{:016x}", rand::random::<u64>())
}

impl Mark {
    pub fn observed(kind: Option<Kind>, moment: Moment, players: Vec<String>, note: String) -> Self {
        Self { id: fresh_id(), kind, source: Witness::Observed, moment, clock_ms: None, during: None, players, note }
    }
}
