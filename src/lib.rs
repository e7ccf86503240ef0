//! Levelsmith generates game levels and proves each one winnable in the simulation that people play.
//!
//! ```
//! use levelsmith::platformer::Input;
//! use levelsmith::{Mode, Recipe, Simulation, Status};
//!
//! let level = Recipe::new(Mode::Platformer, 7).with_difficulty(0.3)?.generate()?;
//! assert!(level.verify().won);
//!
//! // Your own agent steps the same simulation.
//! let mut world = level.platformer().expect("it is a platformer level");
//! while world.status() == Status::Playing && world.ticks() < 600 {
//!     let hop = world.ticks() % 50 < 25;
//!     world.step(if hop { Input::RIGHT | Input::JUMP } else { Input::RIGHT });
//! }
//! assert!(world.hero_position().0 > 10.0);
//! # Ok::<(), levelsmith::Error>(())
//! ```
#![warn(missing_docs)]
#![forbid(unsafe_code)]
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports, reason = "a browser has no command line"))]

#[cfg(not(target_family = "wasm"))]
mod analysis;
mod art;
mod base;
mod catalog;
#[cfg(not(target_family = "wasm"))]
mod cli;
pub mod coop;
mod evolve;
#[cfg(feature = "game")]
mod game;
pub mod metroidvania;
pub mod platformer;
mod playtest;
pub mod rope;

pub use base::error::Error;
pub use base::simulation::{Simulation, Status, TICKS_PER_SECOND};
pub use catalog::{Level, Mode, Recipe, Verdict};
#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
pub use cli::run_command_line;
