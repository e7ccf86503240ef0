//! Playtest files: JSON Lines that are only ever appended to. The first line says what the file is, and several files may be joined into one.

use std::path::Path;

use levelsmith_coop::partner::Role;
use levelsmith_coop::room::Who;
use levelsmith_core::error::{Error, ErrorKind, Result};
use levelsmith_core::files::{SizeLimit, normalised, text_or_its_remains};
use levelsmith_core::help::Help;
use levelsmith_core::replay::Replay;
use levelsmith_core::{lenient, store};
use levelsmith_platformer::coevolution::ladder::Ladder;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use web_time::{SystemTime, UNIX_EPOCH};

use super::event::{Mark, Moment, fresh_id};
use super::study::Question;

pub const EXTENSION: &str = levelsmith_core::files::LOG_EXTENSION;
const VERSION: u32 = 1;
const FILE_LIMIT: SizeLimit = SizeLimit { kind: "a playtest file", megabytes: 32 };
const LINE_LIMIT: SizeLimit = SizeLimit { kind: "a line of a playtest file", megabytes: 4 };
/// This many bad lines of a file get a warning each, and the rest share one.
const MOST_NAMED_LINES: usize = 10;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Line {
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
        #[serde(deserialize_with = "lenient::any_case")]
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
pub struct Heading<T> {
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
pub struct Play {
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
pub struct PartnerSeat {
    /// At the start; the two may swap.
    #[serde(deserialize_with = "lenient::any_case")]
    pub character: Who,
    #[serde(deserialize_with = "lenient::any_case")]
    pub role: Role,
}

/// A level's place in a study, and who played it there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Slot {
    #[serde(flatten)]
    pub seat: Seat,
    pub level: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Seat {
    pub study_name: String,
    /// The same wherever the same levels and questions are used.
    pub study_id: String,
    pub series: String,
    pub participant: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RungFacts {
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
pub struct Enrolment {
    #[serde(flatten)]
    pub seat: Seat,
    /// The levels, as this participant gets them.
    pub order: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    Won,
    Lost,
    Restarted,
    Left,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ending {
    pub attempt: u32,
    pub tick: u32,
    #[serde(deserialize_with = "lenient::any_case")]
    pub outcome: Outcome,
    /// Where each character was, by which a replay is checked.
    pub places: Vec<[f32; 2]>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    #[serde(deserialize_with = "lenient::any_case")]
    pub question: Question,
    /// Nothing, for a question about the whole series.
    pub level: Option<usize>,
    /// One number from 1 to 6; or for a ranking the levels, the first choice first.
    pub values: Vec<usize>,
}

/// Creates the file if need be.
pub fn append(path: &Path, line: &Line) -> Result<()> {
    let text = serde_json::to_string(line).expect("our types are plain data");
    store::holding(path).append_line(path, &text).map_err(|cause| Error::io("write", path, cause))
}

/// The first line, and those of the rest that can be read. The others are left out with a warning.
pub fn parse(bytes: &[u8], path: &Path, warnings: &mut Vec<Error>) -> Result<(Line, Vec<Line>)> {
    FILE_LIMIT.check(bytes.len()).map_err(|error| error.in_file(path))?;
    let (text, damage) = text_or_its_remains(bytes, path);
    let text = normalised(text);
    let mut lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    check_versions(lines.clone()).map_err(|error| error.in_file(path))?;
    let (first, number) = lines.next().ok_or_else(|| Error::invalid("the file is empty").in_file(path))?;
    let heading = parse_line(first).map_err(|(column, cause)| {
        // A wrong encoding explains more than what it does to the first line.
        damage.clone().unwrap_or_else(|| Error::invalid(cause).at(number, column).in_file(path))
    })?;
    warnings.extend(damage);
    let (mut good_lines, mut bad_lines) = (Vec::new(), 0);
    for (line, number) in lines {
        match parse_line(line) {
            Ok(line) => good_lines.push(line),
            Err((column, cause)) => {
                bad_lines += 1;
                let warning = || Error::invalid(format!("{cause}, so this line is left out")).at(number, column);
                warnings.extend((bad_lines <= MOST_NAMED_LINES).then(|| warning().in_file(path)));
            }
        }
    }
    if bad_lines > MOST_NAMED_LINES {
        let cause = format!("{} more lines cannot be read, and are left out", bad_lines - MOST_NAMED_LINES);
        warnings.push(Error::invalid(cause).in_file(path));
    }
    Ok((heading, good_lines))
}

/// Joined files have several headings, and only a heading has a version.
fn check_versions<'a>(lines: impl Iterator<Item = (&'a str, usize)>) -> Result<()> {
    #[derive(Deserialize)]
    struct Header {
        version: u64,
    }
    let headings = lines.filter(|&(line, number)| number == 1 || line.contains("\"version\""));
    let mut headers = headings.filter_map(|(line, _)| parse_line::<Header>(line).ok());
    headers.find(|header| header.version != u64::from(VERSION)).map_or(Ok(()), |Header { version }| {
        let cause = format!("format version {version} is not one that this Levelsmith reads; it reads up to {VERSION}");
        Err(Error::new(ErrorKind::Newer, cause))
    })
}

/// Fails with a column, from 1, and a cause.
fn parse_line<T: DeserializeOwned>(line: &str) -> std::result::Result<T, (usize, String)> {
    LINE_LIMIT.check(line.len()).map_err(|error| (1, error.to_string()))?;
    if !line.trim_start().starts_with('{') {
        return Err((1, "a line must be a JSON object, which begins with `{`".to_owned()));
    }
    let mut json = serde_json::Deserializer::from_str(line);
    lenient::buffered(&mut json).and_then(|value| json.end().map(|()| value)).map_err(|error| {
        let message = format!("{:.200}", error.to_string());
        let message = message.split(" at line ").next().unwrap_or_default();
        // What serde expected in place of a wrong value is the name of a Rust type.
        let wrong_value =
            ["invalid type: ", "invalid value: "].iter().find_map(|opening| message.strip_prefix(opening));
        let cause = match wrong_value.and_then(|rest| rest.rsplit_once(", expected ")) {
            _ if error.is_eof() => "it is cut off".to_owned(),
            Some((value, _)) => format!("{value} is not the kind of value that its key takes"),
            None => message.to_owned(),
        };
        (error.column().max(1), cause)
    })
}
