//! Waiting: one stands still with no button held, while the other is on the move.

use levelsmith_coop::room::Who;
use levelsmith_coop::sim::pieces::gate::plate_block;
use levelsmith_core::simulation::{TICK_SECONDS, TICKS_PER_SECOND};

use super::{Finding, Scene};
use crate::event::Kind;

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
        // Holding still under the other, or on a plate, is work.
        let mut plates = scene.world.layout.room.gates.iter().flat_map(|gate| &gate.plates);
        let is_on_plate = plates.any(|&plate| scene.world.depth_in(who, &plate_block(plate)) > 0.0);
        if scene.is_worked(who) || is_on_plate || scene.velocity(who).length() > STILL_SPEED || scene.contact.is_some()
        {
            *self = Self { has_counted: self.has_counted && !scene.is_worked(who), ..Self::default() };
            return None;
        }
        self.others_ticks += u32::from(scene.is_worked(who.other()));
        self.others_travel += scene.velocity(who.other()).length() * TICK_SECONDS;
        self.ticks += u32::from(self.others_ticks > 0);
        let is_waiting = self.ticks >= LEAST_TICKS
            && self.others_ticks >= OTHERS_LEAST_TICKS
            && self.others_travel >= OTHERS_LEAST_TRAVEL;
        (is_waiting && !std::mem::replace(&mut self.has_counted, true))
            .then(|| scene.finding(Kind::Waited, who, "stood still"))
    }
}
