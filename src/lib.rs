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

pub use levelsmith_catalog::{Level, Mode, Recipe, Verdict};
pub use levelsmith_core::error::Error;
pub use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};

/// Co-op: a circle and a rectangle take every diamond in a room.
pub mod coop {
    pub use levelsmith_coop::{Input, Partner, World};
}

/// The metroidvania: explore a cave, find what opens it up, and reach the exit.
pub mod metroidvania {
    pub use levelsmith_metroidvania::{Input, World};
}

/// The platformer: run and jump to the flag.
pub mod platformer {
    pub use levelsmith_platformer::{Input, World};
}

/// Rope puzzles: cut, puff, pop and fire at the right moments, and the sweet reaches the creature.
pub mod rope {
    pub use levelsmith_rope::{Input, World};
}
