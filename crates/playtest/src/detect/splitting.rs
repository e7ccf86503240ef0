//! Detects a split of roles: both characters are steered at once, far apart, and each takes a diamond.

use levelsmith_coop::room::Who;
use levelsmith_core::simulation::TICKS_PER_SECOND;

use super::{Detection, TickState};
use crate::event::Kind;

/// How far apart the characters must be when each takes its diamond.
const MIN_APART: f32 = 300.0;
/// The number of ticks in which both players must have held a button.
const MIN_TICKS_AT_ONCE: u32 = TICKS_PER_SECOND / 2;

/// Detects a split of roles, from what the characters have done since they last touched.
#[derive(Default)]
pub(super) struct SplittingDetector {
    ticks_at_once: u32,
    has_taken: [bool; 2],
    has_counted: bool,
}

impl SplittingDetector {
    pub fn watch(&mut self, state: &TickState) -> Option<Detection> {
        if state.contact.is_some() {
            *self = Self::default();
        }
        self.ticks_at_once += u32::from(Who::BOTH.into_iter().all(|who| state.holds_any_button(who)));
        let is_apart = state.centre(Who::Circle).distance(state.centre(Who::Rectangle)) >= MIN_APART;
        let taker = Who::BOTH
            .into_iter()
            .filter(|&who| is_apart && state.diamond_taken(who).is_some())
            .inspect(|&who| self.has_taken[who as usize] = true)
            .last()?;
        let is_split = self.has_taken == [true; 2] && self.ticks_at_once >= MIN_TICKS_AT_ONCE;
        (is_split && !std::mem::replace(&mut self.has_counted, true))
            .then(|| state.detection(Kind::GlobalStrategy, taker, "split up"))
    }
}
