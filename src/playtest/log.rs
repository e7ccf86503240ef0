//! Playtest files: JSON Lines that are only ever appended to. The first line says what the file is, and several files may be joined into one.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use std::path::Path;
use web_time::{SystemTime, UNIX_EPOCH};

use super::event::{Mark, Moment, fresh_id};
use super::loose_json::read_loosely;
use super::study::Question;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::files::text_or_its_remains;
use crate::base::help::Help;
use crate::base::replay::Replay;
use crate::base::store;
use crate::coop::partner::Role;
use crate::coop::room::Who;
use crate::platformer::coevolution::ladder::Ladder;

pub(crate) const EXTENSION: &str = "jsonl";
const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub(crate) enum Line {
    /// Opens the play of one level.
    Recording(Box<Heading<Play>>),
    /// What was held from this tick of the attempt on.
    Inputs {
        attempt: u32,
        tick: u32,
        inputs: Replay,
    },
    /// The attempt begins as the first so many ticks of the one before.
    Rewind {
        attempt: u32,
        tick: u32,
    },
    /// It was first used by this tick of the attempt.
    Help {
        help: Help,
        attempt: u32,
        tick: u32,
    },
    Death(Moment),
    End(Ending),
    Mark(Mark),
    Undo {
        id: String,
    },
    /// Opens one participant's way through a study.
    Participant(Box<Heading<Enrolment>>),
    /// The level is done with. Levels count from 1, in the order of their series.
    Played {
        level: usize,
    },
    Answer(Answer),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Heading<T> {
    version: u32,
    pub id: String,
    /// In seconds since 1970.
    pub started: u64,
    /// The name of the program that played, unless people did.
    pub bot: Option<String>,
    #[serde(flatten)]
    pub about: T,
}

impl<T> Heading<T> {
    pub fn new(bot: Option<String>, about: T) -> Self {
        let started = SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs());
        Self { version: VERSION, id: fresh_id(), started, bot, about }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Play {
    /// Events are only detected between two.
    pub players: u8,
    /// One of the two was the partner, and no person.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub partner: Option<PartnerSeat>,
    /// The first attempt's ticks before this one were played earlier, and are here only so that it replays.
    #[serde(default)]
    pub from_tick: u32,
    pub study: Option<Slot>,
    pub rung: Option<RungFacts>,
    /// The text of a level file.
    pub level: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PartnerSeat {
    /// At the start; the two may swap.
    pub character: Who,
    pub role: Role,
}

/// A level's place in a study, and who played it there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Slot {
    #[serde(flatten)]
    pub seat: Seat,
    pub level: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) struct Seat {
    pub study_name: String,
    /// The same wherever the same levels and questions are used.
    pub study_id: String,
    pub series: String,
    pub participant: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct RungFacts {
    pub ladder: String,
    pub ladder_id: String,
    /// From 1.
    pub number: usize,
    pub champion_win_rate: f32,
}

impl RungFacts {
    /// `rung` counts from 0.
    pub fn of(name: &str, ladder: &Ladder, rung: usize) -> Self {
        let (ladder_id, champion_win_rate) =
            (format!("{:08x}", ladder.fingerprint()), ladder.rungs[rung].champion_win_rate);
        Self { ladder: name.to_owned(), ladder_id, number: rung + 1, champion_win_rate }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Enrolment {
    #[serde(flatten)]
    pub seat: Seat,
    /// The levels, as this participant gets them.
    pub order: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Outcome {
    Won,
    Lost,
    Restarted,
    Left,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Ending {
    pub attempt: u32,
    pub tick: u32,
    pub outcome: Outcome,
    /// Where each character was, by which a replay is checked.
    pub places: Vec<[f32; 2]>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Answer {
    pub question: Question,
    /// Nothing, for a question about the whole series.
    pub level: Option<usize>,
    /// One number from 1 to 6; or for a ranking the levels, the first choice first.
    pub values: Vec<usize>,
}

/// Creates the file if need be.
pub(crate) fn append(path: &Path, line: &Line) -> Result<()> {
    let text = serde_json::to_string(line).expect("our types are plain data");
    store::holding(path).append_line(path, &text).map_err(|cause| Error::io("write", path, cause))
}

/// The first line, and those of the rest that can be read. The others each give a warning.
pub(crate) fn parse(bytes: &[u8], path: &Path, warnings: &mut Vec<Error>) -> Result<(Line, Vec<Line>)> {
    let (text, damage) = text_or_its_remains(bytes, path);
    let mut lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    let parse = |(line, number): (&str, usize), consequence: &str| {
        serde_json::from_str::<Line>(line).or_else(|error| read_loosely(line).ok_or(error)).map_err(|error| {
            let cause = if error.is_eof() { "it is cut off".to_owned() } else { error.to_string() };
            let cause = cause.split(" at line ").next().unwrap_or_default();
            Error::invalid(format!("{cause}{consequence}")).at(number, error.column().max(1)).in_file(path)
        })
    };
    // Joined files have several headings, and only a heading has a version.
    let versions = lines.clone().filter(|&(line, number)| number == 1 || line.contains("\"version\""));
    let mut versions = versions.filter_map(|(line, _)| read_loosely::<Value>(line)?["version"].as_u64());
    if let Some(version) = versions.find(|&version| version != u64::from(VERSION)) {
        let cause = format!("format version {version} is not one that this Levelsmith reads; it reads up to {VERSION}");
        return Err(Error::new(ErrorKind::Newer, cause).in_file(path));
    }
    let first = lines.next().ok_or_else(|| Error::invalid("the file is empty").in_file(path))?;
    let heading = parse(first, "")?;
    warnings.extend(damage);
    Ok((
        heading,
        lines
            .filter_map(|line| parse(line, ", so this line is left out").map_err(|error| warnings.push(error)).ok())
            .collect(),
    ))
}
