//! Finds a win from the middle of play, for hints: by retiming the rest of the solution, or else by search.

use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::simulation::{Simulation, Status};

use super::World;
use super::script::{Press, Script};
use super::solver::RandomSearch;

/// The longest delay that is tried before the next press. It exceeds any swing there and back.
const LONGEST_DELAY_TICKS: u32 = 480;
const DELAY_STEP_TICKS: usize = 2;
/// The furthest that a press is put into its timing window, in steps of `DELAY_STEP_TICKS`.
const LONGEST_WAIT_STEPS: usize = 20;
/// A try is given up this long after its last press.
const AFTERMATH_TICKS: u32 = 600;
const SEARCH_TICKS: u64 = 2_500_000;

/// Finds inputs that win from this world with the real physics. Retimed presses that take more stars are tried first.
pub(super) fn find_win(world: &World, solution: &Script, job: &JobControl) -> Option<Replay> {
    let approximate = world.to_approximate();
    let mut can_act = false;
    Script::default()
        .play(&mut approximate.clone(), u32::MAX, |world| can_act |= world.useful_parts().next().is_some());
    let mut scripts =
        (0..solution.0.len()).flat_map(|done| retimed(&solution.0[done..], &approximate)).collect::<Vec<_>>();
    scripts.sort_by_key(|&(merit, _)| std::cmp::Reverse(merit));
    let mut search = RandomSearch::at(&approximate, 0);
    let searched = std::iter::from_fn(|| {
        (can_act && search.ticks < SEARCH_TICKS && !job.should_stop()).then(|| search.explore(false))
    });
    let retimed = scripts.into_iter().map(|(_, script)| script).chain([Script::default()]);
    retimed.chain(searched.flatten().map(|(_, script)| script)).find_map(|script| {
        let (mut end, mut replay) = (world.clone(), Replay::default());
        script.play(&mut end, u32::MAX, |world| replay.hold(world.held.to_buttons(), 1));
        (end.status() == Status::Won).then_some(replay)
    })
}

/// Shifts the presses to the middle of each window of time in which they win. Each script comes with its stars and its
/// window's width.
fn retimed(presses: &[Press], approximate: &World) -> Vec<((u32, usize), Script)> {
    let mut waiting = approximate.clone();
    let tries: Vec<(Option<u32>, Script)> = (approximate.ticks()..approximate.ticks() + LONGEST_DELAY_TICKS)
        .step_by(DELAY_STEP_TICKS)
        .map(|first| {
            Script::default().play(&mut waiting, first, |_| {});
            let moved = |press: &Press| Press { tick: first + press.tick - presses[0].tick, ..*press };
            let script = Script(presses.iter().map(moved).collect());
            let is_useful =
                waiting.status() == Status::Playing && waiting.useful_parts().any(|part| part == presses[0].part);
            let until = script.0[presses.len() - 1].tick + AFTERMATH_TICKS;
            let end = is_useful.then(|| script.outcome(waiting.clone(), until));
            (end.filter(|end| end.status() == Status::Won).map(|end| end.stars_taken()), script)
        })
        .collect();
    let middle = |window: &[(Option<u32>, Script)]| {
        // A window that never closes needs no long wait.
        let place = (window.len() / 2).min(LONGEST_WAIT_STEPS);
        Some(((window[0].0?, window.len().min(2 * LONGEST_WAIT_STEPS)), window[place].1.clone()))
    };
    tries.chunk_by(|a, b| a.0 == b.0).filter_map(middle).collect()
}
