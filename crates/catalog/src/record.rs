//! Our RON format for one level, and for a world of several levels.

use levelsmith_core::error::{Error, Result, place_within};
use levelsmith_core::files::{MAX_LEVELS_IN_A_FILE, offset_in, place_after};
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::simulation::Simulation;
use levelsmith_core::versioned::{RonReader, check_version, to_compact_ron, to_ron};
use ron::value::RawValue;
use serde::{Deserialize, Serialize};

use super::{Content, Level, with_level};

const VERSION: u32 = 1;

/// The stored form of one level, or of a world with several under `levels`. Only the outermost record has a version.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record<Member> {
    #[serde(skip_serializing_if = "Option::is_none")]
    version: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    generated: Option<Provenance>,
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<Content>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<Replay>,
    #[serde(default = "Vec::new", skip_serializing_if = "Vec::is_empty")]
    levels: Vec<Member>,
}

/// A record as it is read. The levels of a world stay text at first, so that a fault in one does not block the others.
type RawRecord<'a> = Record<&'a RawValue>;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Provenance {
    code: String,
    /// The level's fingerprint, which shows whether the level is still the one that the code generates.
    fingerprint: u32,
}

/// Reads the world's name, and each level or its error. A level without a name is named `stem`.
pub(super) fn read(text: &str, stem: &str) -> Result<(Option<String>, Vec<Result<Level>>)> {
    check_version(text, VERSION)?;
    let reader = RonReader::default();
    let file: RawRecord = reader.read(text)?;
    if file.version.is_none() {
        return Err(Error::invalid("the field `version` is missing; begin the file with `(version: 1,`").at(1, 1));
    }
    if file.levels.is_empty() {
        return Ok((None, vec![Ok(file.into_level(text, stem)?)]));
    }
    if file.level.is_some() || file.solution.is_some() {
        return Err(either_level_or_list());
    }
    if file.levels.len() > MAX_LEVELS_IN_A_FILE {
        return Err(Error::invalid(format!("a world may have at most {MAX_LEVELS_IN_A_FILE} levels")));
    }
    let (mut offset, mut place) = (0, (1, 1));
    let level = |(piece, number): (&&RawValue, usize)| {
        let piece = piece.get_ron();
        let start = offset_in(text, piece);
        // Counting on from the previous level keeps a world full of faults from taking quadratic time.
        (offset, place) = (start, place_within(place, place_after(&text[offset..start])));
        let read = || {
            let record: RawRecord = reader.read(piece)?;
            record.version.map_or(Ok(()), |_| check_version(piece, VERSION))?;
            record.into_level(piece, &format!("{stem} {number}"))
        };
        read().map_err(|error| error.in_piece_at(place))
    };
    Ok((file.name, file.levels.iter().zip(1..).map(level).collect()))
}

/// The text of a one-level file with this solution set or added, and all else as it was.
pub(super) fn with_solution(text: &str, solution: &Replay) -> Option<String> {
    #[derive(Deserialize)]
    struct Fields<'a> {
        #[serde(borrow)]
        level: &'a RawValue,
        solution: Option<&'a RawValue>,
    }
    let fields: Fields = RonReader::default().read(text.trim_start_matches('\u{feff}')).ok()?;
    let value = fields.solution.unwrap_or(fields.level).trim().get_ron();
    let (before, after) = (&text[..offset_in(text, value)], &text[offset_in(text, value) + value.len()..]);
    if fields.solution.is_some() {
        return Some(format!("{before}\"{solution}\"{after}"));
    }
    let line_end = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let gap = before
        .rsplit_once('\n')
        .map_or(" ".to_owned(), |(_, line)| format!("{line_end}{}", &line[..line.len() - line.trim_start().len()]));
    Some(format!("{before}{value},{gap}solution: \"{solution}\"{after}"))
}

fn either_level_or_list() -> Error {
    Error::invalid("a file holds either one `level`, or a plain list of `levels`")
}

pub(super) fn write_world(name: Option<&str>, levels: &[Level]) -> String {
    let (name, levels) = (name.map(str::to_owned), levels.iter().map(Record::of).collect());
    to_ron(&Record { version: Some(VERSION), name, generated: None, level: None, solution: None, levels }, 5)
}

impl Level {
    #[doc(hidden)]
    pub fn to_ron(&self) -> String {
        to_ron(&Record { version: Some(VERSION), ..Record::of(self) }, 3)
    }

    pub(super) fn to_compact_ron(&self) -> String {
        to_compact_ron(&Record { version: Some(VERSION), ..Record::of(self) })
    }
}

impl Record<()> {
    fn of(level: &Level) -> Self {
        Self {
            version: None,
            name: Some(level.name.clone()),
            generated: level.code.clone().map(|code| Provenance { code, fingerprint: level.fingerprint() }),
            level: Some(level.content.clone()),
            solution: level.solution.clone(),
            levels: Vec::new(),
        }
    }
}

impl RawRecord<'_> {
    fn into_level(self, text: &str, fallback_name: &str) -> Result<Level> {
        fn letters<S: ModeLevel>(_: &S) -> &'static str {
            <S::World as Simulation>::Input::LETTERS
        }
        if !self.levels.is_empty() {
            return Err(either_level_or_list());
        }
        let name = self.name.unwrap_or_else(|| fallback_name.to_owned());
        let content = self.level.ok_or_else(|| Error::invalid(format!("the field `level` of {name:?} is missing")))?;
        let known = with_level!(&content, level => letters(level));
        if let Some(letter) = self.solution.as_ref().and_then(|solution| solution.foreign_letter(known)) {
            let holds_it =
                |&(at, _): &(usize, &str)| text[at..].split('"').nth(1).is_some_and(|inputs| inputs.contains(letter));
            let (line, column) =
                place_after(&text[..text.match_indices("solution").find(holds_it).map_or(0, |(at, _)| at)]);
            let cause = format!("the solution holds {letter:?}, but this mode's buttons are {known}");
            return Err(Error::invalid(cause).at(line, column));
        }
        let mut level = Level { name, code: None, content, solution: self.solution };
        level.code = self.generated.filter(|made| made.fingerprint == level.fingerprint()).map(|made| made.code);
        Ok(level)
    }
}
