//! Searches for a plan that two players can carry out in turns.

use std::hash::BuildHasher;

use levelsmith_core::job_control::JobControl;
use levelsmith_core::simulation::TICK_SECONDS;
use rustc_hash::FxBuildHasher;

use super::super::candidates::Candidate;
use super::super::manoeuvre::Manoeuvre;
use super::super::problem::Problem;
use super::super::search::search;
use super::super::{Attempt, MAX_MANOEUVRES, Moveset, PROOF_SLACK_PIXELS};
use super::positioning::safe_x;
use super::pursuit::{is_reckless, lost};
use super::turns::Turn;
use crate::reachability::Reachability;
use crate::room::Who;
use crate::sim::World;
use crate::sim::rectangle::MAX_HEIGHT;

/// How many manoeuvres without progress each successive search allows. Each goes first for what the last one missed.
const PATIENCES: [u32; 5] = [40, 70, 120, 200, 320];
/// The budget of the search for a simpler plan, for each turn of the first plan that takes no diamond.
const MANOEUVRES_PER_TURN: u32 = 8;
const MAX_MANOEUVRES_FOR_A_SIMPLER_PLAN: u32 = 64;

/// The turns that lead to a win, in order.
pub type Plan = Vec<Turn>;

/// Returns a hash of a world's situation. It is the same for worlds that differ only in where on their floors the
/// characters stand.
pub fn situation(world: &World, reachability: &Reachability) -> u64 {
    let problem = Problem { start: world, reachability, moveset: Moveset::IN_TURNS, order: Vec::new() };
    FxBuildHasher.hash_one(problem.key_of(world).without_pushables())
}

/// Whether the reachability analysis finds a remaining diamond out of reach.
pub fn looks_lost(world: &World, reachability: &Reachability) -> bool {
    reachability.is_reliable && lost(world, reachability).is_some_and(|diamonds| diamonds != 0)
}

/// Searches for a plan that wins from this world, going for the diamonds in `first` before the others if it can.
pub fn plan(world: &World, reachability: &Reachability, first: u64, seed: u64, job: &JobControl) -> Option<Plan> {
    let start = world.with_slack(PROOF_SLACK_PIXELS);
    let mut problem = Problem { start: &start, reachability, moveset: Moveset::IN_TURNS, order: vec![first] };
    let mut seeds = seed << 8..;
    let searches = if looks_lost(world, reachability) { 1 } else { PATIENCES.len() };
    let mut best = PATIENCES.into_iter().take(searches).zip(&mut seeds).find_map(|(patience, seed)| {
        let attempt = search(&problem, &mut { MAX_MANOEUVRES }, patience, seed, job);
        if attempt.remaining != 0 {
            problem.put_first(attempt.remaining);
        }
        (attempt.remaining == 0).then_some(attempt)
    })?;
    let spare_turns = (best.turns.len() as u32).saturating_sub(world.remaining.count_ones());
    let mut manoeuvres = MAX_MANOEUVRES_FOR_A_SIMPLER_PLAN.min(MANOEUVRES_PER_TURN * spare_turns);
    for seed in seeds {
        if manoeuvres == 0 {
            break;
        }
        let other = search(&problem, &mut manoeuvres, PATIENCES[0], seed, job);
        best = if other.remaining == 0 && cost(&other) < cost(&best) { other } else { best };
    }
    Some(best.turns.into_iter().filter(|turn| turn.from != turn.to).collect())
}

/// Returns a plan's length in seconds, plus the costs of its turns.
fn cost(attempt: &Attempt) -> f32 {
    attempt.inputs.ticks() as f32 * TICK_SECONDS + attempt.turns.iter().map(Turn::cost).sum::<f32>()
}

/// Whether a manoeuvre ended in a way that nobody could aim for a second time.
pub(in crate::solver) fn is_fluke(
    candidate: &Candidate,
    start: &World,
    end: &World,
    reachability: &Reachability,
) -> bool {
    let is_wedged = end.circle.is_some_and(|it| it.footing.is_none()) && reachability.whereabouts(end).is_none();
    is_wedged
        || match candidate.manoeuvre {
            Manoeuvre::Leap { rectangle_waits_at: None, .. } => end.circle.is_some_and(|it| it.is_riding()),
            Manoeuvre::Knock(_) => {
                lost(end, reachability) == lost(start, reachability)
                    && is_reckless(candidate.manoeuvre, start, reachability)
            }
            _ => false,
        }
}

/// Adjusts a manoeuvre so that a helping rectangle is sent only to where it can lie flat and safe.
pub(in crate::solver) fn keep_clear_of_edges(manoeuvre: &mut Manoeuvre, world: &World) {
    let safe = |x: f32| world.bounds(Who::Rectangle).map_or(x, |bounds| safe_x(world, Who::Rectangle, &bounds, x));
    match manoeuvre {
        Manoeuvre::Leap { rectangle_waits_at: Some(x), .. } => *x = safe(*x),
        Manoeuvre::Boost { approach, .. } => approach.x = safe(approach.x),
        Manoeuvre::Knock(knock) if knock.heights[0] < MAX_HEIGHT => {
            (knock.x, knock.rectangle_x) = (safe(knock.x), safe(knock.x))
        }
        _ => {}
    }
}
