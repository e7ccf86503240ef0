//! The file beside a Geometry Friends world that holds the workshop's dials, for which that format has no place.

use std::path::{Path, PathBuf};

use levelsmith_coop::room::{Dials, Room};
use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::{exists, extension, read_text};
use levelsmith_core::versioned::{from_ron, to_ron};
use serde::{Deserialize, Serialize};

use super::{Content, Level, Loaded};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Sidecar {
    version: u32,
    /// The dials of each level of the world.
    dials: Vec<Option<Dials>>,
}

fn beside(world: &Path) -> Option<PathBuf> {
    (extension(world) == "xml").then(|| world.with_extension("dials"))
}

/// The path and the text of a world's dials file. Returns `None` if the world has no dials, unless an older file would
/// then be taken for this world's.
pub fn file_for(world: &Path, levels: &[Level]) -> Option<(PathBuf, String)> {
    let dials: Vec<_> = levels.iter().map(|level| level.room()?.dials).collect();
    let path = beside(world).filter(|path| exists(path) || dials.iter().any(Option::is_some))?;
    Some((path, to_ron(&Sidecar { version: VERSION, dials }, 2)))
}

pub(super) fn read(world: &Path, loaded: &mut Loaded) -> Result<()> {
    let Some(path) = beside(world).filter(|path| exists(path)) else { return Ok(()) };
    let Sidecar { dials, .. } = from_ron(&read_text(&path)?, VERSION).map_err(|error| error.in_file(&path))?;
    let fault = |cause| Error::invalid(cause).in_file(&path);
    let count = loaded.levels.len() + loaded.faults.len();
    if dials.len() != count {
        return Err(fault(format!("it is for {} levels, and the world has {count}", dials.len())));
    }
    for (level, number) in loaded.levels.iter_mut().zip(&loaded.numbers) {
        let dials = dials.get(number - 1).copied().flatten();
        if let Content::Coop(room) = &mut level.content {
            let with_dials = Room { dials, ..room.clone() };
            *room = with_dials.check().map(|()| with_dials).map_err(fault)?;
        }
    }
    Ok(())
}
