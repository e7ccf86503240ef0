//! A bubble, which carries the sweet upward until it is popped.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::Rng;
use serde::{Deserialize, Serialize};

use super::{
    CATCHING_REACH, Descriptor, Drag, Kind, Lessons, Part, Placement, Properties, Purpose, Rules, Site, State,
};
use crate::puzzle::{Backdrop, Point, round_point};
use crate::sim::World;
use crate::sim::sweet::{GRAVITY, Medium};

/// The speed at which a bubble settles to rising, in tiles per second.
const RISING_SPEED: f32 = 2.6;
const DRAG: f32 = 1.3;
const INSIDE: Medium = Medium { weight: -RISING_SPEED * DRAG / GRAVITY, drag: DRAG };
/// The share of its horizontal and vertical speed that the sweet keeps when it enters a bubble.
const SPEED_KEPT_ON_ENTRY: Vec2 = Vec2::new(0.3, 0.15);

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    kind: Kind::Bubble,
    title: "Bubble",
    tool_help: "click to add one.",
    dial_value: "bubble",
    word: "bubble_pop",
    spellings: &["bubblepop", "bubblepress"],
    nouns: ["Drift", "Fizz", "Lather", "Lift"],
    verb: Some("pop"),
    first_state: State::Ready,
    footprint: 1.15,
    placement: Placement::OnPath(propose),
    properties: Properties { can_be_decoy: true, ..Properties::DEFAULT },
    lessons: Lessons {
        first_step: 4,
        title: "Bubbles",
        backdrop: Backdrop::Pantry,
        steps: &[
            (Purpose::Show, "A bubble lifts the sweet until you pop it."),
            (Purpose::Develop, "A bubble wins back the height that the swings have cost."),
        ],
    },
};

/// A bubble, as a level file stores it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bubble {
    pub at: Point,
}

/// Suggests a bubble just ahead of the sweet.
fn propose(site: &Site, _: &mut Rng) -> Option<Part> {
    Some(Part::Bubble(Bubble { at: round_point(site.at + site.onward * CATCHING_REACH * 0.9) }))
}

impl Rules for Bubble {
    fn new(at: Point) -> Self {
        Self { at }
    }

    fn aim(&mut self, _: Drag) {}

    fn reach(self) -> Option<f32> {
        Some(CATCHING_REACH)
    }

    fn meet(self, _: usize, world: &mut World) -> Option<State> {
        (world.carrier().is_none() || world.is_on_rocket()).then(|| {
            world.leave_rocket();
            world.sweet.medium = INSIDE;
            world.sweet.velocity *= SPEED_KEPT_ON_ENTRY;
            State::Holding
        })
    }

    fn press(self, index: usize, world: &mut World) {
        if world.states[index] == State::Holding {
            world.sweet.velocity.y = (world.sweet.velocity.y * world.sweet.down).max(0.0) * world.sweet.down;
            world.release(index);
        }
    }
}
