//! Splitting roles: both are at work at once, apart, and each takes a diamond of its own.

use levelsmith_coop::room::Who;
use levelsmith_core::simulation::TICKS_PER_SECOND;

use super::{Finding, Scene};
use crate::event::Kind;

const LEAST_APART: f32 = 300.0;
/// With both players holding a button.
const LEAST_TICKS_AT_ONCE: u32 = TICKS_PER_SECOND / 2;

/// Since the two last touched.
#[derive(Default)]
pub(super) struct Errands {
    ticks_at_once: u32,
    has_taken: [bool; 2],
    has_counted: bool,
}

impl Errands {
    pub fn watch(&mut self, scene: &Scene) -> Option<Finding> {
        if scene.contact.is_some() {
            *self = Self::default();
        }
        self.ticks_at_once += u32::from(Who::BOTH.into_iter().all(|who| scene.is_worked(who)));
        let is_apart = scene.centre(Who::Circle).distance(scene.centre(Who::Rectangle)) >= LEAST_APART;
        let taker = Who::BOTH
            .into_iter()
            .filter(|&who| is_apart && scene.prize(who).is_some())
            .inspect(|&who| self.has_taken[who as usize] = true)
            .last()?;
        let is_split = self.has_taken == [true; 2] && self.ticks_at_once >= LEAST_TICKS_AT_ONCE;
        (is_split && !std::mem::replace(&mut self.has_counted, true))
            .then(|| scene.finding(Kind::GlobalStrategy, taker, "split up"))
    }
}
