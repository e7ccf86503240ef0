//! A trolley, which takes a rope's peg to the other end of its rail and back.

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_core::simulation::TICK_SECONDS;
use serde::{Deserialize, Serialize};

use super::{Descriptor, Drag, Kind, Lessons, Mount, Part, Placement, Properties, Purpose, Rules, Site, State};
use crate::puzzle::{Backdrop, Point, round_point};
use crate::sim::{Event, World};

/// A trolley's average speed, in tiles per second.
const SPEED: f32 = 5.0;
/// A rope rides on a trolley if its peg is within this many tiles of the rail's start.
const ATTACH_DISTANCE: f32 = 1.0;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    kind: Kind::Trolley,
    title: "Trolley",
    tool_help: "drag from a rope's peg to lay its rail.",
    dial_value: "trolley",
    word: "trolley_slide",
    spellings: &["trolleyslide"],
    nouns: ["Siding", "Shuttle", "Tramway", "Junction"],
    verb: Some("slide"),
    first_state: State::OnRail { ticks: 0, is_outward: false },
    footprint: 0.7,
    placement: Placement::AtPress(propose),
    properties: Properties { moves_hanging_sweet: true, mount: Some(Mount::Peg), ..Properties::DEFAULT },
    lessons: Lessons {
        first_step: 11,
        title: "Trolleys",
        backdrop: Backdrop::EngineShed,
        steps: &[
            (Purpose::Show, "A trolley takes its rope along the rail. Click the rail, or press its button."),
            (Purpose::Develop, "A trolley turns back if another rope holds the sweet."),
            (Purpose::Combine(Kind::Bubble), "Slide first, or cut first?"),
        ],
    },
};

/// A trolley and its rail, which runs from `at` to `to`, as a level file stores them.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Trolley {
    pub at: Point,
    pub to: Point,
}

/// Suggests a horizontal rail that starts at the peg that the sweet hangs from.
fn propose(site: &Site, rng: &mut Rng) -> Option<Part> {
    let (at, length) = (site.peg?, rng.between(5, 12) as f32);
    Some(Part::Trolley(Trolley { at: round_point(at), to: round_point(at + vec2(site.far.x.signum() * length, 0.0)) }))
}

impl Trolley {
    fn rail(self) -> Vec2 {
        Vec2::from(self.to) - Vec2::from(self.at)
    }

    /// How long the trolley takes from one end of its rail to the other.
    pub fn journey_ticks(self) -> u16 {
        (self.rail().length() / (SPEED * TICK_SECONDS)).max(1.0) as u16
    }

    /// The offset from the start of the rail to the trolley, which eases in and out.
    pub fn travel(self, state: State) -> Vec2 {
        let State::OnRail { ticks, .. } = state else { return Vec2::ZERO };
        let share = f32::from(ticks) / f32::from(self.journey_ticks());
        self.rail() * share * share * (3.0 - 2.0 * share)
    }

    fn tied_rope(self, world: &World) -> Option<usize> {
        (0..world.states.len())
            .find(|&rope| world.states[rope] == State::Tied && self.carries(world.puzzle.parts[rope]))
    }

    fn is_standing(self, state: State) -> bool {
        matches!(state, State::OnRail { ticks, is_outward } if ticks == if is_outward { self.journey_ticks() } else { 0 })
    }
}

impl Rules for Trolley {
    fn new(at: Point) -> Self {
        Self { at, to: [at[0] + 6.0, at[1]] }
    }

    fn aim(&mut self, drag: Drag) {
        self.to = if drag.is_click { self.to } else { drag.to };
    }

    fn other_end(&mut self) -> Option<&mut Point> {
        Some(&mut self.to)
    }

    fn carries(self, part: Part) -> bool {
        part.is_rope() && part.at().distance(self.at.into()) < ATTACH_DISTANCE
    }

    fn is_travelling(self, state: State) -> bool {
        !self.is_standing(state)
    }

    fn is_useful(self, index: usize, world: &World) -> bool {
        self.is_standing(world.states[index]) && self.tied_rope(world).is_some()
    }

    fn press(self, index: usize, world: &mut World) {
        if let (true, State::OnRail { is_outward, .. }) = (self.is_useful(index, world), &mut world.states[index]) {
            *is_outward = !*is_outward;
            world.emit(Event::Switched(index));
        }
    }

    /// Moves the trolley one tick along its rail. It turns round where another rope holds the sweet back.
    fn act(self, index: usize, world: &mut World) {
        let before = world.states[index];
        let State::OnRail { ticks, is_outward } = before else { return };
        if self.is_standing(before) {
            return;
        }
        let next = State::OnRail { ticks: if is_outward { ticks + 1 } else { ticks - 1 }, is_outward };
        let by = self.travel(next) - self.travel(before);
        let has_moved = self.tied_rope(world).is_none_or(|rope| world.sweet.move_anchor(rope, by));
        world.states[index] = if has_moved { next } else { State::OnRail { ticks, is_outward: !is_outward } };
    }
}

impl World {
    /// The current position of the part at this index, which a trolley may have moved.
    #[doc(hidden)]
    pub fn place_of(&self, index: usize) -> Vec2 {
        let part = self.puzzle.parts[index];
        let travel = |(other, &state): (&Part, &State)| match *other {
            Part::Trolley(trolley) if *other == part || trolley.carries(part) => trolley.travel(state),
            _ => Vec2::ZERO,
        };
        part.at() + self.puzzle.parts.iter().zip(&self.states).map(travel).sum::<Vec2>()
    }
}
