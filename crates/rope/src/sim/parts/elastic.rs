//! A stretchy rope that is tied to the sweet from the start.

use serde::{Deserialize, Serialize};

use super::{Drag, EventFacts, Kind, Rules, State};
use crate::puzzle::Point;
use crate::sim::World;
use crate::sim::sweet::Stretch;

/// The sweet's weight stretches it by a tile and a half.
const STRETCH: Stretch = Stretch { stiffness: 6.0, damping: 2.2 };

pub(super) const EVENT: EventFacts = EventFacts {
    word: "elastic_cut",
    spellings: &["elasticcut"],
    nouns: ["Twang", "Sling", "Stretch", "Bungee"],
    title: "Elastic",
    verb: Some("cut"),
    footprint: 0.7,
    propose: |_, _| None,
};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Elastic {
    pub at: Point,
    /// When it is not stretched.
    pub length: f32,
}

impl Rules for Elastic {
    const TOOL: [&str; 2] = ["Elastic", "click where it hangs from, and drag on to set its unstretched length."];

    fn new(at: Point) -> Self {
        Self { at, length: 3.0 }
    }

    fn aim(&mut self, drag: Drag) {
        self.length = if drag.is_click { self.length } else { drag.length };
    }

    fn kind(self) -> Kind {
        Kind::Elastic
    }

    fn length(self) -> Option<f32> {
        Some(self.length)
    }

    fn reach(self) -> Option<f32> {
        Some(f32::MAX)
    }

    fn meet(self, index: usize, world: &mut World) -> Option<State> {
        world.leave_rocket();
        world.sweet.tie_elastic(index, self.at.into(), self.length, STRETCH);
        Some(State::Tied)
    }
}
