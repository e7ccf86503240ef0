//! A pair of hoops. The sweet goes into either one and comes out of the other with the same velocity.

use crate::edition::Edition;
use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_core::simulation::TICK_SECONDS;
use serde::{Deserialize, Serialize};

use super::{
    CATCHING_REACH, Descriptor, Drag, Kind, Lessons, Part, Placement, Properties, Purpose, Rules, Site, State,
};
use crate::puzzle::{Backdrop, Point, SCREEN, round_point};
use crate::sim::{Event, World};

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    kind: Kind::Hoops,
    title: "Hoops",
    tool_help: "drag from where one should be to where the other should.",
    dial_value: "hoops",
    word: "hoops_pass",
    spellings: &["hoopspass"],
    nouns: ["Detour", "Vanishing", "Loophole", "Passage"],
    verb: None,
    first_state: State::Active,
    footprint: 1.25,
    placement: Placement::OnPath(propose),
    properties: Properties { deflects: true, unties: true, teleports: true, ..Properties::DEFAULT },
    lessons: Lessons {
        first_step: 18,
        title: "Hoops",
        backdrop: Backdrop::MirrorRoom,
        steps: &[
            (Purpose::Show, "What goes into one hoop comes out of the other, going the same way."),
            (Purpose::Develop, "No rope can follow the sweet through a hoop."),
            (Purpose::Combine(Kind::Elastic), "The sweet keeps its speed through a hoop."),
        ],
    },
};

/// A pair of hoops, as a level file stores it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hoops {
    pub at: Point,
    pub to: Point,
}

/// Suggests one hoop on the sweet's path. The other is its mirror image in the screen's centre or one of its middle
/// lines.
fn propose(site: &Site, rng: &mut Rng) -> Option<Part> {
    let at = (site.at + site.onward * CATCHING_REACH / 2.0).round();
    let to = rng.one_of(&[SCREEN - at, SCREEN - at, vec2(SCREEN.x - at.x, at.y), vec2(at.x, SCREEN.y - at.y)]);
    Some(Part::Hoops(Hoops { at: round_point(at), to: round_point(to) }))
}

impl Hoops {
    fn are_apart(self) -> bool {
        Vec2::from(self.at).distance(self.to.into()) >= 2.0 * CATCHING_REACH
    }
}

impl Rules for Hoops {
    fn new(at: Point) -> Self {
        Self { at, to: [SCREEN.x - at[0], at[1]] }
    }

    fn aim(&mut self, drag: Drag) {
        self.to = if drag.is_click { self.to } else { drag.to };
    }

    fn other_end(&mut self) -> Option<&mut Point> {
        Some(&mut self.to)
    }

    /// Teleports a sweet that has entered a hoop, and releases its ropes. The sweet must leave the exit hoop before
    /// that hoop can take it again.
    fn act(self, index: usize, world: &mut World) {
        let is_in = |hoop: Point, at: Vec2| at.distance_squared(hoop.into()) < CATCHING_REACH * CATCHING_REACH;
        let now = world.sweet.at;
        let exit = if is_in(self.at, now) { Some(self.to) } else { is_in(self.to, now).then_some(self.at) };
        let before =
            std::mem::replace(&mut world.states[index], if exit.is_some() { State::Passing } else { State::Active });
        // Between two hoops that nearly touch, the sweet may go from one into the other within a tick.
        let has_crossed_from = |other: Point| {
            let earlier = now - world.sweet.velocity * TICK_SECONDS;
            self.are_apart() && is_in(other, earlier) && world.puzzle.edition == Edition::Current
        };
        if let Some(exit) = exit.filter(|&exit| before == State::Active || has_crossed_from(exit)) {
            for rope in 0..world.states.len() {
                if world.states[rope] == State::Tied {
                    world.release(rope);
                }
            }
            world.sweet.at = Vec2::from(exit);
            world.mark_used(index);
            world.emit(Event::Passed(index));
        }
    }
}
