//! A clockwork wasp, which flies back and forth along a line and destroys the sweet on contact.

use std::f32::consts::TAU;

use levelsmith_core::geometry::Vec2;
use levelsmith_core::portable::sin_cos;
use serde::{Deserialize, Serialize};

use super::{Descriptor, Drag, Kind, Lessons, Part, Placement, Properties, Purpose, Rules, State};
use crate::puzzle::{Backdrop, Point, SCREEN};
use crate::sim::{SPIKE_REACH, World};

/// The time for a flight there and back. It differs from any rope's swing, so that a player who waits gets another
/// chance.
const PERIOD_TICKS: u32 = 180;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    kind: Kind::Wasp,
    title: "Wasp",
    tool_help: "drag along the line that it should fly.",
    dial_value: "wasp",
    word: "wasp_dodge",
    spellings: &["waspdodge"],
    nouns: ["Sting", "Patrol", "Buzz", "Gauntlet"],
    verb: None,
    first_state: State::Active,
    footprint: 0.8,
    placement: Placement::AcrossPath(|[at, to]| Part::Wasp(Wasp { at, to })),
    properties: Properties { is_timed: true, period_ticks: Some(PERIOD_TICKS), is_hazard: true, ..Properties::DEFAULT },
    lessons: Lessons {
        first_step: 21,
        title: "Wasps",
        backdrop: Backdrop::Greenhouse,
        steps: &[
            (Purpose::Show, "A wasp spoils the sweet. Wait until it is out of the way."),
            (Purpose::Develop, "A wasp keeps to its line, and to its time."),
            (Purpose::Combine(Kind::Trolley), "Find the way first, and then the moment."),
        ],
    },
};

/// A wasp that patrols between `at` and `to`, as a level file stores it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Wasp {
    pub at: Point,
    pub to: Point,
}

impl Wasp {
    /// Whether the wasp's line is longer than any on the screen, so that it could pass the sweet between two ticks.
    fn is_fast(self) -> bool {
        Vec2::from(self.at).distance_squared(self.to.into()) > SCREEN.length_squared()
    }

    /// The wasp's position at this time, and whether it is on its way to `to`.
    pub fn flight(self, ticks: f32) -> (Vec2, bool) {
        let (sine, cosine) = sin_cos(TAU * ticks / PERIOD_TICKS as f32);
        (Vec2::from(self.at).lerp(self.to.into(), (1.0 - cosine) / 2.0), sine >= 0.0)
    }
}

impl Rules for Wasp {
    fn new(at: Point) -> Self {
        Self { at, to: [at[0] + 6.0, at[1]] }
    }

    fn aim(&mut self, drag: Drag) {
        self.to = if drag.is_click { self.to } else { drag.to };
    }

    fn other_end(&mut self) -> Option<&mut Point> {
        Some(&mut self.to)
    }

    fn hazard_at(self, ticks: u32) -> Option<Vec2> {
        Some(self.flight(ticks as f32).0)
    }

    fn act(self, _: usize, world: &mut World) {
        let (now, sweet) = (self.flight(world.ticks as f32).0, world.sweet.at);
        let nearest = if self.is_fast() {
            let (onward, length) = (self.flight(world.ticks as f32 - 1.0).0 - now).normalize_and_length();
            now + onward * (sweet - now).dot(onward).clamp(0.0, length)
        } else {
            now
        };
        if nearest.distance_squared(sweet) < SPIKE_REACH * SPIKE_REACH && !world.is_shielded {
            world.destroy_sweet();
        }
    }
}
