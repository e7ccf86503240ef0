//! A rope that is tied to the sweet from the start.

use levelsmith_core::geometry::Vec2;
use serde::{Deserialize, Serialize};

use super::{Drag, Kind, Rules, State};
use crate::puzzle::{Point, hundredths};
use crate::sim::World;

/// A rope may start this many tiles too short.
const MOST_SHORTFALL: f32 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Rope", deny_unknown_fields)]
pub struct Tether {
    pub at: Point,
    pub length: f32,
}

impl Rules for Tether {
    const TOOL: [&str; 2] = ["Rope", "click where it hangs from."];

    fn new(at: Point) -> Self {
        Self { at, length: 0.0 }
    }

    fn aim(&mut self, drag: Drag) {
        self.length = drag.length.max(hundredths(drag.distance_to_sweet + 0.01));
    }

    fn kind(self) -> Kind {
        Kind::Rope
    }

    fn length(self) -> Option<f32> {
        Some(self.length)
    }

    fn fault(self, sweet: Vec2) -> Option<&'static str> {
        (sweet.distance(self.at.into()) > self.length + MOST_SHORTFALL)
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
