//! Players and generators that evolve against each other, after Flimmel (2020), and the ladders that come of it.

pub(crate) mod config;
pub(crate) mod episode;
mod generators;
pub(crate) mod ladder;
pub(crate) mod parts;
pub(crate) mod player;
mod players;
pub(crate) mod run;
pub(crate) mod senses;
