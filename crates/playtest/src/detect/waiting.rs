//! Detects waiting: one character stands still with no button held, while the other is on the move.

use levelsmith_coop::room::Who;
use levelsmith_coop::sim::pieces::gate::plate_block;
use levelsmith_core::simulation::{TICK_SECONDS, TICKS_PER_SECOND};

use super::{Detection, TickState};
use crate::event::Kind;

/// The speed, in pixels per second, up to which a character counts as still.
const STILL_SPEED: f32 = 15.0;
/// How long a character must stand still for it to count as waiting.
const MIN_TICKS: u32 = 3 * TICKS_PER_SECOND;
/// How long the other player must hold a button during the wait.
const OTHERS_MIN_TICKS: u32 = TICKS_PER_SECOND;
/// How far the other character must travel during the wait.
const OTHERS_MIN_TRAVEL: f32 = 150.0;

/// Detects that one character is waiting for the other.
#[derive(Default)]
pub(super) struct WaitingDetector {
    /// How long the character has stood still since the other player first pressed a button.
    ticks: u32,
    others_ticks: u32,
    others_travel: f32,
    has_counted: bool,
}

impl WaitingDetector {
    pub fn watch(&mut self, who: Who, state: &TickState) -> Option<Detection> {
        // Standing still under the other character, or on a plate, is useful and does not count as waiting.
        let mut plates = state.world.layout.room.gates.iter().flat_map(|gate| &gate.plates);
        let is_on_plate = plates.any(|&plate| state.world.depth_in(who, &plate_block(plate)) > 0.0);
        if state.holds_any_button(who)
            || is_on_plate
            || state.velocity(who).length() > STILL_SPEED
            || state.contact.is_some()
        {
            *self = Self { has_counted: self.has_counted && !state.holds_any_button(who), ..Self::default() };
            return None;
        }
        self.others_ticks += u32::from(state.holds_any_button(who.other()));
        self.others_travel += state.velocity(who.other()).length() * TICK_SECONDS;
        self.ticks += u32::from(self.others_ticks > 0);
        let is_waiting =
            self.ticks >= MIN_TICKS && self.others_ticks >= OTHERS_MIN_TICKS && self.others_travel >= OTHERS_MIN_TRAVEL;
        (is_waiting && !std::mem::replace(&mut self.has_counted, true))
            .then(|| state.detection(Kind::Waited, who, "stood still"))
    }
}
