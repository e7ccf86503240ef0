//! A fuse round a star, which fades once the fuse has burnt down.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::simulation::TICKS_PER_SECOND;
use serde::{Deserialize, Serialize};

use super::{Descriptor, Drag, Kind, Lessons, Mount, Part, Placement, Properties, Purpose, Rules, State};
use crate::puzzle::{Backdrop, Point};
use crate::sim::{Event, World};

/// A fuse belongs to the stars within this many tiles.
const ATTACH_DISTANCE: f32 = 1.0;
/// The burning time that each tile of a drag in the workshop gives.
const SECONDS_PER_TILE: f32 = 2.0;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    kind: Kind::Fuse,
    title: "Fuse",
    tool_help: "click a star to make it fade, and drag on to give it longer.",
    dial_value: "fuse",
    word: "star_fade",
    spellings: &["starfade"],
    nouns: ["Fizzle", "Hurry", "Sparkler", "Deadline"],
    verb: None,
    first_state: State::Active,
    footprint: 0.0,
    placement: Placement::OnStar(|at, seconds| Part::Fuse(Fuse { at, seconds })),
    properties: Properties { is_timed: true, mount: Some(Mount::Star), ..Properties::DEFAULT },
    lessons: Lessons {
        first_step: 27,
        title: "Fuses",
        backdrop: Backdrop::Cellar,
        steps: &[
            (Purpose::Show, "A star fades when its fuse burns down. Your first press lights it."),
            (Purpose::Develop, "Plan the whole way before the first cut."),
            (Purpose::Combine(Kind::Trolley), "The creature is as glad of a late sweet. Only the star is in a hurry."),
        ],
    },
};

/// A fuse, as a level file stores it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Fuse {
    pub at: Point,
    /// How long the fuse burns, from the first tick.
    pub seconds: f32,
}

impl Fuse {
    /// The share of the fuse that has not burnt after this many ticks.
    pub fn left_at(self, ticks: f32) -> f32 {
        1.0 - ticks / (self.seconds * TICKS_PER_SECOND as f32)
    }

    /// A bit for each star that the fuse belongs to.
    fn stars(self, world: &World) -> u8 {
        let is_own = |&(_, &star): &(usize, &Point)| Vec2::from(star).distance(self.at.into()) < ATTACH_DISTANCE;
        world.puzzle.stars.iter().enumerate().filter(is_own).map(|(index, _)| 1 << index).sum()
    }
}

impl Rules for Fuse {
    fn new(at: Point) -> Self {
        Self { at, seconds: 6.0 }
    }

    fn aim(&mut self, drag: Drag) {
        self.seconds = if drag.is_click { self.seconds } else { (drag.length * SECONDS_PER_TILE).round() };
    }

    fn numbers(self) -> [f32; 2] {
        [self.seconds, 0.0]
    }

    fn fault(self, _: Vec2) -> Option<&'static str> {
        (self.seconds <= 0.0).then_some("is a fuse, and needs seconds above 0")
    }

    fn act(self, index: usize, world: &mut World) {
        let stars = self.stars(world);
        if world.stars & stars != 0 {
            world.states[index] = State::Spent;
            world.mark_used(index);
        } else if self.left_at(world.ticks as f32) <= 0.0 {
            (world.states[index], world.faded) = (State::Spent, world.faded | stars);
            world.emit(Event::Faded(index));
        }
    }
}
