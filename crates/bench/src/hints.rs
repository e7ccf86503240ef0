//! The benchmark of hints: how quickly the game finds a way to win from the middle of an attempt.

use std::time::Instant;

use levelsmith_catalog::{Level, Mode, Recipe};
use levelsmith_core::error::Result;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::{Buttons, Replay};
use levelsmith_core::seed::{RandomDraws, stream};
use levelsmith_core::simulation::Status;

use super::Reporter;

const LEVELS: usize = 20;
const OFFERS: usize = 200;
const STRAY_MOVES: [i32; 2] = [2, 8];
const STRAY_MOVE_TICKS: [i32; 2] = [6, 30];

struct Asked {
    milliseconds: f64,
    is_from_here: bool,
    /// Whether following the hint wins the level, or `None` if no hint was offered.
    stays_winnable: Option<bool>,
}

pub(super) fn measure(reporter: &mut Reporter) -> Result<()> {
    for &mode in Mode::ALL {
        let recipe = |seed: usize| Recipe::new(mode, seed as u64).with_difficulty(seed as f64 / (LEVELS - 1) as f64);
        let levels =
            reporter.collect(LEVELS, |seed| recipe(seed)?.generate()).into_iter().collect::<Result<Vec<_>>>()?;
        let (mut asked, mut offers) = (Vec::<Asked>::new(), 0);
        while offers < OFFERS && asked.len() < 5 * OFFERS {
            let done = asked.len();
            asked
                .extend(reporter.collect(OFFERS - offers, |index| ask(&levels[(done + index) % LEVELS], done + index)));
            offers = asked.iter().filter(|it| it.is_from_here).count();
        }
        let count = |wanted: fn(&Asked) -> bool| asked.iter().filter(|it| wanted(it)).count() as f64;
        for (name, states) in [
            ("asked", count(|_| true)),
            ("offered", count(|it| it.is_from_here)),
            ("offered-and-winnable", count(|it| it.is_from_here && it.stays_winnable == Some(true))),
            ("earlier-and-winnable", count(|it| !it.is_from_here && it.stays_winnable == Some(true))),
        ] {
            reporter.figure(&format!("{}.{name}", mode.key()), states, "states");
        }
        reporter.spread(&format!("{}.", mode.key()), asked.iter().map(|it| it.milliseconds).collect(), "ms");
    }
    Ok(())
}

fn ask(level: &Level, seed: usize) -> Asked {
    let inputs = stray(level, seed as u64);
    let began = Instant::now();
    let hint = level.hint(&inputs, false, &JobControl::default());
    let milliseconds = began.elapsed().as_secs_f64() * 1e3;
    // The check replays the attempt from the level's start, then the part that the ghost shows, and then the rest of
    // the hint.
    let stays_winnable = hint.as_ref().map(|hint| {
        let (shown, way) = (hint.opening(), hint.way.buttons_by_tick());
        let mut played = level.playthrough([&inputs[..hint.from_tick], &shown, &way[shown.len()..]].concat());
        played.go_to(usize::MAX);
        played.status() == Status::Won
    });
    Asked { milliseconds, is_from_here: hint.is_some_and(|hint| hint.from_tick == inputs.len()), stays_winnable }
}

/// The inputs of an attempt that follows the solution up to a random tick, and then makes a few random moves that do
/// not end the attempt.
fn stray(level: &Level, seed: u64) -> Vec<Buttons> {
    let (solution, mut rng) =
        (level.solution.as_ref().map(Replay::buttons_by_tick).unwrap_or_default(), stream(seed, 0));
    let mut played = level.playthrough(solution.clone());
    loop {
        played.go_to(rng.between(0, solution.len() as i32 - 1) as usize);
        let mut strayed = played.fork(&[]);
        for _ in 0..rng.between(STRAY_MOVES[0], STRAY_MOVES[1]) {
            let held = rng.one_of(&solution);
            for _ in 0..rng.between(STRAY_MOVE_TICKS[0], STRAY_MOVE_TICKS[1]) {
                if strayed.status() == Status::Playing {
                    strayed.step(held);
                }
            }
        }
        if strayed.status() == Status::Playing {
            return strayed.inputs().to_vec();
        }
    }
}
