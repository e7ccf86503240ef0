//! Benchmarks of the game as a whole.

#![allow(clippy::disallowed_methods, reason = "benchmarks do not run in a browser")]

use levelsmith_bench::{Benchmark, Reporter, scratch_folder};
use levelsmith_catalog::{Mode, Recipe};
use levelsmith_core::error::Result;
use levelsmith_core::statistics::percentile;

use crate::measuring::{Soak, time_first_level, time_frames, time_frames_beside_partner};

/// The benchmarks that run the whole game, which `levelsmith bench` adds to its own.
pub const BENCHMARKS: &[(&str, Benchmark)] = &[
    ("lab-frames", frames),
    ("beside-frames", frames_beside_partner),
    ("first-level", first_level),
    ("game-soak", soak),
];

const FRAMES: usize = 600;
const FIRST_LEVELS: usize = 5;
const SOAK_ROUNDS: u64 = 5;
const SOAK_LEVELS_IN_A_ROW: u64 = 25;

fn frames(reporter: &mut Reporter) -> Result<()> {
    let home = scratch_folder()?;
    for (name, times) in
        ["level.", "level-beside-lab.", "lab-screen."].into_iter().zip(time_frames(home.path(), FRAMES))
    {
        reporter.figure(&format!("{name}p99"), percentile(times.iter().copied(), 0.99), "ms");
        reporter.spread(name, times, "ms");
    }
    Ok(())
}

fn frames_beside_partner(reporter: &mut Reporter) -> Result<()> {
    let times = time_frames_beside_partner(scratch_folder()?.path(), 3 * FRAMES);
    reporter.figure("p99", percentile(times.iter().copied(), 0.99), "ms");
    reporter.spread("", times, "ms");
    Ok(())
}

fn first_level(reporter: &mut Reporter) -> Result<()> {
    for &mode in Mode::ALL {
        let times = (0..FIRST_LEVELS).map(|_| Ok(time_first_level(scratch_folder()?.path(), mode)));
        reporter.spread(&format!("{}.", mode.key()), times.collect::<Result<_>>()?, "ms");
    }
    Ok(())
}

fn soak(reporter: &mut Reporter) -> Result<()> {
    let home = scratch_folder()?;
    let (mut game, mut played, mut won) = (Soak::new(home.path()), 0, 0);
    for round in 0..SOAK_ROUNDS {
        for &mode in Mode::ALL {
            for index in 0..SOAK_LEVELS_IN_A_ROW {
                won += u32::from(game.play(Recipe::new(mode, round * SOAK_LEVELS_IN_A_ROW + index)));
                played += 1;
            }
        }
        reporter.figure(&format!("after-{played}.won"), won.into(), "levels");
        reporter.figure(&format!("after-{played}.entities"), game.entities() as f64, "entities");
        reporter.figure(&format!("after-{played}.images"), game.images() as f64, "images");
        if let Some(megabytes) = resident_megabytes() {
            reporter.figure(&format!("after-{played}.memory"), megabytes.round(), "MB");
        }
    }
    Ok(())
}

/// The memory that this process has resident, or `None` on systems other than Linux.
fn resident_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    Some(status.split_once("VmRSS:")?.1.split_whitespace().next()?.parse::<f64>().ok()? / 1024.0)
}
