//! A stretchy rope that is tied to the sweet from the start.

use serde::{Deserialize, Serialize};

use super::{Descriptor, Drag, Kind, Lessons, Placement, Properties, Purpose, Rules, State};
use crate::puzzle::{Backdrop, Point};
use crate::sim::World;
use crate::sim::sweet::Stretch;

/// The spring constants of every elastic. The sweet's weight stretches one by a tile and a half.
const STRETCH: Stretch = Stretch { stiffness: 6.0, damping: 2.2 };

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    kind: Kind::Elastic,
    title: "Elastic",
    tool_help: "click where it hangs from, and drag on to set its unstretched length.",
    dial_value: "elastic",
    word: "elastic_cut",
    spellings: &["elasticcut"],
    nouns: ["Twang", "Sling", "Stretch", "Bungee"],
    verb: Some("cut"),
    first_state: State::Ready,
    footprint: 0.7,
    placement: Placement::AtStart,
    properties: Properties {
        is_rope: true,
        is_tied_at_start: true,
        stretches: true,
        moves_hanging_sweet: true,
        ..Properties::DEFAULT
    },
    lessons: Lessons {
        first_step: 8,
        title: "Elastic",
        backdrop: Backdrop::SewingRoom,
        steps: &[
            (Purpose::Show, "The red rope stretches, and pulls harder the further it does."),
            (Purpose::Develop, "An elastic calms a swing, and flings a sweet that is let go."),
            (Purpose::Combine(Kind::Bubble), "Think what each rope is holding back before you cut it."),
        ],
    },
};

/// An elastic, as a level file stores it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Elastic {
    pub at: Point,
    /// The unstretched length, in tiles.
    pub length: f32,
}

impl Rules for Elastic {
    fn new(at: Point) -> Self {
        Self { at, length: 3.0 }
    }

    fn aim(&mut self, drag: Drag) {
        self.length = if drag.is_click { self.length } else { drag.length };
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
