//! Players and generators that evolve against each other, after Flimmel (2020), and the ladders that come of it.

mod coaching;
pub(crate) mod config;
pub(crate) mod episode;
mod generators;
pub(crate) mod ladder;
mod lookahead;
pub(crate) mod parts;
pub(crate) mod player;
mod players;
mod reflexes;
pub(crate) mod run;
pub(crate) mod senses;
mod troop;
#[cfg(feature = "game")]
pub(crate) mod wiring;
