//! The difficulty by which chains are chosen. It comes from the number of events, the narrowest timing window, and how
//! often random play wins.

use levelsmith_core::simulation::TICKS_PER_SECOND;

use crate::World;
use crate::metrics::{RANDOM_TRIES, WIDEST_WINDOW_TICKS};
use crate::proof::{Proof, random_win_rate};
use crate::puzzle::Puzzle;

// The value of each measure at the easy end and at the hard end.
const EVENTS: [f64; 2] = [2.0, 8.0];
const WINDOW_MILLISECONDS: [f64; 2] = [600.0, 150.0];
const RANDOM_WIN_RATE: [f64; 2] = [0.15, 0.0];
/// The weights of the events, the timing window and the random win rate.
const WEIGHTS: [f64; 3] = [0.5, 0.35, 0.15];

/// The measures that a chain's difficulty is computed from.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rating {
    events: usize,
    pub window_ticks: u32,
    pub random_win_rate: f64,
}

impl Rating {
    pub fn new(puzzle: &Puzzle, proof: &Proof) -> Self {
        Self {
            events: puzzle.parts.len(),
            window_ticks: proof.narrowest_window_ticks(WIDEST_WINDOW_TICKS),
            random_win_rate: random_win_rate(&World::approximate(puzzle), RANDOM_TRIES, 0),
        }
    }

    pub fn difficulty(self) -> f64 {
        let parts = [
            (self.events as f64, EVENTS),
            ((self.window_ticks * 1000 / TICKS_PER_SECOND).into(), WINDOW_MILLISECONDS),
            (self.random_win_rate, RANDOM_WIN_RATE),
        ];
        parts
            .into_iter()
            .zip(WEIGHTS)
            .map(|((value, [easy, hard]), weight)| weight * ((value - easy) / (hard - easy)).clamp(0.0, 1.0))
            .sum()
    }
}
