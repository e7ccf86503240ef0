//! Waiting: one stands still with no button held, while the other is on the move.

use super::{Finding, Scene, other};
use crate::base::simulation::{TICK_SECONDS, TICKS_PER_SECOND};
use crate::coop::room::Who;
use crate::playtest::event::Kind;

/// In pixels a second.
const STILL_SPEED: f32 = 15.0;
const LEAST_TICKS: u32 = 3 * TICKS_PER_SECOND;
/// Meanwhile the other must hold a button for this long, and travel this far.
const OTHERS_LEAST_TICKS: u32 = TICKS_PER_SECOND;
const OTHERS_LEAST_TRAVEL: f32 = 150.0;

#[derive(Default)]
pub(super) struct Idling {
    /// Since the other first did something.
    ticks: u32,
    others_ticks: u32,
    others_travel: f32,
    has_counted: bool,
}

impl Idling {
    pub fn watch(&mut self, who: Who, scene: &Scene) -> Option<Finding> {
        // Holding still under the other is work.
        if scene.is_worked(who) || scene.velocity(who).length() > STILL_SPEED || scene.contact.is_some() {
            *self = Self { has_counted: self.has_counted && !scene.is_worked(who), ..Self::default() };
            return None;
        }
        self.others_ticks += u32::from(scene.is_worked(other(who)));
        self.others_travel += scene.velocity(other(who)).length() * TICK_SECONDS;
        self.ticks += u32::from(self.others_ticks > 0);
        let is_waiting = self.ticks >= LEAST_TICKS
            && self.others_ticks >= OTHERS_LEAST_TICKS
            && self.others_travel >= OTHERS_LEAST_TRAVEL;
        (is_waiting && !std::mem::replace(&mut self.has_counted, true))
            .then(|| scene.finding(Kind::Waited, who, "stood still"))
    }
}
