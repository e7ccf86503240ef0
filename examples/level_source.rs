//! Your own generator, with our solver as its proof: `cargo run --release --example level_source -- DIR`.
//! `levelsmith play` opens the files that it writes.

use std::path::PathBuf;
use std::time::Duration;

use levelsmith::{Error, Level};

const SOLVING_TIME: Duration = Duration::from_secs(2);

/// A level of four islands, in the text format of the Mario AI Framework.
fn islands(gap_tiles: usize) -> String {
    let row = |island: &str, over_gap: &str| [island; 4].join(&over_gap.repeat(gap_tiles));
    let ground = row("XXXXXXXX", "-");
    let markers = format!("-M{}F", "-".repeat(ground.len() - 3));
    [row("--------", "o"), row("--------", "-"), markers, ground.clone(), ground].join("\n")
}

/// The level of islands with its solution, or `None` if no way through was found.
fn proven_islands(gap_tiles: usize) -> Result<Option<Level>, Error> {
    let levels = Level::parse(&islands(gap_tiles), &format!("Gaps of {gap_tiles}.txt"))?;
    Ok(levels[0].solve(SOLVING_TIME))
}

fn main() -> Result<(), Error> {
    let folder = std::env::args_os().nth(1).map_or_else(std::env::temp_dir, PathBuf::from);
    for gap_tiles in [2, 4, 8, 16] {
        let Some(level) = proven_islands(gap_tiles)? else {
            println!("gaps of {gap_tiles}: no way through was found");
            continue;
        };
        let path = folder.join(format!("islands-{gap_tiles}.ron"));
        level.save(&path)?;
        println!("{}: won in {} ticks", path.display(), level.verify().ticks);
    }
    Ok(())
}

#[test]
fn only_gaps_that_can_be_jumped_are_handed_out() {
    assert!(proven_islands(2).unwrap().unwrap().verify().won);
    assert!(proven_islands(16).unwrap().is_none());
}
