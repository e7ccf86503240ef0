//! Levels and worlds in our RON.

use serde::{Deserialize, Serialize};

use super::{Content, Level, with_level};
use crate::base::error::{Error, Result};
use crate::base::files::{MAX_LEVELS_IN_A_FILE, place_after};
use crate::base::mode_level::ModeLevel;
use crate::base::replay::{Recordable, Replay};
use crate::base::ron_text;
use crate::base::simulation::Simulation;
use crate::base::versioned::{from_ron, to_compact_ron, to_ron};

const VERSION: u32 = 1;

/// One level, or a world of several under `levels`. Only the outermost has a version.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Record {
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
    #[serde(skip_serializing_if = "Vec::is_empty")]
    levels: Vec<Record>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Provenance {
    code: String,
    /// Shows whether the level is still the one that the code makes.
    fingerprint: u32,
}

/// The world's name, and each level or what is wrong with it. A level without a name takes `stem`.
pub(super) fn read(text: &str, stem: &str) -> Result<(Option<String>, Vec<Result<Level>>)> {
    // Each level of a world is read by itself, so that a fault in one does not block the others.
    let list = ron_text::field(text, "levels").filter(|list| text[list.clone()].starts_with('['));
    let pieces = list.clone().and_then(|list| ron_text::items(text, list.start)).unwrap_or_default();
    let inside = list.filter(|_| !pieces.is_empty()).map_or(0..0, |list| pieces[0].start..list.end - 1);
    let blank = text[inside.clone()].replace(|letter| letter != '\n', " ");
    let file: Record = from_ron(&[&text[..inside.start], &blank, &text[inside.end..]].concat(), VERSION)?;
    if file.version.is_none() {
        return Err(Error::invalid("the field `version` is missing").at(1, 1));
    }
    if pieces.is_empty() && file.levels.is_empty() {
        return Ok((None, vec![Ok(file.into_level(text, stem)?)]));
    }
    if file.level.is_some() || file.solution.is_some() {
        return Err(either_level_or_list());
    }
    if pieces.len() + file.levels.len() > MAX_LEVELS_IN_A_FILE {
        return Err(Error::invalid(format!("a world may have at most {MAX_LEVELS_IN_A_FILE} levels")));
    }
    let records = file.levels.into_iter().map(|record| (Ok(record), 0..text.len()));
    let records = records.chain(pieces.into_iter().map(|piece| (from_ron(&text[piece.clone()], VERSION), piece)));
    let level = |((record, piece), number): ((Result<Record>, std::ops::Range<usize>), usize)| {
        record
            .and_then(|record| record.into_level(&text[piece.clone()], &format!("{stem} {number}")))
            .map_err(|error| error.in_piece_at(place_after(&text[..piece.start])))
    };
    Ok((file.name, records.zip(1..).map(level).collect()))
}

fn either_level_or_list() -> Error {
    Error::invalid("a file holds either one `level`, or a plain list of `levels`")
}

pub(super) fn write_world(name: Option<&str>, levels: &[Level]) -> String {
    let (name, levels) = (name.map(str::to_owned), levels.iter().map(Record::of).collect());
    to_ron(&Record { version: Some(VERSION), name, levels, ..Record::default() }, 5)
}

impl Level {
    pub(crate) fn to_ron(&self) -> String {
        to_ron(&Record { version: Some(VERSION), ..Record::of(self) }, 3)
    }

    pub(super) fn to_compact_ron(&self) -> String {
        to_compact_ron(&Record { version: Some(VERSION), ..Record::of(self) })
    }
}

impl Record {
    fn of(level: &Level) -> Self {
        Self {
            name: Some(level.name.clone()),
            generated: level.code.clone().map(|code| Provenance { code, fingerprint: level.fingerprint() }),
            level: Some(level.content.clone()),
            solution: level.solution.clone(),
            ..Self::default()
        }
    }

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
