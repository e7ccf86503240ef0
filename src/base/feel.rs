//! How a hero handles, in both modes that have one.

use super::collision::{PIXEL, Sub};

// Speeds are in subpixels a tick, and changes of speed in subpixels a tick each tick.
pub(crate) const ACCELERATION: Sub = 36;
pub(crate) const TURNING_ACCELERATION: Sub = 60;
pub(crate) const GROUND_FRICTION: Sub = 44;
pub(crate) const AIR_FRICTION: Sub = 14;
pub(crate) const JUMP_SPEED: Sub = 1342;
pub(crate) const RISING_GRAVITY: Sub = 55;
pub(crate) const RELEASED_GRAVITY: Sub = 170;
pub(crate) const FALLING_GRAVITY: Sub = 64;
pub(crate) const TERMINAL_SPEED: Sub = 1500;

pub(crate) const CORNER_SLACK: Sub = 3 * PIXEL;
pub(crate) const HALF_WIDTH: Sub = 4 * PIXEL;
pub(crate) const SMALL_HEIGHT: Sub = 12 * PIXEL;

const COYOTE_TICKS: u8 = 6;
const JUMP_BUFFER_TICKS: u8 = 6;

/// In a proof, inputs change no more often than this.
pub(crate) const HOLD_TICKS: u32 = 6;
/// A proof keeps this much clear space round everything that hurts.
pub(crate) const HAZARD_MARGIN: Sub = 4 * PIXEL;

/// Forgives a jump that is pressed a little before landing, or a little after leaving the ground.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Takeoff {
    coyote_ticks: u8,
    buffered_ticks: u8,
}

impl Takeoff {
    /// Call once a tick.
    #[inline]
    pub fn is_due(&mut self, pressed: bool, grounded: bool) -> bool {
        self.buffered_ticks = if pressed { JUMP_BUFFER_TICKS + 1 } else { self.buffered_ticks.saturating_sub(1) };
        self.coyote_ticks = if grounded { COYOTE_TICKS + 1 } else { self.coyote_ticks.saturating_sub(1) };
        self.buffered_ticks > 0 && self.coyote_ticks > 0
    }
}
