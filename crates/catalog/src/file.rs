//! Reading and writing level files: our RON, and the outside formats, chosen by the file's extension.

use std::path::Path;
use std::sync::Arc;

use levelsmith_coop::xml;
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{
    MAX_LEVELS_IN_A_FILE, SizeLimit, extension, is_blank_or_comment, normalised, read_text_within, write_atomically,
};
use levelsmith_core::job_control::JobControl;
use levelsmith_platformer::rows::Row;
use levelsmith_platformer::text::{self, Dialect};

use super::{Content, Level, Mode, Recipe, Source, link, record, sidecar, text_export};

/// The extensions of the files that count as levels in a folder.
pub const LEVEL_EXTENSIONS: [&str; 4] = ["ron", "txt", "xml", "link"];
pub(super) const LEVEL_FILE: SizeLimit = SizeLimit { kind: "a file of levels", megabytes: 32 };
const UNPACKED_LINKS: SizeLimit = SizeLimit { kind: "a file of links, once they are unpacked", megabytes: 16 };

/// The levels of a file, with the faults and warnings that reading it gave.
pub struct Loaded {
    pub world_name: Option<String>,
    /// The levels that could be read. There is always at least one.
    pub levels: Vec<Level>,
    /// Each level's number in the file, counted from 1.
    pub numbers: Vec<usize>,
    /// The levels that could not be read, each with its number and the error.
    pub faults: Vec<(usize, Error)>,
    pub warnings: Vec<String>,
}

impl Loaded {
    /// Loads a file, or else the level of a share code or a link that is given in place of a file's name.
    pub fn open(name: &Path) -> Result<Self> {
        let Some(source) = Source::standing_for_file(name).transpose()? else { return Self::read(name) };
        let level = source.into_level().map_err(|error| error.in_file(&link::short_name(name)))?;
        Self::gather(None, vec![(1, Ok(level))], Vec::new(), name)
    }

    pub fn read(path: &Path) -> Result<Self> {
        let mut loaded =
            Self::parse(&read_text_within(path, LEVEL_FILE)?, path).map_err(|error| error.in_file(path))?;
        if let Err(error) = sidecar::read(path, &mut loaded) {
            loaded.warnings.push(format!("its dials are left out: {error}"));
        }
        Ok(loaded)
    }

    pub fn parse(text: &str, path: &Path) -> Result<Self> {
        LEVEL_FILE.check(text.len())?;
        let first_line =
            text.lines().find(|line| !is_blank_or_comment(line)).ok_or_else(|| Error::invalid("the file is empty"))?;
        let opens_with = |starts: &[&str]| starts.iter().any(|start| first_line.trim_start().starts_with(start));
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let imported = |name, content| Level { name, code: None, content, solution: None };
        let mut warnings = Vec::new();
        let (opens_as_ron, opens_as_xml) =
            (opens_with(&["(", "/*", "#![enable"]), opens_with(&["<?x", "<!-- ", "<Lev"]));
        let linked = if opens_as_ron || opens_as_xml { Vec::new() } else { linked_levels(text)? };
        let (world_name, numbered) = match extension(path).as_str() {
            _ if !linked.is_empty() => (None, (1..).zip(linked).collect()),
            extension if extension == "ron" || opens_as_ron => {
                let (name, levels) = record::read(text, &stem)?;
                (name, (1..).zip(levels).collect())
            }
            extension if extension == "xml" || opens_as_xml => {
                let xml::XmlWorld { name, rooms } = xml::import(text, &mut warnings)?;
                let level = |(number, room): (usize, Result<_>)| {
                    let name = format!("{} {number}", name.as_deref().unwrap_or(&stem));
                    (number, room.map(|room| imported(name, Content::Coop(room))))
                };
                let levels = rooms.into_iter().map(level).collect();
                (name, levels)
            }
            _ => {
                let course = text::import(text, &mut warnings)?;
                (None, vec![(1, Ok(imported(stem.into_owned(), Content::Platformer(course))))])
            }
        };
        Self::gather(world_name, numbered, warnings, path)
    }

    /// Separates the levels from the faults. Fails if no level could be read.
    fn gather(
        world_name: Option<String>,
        numbered: Vec<(usize, Result<Level>)>,
        warnings: Vec<String>,
        path: &Path,
    ) -> Result<Self> {
        let mut loaded = Self { world_name, levels: Vec::new(), numbers: Vec::new(), faults: Vec::new(), warnings };
        let is_world = numbered.iter().any(|(_, level)| level.is_ok());
        for (number, level) in numbered {
            match level {
                Ok(level) => {
                    loaded.levels.push(level);
                    loaded.numbers.push(number);
                }
                Err(error) if is_world => loaded.faults.push((number, error.in_level(number).in_file(path))),
                Err(error) => return Err(error),
            }
        }
        Ok(loaded)
    }

    /// All the levels, or else the first fault, for callers that cannot report a level that was left out.
    pub fn all_or_fault(self) -> Result<Vec<Level>> {
        self.faults.into_iter().next().map_or(Ok(self.levels), |(_, error)| Err(error))
    }
}

/// The levels in a file of links and share codes. Any other file has none.
fn linked_levels(text: &str) -> Result<Vec<Result<Level>>> {
    let lines = || text.lines().filter(|line| !is_blank_or_comment(line));
    // Every link and share code has a character that is no tile.
    if lines().all(|line| Row::parse(line).is_ok()) {
        return Ok(Vec::new());
    }
    let links = link::all_in(lines());
    if links.len() > MAX_LEVELS_IN_A_FILE {
        return Err(Error::invalid(format!("a file may have at most {MAX_LEVELS_IN_A_FILE} links")));
    }
    let (mut levels, mut unpacked_bytes) = (Vec::new(), 0);
    for link in &links {
        let level = Source::of_link(link).and_then(Source::into_level);
        unpacked_bytes += level.as_ref().map_or(0, |level| level.to_compact_ron().len());
        UNPACKED_LINKS.check(unpacked_bytes)?;
        levels.push(level);
    }
    Ok(levels)
}

impl Source {
    /// The source's level, which is generated now if need be.
    fn into_level(self) -> Result<Level> {
        match self {
            Self::Level(level) | Self::Linked(level, _) => Ok(Arc::unwrap_or_clone(level)),
            Self::Recipe(recipe) => recipe.generate(),
            Self::Evolved(generator, seed) => {
                Recipe::new(Mode::Platformer, seed).generate_by(&generator, &JobControl::default())
            }
        }
    }

    /// Reads a command's argument as a link or a share code. Returns `None` if a file has that name, or if the name has
    /// an extension or a folder and so must be meant for a file.
    pub fn standing_for_file(name: &Path) -> Option<Result<Self>> {
        let text = name.to_string_lossy();
        if name.symlink_metadata().is_ok() {
            return None;
        } else if link::is_link(&text) {
            return Some(Self::of_link(&text).map_err(|error| error.in_file(&link::short_name(name))));
        }
        // A full stop after a share code is no extension.
        let is_file = !extension(name).is_empty() || name.parent() != Some(Path::new(""));
        let explain =
            |cause| Error::invalid(format!("cannot read it: there is no such file, and {cause}")).in_file(name);
        (!is_file).then(|| Recipe::from_code(&text).map(Self::Recipe).map_err(explain))
    }
}

/// Writes the levels in the format of the path's extension, with warnings of what that format cannot hold.
pub fn to_text(
    world_name: Option<&str>,
    levels: &[Level],
    path: &Path,
    dialect: Dialect,
) -> Result<(String, Vec<String>)> {
    let mut warnings = Vec::new();
    let rooms: Option<Vec<_>> = levels.iter().map(Level::room).collect();
    let text = match (extension(path).as_str(), levels, rooms) {
        ("ron", [level], _) => level.to_ron(),
        ("ron", _, _) => record::write_world(world_name, levels),
        ("txt", [level @ Level { content: Content::Platformer(course), .. }], _) => {
            text_export::export(level, course, dialect, &mut warnings).map_err(|error| error.in_file(path))?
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
    LEVEL_FILE.check(text.len()).map_err(|error| error.in_file(path))?;
    Ok((text, warnings))
}

/// Writes what [`to_text`] gives, and returns its warnings.
pub fn save(world_name: Option<&str>, levels: &[Level], path: &Path, dialect: Dialect) -> Result<Vec<String>> {
    let (text, warnings) = to_text(world_name, levels, path, dialect)?;
    write_atomically(path, text.as_bytes())?;
    if let Some((path, text)) = sidecar::file_for(path, levels) {
        write_atomically(&path, text.as_bytes())?;
    }
    Ok(warnings)
}

impl Level {
    /// Reads every level in a file: our RON, Mario AI Framework or VGLC text, a Geometry Friends world, or links and
    /// share codes. A fault in any of them is an error.
    pub fn load(path: impl AsRef<Path>) -> Result<Vec<Self>> {
        Loaded::read(path.as_ref())?.all_or_fault()
    }

    /// Reads text as [`Self::load`] would from a file of this name. No file is touched.
    pub fn parse(text: &str, file_name: &str) -> Result<Vec<Self>> {
        let path = Path::new(file_name);
        Loaded::parse(&normalised(text.to_owned()), path).map_err(|error| error.in_file(path))?.all_or_fault()
    }

    /// Writes the level in one step, in the format of the path's extension. Only `.ron` holds everything, and a
    /// proven level is refused as `.txt` if that would make it unwinnable or trivial.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        save(None, std::slice::from_ref(self), path.as_ref(), Dialect::default()).map(drop)
    }
}
