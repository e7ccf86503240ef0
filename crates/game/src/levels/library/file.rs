//! One file of the Library: a level or a world of levels, with an identity that outlasts edits.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use levelsmith_catalog::{Level, Loaded, to_text};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{read_bytes, write_atomically};
use levelsmith_core::versioned::{from_ron, to_compact_ron};
use levelsmith_ui::identity::{Id, Timestamp};
use serde::{Deserialize, Serialize};

/// The start of a file's first line, which holds its lineage. The line is a comment, so that the file stays a plain
/// level file.
const LINEAGE_PREFIX: &str = "// In the Library as ";

/// The identity and the edit history of one of the player's files: which level or world it is, and which version.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Lineage {
    id: Id,
    /// The times at which the file was saved over an earlier version, oldest first.
    saves: Vec<Timestamp>,
}

impl Lineage {
    pub(super) fn fresh() -> Self {
        Self { id: Id::fresh(), saves: Vec::new() }
    }

    /// The lineage of the version that replaces this one.
    pub(super) fn next(&self) -> Self {
        let now = Timestamp::after(self.saves.last().copied().unwrap_or_default());
        Self { id: self.id, saves: [&self.saves[..], &[now]].concat() }
    }

    pub(super) fn is_same_level(&self, other: &Self) -> bool {
        self.id == other.id
    }

    /// Whether `other` was made by editing this version. Two versions that were edited separately are not ancestors of
    /// each other.
    pub(super) fn is_ancestor_of(&self, other: &Self) -> bool {
        self.is_same_level(other) && self.saves.len() < other.saves.len() && other.saves.starts_with(&self.saves)
    }
}

/// The contents of one file in the Library's folder.
pub(crate) struct LibraryFile {
    pub path: PathBuf,
    pub lineage: Lineage,
    pub(super) world_name: Option<String>,
    /// The file's levels. There is at least one.
    pub levels: Vec<Arc<Level>>,
    /// The errors in those of the file's levels that had to be left out.
    pub(super) faults: Vec<Error>,
}

impl LibraryFile {
    /// Reads a file. One that states no lineage, such as a file put into the folder by hand, is identified by a hash of
    /// its bytes.
    pub(super) fn read(path: &Path) -> Result<Self> {
        let (Loaded { world_name, levels, faults, .. }, bytes) = (Loaded::read(path)?, read_bytes(path)?);
        let first_line = String::from_utf8_lossy(bytes.split(|&byte| byte == b'\n').next().unwrap_or_default());
        let stated = first_line.split_once(LINEAGE_PREFIX).and_then(|(_, text)| from_ron(text, 1).ok());
        Ok(Self {
            path: path.to_owned(),
            lineage: stated.unwrap_or_else(|| Lineage { id: Id::of_bytes(&bytes), saves: Vec::new() }),
            world_name,
            levels: levels.into_iter().map(Arc::new).collect(),
            faults: faults.into_iter().map(|(_, error)| error).collect(),
        })
    }

    /// Writes levels to a `.ron` file.
    pub(super) fn write(path: &Path, lineage: &Lineage, world_name: Option<&str>, levels: &[Level]) -> Result<()> {
        let (text, _) = to_text(world_name, levels, path, Default::default())?;
        write_atomically(path, format!("{LINEAGE_PREFIX}{}\n{text}", to_compact_ron(lineage)).as_bytes())
    }

    pub fn title(&self) -> &str {
        self.world_name.as_deref().unwrap_or(self.levels[0].name())
    }

    pub(super) fn to_levels(&self) -> Vec<Level> {
        self.levels.iter().map(|level| Level::clone(level)).collect()
    }

    /// Whether the file has a level with this name and these contents. The solutions may differ.
    pub fn holds(&self, level: &Level) -> bool {
        self.levels.iter().any(|own| is_same(own, level))
    }

    pub(super) fn holds_all_of(&self, other: &Self) -> bool {
        other.levels.iter().all(|level| self.holds(level))
    }
}

/// Whether two levels have the same name and contents. Their solutions and share codes may differ.
pub(super) fn is_same(a: &Level, b: &Level) -> bool {
    (&a.name, &a.content) == (&b.name, &b.content)
}
