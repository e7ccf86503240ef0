//! A rope that is tied to the sweet from the start.

use levelsmith_core::geometry::Vec2;
use serde::{Deserialize, Serialize};

use super::{Descriptor, Drag, Kind, Lessons, Placement, Properties, Purpose, Rules, State, winch};
use crate::puzzle::{Backdrop, Point, round_to_hundredths};
use crate::sim::World;

/// A rope may start this many tiles too short.
const MAX_SHORTFALL: f32 = 0.5;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    kind: Kind::Rope,
    title: "Rope",
    tool_help: "click where it hangs from.",
    dial_value: "rope",
    word: "rope_cut",
    spellings: &["ropecut"],
    nouns: ["Pendulum", "Trapeze", "Tangle", "Snip"],
    verb: Some("cut"),
    first_state: State::Ready,
    footprint: 0.7,
    // A rope event in the middle of a timeline needs a rope that catches the sweet.
    placement: Placement::OnPath(winch::propose),
    properties: Properties { is_rope: true, is_tied_at_start: true, ..Properties::DEFAULT },
    lessons: Lessons {
        first_step: 0,
        title: "Ropes",
        backdrop: Backdrop::Workshop,
        steps: &[
            (Purpose::Show, "Feed the creature. Swipe through a rope to cut it, or press its button."),
            (Purpose::Develop, "The order of the cuts decides where the sweet goes. Take your time."),
        ],
    },
};

/// A rope that is tied from the start, as a level file stores it. Files call it `Rope`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Rope", deny_unknown_fields)]
pub struct Tether {
    pub at: Point,
    pub length: f32,
}

impl Rules for Tether {
    fn new(at: Point) -> Self {
        Self { at, length: 0.0 }
    }

    fn aim(&mut self, drag: Drag) {
        self.length = drag.length.max(round_to_hundredths(drag.distance_to_sweet + 0.01));
    }

    fn length(self) -> Option<f32> {
        Some(self.length)
    }

    fn fault(self, sweet: Vec2) -> Option<&'static str> {
        (sweet.distance(self.at.into()) > self.length + MAX_SHORTFALL)
            .then_some("is a rope that is too short to reach the sweet")
    }

    fn reach(self) -> Option<f32> {
        Some(f32::MAX)
    }

    fn meet(self, index: usize, world: &mut World) -> Option<State> {
        world.leave_rocket();
        world.sweet.tie(index, self.at.into(), self.length);
        Some(State::Tied)
    }
}
