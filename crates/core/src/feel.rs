//! The hero's movement in the platformer and the metroidvania: acceleration, gravity, coyote time and jump buffering.

use super::collision::{Body, PIXEL, Sub, Tiles};
use super::grid::Cell;

// Speeds are in subpixels per tick, and accelerations in subpixels per tick squared.
pub const ACCELERATION: Sub = 36;
const TURNING_ACCELERATION: Sub = 60;
const GROUND_FRICTION: Sub = 44;
const AIR_FRICTION: Sub = 14;
pub const JUMP_SPEED: Sub = 1342;
pub const RISING_GRAVITY: Sub = 55;
pub const RELEASED_GRAVITY: Sub = 170;
pub const FALLING_GRAVITY: Sub = 64;
pub const TERMINAL_SPEED: Sub = 1500;

pub const CORNER_SLACK: Sub = 3 * PIXEL;
pub const HALF_WIDTH: Sub = 4 * PIXEL;
pub const SMALL_HEIGHT: Sub = 12 * PIXEL;

const COYOTE_TICKS: u8 = 6;
const JUMP_BUFFER_TICKS: u8 = 6;

/// The least number of ticks for which a proof holds each input.
pub const HOLD_TICKS: u32 = 6;
/// The clear space that a proof keeps round everything that hurts.
pub const HAZARD_MARGIN: Sub = 4 * PIXEL;

/// The timers for jump buffering and coyote time, which forgive a jump that is pressed a little before landing or a
/// little after leaving the ground.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct JumpTimers {
    coyote_ticks: u8,
    buffered_ticks: u8,
}

impl JumpTimers {
    /// Whether a tick without a press would leave the timers unchanged.
    #[inline]
    pub fn is_settled(self, grounded: bool) -> bool {
        (self.buffered_ticks == 0) & (self.coyote_ticks == u8::from(grounded) * (COYOTE_TICKS + 1))
    }

    /// Advances the timers by one tick, and tells whether the hero should jump now.
    #[inline]
    pub fn is_due(&mut self, pressed: bool, grounded: bool) -> bool {
        self.buffered_ticks = if pressed { JUMP_BUFFER_TICKS + 1 } else { self.buffered_ticks.saturating_sub(1) };
        self.coyote_ticks = if grounded { COYOTE_TICKS + 1 } else { self.coyote_ticks.saturating_sub(1) };
        self.buffered_ticks > 0 && self.coyote_ticks > 0
    }
}

#[inline]
pub fn friction(grounded: bool) -> Sub {
    if grounded { GROUND_FRICTION } else { AIR_FRICTION }
}

/// The horizontal speed after one more tick of holding `direction`, which is -1, 0 or 1.
#[inline]
pub fn steered(vx: Sub, direction: i32, top_speed: Sub, friction: Sub) -> Sub {
    let rate = match vx * direction {
        ..0 => TURNING_ACCELERATION,
        onward_speed if direction != 0 && onward_speed < top_speed => ACCELERATION,
        _ => friction,
    };
    vx + (direction * top_speed - vx).clamp(-rate, rate)
}

/// The gravity that pulls on a hero in this tick.
#[derive(Clone, Copy, Debug)]
pub struct Gravity {
    pub rising: Sub,
    pub falling: Sub,
    pub terminal_speed: Sub,
}

/// The result of one tick of vertical movement.
pub enum Flight {
    /// The hero moved up. The cell is the tile that its head struck, if any.
    Rose(Option<Cell>),
    Fell,
    /// The hero landed at this speed. A hero who stands on the ground lands in every tick.
    Landed(Sub),
}

impl Gravity {
    /// Moves the body up or down for one tick, and updates its vertical speed `vy`.
    #[inline(always)]
    pub fn carry(self, body: &mut Body, vy: &mut Sub, tiles: &impl Tiles) -> Flight {
        if *vy < 0 {
            let struck = body.rise_past_corners(tiles, -*vy, CORNER_SLACK);
            *vy = if struck.is_some() { 0 } else { (*vy + self.rising).min(0) };
            return Flight::Rose(struck);
        }
        *vy = (*vy + self.falling).min(self.terminal_speed);
        if body.fall(tiles, *vy) { Flight::Landed(std::mem::take(vy)) } else { Flight::Fell }
    }
}
