//! The solver's tools for live play, where each character has its own player and nothing can be tried twice.
//!
//! All that one player tells the other is a box, which says where to be and in what shape. A character steers straight
//! to a box on its own floor. For any other box, it searches for a move that gets there.

mod planning;
mod positioning;
mod pursuit;
mod turns;

pub use self::planning::{Plan, looks_lost, plan, situation};
pub(super) use self::planning::{is_fluke, keep_clear_of_edges};
pub use self::positioning::{WedgeDetector, hold_position, is_at_rest, is_on_own_floor, is_on_plate, rests};
pub use self::pursuit::{Execution, Move, improvise, pursue};
pub(crate) use self::turns::Turn;
pub(super) use self::turns::bystander_of;
pub(crate) use super::control::HOLD_TICKS;
