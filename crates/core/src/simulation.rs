//! The trait of a level in play, which the window, the solvers and your own agents all step.

/// The number of ticks in a second of play, in every mode.
pub const TICKS_PER_SECOND: u32 = 60;
pub const TICK_SECONDS: f32 = 1.0 / TICKS_PER_SECOND as f32;

/// Whether an attempt is still going on, won or lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// The attempt is neither won nor lost yet.
    Playing,
    /// The goal was reached.
    Won,
    /// The attempt failed.
    Lost,
}

/// A level in play: a plain value with no clock and no randomness. Clone it to look ahead.
pub trait Simulation: Clone {
    /// The buttons that the players hold during one tick.
    type Input: Copy + Default;

    /// Plays one tick. Does nothing once the attempt is won or lost.
    fn step(&mut self, input: Self::Input);

    /// Whether the attempt is still going on, won or lost.
    fn status(&self) -> Status;

    /// The number of ticks played so far.
    fn ticks(&self) -> u32;
}
