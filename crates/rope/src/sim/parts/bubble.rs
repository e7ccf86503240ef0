//! A bubble, which carries the sweet upward until it is popped.

use levelsmith_core::geometry::Vec2;
use serde::{Deserialize, Serialize};

use super::{CATCHING_REACH, Drag, EventFacts, Kind, Part, Rules, State};
use crate::puzzle::{Point, tidy};
use crate::sim::World;
use crate::sim::sweet::{GRAVITY, Medium};

/// In tiles a second.
const RISING_SPEED: f32 = 2.6;
const DRAG: f32 = 1.3;
const INSIDE: Medium = Medium { weight: -RISING_SPEED * DRAG / GRAVITY, drag: DRAG };
/// The share of its speed, sideways and upright, that the sweet keeps on entering.
const SOFTNESS: Vec2 = Vec2::new(0.3, 0.15);

pub(super) const EVENT: EventFacts = EventFacts {
    word: "bubble_pop",
    spellings: &["bubblepop", "bubblepress"],
    nouns: ["Drift", "Fizz", "Lather", "Lift"],
    title: "Bubble",
    verb: Some("pop"),
    footprint: 1.15,
    propose: |site, _| Some(Part::Bubble(Bubble { at: tidy(site.at + site.onward * CATCHING_REACH * 0.9) })),
};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bubble {
    pub at: Point,
}

impl Rules for Bubble {
    const TOOL: [&str; 2] = ["Bubble", "click to add one."];

    fn new(at: Point) -> Self {
        Self { at }
    }

    fn aim(&mut self, _: Drag) {}

    fn kind(self) -> Kind {
        Kind::Bubble
    }

    fn reach(self) -> Option<f32> {
        Some(CATCHING_REACH)
    }

    fn meet(self, _: usize, world: &mut World) -> Option<State> {
        (world.carrier().is_none() || world.is_on_rocket()).then(|| {
            world.leave_rocket();
            world.sweet.medium = INSIDE;
            world.sweet.velocity *= SOFTNESS;
            State::Holding
        })
    }

    fn press(self, index: usize, world: &mut World) {
        if world.states[index] == State::Holding {
            world.sweet.velocity.y = (world.sweet.velocity.y * world.sweet.down).max(0.0) * world.sweet.down;
            world.let_go(index);
        }
    }
}
