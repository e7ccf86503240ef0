//! All saves as one file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_bytes::ByteBuf;

use crate::base::error::{Error, Result};
use crate::base::files::{exists, read_bytes, read_text, rename, write_atomically};
use crate::base::store::holding;
use crate::base::versioned::{from_ron, to_ron};

const VERSION: u32 = 1;
/// They hold nothing that the game reads again.
const FOLDERS_LEFT_OUT: [&str; 2] = ["exports", "report"];

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Archive {
    version: u32,
    /// By their paths in the home folder, with `/` between the names.
    saves: BTreeMap<String, ByteBuf>,
}

/// It stays inside the home folder on every system, and out of a second game's.
fn is_save(path: &str) -> bool {
    let is_plain = |name: &str| !name.is_empty() && !name.starts_with('.') && !name.contains(['\\', ':', '\0']);
    let first = path.split('/').next().unwrap_or_default();
    path.split('/').all(is_plain) && !FOLDERS_LEFT_OUT.contains(&first) && !first.starts_with("copy-")
}

/// Returns how many files it holds.
pub(super) fn export(home: &Path, to: &Path) -> Result<usize> {
    let mut saves = BTreeMap::new();
    for path in holding(home).files_under(home) {
        let path = path?;
        let names: Vec<_> = path.strip_prefix(home).into_iter().flatten().map(|name| name.to_string_lossy()).collect();
        if path != to && is_save(&names.join("/")) {
            saves.insert(names.join("/"), read_bytes(&path)?.into());
        }
    }
    let count = saves.len();
    write_atomically(to, to_ron(&Archive { version: VERSION, saves }, 2).as_bytes()).map(|()| count)
}

/// Returns the folder that now has the files which these replaced, if there were any.
pub(super) fn import(from: &Path, home: &Path) -> Result<Option<PathBuf>> {
    let Archive { saves, .. } = from_ron(&read_text(from)?, VERSION).map_err(|error| error.in_file(from))?;
    if let Some(odd) = saves.keys().find(|path| !is_save(path)) {
        return Err(Error::invalid(format!("{odd:?} is not the name of a save, so nothing was imported")).in_file(from));
    }
    let mut folders = (1..).map(|number| home.join(format!("replaced/{number}")));
    let aside = folders.find(|folder| !exists(folder)).expect("the numbers never run out");
    for (name, bytes) in saves {
        let path = home.join(&name);
        if exists(&path) {
            if read_bytes(&path)? == *bytes {
                continue;
            }
            rename(&path, &aside.join(&name))?;
        }
        write_atomically(&path, &bytes)?;
    }
    Ok(Some(aside).filter(|aside| exists(aside)))
}
