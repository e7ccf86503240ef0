//! An hourglass, each turn of which reverses gravity.

use levelsmith_core::seed::{RandomDraws, Rng};
use serde::{Deserialize, Serialize};

use super::{Descriptor, Drag, Kind, Lessons, Part, Placement, Properties, Purpose, Rules, Site, State};
use crate::puzzle::{Backdrop, Point, SCREEN};
use crate::sim::{Event, World};

/// How long a turn takes. The hourglass cannot be turned again any sooner.
pub const TURNING_TICKS: u16 = 30;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    kind: Kind::Hourglass,
    title: "Hourglass",
    tool_help: "click to add one. It reverses gravity.",
    dial_value: "hourglass",
    word: "hourglass_turn",
    spellings: &["hourglassturn"],
    nouns: ["Somersault", "Upset", "Topsy-Turvy", "Headstand"],
    verb: Some("turn"),
    first_state: State::Ready,
    footprint: 1.25,
    placement: Placement::AtPress(propose),
    properties: Properties { reverses_gravity: true, ..Properties::DEFAULT },
    lessons: Lessons {
        first_step: 24,
        title: "The hourglass",
        backdrop: Backdrop::Observatory,
        steps: &[
            (Purpose::Show, "Turn the hourglass, and the sweet falls upward."),
            (Purpose::Develop, "Ropes hold a sweet down as well as up."),
            (Purpose::Combine(Kind::Hoops), "It can be turned as often as you like."),
        ],
    },
};

/// An hourglass, as a level file stores it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hourglass {
    pub at: Point,
}

/// Suggests an hourglass on one of the screen's middle lines, since it works from anywhere.
fn propose(_: &Site, rng: &mut Rng) -> Option<Part> {
    let [x, y] = (SCREEN / 2.0).into();
    Some(Part::Hourglass(Hourglass { at: rng.one_of(&[[x, 3.0], [x, 15.0], [x, y], [4.0, y], [SCREEN.x - 4.0, y]]) }))
}

impl Rules for Hourglass {
    fn new(at: Point) -> Self {
        Self { at }
    }

    fn aim(&mut self, _: Drag) {}

    fn is_useful(self, index: usize, world: &World) -> bool {
        world.states[index] == State::Ready
    }

    fn press(self, index: usize, world: &mut World) {
        if self.is_useful(index, world) {
            world.sweet.down = -world.sweet.down;
            world.states[index] = State::Refilling { ticks_left: TURNING_TICKS };
            world.emit(Event::Switched(index));
        }
    }
}
