//! Level files: our RON, and the outside formats by extension.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Content, Level, sidecar, with_stage};
use crate::base::error::{Error, Result};
use crate::base::files::{
    MAX_LEVELS_IN_A_FILE, extension, is_blank_or_comment, normalised, place_after, read_text, write_atomically,
};
use crate::base::replay::{Recordable, Replay};
use crate::base::simulation::Simulation;
use crate::base::stage::Stage;
use crate::base::versioned::{from_ron, to_ron};
use crate::coop::xml;
use crate::platformer::text::{self, Dialect};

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
    generated: Option<Origin>,
    #[serde(skip_serializing_if = "Option::is_none")]
    level: Option<Content>,
    #[serde(skip_serializing_if = "Option::is_none")]
    solution: Option<Replay>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    levels: Vec<Record>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Origin {
    code: String,
    /// Shows whether the level is still the one that the code makes.
    fingerprint: u32,
}

/// The levels of a file, and what was odd about it.
pub(crate) struct Loaded {
    pub world_name: Option<String>,
    /// Never none.
    pub levels: Vec<Level>,
    pub warnings: Vec<String>,
}

impl Loaded {
    pub fn read(path: &Path) -> Result<Self> {
        let mut loaded = Self::parse(&read_text(path)?, path).map_err(|error| error.in_file(path))?;
        if let Err(error) = sidecar::read(path, &mut loaded.levels) {
            loaded.warnings.push(format!("its dials are left out: {error}"));
        }
        Ok(loaded)
    }

    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        let first_line =
            text.lines().find(|line| !is_blank_or_comment(line)).ok_or_else(|| Error::invalid("the file is empty"))?;
        let opens_with = |starts: &[&str]| starts.iter().any(|start| first_line.trim_start().starts_with(start));
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let imported = |name, content| Level { name, code: None, content, solution: None };
        let mut warnings = Vec::new();
        let (world_name, levels) = match extension(path).as_str() {
            extension if extension == "ron" || opens_with(&["(", "/*"]) => from_records(text, &stem)?,
            extension if extension == "xml" || opens_with(&["<?x", "<!-- ", "<Lev"]) => {
                let xml::XmlWorld { name, rooms } = xml::import(text, &mut warnings)?;
                let level = |(room, number)| {
                    imported(format!("{} {number}", name.as_deref().unwrap_or(&stem)), Content::Coop(room))
                };
                let levels = rooms.into_iter().zip(1..).map(level).collect();
                (name, levels)
            }
            _ => (None, vec![imported(stem.into_owned(), Content::Platformer(text::import(text, &mut warnings)?))]),
        };
        Ok(Self { world_name, levels, warnings })
    }
}

fn from_records(text: &str, stem: &str) -> Result<(Option<String>, Vec<Level>)> {
    let file: Record = from_ron(text, VERSION)?;
    if file.version.is_none() {
        return Err(Error::invalid("the field `version` is missing").at(1, 1));
    }
    if file.levels.is_empty() {
        return Ok((None, vec![file.into_level(text, stem)?]));
    }
    if file.level.is_some() || file.solution.is_some() || file.levels.iter().any(|inner| !inner.levels.is_empty()) {
        return Err(Error::invalid("a file holds either one `level`, or a plain list of `levels`"));
    }
    if file.levels.len() > MAX_LEVELS_IN_A_FILE {
        return Err(Error::invalid(format!("a world may have at most {MAX_LEVELS_IN_A_FILE} levels")));
    }
    let levels =
        file.levels.into_iter().zip(1..).map(|(record, number)| record.into_level(text, &format!("{stem} {number}")));
    Ok((file.name, levels.collect::<Result<_>>()?))
}

impl Record {
    fn of(level: &Level) -> Self {
        Self {
            name: Some(level.name.clone()),
            generated: level.code.clone().map(|code| Origin { code, fingerprint: level.fingerprint() }),
            level: Some(level.content.clone()),
            solution: level.solution.clone(),
            ..Self::default()
        }
    }

    fn into_level(self, text: &str, fallback_name: &str) -> Result<Level> {
        fn letters<S: Stage>(_: &S) -> &'static str {
            <S::World as Simulation>::Input::LETTERS
        }
        let name = self.name.unwrap_or_else(|| fallback_name.to_owned());
        let content = self.level.ok_or_else(|| Error::invalid(format!("the field `level` of {name:?} is missing")))?;
        let known = with_stage!(&content, stage => letters(stage));
        if let Some(letter) = self.solution.as_ref().and_then(|solution| solution.foreign_letter(known)) {
            let holds_it =
                |&(at, _): &(usize, &str)| text[at..].split('"').nth(1).is_some_and(|inputs| inputs.contains(letter));
            let (line, column) =
                place_after(&text[..text.match_indices("solution").find(holds_it).map_or(0, |(at, _)| at)]);
            let cause = format!("the solution holds {letter:?}, but this mode's buttons are {known}");
            return Err(Error::invalid(cause).at(line, column));
        }
        let mut level = Level { name, code: None, content, solution: self.solution };
        level.code =
            self.generated.filter(|origin| origin.fingerprint == level.fingerprint()).map(|origin| origin.code);
        Ok(level)
    }
}

/// Writes the levels in the format of the path's extension, and returns warnings of what that cannot hold.
pub(crate) fn save(world_name: Option<&str>, levels: &[Level], path: &Path, dialect: Dialect) -> Result<Vec<String>> {
    let mut warnings = Vec::new();
    let rooms: Option<Vec<_>> = levels.iter().map(Level::room).collect();
    let text = match (extension(path).as_str(), levels, rooms) {
        ("ron", [level], _) => level.to_ron(),
        ("ron", _, _) => {
            let (name, levels) = (world_name.map(str::to_owned), levels.iter().map(Record::of).collect());
            to_ron(&Record { version: Some(VERSION), name, levels, ..Record::default() }, 5)
        }
        ("txt", [Level { content: Content::Platformer(course), .. }], _) => {
            text::export(course, dialect, &mut warnings)
        }
        ("xml", _, Some(rooms)) => xml::export(world_name, &rooms, &mut warnings),
        _ => {
            let cause =
                "any levels can be written as .ron; one platformer level as .ron or .txt, and co-op levels as .xml";
            return Err(Error::invalid(cause).in_file(path));
        }
    };
    if extension(path) != "ron" && levels.iter().any(|level| level.solution.is_some()) {
        warnings.push("only RON can hold a solution, so it is left out".to_owned());
    }
    write_atomically(path, text.as_bytes())?;
    sidecar::write(path, levels)?;
    Ok(warnings)
}

impl Level {
    pub(crate) fn to_ron(&self) -> String {
        to_ron(&Record { version: Some(VERSION), ..Record::of(self) }, 3)
    }

    /// Reads every level in a file: our RON, Mario AI Framework or VGLC text, or a Geometry Friends world.
    pub fn load(path: impl AsRef<Path>) -> Result<Vec<Self>> {
        Ok(Loaded::read(path.as_ref())?.levels)
    }

    /// Reads text as [`Self::load`] would from a file of this name. No file is touched.
    pub fn parse(text: &str, file_name: &str) -> Result<Vec<Self>> {
        let path = Path::new(file_name);
        Ok(Loaded::parse(&normalised(text), path).map_err(|error| error.in_file(path))?.levels)
    }

    /// Writes the level in one step, in the format of the path's extension. Only `.ron` holds everything.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        save(None, std::slice::from_ref(self), path.as_ref(), Dialect::default()).map(drop)
    }
}
