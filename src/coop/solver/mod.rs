//! Plays both characters in the real simulation, from the level alone.
//!
//! The search moves between situations at rest: which diamonds are left and who stands on which floor. From each it
//! thinks up manoeuvres with the cheap models, has the pilots fly one on a snapshot, and keeps wherever that ends.

mod ideas;
mod manoeuvre;
mod pilot;
mod search;

use self::search::search;
use super::room::Room;
use super::sim::World;
use super::survey::Survey;
use crate::base::job_control::JobControl;
use crate::base::replay::Replay;

/// Proofs of generated levels hold with every side of every diamond this much further in.
pub(crate) const PROOF_SLACK_PIXELS: f32 = 10.0;
/// A quarter of an hour or so, for a search that has no time limit.
const MOST_MANOEUVRES: u32 = 300_000;

const POLISHING_SEARCHES: u64 = 5;
const POLISHING_MANOEUVRES_A_DIAMOND: u32 = 8;

/// The inputs that took the most diamonds.
pub(crate) struct Attempt {
    pub inputs: Replay,
    /// A bit for each diamond that was not taken.
    pub remaining: u64,
}

pub(crate) fn solve(room: &Room, job: &JobControl) -> Attempt {
    search_and_polish(&World::new(room), MOST_MANOEUVRES, job)
}

/// With slack, and within a budget of manoeuvres.
pub(crate) fn prove(room: &Room, manoeuvres: u32, job: &JobControl) -> Attempt {
    search_and_polish(&World::with_diamonds_shrunk(room, PROOF_SLACK_PIXELS), manoeuvres, job)
}

/// A first win often wanders, and people will watch it. So a few short searches follow, and the quickest win is kept.
fn search_and_polish(start: &World, manoeuvres: u32, job: &JobControl) -> Attempt {
    let survey = Survey::of_diamonds(&start.layout.room);
    let first = search(start, &survey, manoeuvres, 0, job);
    let seeds = 1..=if first.remaining == 0 { POLISHING_SEARCHES } else { 0 };
    let others = seeds
        .map(|seed| search(start, &survey, POLISHING_MANOEUVRES_A_DIAMOND * start.remaining.count_ones(), seed, job));
    others.fold(
        first,
        |best, other| if other.remaining == 0 && other.inputs.ticks() < best.inputs.ticks() { other } else { best },
    )
}
