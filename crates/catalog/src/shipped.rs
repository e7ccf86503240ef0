//! The levels and ladders in `levels/`, which are built into the game.

use std::path::Path;

use levelsmith_assets::{File, LEVELS};
use levelsmith_platformer::coevolution::ladder::Ladder;

use super::{Level, Loaded, Mode};

/// The shipped ladders with their names, `best` first.
pub fn ladders() -> Vec<(String, Ladder)> {
    let mut names: Vec<&str> =
        LEVELS.files_in("ladders", "ron").filter_map(|file| Path::new(file.path).file_stem()?.to_str()).collect();
    names.sort_by_key(|&name| (name != "best", name));
    names.into_iter().map(|name| (name.to_owned(), ladder(name))).collect()
}

pub fn ladder(name: &str) -> Ladder {
    let file = LEVELS.file(&format!("ladders/{name}.ron"));
    file.and_then(|file| Ladder::parse(file.text).ok()).expect("shipped ladders are valid")
}

/// A mode's shipped levels, in the order of their file names.
pub fn levels(mode: Mode) -> Vec<Level> {
    let parse = |file: File| Loaded::parse(file.text, file.path.as_ref()).expect("shipped levels are valid").levels;
    LEVELS.files_in(&mode.key(), "ron").flat_map(parse).collect()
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
