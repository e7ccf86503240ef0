//! The levels and ladders in `levels/`, which are built into the game.

use include_dir::{Dir, include_dir};

use super::{Level, Loaded, Mode};
use crate::platformer::coevolution::ladder::Ladder;

static LEVELS: Dir = include_dir!("$CARGO_MANIFEST_DIR/levels");

/// With their names, the best first.
#[cfg(feature = "game")]
pub(crate) fn ladders() -> Vec<(String, Ladder)> {
    let files = LEVELS.get_dir("ladders").into_iter().flat_map(Dir::files);
    let mut names: Vec<&str> = files.filter_map(|file| file.path().file_stem()?.to_str()).collect();
    names.sort_by_key(|&name| (name != "best", name));
    names.into_iter().map(|name| (name.to_owned(), ladder(name))).collect()
}

pub(crate) fn ladder(name: &str) -> Ladder {
    let text = LEVELS.get_file(format!("ladders/{name}.ron")).and_then(|file| file.contents_utf8());
    text.and_then(|text| Ladder::parse(text).ok()).expect("shipped ladders are valid")
}

/// In the order of their file names.
pub(crate) fn levels(mode: Mode) -> Vec<Level> {
    let mut files: Vec<_> = LEVELS.get_dir(mode.key()).into_iter().flat_map(Dir::files).collect();
    files.sort_by_key(|file| file.path());
    let parse = |file: &include_dir::File| Loaded::parse(file.contents_utf8()?, file.path()).ok();
    files.into_iter().flat_map(|file| parse(file).expect("shipped levels are valid").levels).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_mode_ships_a_dozen_proven_levels() {
        for &mode in Mode::ALL {
            let levels = levels(mode);
            assert!(levels.len() >= 12);
            assert!(levels.iter().all(|level| level.mode() == mode && level.verify().won));
        }
    }
}
