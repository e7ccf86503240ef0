//! Level files: our RON, and the outside formats by extension.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Content, Level, with_stage};
use crate::base::error::{Error, Result};
use crate::base::files::{extension, place_after, read_text, write_atomically};
use crate::base::replay::{Recordable, Replay};
use crate::base::simulation::Simulation;
use crate::base::stage::Stage;
use crate::base::versioned::{from_ron, to_ron};
use crate::platformer::text::{self, Dialect};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct LevelFile {
    version: u32,
    #[serde(default)]
    name: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    generated: Option<Origin>,
    level: Content,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    solution: Option<Replay>,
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
    pub levels: Vec<Level>,
    pub warnings: Vec<String>,
}

impl Loaded {
    pub fn read(path: &Path) -> Result<Self> {
        Self::parse(&read_text(path)?, path).map_err(|error| error.in_file(path))
    }

    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        if text.trim().is_empty() {
            return Err(Error::invalid("the file is empty"));
        }
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let mut warnings = Vec::new();
        let looks_like_ron = text.trim_start().starts_with(['(', '/']);
        let level = match extension(path).as_str() {
            "xml" => return Err(Error::invalid("this release reads .ron and .txt levels, not .xml")),
            extension if extension == "ron" || looks_like_ron => from_level_file(text, name)?,
            _ => {
                let content = Content::Platformer(text::import(text, &mut warnings)?);
                Level { name, code: None, content, solution: None }
            }
        };
        Ok(Self { levels: vec![level], warnings })
    }
}

fn from_level_file(text: &str, file_name: String) -> Result<Level> {
    fn letters<S: Stage>(_: &S) -> &'static str {
        <S::World as Simulation>::Input::LETTERS
    }
    let file: LevelFile = from_ron(text, VERSION)?;
    let known = with_stage!(&file.level, stage => letters(stage));
    if let Some(letter) = file.solution.as_ref().and_then(|solution| solution.foreign_letter(known)) {
        let (line, column) = place_after(&text[..text.rfind("solution").unwrap_or(0)]);
        let cause = format!("the solution holds {letter:?}, but this mode's buttons are {known}");
        return Err(Error::invalid(cause).at(line, column));
    }
    let mut level =
        Level { name: file.name.unwrap_or(file_name), code: None, content: file.level, solution: file.solution };
    level.code = file.generated.filter(|origin| origin.fingerprint == level.fingerprint()).map(|origin| origin.code);
    Ok(level)
}

impl Level {
    /// Reads every level in a file: our RON, or Mario AI Framework or VGLC text.
    pub fn load(path: impl AsRef<Path>) -> Result<Vec<Self>> {
        Ok(Loaded::read(path.as_ref())?.levels)
    }

    /// Writes the level in one step, in the format of the path's extension. Only `.ron` holds everything.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.save_as(path.as_ref(), Dialect::default()).map(drop)
    }

    /// Returns warnings of what the format cannot hold.
    pub(crate) fn save_as(&self, path: &Path, dialect: Dialect) -> Result<Vec<String>> {
        let mut warnings = Vec::new();
        let text = match (extension(path).as_str(), &self.content) {
            ("ron", _) => self.to_ron(),
            ("txt", Content::Platformer(course)) => {
                warnings.extend(self.solution.as_ref().map(|_| "a text level cannot hold the solution".to_owned()));
                text::export(course, dialect, &mut warnings)
            }
            _ => return Err(Error::invalid("a platformer level can be written as .ron or .txt").in_file(path)),
        };
        write_atomically(path, text.as_bytes())?;
        Ok(warnings)
    }

    pub(crate) fn to_ron(&self) -> String {
        to_ron(&LevelFile {
            version: VERSION,
            name: Some(self.name.clone()),
            generated: self.code.clone().map(|code| Origin { code, fingerprint: self.fingerprint() }),
            level: self.content.clone(),
            solution: self.solution.clone(),
        })
    }
}
