//! The solver, which plays both characters in the real simulation, from the level alone.
//!
//! The search moves between situations at rest: which diamonds are left, and who stands on which floor. From each it
//! proposes manoeuvres with the cheap models, has the controllers perform one on a snapshot, and keeps the result.

mod candidates;
mod control;
mod exploration;
mod knock;
pub(crate) mod live;
mod manoeuvre;
mod moveset;
mod problem;
mod search;
mod timing;

use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::Replay;

pub(crate) use self::moveset::{Moveset, Teamwork};
use self::problem::Problem;
use self::search::search;
use super::reachability::Reachability;
use super::room::Room;
use super::sim::World;

/// Proofs of generated levels hold with every side of every diamond this much further in.
pub(crate) const PROOF_SLACK_PIXELS: f32 = 10.0;
/// The budget of a search that has no time limit. It lasts for a quarter of an hour or so.
const MAX_MANOEUVRES: u32 = 300_000;

const PATIENCE_IN_ORDER: u32 = 34;

const POLISHING_SEARCHES: u64 = 5;
const POLISHING_SEARCHES_IN_ORDER: u64 = 2;
const POLISHING_MANOEUVRES_PER_DIAMOND: u32 = 8;

/// A search starts afresh after this many manoeuvres without progress, and after a quarter more each time.
const FIRST_PATIENCE: u32 = 700;

/// The best result of a search: the inputs that took the most diamonds.
pub struct Attempt {
    pub inputs: Replay,
    /// A bit set of the diamonds that were not taken.
    pub remaining: u64,
    /// The plan that the inputs follow. Only a search in turns has one.
    turns: Vec<live::Turn>,
}

/// Searches for a win from the start of a room.
pub fn solve(room: &Room, job: &JobControl) -> Attempt {
    let start = World::new(room);
    let reachability = Reachability::of_diamonds(room).within(job);
    let mut problem = Problem { start: &start, reachability: &reachability, moveset: Moveset::FULL, order: Vec::new() };
    let first = search_in_rounds(&mut problem, job);
    polished(first, &problem, POLISHING_SEARCHES, job)
}

/// Whether a search finds a win from the middle of play.
pub fn can_win_from(start: &World, job: &JobControl) -> bool {
    let reachability = Reachability::of_diamonds(&start.layout.room);
    search_in_rounds(
        &mut Problem { start, reachability: &reachability, moveset: Moveset::FULL, order: Vec::new() },
        job,
    )
    .remaining
        == 0
}

/// Searches for a win from the middle of play, going for the diamonds in the solution's order first.
pub(crate) fn solve_from(start: &World, solution: Option<&Replay>, job: &JobControl) -> Option<Replay> {
    let (room, mut order) = (&start.layout.room, Vec::new());
    let reachability = Reachability::of_diamonds(room);
    let out_of_reach = |from| start.remaining & !reachability.targets_within_reach(from, true);
    let lost = |now| out_of_reach(now) & !out_of_reach(reachability.start);
    if reachability.is_reliable && reachability.whereabouts(start).is_some_and(|now| lost(now) != 0) {
        return None;
    }
    let mut left = start.remaining;
    solution.unwrap_or(&Replay::default()).play(World::new(room), |world| {
        order.extend(Some(left & !world.remaining).filter(|&taken| taken != 0));
        left &= world.remaining;
    });
    let attempt =
        search_in_rounds(&mut Problem { start, reachability: &reachability, moveset: Moveset::FULL, order }, job);
    (attempt.remaining == 0).then_some(attempt.inputs)
}

/// Searches for a win with shrunken diamonds, within a budget of manoeuvres.
pub(crate) fn prove(room: &Room, moveset: Moveset, mut manoeuvres: u32, job: &JobControl) -> Attempt {
    let (start, reachability) =
        (World::with_diamonds_shrunk(room, PROOF_SLACK_PIXELS), Reachability::of_diamonds(room));
    let problem = Problem { start: &start, reachability: &reachability, moveset, order: Vec::new() };
    polished(search(&problem, &mut manoeuvres, u32::MAX, 0, job), &problem, POLISHING_SEARCHES, job)
}

/// Searches for a win with shrunken diamonds, going for these sets of diamonds one by one. The search gives up soon,
/// since another room is quicker to come by.
pub(crate) fn prove_in_order(room: &Room, order: &[u64], job: &JobControl) -> Attempt {
    let (start, reachability) =
        (World::with_diamonds_shrunk(room, PROOF_SLACK_PIXELS), Reachability::of_diamonds(room));
    let problem = Problem { start: &start, reachability: &reachability, moveset: Moveset::FULL, order: order.to_vec() };
    polished(
        search(&problem, &mut { MAX_MANOEUVRES }, PATIENCE_IN_ORDER, 0, job),
        &problem,
        POLISHING_SEARCHES_IN_ORDER,
        job,
    )
}

/// Searches in rounds, each of which starts afresh and goes first for the diamonds that the last one missed. Taking the
/// easy diamonds first can lose the hard ones in ways that the reachability analysis does not see.
fn search_in_rounds(problem: &mut Problem, job: &JobControl) -> Attempt {
    let (mut manoeuvres, mut patience) = (MAX_MANOEUVRES, FIRST_PATIENCE);
    let mut best = search(problem, &mut manoeuvres, patience, 0, job);
    let (mut missed, mut seed) = (best.remaining, POLISHING_SEARCHES);
    while missed != 0 && manoeuvres > 0 && !job.should_stop() {
        problem.put_first(missed);
        (patience, seed) = (patience + patience / 4, seed + 1);
        let attempt = search(problem, &mut manoeuvres, patience, seed, job);
        missed = attempt.remaining;
        best = if missed.count_ones() < best.remaining.count_ones() { attempt } else { best };
    }
    best
}

/// Follows a first win with a few short searches, and returns the quickest win. A first win often wanders, and people
/// will watch it.
fn polished(first: Attempt, problem: &Problem, searches: u64, job: &JobControl) -> Attempt {
    let budget = POLISHING_MANOEUVRES_PER_DIAMOND * problem.start.remaining.count_ones();
    let seeds = 1..=if first.remaining == 0 { searches } else { 0 };
    let seeds = seeds.take_while(|_| !job.should_stop());
    seeds.map(|seed| search(problem, &mut { budget }, budget, seed, job)).fold(first, |best, other| {
        if other.remaining == 0 && other.inputs.ticks() < best.inputs.ticks() { other } else { best }
    })
}
