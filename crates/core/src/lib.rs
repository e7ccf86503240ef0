//! What every mode builds on: simulation traits, replays, seeds, tile physics and files. Nothing here knows any one
//! mode.

pub mod archive;
pub mod bits;
pub mod chart;
pub mod collision;
pub mod dials;
pub mod drafts;
pub mod error;
pub mod events;
pub mod feel;
pub mod files;
pub mod fumbling;
pub mod geometry;
pub mod grid;
pub mod help;
#[cfg(target_family = "wasm")]
pub mod host;
pub mod inputs;
pub mod job_control;
pub mod lenient;
pub mod metrics;
pub mod mode_level;
pub mod numbers;
pub mod pairing;
pub mod playthrough;
pub mod portable;
pub mod replay;
mod ron_errors;
pub mod seed;
pub mod shortfall;
pub mod simulation;
pub mod sketch;
pub mod skill;
pub mod statistics;
pub mod store;
pub mod tile_search;
pub mod versioned;
pub mod xml;
