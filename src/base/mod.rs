//! What every mode builds on. Nothing here knows any one game.

pub(crate) mod archive;
pub(crate) mod bits;
pub(crate) mod chart;
pub(crate) mod collision;
pub(crate) mod dials;
pub(crate) mod drafts;
pub(crate) mod edition;
pub(crate) mod error;
pub(crate) mod events;
pub(crate) mod feel;
pub(crate) mod files;
pub(crate) mod fumbling;
pub(crate) mod geometry;
pub(crate) mod grid;
pub(crate) mod help;
#[cfg(target_family = "wasm")]
pub(crate) mod host;
pub(crate) mod inputs;
pub(crate) mod job_control;
pub(crate) mod lenient;
pub(crate) mod metrics;
pub(crate) mod mode_level;
pub(crate) mod numbers;
#[cfg(test)]
pub(crate) mod pairing;
pub(crate) mod physics;
pub(crate) mod playthrough;
pub(crate) mod portable;
pub(crate) mod replay;
mod ron_errors;
pub(crate) mod seed;
pub(crate) mod shortfall;
pub(crate) mod simulation;
pub(crate) mod sketch;
pub(crate) mod skill;
pub(crate) mod statistics;
pub(crate) mod store;
pub(crate) mod tile_search;
pub(crate) mod versioned;
pub(crate) mod xml;
