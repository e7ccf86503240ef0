//! The events that are marked in recordings: the six cooperative performance metrics (CPM) of Seif El-Nasr et al.
//! (2010).

use serde::{Deserialize, Serialize};

/// One of the six kinds of cooperative event.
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

    /// The name that recordings and CSV files use.
    pub fn key(self) -> &'static str {
        ["laughter", "worked_out_strategy", "helping", "global_strategy", "waited", "got_in_the_way"][self as usize]
    }

    /// The name that people see.
    pub fn title(self) -> &'static str {
        ["Laughter or excitement", "Worked out a strategy", "Helping", "Global strategy", "Waited", "Got in the way"]
            [self as usize]
    }

    /// The kind's colour in charts. The six colours also differ under the common kinds of colour blindness.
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

/// Who made a mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum MarkSource {
    /// A person who watched the play or its replay.
    Observed,
    /// One of the automatic detectors.
    Detected,
}

impl MarkSource {
    /// The name that recordings and CSV files use.
    pub fn key(self) -> &'static str {
        ["observed", "detected"][self as usize]
    }
}

/// A time and a position in a recording.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Moment {
    /// The attempt's number, counted from 1.
    pub attempt: u32,
    /// The tick within the attempt, counted from the level's start.
    pub tick: u32,
    /// The position in the level, in tiles.
    pub place: [f32; 2],
}

/// What the game was doing when a mark was made. Ticks pass only during play, so other marks are told apart by the
/// clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum During {
    /// The level was showing, and was waiting for the first move.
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

/// An annotation of a recording: an event, a note, or both.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Mark {
    pub id: String,
    /// The kind of event, or `None` for a mark that is only a note.
    #[serde(default, deserialize_with = "levelsmith_core::lenient::any_case")]
    pub kind: Option<Kind>,
    #[serde(deserialize_with = "levelsmith_core::lenient::any_case")]
    pub source: MarkSource,
    #[serde(flatten)]
    pub moment: Moment,
    /// The time on the clock, in milliseconds since 1970. A mark that is added to a replay afterwards has none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub clock_ms: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "levelsmith_core::lenient::any_case")]
    pub during: Option<During>,
    /// The characters involved. Whoever helped, waited or stood in the way comes first.
    pub players: Vec<String>,
    /// An observer's words, or what a detector saw.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub note: String,
}

/// Returns a random id, which is unique across machines so that files can be merged.
pub(crate) fn fresh_id() -> String {
    format!("{:016x}", rand::random::<u64>())
}

impl Mark {
    /// A new mark by an observer, with no time on the clock.
    pub fn observed(kind: Option<Kind>, moment: Moment, players: Vec<String>, note: String) -> Self {
        Self { id: fresh_id(), kind, source: MarkSource::Observed, moment, clock_ms: None, during: None, players, note }
    }
}
