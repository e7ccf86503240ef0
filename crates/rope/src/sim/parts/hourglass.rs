//! An hourglass, each turn of which reverses gravity.

use levelsmith_core::seed::{Dice, Rng};
use serde::{Deserialize, Serialize};

use super::{Drag, EventFacts, Kind, Part, Rules, Site, State};
use crate::puzzle::{Point, SCREEN};
use crate::sim::{Event, World};

/// It cannot be turned again any sooner.
pub const TURNING_TICKS: u16 = 30;

pub(super) const EVENT: EventFacts = EventFacts {
    word: "hourglass_turn",
    spellings: &["hourglassturn"],
    nouns: ["Somersault", "Upset", "Topsy-Turvy", "Headstand"],
    title: "Hourglass",
    verb: Some("turn"),
    footprint: 1.25,
    propose,
};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hourglass {
    pub at: Point,
}

/// It works from anywhere, so it stands on one of the screen's middle lines.
fn propose(_: &Site, rng: &mut Rng) -> Option<Part> {
    let [x, y] = (SCREEN / 2.0).into();
    Some(Part::Hourglass(Hourglass { at: rng.one_of(&[[x, 3.0], [x, 15.0], [x, y], [4.0, y], [SCREEN.x - 4.0, y]]) }))
}

impl Rules for Hourglass {
    const TOOL: [&str; 2] = ["Hourglass", "click to add one. It reverses gravity."];

    fn new(at: Point) -> Self {
        Self { at }
    }

    fn aim(&mut self, _: Drag) {}

    fn kind(self) -> Kind {
        Kind::Hourglass
    }

    fn is_useful(self, index: usize, world: &World) -> bool {
        world.states[index] == State::Ready
    }

    fn press(self, index: usize, world: &mut World) {
        if self.is_useful(index, world) {
            world.sweet.down = -world.sweet.down;
            world.states[index] = State::Refilling { ticks_left: TURNING_TICKS };
            world.tell(Event::Switched(index));
        }
    }
}
