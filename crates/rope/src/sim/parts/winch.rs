//! A winch: a rope that catches the sweet once the sweet comes within the rope's length.

use levelsmith_core::seed::{RandomDraws, Rng};
use serde::{Deserialize, Serialize};

use super::tether::{self, Tether};
use super::{Descriptor, Drag, Lessons, Part, Properties, Purpose, Rules, Site, State};
use crate::puzzle::{Backdrop, Point, heading, round_point, round_to_hundredths};
use crate::sim::World;

/// A winch is a rope in timelines and on the `feature` dial.
pub(crate) const DESCRIPTOR: Descriptor = Descriptor {
    title: "Winch",
    tool_help: "click to add one, and drag on to set its reach.",
    properties: Properties { is_rope: true, can_be_decoy: true, ..Properties::DEFAULT },
    lessons: Lessons {
        first_step: 2,
        title: "Winches",
        backdrop: Backdrop::Workshop,
        steps: &[
            (Purpose::Show, "A winch catches the sweet inside its ring. Then cut its rope like any other."),
            (Purpose::Develop, "Ropes can hand the sweet on. The stars show the way."),
        ],
    },
    ..tether::DESCRIPTOR
};

/// A winch, as a level file stores it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Winch {
    pub at: Point,
    pub length: f32,
}

/// Suggests a winch ahead of the sweet and to one side, so that the sweet swings once it is caught.
pub(super) fn propose(site: &Site, rng: &mut Rng) -> Option<Part> {
    let (length, toward) = (round_to_hundredths(rng.span(2.4, 4.2)), heading(rng.span(0.0, 360.0)));
    let winch = Winch { at: round_point(site.at + toward * length), length };
    (0.15..0.85).contains(&toward.dot(site.onward)).then_some(Part::Winch(winch))
}

impl Rules for Winch {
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
        Some(self.length)
    }

    fn path_clearance(self) -> f32 {
        self.length
    }

    fn meet(self, index: usize, world: &mut World) -> Option<State> {
        Tether { at: self.at, length: self.length }.meet(index, world)
    }
}
