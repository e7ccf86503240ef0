//! A puzzle's metrics. Its difficulty comes from the decisions that its solution takes, and from their timing.

use levelsmith_core::job_control::JobControl;
use levelsmith_core::metrics::{Metrics, difficulty_between};
use levelsmith_core::simulation::TICKS_PER_SECOND;

use super::World;
use super::choices::{alternatives, surprises};
use super::puzzle::Puzzle;
use super::script::Script;
use super::sim::Fidelity;
use super::solver::solve;

use super::proof::{Proof, random_win_rate};

/// How many random plays estimate a puzzle's random win rate.
pub const RANDOM_TRIES: u32 = 300;
/// Timing windows are measured only up to this width.
pub const WIDEST_WINDOW_TICKS: u32 = 42;
/// The solver's budget for a puzzle that comes without a usable solution.
const SOLVING_TICKS: u64 = 20_000_000;
/// The limit on a solution's presses times its ticks. A longer one is not measured, because measuring replays it dozens
/// of times for each press.
const MAX_PRESSES_TIMES_TICKS: usize = 100_000;
/// The offsets, in ticks, by which each press is moved to measure how tight its timing is.
const MISTIMINGS: [i32; 6] = [-18, -12, -6, 6, 12, 18];

// What each factor adds to the logarithm of the tries that reference bots need for all the stars, fitted by least
// squares.
const PRESS_WEIGHT: f64 = 0.1;
const SURPRISE_WEIGHT: f64 = 0.34;
const TIGHTNESS_WEIGHT: f64 = 0.4;
/// The weighted sum of the factors at the easy end of the difficulty dial, and near the hard end.
const EASY_AND_HARD: [f64; 2] = [0.2, 1.55];

/// What a solution asks of a player.
#[derive(Clone, Copy, Debug)]
pub struct DifficultyFactors {
    pub presses: usize,
    /// The number of presses at which another button was useful too, and would have made a difference.
    pub decisions: usize,
    /// The chance that the best-looking press is wrong, summed over the decisions.
    pub surprise: f64,
    /// The share of mistimings that cost a star or the win, summed over the presses.
    pub tightness: f64,
}

impl DifficultyFactors {
    pub fn of(proof: &Proof) -> Self {
        let alternatives = alternatives(proof);
        Self {
            presses: proof.script.0.len(),
            decisions: surprises(&alternatives).count(),
            surprise: surprises(&alternatives).sum(),
            tightness: proof.failures(&MISTIMINGS) as f64 / MISTIMINGS.len() as f64,
        }
    }

    /// Combines the factors into a difficulty from 0 to 1.
    pub fn difficulty(self) -> f64 {
        let sum =
            PRESS_WEIGHT * self.presses as f64 + SURPRISE_WEIGHT * self.surprise + TIGHTNESS_WEIGHT * self.tightness;
        difficulty_between(sum, EASY_AND_HARD[0], EASY_AND_HARD[1])
    }
}

/// Counts a puzzle's parts, without the decoys of a generated one. `met` has a bit for each part that the solution
/// meets.
pub(super) fn count_events(puzzle: &Puzzle, met: Option<u16>) -> usize {
    let is_decoy = |part: usize| puzzle.timeline.is_some() && met.is_some_and(|met| met >> part & 1 == 0);
    (0..puzzle.parts.len()).filter(|&part| puzzle.parts[part].properties().is_hazard || !is_decoy(part)).count()
}

/// Computes a puzzle's metrics. If no solution is stored or found, the timing window is 0 and the difficulty is 1.
pub(super) fn measure(puzzle: &Puzzle, stored: Option<Script>) -> Metrics {
    let is_measurable = |script: &Script| {
        Proof::new(puzzle, script, Fidelity::Real)
            .is_some_and(|proof| script.0.len() * proof.ticks as usize <= MAX_PRESSES_TIMES_TICKS)
    };
    let solved = || solve(puzzle, SOLVING_TICKS, &JobControl::default()).ok().filter(is_measurable);
    let script = stored.filter(is_measurable).or_else(solved);
    let proof = script.as_ref().and_then(|script| Proof::new(puzzle, script, Fidelity::Real));
    let approximate = script.as_ref().and_then(|script| Proof::new(puzzle, script, Fidelity::Approximate));
    let factors = approximate.or(proof).map(|proof| DifficultyFactors::of(&proof.for_all_stars()));
    let window_ticks = proof.as_ref().map_or(0, |proof| proof.narrowest_window_ticks(WIDEST_WINDOW_TICKS));
    Metrics::new(factors.map_or(1.0, DifficultyFactors::difficulty))
        .with("events", count_events(puzzle, proof.map(|proof| proof.met)) as u32)
        .with("window_ms", window_ticks * 1000 / TICKS_PER_SECOND)
        .with("random_win_rate", random_win_rate(&World::approximate(puzzle), RANDOM_TRIES, 0))
        .with("stars", puzzle.stars.len() as u32)
        .with("spikes", puzzle.spikes.len() as u32)
        .with("ropes", puzzle.parts.iter().filter(|part| part.is_rope()).count() as u32)
        .with("decisions", factors.map_or(0, |factors| factors.decisions as u32))
}
