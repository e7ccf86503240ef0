//! Getting in the way: one steers into the other's side, and hardly gets on.

use levelsmith_coop::room::Who;
use levelsmith_core::simulation::TICKS_PER_SECOND;

use super::{Finding, Scene};
use crate::event::Kind;

/// Of the direction of contact, at least this much must point sideways.
const LEAST_SIDEWAYS: f32 = 0.7;
/// In pixels a second.
const HELD_UP_SPEED: f32 = 70.0;
const LEAST_TICKS: u32 = 3 * TICKS_PER_SECOND / 4;
/// They must be apart for this long before a shove has a new cause.
const PARTED_TICKS: u32 = TICKS_PER_SECOND;

#[derive(Default)]
pub(super) struct Shoving {
    held_up_ticks: u32,
    parted_ticks: u32,
    has_counted: bool,
}

impl Shoving {
    pub fn watch(&mut self, scene: &Scene) -> Option<Finding> {
        let Some(direction) = scene.contact else {
            self.parted_ticks += 1;
            if self.parted_ticks >= PARTED_TICKS {
                *self = Self::default();
            }
            return None;
        };
        self.parted_ticks = 0;
        let is_held_up = |&who: &Who| {
            let (way, toward_other) =
                (scene.steering(who), if who == Who::Circle { -direction.x } else { direction.x });
            // Two who go the same way are pushing together.
            way * toward_other > LEAST_SIDEWAYS
                && way * scene.velocity(who).x < HELD_UP_SPEED
                && scene.steering(who.other()) != way
        };
        let hindered = Who::BOTH.into_iter().find(is_held_up)?;
        self.held_up_ticks += 1;
        let is_new = self.held_up_ticks >= LEAST_TICKS && !std::mem::replace(&mut self.has_counted, true);
        is_new.then(|| scene.finding(Kind::GotInTheWay, hindered.other(), "blocked"))
    }
}
