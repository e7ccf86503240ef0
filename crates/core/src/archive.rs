//! Exported saves: the files of a home folder in one file.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use super::error::{Error, Result};
use super::files::read_text;
use super::store::holding;
use super::versioned::from_ron;

const VERSION: u32 = 1;
/// The folders that an export leaves out. The game writes them for the user, and never reads them again.
const FOLDERS_LEFT_OUT: [&str; 2] = ["exports", "report"];
/// The field `saves` begins within this many bytes of the start of an archive.
const HEADER_BYTES: u64 = 256;

/// The contents of files, by their paths in a home folder, with `/` between the names.
pub type Files = BTreeMap<String, ByteBuf>;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Archive {
    version: u32,
    saves: Files,
}

/// Whether an archive may hold this path, which then stays inside the home folder on every system.
pub fn is_save(path: &str) -> bool {
    let is_plain = |name: &str| !name.is_empty() && !name.starts_with('.') && !name.contains(['\\', ':', '\0']);
    path.split('/').all(is_plain) && !FOLDERS_LEFT_OUT.contains(&path.split('/').next().unwrap_or_default())
}

/// Tells an archive from our other RON files without reading it whole.
pub fn is_archive(path: &Path) -> bool {
    let mut header = Vec::new();
    let read = holding(path).open(path).and_then(|file| file.take(HEADER_BYTES).read_to_end(&mut header));
    read.is_ok() && String::from_utf8_lossy(&header).lines().any(|line| line.trim_start().starts_with("saves: {"))
}

/// Reads an archive, and refuses it whole if any path in it could lead out of the home folder.
pub fn read(path: &Path) -> Result<Files> {
    let explain = |error| {
        if is_archive(path) {
            error
        } else {
            Error::invalid("these are no exported saves; choose a file that Saves, Export wrote")
        }
    };
    let Archive { saves, .. } = from_ron(&read_text(path)?, VERSION).map_err(|error| explain(error).in_file(path))?;
    match saves.keys().find(|name| !is_save(name)) {
        Some(odd) => {
            Err(Error::invalid(format!("{odd:?} is not the name of a save, so nothing was imported")).in_file(path))
        }
        None => Ok(saves),
    }
}

pub fn write(saves: Files, path: &Path) -> Result<()> {
    let text = super::versioned::to_ron(&Archive { version: VERSION, saves }, 2);
    // No import would take a larger file.
    let too_large = |error| Error::invalid(format!("{error}; emptying the bin may help")).in_file(path);
    super::files::SizeLimit::ANY_FILE.check(text.len()).map_err(too_large)?;
    super::files::write_atomically(path, text.as_bytes())
}
