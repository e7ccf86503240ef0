//! How hard a puzzle is: by its number of events, its narrowest timing window, and how often random play wins.

use super::World;
use super::puzzle::Puzzle;
use super::script::Script;
use super::sim::Fidelity;
use super::solver::solve;
use super::trials::{Proof, random_win_rate};
use crate::base::job_control::JobControl;
use crate::base::metrics::Metrics;
use crate::base::simulation::TICKS_PER_SECOND;

const RANDOM_TRIES: u32 = 300;
pub(crate) const WIDEST_WINDOW_TICKS: u32 = 42;
/// For a puzzle that comes without a solution.
const SOLVING_TICKS: u64 = 20_000_000;
// Each of these runs from the easy end to the hard one.
const EVENTS: [f64; 2] = [2.0, 8.0];
const WINDOW_MILLISECONDS: [f64; 2] = [600.0, 150.0];
const RANDOM_WIN_RATE: [f64; 2] = [0.15, 0.0];
/// In that order.
const WEIGHTS: [f64; 3] = [0.5, 0.35, 0.15];

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rating {
    pub events: usize,
    pub window_ticks: u32,
    pub random_win_rate: f64,
}

impl Rating {
    /// Without a proof the window counts as closed.
    pub fn new(puzzle: &Puzzle, proof: Option<&Proof>) -> Self {
        let window_ticks = proof.map_or(0, |proof| proof.narrowest_window_ticks(WIDEST_WINDOW_TICKS));
        Self {
            events: puzzle.parts.len(),
            window_ticks,
            random_win_rate: random_win_rate(&World::sketch(puzzle), RANDOM_TRIES, 0),
        }
    }

    fn window_milliseconds(self) -> u32 {
        self.window_ticks * 1000 / TICKS_PER_SECOND
    }

    pub fn difficulty(self) -> f64 {
        let parts = [
            (self.events as f64, EVENTS),
            (self.window_milliseconds().into(), WINDOW_MILLISECONDS),
            (self.random_win_rate, RANDOM_WIN_RATE),
        ];
        parts
            .into_iter()
            .zip(WEIGHTS)
            .map(|((value, [easy, hard]), weight)| weight * ((value - easy) / (hard - easy)).clamp(0.0, 1.0))
            .sum()
    }
}

pub(super) fn measure(puzzle: &Puzzle, stored: Option<Script>) -> Metrics {
    let script = stored
        .filter(|script| Proof::new(puzzle, script, Fidelity::Real).is_some())
        .or_else(|| solve(puzzle, SOLVING_TICKS, &JobControl::default()).ok());
    let rating =
        Rating::new(puzzle, script.as_ref().and_then(|script| Proof::new(puzzle, script, Fidelity::Real)).as_ref());
    Metrics::new(rating.difficulty())
        .with("events", rating.events as u32)
        .with("window_ms", rating.window_milliseconds())
        .with("random_win_rate", rating.random_win_rate)
        .with("stars", puzzle.stars.len() as u32)
        .with("spikes", puzzle.spikes.len() as u32)
}
