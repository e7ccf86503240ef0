//! Players and generators that evolve against each other, after Flimmel (2020), and the ladders that come of it.

mod coaching;
pub mod config;
pub mod episode;
mod generators;
pub mod ladder;
mod lockstep;
mod lookahead;
mod lookup_network;
pub mod parts;
pub mod player;
mod players;
pub mod run;
pub(crate) mod senses;
pub mod wiring;
