//! A bumper, both of whose faces bounce the sweet.

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};
use serde::{Deserialize, Serialize};

use super::{Descriptor, Drag, Kind, Lessons, Part, Placement, Properties, Purpose, Rules, Site, State};
use crate::puzzle::{Backdrop, Point, degrees, heading, round_point};
use crate::sim::{Event, SWEET_RADIUS, World};

// A bumper's size, in tiles.
const HALF_LENGTH: f32 = 1.3;
const HALF_THICKNESS: f32 = 0.3;
/// The distance from a bumper's middle line to the centre of a sweet that touches it.
const TOUCHING_DISTANCE: f32 = HALF_THICKNESS + SWEET_RADIUS;
/// The speed at which the sweet leaves the face, in tiles per second, however it arrived. Its speed along the face is
/// kept.
const BOUNCE_SPEED: f32 = 9.5;
/// The generators put no bumper where the sweet would hit it more slowly than this, in tiles per second.
const MIN_IMPACT_SPEED: f32 = 2.0;

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    kind: Kind::Bumper,
    title: "Bumper",
    tool_help: "click to add one, and drag on to aim it.",
    dial_value: "bumper",
    word: "bumper_inter",
    spellings: &["bumperinter", "bumper"],
    nouns: ["Rebound", "Ricochet", "Spring", "Carom"],
    verb: None,
    first_state: State::Ready,
    footprint: 1.35,
    placement: Placement::OnPath(propose),
    properties: Properties {
        deflects: true,
        can_be_decoy: true,
        // The step is small because the bounce turns twice as far as the bumper does.
        angle_step_degrees: 15.0,
        ..Properties::DEFAULT
    },
    lessons: Lessons {
        first_step: 16,
        title: "Bumpers",
        backdrop: Backdrop::Clockroom,
        steps: &[
            (Purpose::Show, "A bumper throws the sweet back, and needs no button."),
            (Purpose::Combine(Kind::Rocket), "A bumper throws equally hard, however the sweet arrives."),
        ],
    },
};

/// A bumper, as a level file stores it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bumper {
    pub at: Point,
    /// The direction that the bumper faces, in degrees.
    pub angle: f32,
}

/// Suggests a bumper that bounces the sweet toward the site's distant point.
fn propose(site: &Site, rng: &mut Rng) -> Option<Part> {
    let away = (site.far.normalize_or_zero() - vec2(0.0, rng.span(0.0, 1.2))).normalize_or_zero();
    let angle = degrees(away - site.onward);
    let bumper = Bumper { at: round_point(site.at - heading(angle) * TOUCHING_DISTANCE), angle };
    (heading(angle).dot(site.velocity) < -MIN_IMPACT_SPEED).then_some(Part::Bumper(bumper))
}

impl Rules for Bumper {
    fn new(at: Point) -> Self {
        Self { at, angle: -90.0 }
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

    fn reach(self) -> Option<f32> {
        Some(HALF_LENGTH + SWEET_RADIUS)
    }

    fn path_clearance(self) -> f32 {
        HALF_LENGTH + HALF_THICKNESS
    }

    /// Bounces the sweet if it touches. The ends bounce like the faces, so that an off-centre hit is not thrown wide.
    fn meet(self, index: usize, world: &mut World) -> Option<State> {
        let (facing, offset) = (heading(self.angle), world.sweet.at - Vec2::from(self.at));
        let (outward, velocity) = (facing * facing.dot(offset).signum(), world.sweet.velocity);
        let touches =
            outward.dot(offset) < TOUCHING_DISTANCE && facing.perp_dot(offset).abs() < HALF_LENGTH + SWEET_RADIUS / 2.0;
        if touches && outward.dot(velocity) < 0.0 {
            world.leave_rocket();
            world.sweet.velocity = velocity + outward * (BOUNCE_SPEED - outward.dot(velocity));
            world.mark_used(index);
            world.emit(Event::Bounced(index));
        }
        None
    }
}
