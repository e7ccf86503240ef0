//! Detects getting in the way: one character steers into the other's side, and hardly moves forward.

use levelsmith_coop::room::Who;
use levelsmith_core::simulation::TICKS_PER_SECOND;

use super::{Detection, TickState};
use crate::event::Kind;

/// The least sideways part of the direction of contact that counts as a shove.
const MIN_SIDEWAYS: f32 = 0.7;
/// The speed, in pixels per second, below which a character counts as held up.
const HELD_UP_SPEED: f32 = 70.0;
/// How long a character must be held up for it to count as an event.
const MIN_TICKS: u32 = 3 * TICKS_PER_SECOND / 4;
/// How long the characters must be apart before another shove counts as a new event.
const PARTED_TICKS: u32 = TICKS_PER_SECOND;

/// Detects that either character is blocked by the other.
#[derive(Default)]
pub(super) struct HinderingDetector {
    held_up_ticks: u32,
    parted_ticks: u32,
    has_counted: bool,
}

impl HinderingDetector {
    pub fn watch(&mut self, state: &TickState) -> Option<Detection> {
        let Some(direction) = state.contact else {
            self.parted_ticks += 1;
            if self.parted_ticks >= PARTED_TICKS {
                *self = Self::default();
            }
            return None;
        };
        self.parted_ticks = 0;
        let is_held_up = |&who: &Who| {
            let (way, toward_other) =
                (state.steering(who), if who == Who::Circle { -direction.x } else { direction.x });
            // Two characters that steer the same way are pushing together.
            way * toward_other > MIN_SIDEWAYS
                && way * state.velocity(who).x < HELD_UP_SPEED
                && state.steering(who.other()) != way
        };
        let hindered = Who::BOTH.into_iter().find(is_held_up)?;
        self.held_up_ticks += 1;
        let is_new = self.held_up_ticks >= MIN_TICKS && !std::mem::replace(&mut self.has_counted, true);
        is_new.then(|| state.detection(Kind::GotInTheWay, hindered.other(), "blocked"))
    }
}
