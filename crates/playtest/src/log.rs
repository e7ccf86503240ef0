//! The format of playtest files: JSON Lines that are only ever appended to. The first line, the heading, says what the
//! file is. Several files may be joined into one.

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
/// The number of bad lines in a file that get a warning each. The rest share one warning.
const MAX_NAMED_LINES: usize = 10;

/// One line of a playtest file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
pub enum Line {
    /// The heading of the recording of one level.
    Recording(Box<Heading<Play>>),
    /// The buttons that were held from this tick of the attempt on.
    Inputs {
        attempt: u32,
        tick: u32,
        inputs: Replay,
    },
    /// The start of an attempt that keeps the first `tick` ticks of the attempt before it.
    Rewind {
        attempt: u32,
        tick: u32,
    },
    /// A kind of help, which was first used at or before this tick of the attempt.
    Help {
        #[serde(deserialize_with = "lenient::any_case")]
        help: Help,
        attempt: u32,
        tick: u32,
    },
    Death(Moment),
    End(Ending),
    Mark(Mark),
    /// The removal of the mark with this id.
    Undo {
        id: String,
    },
    /// The heading of one participant's progress through a study.
    Participant(Box<Heading<Enrolment>>),
    /// The participant has finished this level. Levels count from 1, in the order of their series.
    Played {
        level: usize,
    },
    Answer(Answer),
}

/// The first line of a playtest file. `about` holds what is particular to a recording or to a participant.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Heading<T> {
    version: u32,
    /// A random id, which copies of the file share.
    pub id: String,
    /// When the file was begun, in seconds since 1970.
    pub started: u64,
    /// The name of the program that played, or `None` if people did.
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

/// What a recording's heading says of the level and of who played it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Play {
    /// The number of players. Events are detected only when there are two.
    pub players: u8,
    /// The character and role of the computer's partner, if it was one of the two players.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub partner: Option<PartnerSeat>,
    /// The tick at which recording began. The first attempt's earlier ticks are in the file only so that it replays.
    #[serde(default)]
    pub from_tick: u32,
    /// The level's place in a study, if it was played in one.
    pub study: Option<Slot>,
    /// The rung of a ladder that the level was generated for, if any.
    pub rung: Option<RungFacts>,
    /// The level, as the text of a level file.
    pub level: String,
}

/// How the computer's partner took part in a co-op level.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct PartnerSeat {
    /// The partner's character at the start. The two players may swap later.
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
    /// The level's number in its series, counted from 1.
    pub level: usize,
}

/// Identifies a participant, with the study and the series that they were assigned to.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Seat {
    pub study_name: String,
    /// A hash of the study's design, which is the same wherever the same levels and questions are used.
    pub study_id: String,
    pub series: String,
    /// The participant's anonymous code.
    pub participant: String,
}

/// Identifies a rung of a ladder, which is a series of evolved generators of rising difficulty.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct RungFacts {
    pub ladder: String,
    pub ladder_id: String,
    /// The rung's number, counted from 1.
    pub number: usize,
    /// The share of the rung's levels that the best bot evolved with it wins.
    pub champion_win_rate: f32,
}

impl RungFacts {
    /// Describes a rung of the ladder with this name. `rung` counts from 0.
    pub fn of(name: &str, ladder: &Ladder, rung: usize) -> Self {
        let (ladder_id, champion_win_rate) =
            (format!("{:08x}", ladder.fingerprint()), ladder.rungs[rung].champion_win_rate);
        Self { ladder: name.to_owned(), ladder_id, number: rung + 1, champion_win_rate }
    }
}

/// What a participant's heading says of their place in a study.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Enrolment {
    #[serde(flatten)]
    pub seat: Seat,
    /// The numbers of the series' levels, in the order in which this participant plays them.
    pub order: Vec<usize>,
}

/// How an attempt ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    Won,
    Lost,
    Restarted,
    Left,
}

/// The end of an attempt.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ending {
    pub attempt: u32,
    pub tick: u32,
    #[serde(deserialize_with = "lenient::any_case")]
    pub outcome: Outcome,
    /// Where each character was, in tiles. A replay is checked against these positions.
    pub places: Vec<[f32; 2]>,
}

/// A participant's answer to one question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Answer {
    #[serde(deserialize_with = "lenient::any_case")]
    pub question: Question,
    /// The number of the level that was asked about, or `None` for a question about the whole series.
    pub level: Option<usize>,
    /// The answer: one number from 1 to 6, or for a ranking the levels' numbers with the first choice first.
    pub values: Vec<usize>,
}

/// Appends a line to a playtest file, and creates the file if need be.
pub fn append(path: &Path, line: &Line) -> Result<()> {
    let text = serde_json::to_string(line).expect("our types are plain data");
    store::holding(path).append_line(path, &text).map_err(|cause| Error::io("write", path, cause))
}

/// Parses a playtest file into its first line and the later lines that can be read. The others are left out with a
/// warning.
pub fn parse(bytes: &[u8], path: &Path, warnings: &mut Vec<Error>) -> Result<(Line, Vec<Line>)> {
    FILE_LIMIT.check(bytes.len()).map_err(|error| error.in_file(path))?;
    let (text, damage) = text_or_its_remains(bytes, path);
    let text = normalised(text);
    let mut lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
    check_versions(lines.clone()).map_err(|error| error.in_file(path))?;
    let (first, number) = lines.next().ok_or_else(|| Error::invalid("the file is empty").in_file(path))?;
    let heading = parse_line(first).map_err(|(column, cause)| {
        // If the encoding is wrong, that is a more useful error than the syntax error that it causes.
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
                warnings.extend((bad_lines <= MAX_NAMED_LINES).then(|| warning().in_file(path)));
            }
        }
    }
    if bad_lines > MAX_NAMED_LINES {
        let cause = format!("{} more lines cannot be read, and are left out", bad_lines - MAX_NAMED_LINES);
        warnings.push(Error::invalid(cause).in_file(path));
    }
    Ok((heading, good_lines))
}

/// Refuses a file of an unknown format version. Only headings state a version, but joined files have several.
fn check_versions<'a>(lines: impl Iterator<Item = (&'a str, usize)>) -> Result<()> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    let headings = lines.filter(|&(line, number)| number == 1 || line.contains("\"version\""));
    let mut headers = headings.filter_map(|(line, _)| parse_line::<Versioned>(line).ok());
    headers.find(|header| header.version != u64::from(VERSION)).map_or(Ok(()), |Versioned { version }| {
        let cause = format!("format version {version} is not one that this Levelsmith reads; it reads up to {VERSION}");
        Err(Error::new(ErrorKind::Newer, cause))
    })
}

/// Parses one line of JSON. An error is a column, counted from 1, and a cause.
fn parse_line<T: DeserializeOwned>(line: &str) -> std::result::Result<T, (usize, String)> {
    LINE_LIMIT.check(line.len()).map_err(|error| (1, error.to_string()))?;
    if !line.trim_start().starts_with('{') {
        return Err((1, "a line must be a JSON object, which begins with `{`".to_owned()));
    }
    let mut json = serde_json::Deserializer::from_str(line);
    lenient::buffered(&mut json).and_then(|value| json.end().map(|()| value)).map_err(|error| {
        let message = format!("{:.200}", error.to_string());
        let message = message.split(" at line ").next().unwrap_or_default();
        // Serde's message names the Rust type that it expected, which would mean nothing to the reader.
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
