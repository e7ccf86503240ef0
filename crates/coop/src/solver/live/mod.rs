//! The solver's skills for live play, where each character has a mind of its own and nothing can be tried twice.
//!
//! All that one tells the other is a box: where to be, and in what shape. A box on one's own floor is simply kept to.
//! For any other, a move is thought up that gets there.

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
