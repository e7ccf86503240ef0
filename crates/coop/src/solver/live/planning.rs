//! Finding a way to win that two can take in turns.

use std::hash::BuildHasher;

use levelsmith_core::job_control::JobControl;
use levelsmith_core::simulation::TICK_SECONDS;
use rustc_hash::FxBuildHasher;

use super::super::candidates::Candidate;
use super::super::manoeuvre::Manoeuvre;
use super::super::problem::Problem;
use super::super::search::search;
use super::super::{Attempt, MOST_MANOEUVRES, Moveset, PROOF_SLACK_PIXELS};
use super::positioning::safe_x;
use super::pursuit::{is_reckless, lost};
use super::turns::Turn;
use crate::reachability::Reachability;
use crate::room::Who;
use crate::sim::World;
use crate::sim::rectangle::MOST_HEIGHT;

/// Manoeuvres without progress, for each search in turn. Each goes first for what the last one missed.
const PATIENCES: [u32; 5] = [40, 70, 120, 200, 320];
/// Once there is a plan, short searches look for a simpler one, with this many manoeuvres for each turn that
/// takes no diamond.
const MANOEUVRES_A_TURN: u32 = 8;
const MOST_MANOEUVRES_FOR_A_SIMPLER_PLAN: u32 = 64;

pub type Plan = Vec<Turn>;

/// Worlds that differ only in where on their floors the two stand have the same.
pub fn situation(world: &World, reachability: &Reachability) -> u64 {
    let problem = Problem { start: world, reachability, moveset: Moveset::IN_TURNS, order: Vec::new() };
    FxBuildHasher.hash_one(problem.key_of(world).without_pushables())
}

pub fn looks_lost(world: &World, reachability: &Reachability) -> bool {
    reachability.is_reliable && lost(world, reachability).is_some_and(|diamonds| diamonds != 0)
}

/// From here to a win, by way of the diamonds in `first` if it can.
pub fn plan(world: &World, reachability: &Reachability, first: u64, seed: u64, job: &JobControl) -> Option<Plan> {
    let start = world.with_slack(PROOF_SLACK_PIXELS);
    let mut problem = Problem { start: &start, reachability, moveset: Moveset::IN_TURNS, order: vec![first] };
    let mut seeds = seed << 8..;
    let searches = if looks_lost(world, reachability) { 1 } else { PATIENCES.len() };
    let mut best = PATIENCES.into_iter().take(searches).zip(&mut seeds).find_map(|(patience, seed)| {
        let attempt = search(&problem, &mut { MOST_MANOEUVRES }, patience, seed, job);
        if attempt.remaining != 0 {
            problem.put_first(attempt.remaining);
        }
        (attempt.remaining == 0).then_some(attempt)
    })?;
    let spare_turns = (best.turns.len() as u32).saturating_sub(world.remaining.count_ones());
    let mut manoeuvres = MOST_MANOEUVRES_FOR_A_SIMPLER_PLAN.min(MANOEUVRES_A_TURN * spare_turns);
    for seed in seeds {
        if manoeuvres == 0 {
            break;
        }
        let other = search(&problem, &mut manoeuvres, PATIENCES[0], seed, job);
        best = if other.remaining == 0 && cost(&other) < cost(&best) { other } else { best };
    }
    Some(best.turns.into_iter().filter(|turn| turn.from != turn.to).collect())
}

/// In seconds.
fn cost(attempt: &Attempt) -> f32 {
    attempt.inputs.ticks() as f32 * TICK_SECONDS + attempt.turns.iter().map(Turn::cost).sum::<f32>()
}

/// It came off, but in a way that nobody could aim for a second time.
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

/// A helping rectangle is asked only to where it can lie flat and safe.
pub(in crate::solver) fn keep_clear_of_edges(manoeuvre: &mut Manoeuvre, world: &World) {
    let safe = |x: f32| world.bounds(Who::Rectangle).map_or(x, |bounds| safe_x(world, Who::Rectangle, &bounds, x));
    match manoeuvre {
        Manoeuvre::Leap { rectangle_waits_at: Some(x), .. } => *x = safe(*x),
        Manoeuvre::Boost { approach, .. } => approach.x = safe(approach.x),
        Manoeuvre::Knock(knock) if knock.heights[0] < MOST_HEIGHT => {
            (knock.x, knock.rectangle_x) = (safe(knock.x), safe(knock.x))
        }
        _ => {}
    }
}
