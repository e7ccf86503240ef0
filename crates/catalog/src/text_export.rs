//! Exports a platformer level in a text format that cannot hold all of our tiles, and checks that the export is still
//! worth playing.

use std::time::Duration;

use levelsmith_core::error::{Error, Result};
use levelsmith_platformer::Course;
use levelsmith_platformer::symbol::Tile;
use levelsmith_platformer::text::{self, Dialect};

use super::{Content, Level};

const SOLVING_TIME: Duration = Duration::from_secs(20);
/// The factor by which an export must be won sooner than its level to count as trivial.
const TRIVIAL_SPEED_UP: u32 = 4;

/// The text of `course`, which is the content of `level`. If the level is proven, its export must be solved too.
pub(super) fn export(level: &Level, course: &Course, dialect: Dialect, warnings: &mut Vec<String>) -> Result<String> {
    let text = text::export(course, dialect, warnings);
    if level.verify().won {
        let content = Content::Platformer(text::import(&text, &mut Vec::new())?);
        check(level, &Level { content, ..level.clone() }).map_err(|fault| {
            Error::invalid(format!(
                "text cannot hold all of this level, and {fault}; write it as .ron, or generate levels for export with \
                 `--set style=paper`"
            ))
        })?;
    } else if course.tiles.count(Tile::is_obstacle_mechanism) > 0 {
        warnings.push("with those changes the level may not be winnable".to_owned());
    }
    Ok(text)
}

fn check(level: &Level, exported: &Level) -> std::result::Result<(), String> {
    let solvers_ticks = |level: &Level| level.solve(SOLVING_TIME).map(|solved| solved.verify().ticks);
    let replayed = exported.verify();
    let ticks = if replayed.won { Some(replayed.ticks) } else { solvers_ticks(exported) };
    let ticks = ticks.ok_or("no way to win its export was found")?;
    let is_far_longer = |other: u32| other > TRIVIAL_SPEED_UP * ticks;
    // A stored solution may be slow, so a fresh search decides how long the level really takes.
    let proven_ticks = level.verify().ticks;
    match is_far_longer(proven_ticks) && solvers_ticks(level).is_none_or(is_far_longer) {
        true => Err(format!("its export is trivial: it is won in {ticks} ticks, and the level in {proven_ticks}")),
        false => Ok(()),
    }
}
