//! Bellows, which blow the sweet along a corridor.

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};
use serde::{Deserialize, Serialize};

use super::{Descriptor, Drag, Kind, Lessons, Part, Placement, Properties, Purpose, Rules, Site, State};
use crate::puzzle::{Backdrop, Point, degrees, heading, round_point};
use crate::sim::{Event, World};

// The size of the corridor in which a puff acts, in tiles.
pub const PUFF_RANGE: f32 = 9.0;
const PUFF_HALF_WIDTH: f32 = 1.7;
/// The speed that a puff adds at the nozzle, in tiles per second. It falls linearly to zero at the end of the range.
const PUFF_SPEED: f32 = 9.0;
const REFILL_TICKS: u16 = 40;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    kind: Kind::Cushion,
    title: "Bellows",
    tool_help: "click to add one, and drag on to aim it.",
    dial_value: "cushion",
    word: "aircush_press",
    spellings: &["aircushpress", "aircuhpress", "airguhpress", "aircushionpress", "cushionpress"],
    nouns: ["Breeze", "Gust", "Draught", "Flurry"],
    verb: Some("puff"),
    first_state: State::Ready,
    footprint: 1.15,
    placement: Placement::AtPress(propose),
    properties: Properties { moves_hanging_sweet: true, ..Properties::DEFAULT },
    lessons: Lessons {
        first_step: 6,
        title: "Bellows",
        backdrop: Backdrop::Pantry,
        steps: &[
            (Purpose::Show, "Bellows blow the sweet along, the harder the nearer it is."),
            (Purpose::Combine(Kind::Bubble), "Bellows move a sweet that hangs, floats or flies."),
        ],
    },
};

/// Bellows, as a level file stores them. Files and the paper call them an air cushion.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cushion {
    pub at: Point,
    /// The direction of the puff, in degrees.
    pub angle: f32,
}

/// Suggests bellows behind the sweet. The faster the sweet falls, the more they point upward.
fn propose(site: &Site, rng: &mut Rng) -> Option<Part> {
    let angle = degrees(vec2(site.far.x.signum(), -rng.span(-0.15, 0.6) - (site.velocity.y / 6.0).max(0.0)));
    Some(Part::Cushion(Cushion { at: round_point(site.at - heading(angle) * rng.span(2.4, 3.4)), angle }))
}

impl Cushion {
    /// The change of velocity that a puff would give the sweet, or `None` if the puff would not affect it.
    fn push(self, world: &World) -> Option<Vec2> {
        let (along, offset) = (heading(self.angle), world.sweet.at - Vec2::from(self.at));
        let distance = along.dot(offset);
        let is_in_corridor = (0.0..PUFF_RANGE).contains(&distance) && along.perp_dot(offset).abs() < PUFF_HALF_WIDTH;
        (is_in_corridor && !world.is_on_rocket()).then(|| along * PUFF_SPEED * (1.0 - distance / PUFF_RANGE))
    }
}

impl Rules for Cushion {
    fn new(at: Point) -> Self {
        Self { at, angle: 0.0 }
    }

    fn aim(&mut self, drag: Drag) {
        self.angle = if drag.is_click { self.angle } else { drag.degrees };
    }

    fn angle(&mut self) -> Option<&mut f32> {
        Some(&mut self.angle)
    }

    fn numbers(self) -> [f32; 2] {
        [self.angle, 0.0]
    }

    fn is_useful(self, index: usize, world: &World) -> bool {
        world.states[index] == State::Ready && self.push(world).is_some()
    }

    fn press(self, index: usize, world: &mut World) {
        if world.states[index] == State::Ready {
            if let Some(push) = self.push(world) {
                world.sweet.velocity += push;
            }
            world.states[index] = State::Refilling { ticks_left: REFILL_TICKS };
            world.emit(Event::Puffed(index));
        }
    }
}
