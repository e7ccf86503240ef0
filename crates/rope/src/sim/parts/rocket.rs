//! A rocket, which docks the sweet and flies off with it in a straight line when it is fired.

use std::f32::consts::TAU;

use levelsmith_core::geometry::Vec2;
use levelsmith_core::portable::sin_cos;
use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_core::simulation::TICKS_PER_SECOND;
use serde::{Deserialize, Serialize};

use super::{
    CATCHING_REACH, Descriptor, Drag, Kind, Lessons, Part, Placement, Properties, Purpose, Rules, Site, State,
};
use crate::puzzle::{Backdrop, Point, degrees, heading, round_point};
use crate::sim::sweet::Medium;
use crate::sim::{Event, World};

/// A rocket's speed in flight, in tiles per second.
const ROCKET_SPEED: f32 = 9.0;
const SWIVEL_PERIOD_TICKS: f32 = 240.0;
/// The share of the remaining distance by which a rocket pulls the sweet in, each tick.
const DOCKING_PULL: f32 = 0.3;
const ABOARD: Medium = Medium { weight: 0.0, drag: 0.0 };

pub(super) const DESCRIPTOR: Descriptor = Descriptor {
    kind: Kind::Rocket,
    title: "Rocket",
    tool_help: "click to add one, and drag on to aim it.",
    dial_value: "rocket",
    word: "rocket_press",
    spellings: &["rocketpress"],
    nouns: ["Express", "Launch", "Comet", "Dash"],
    verb: Some("fire"),
    first_state: State::Ready,
    footprint: 1.35,
    placement: Placement::OnPath(propose),
    properties: Properties { unties: true, can_be_decoy: true, ..Properties::DEFAULT },
    lessons: Lessons {
        first_step: 14,
        title: "Rockets",
        backdrop: Backdrop::Clockroom,
        steps: &[
            (Purpose::Show, "A rocket holds the sweet until you fire it. The dots show how far it flies."),
            (Purpose::Develop, "A rocket takes the sweet off any rope."),
        ],
    },
};

/// A rocket, as a level file stores it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rocket {
    pub at: Point,
    /// The direction that the rocket points in, in degrees. A swivelling rocket swings about this direction.
    pub angle: f32,
    /// How far the rocket flies, in tiles.
    pub range: f32,
    /// How far the rocket swivels to either side, in degrees.
    #[serde(default)]
    pub sweep: f32,
}

/// How far through its sweep every swivelling rocket is at this time, from -1 to 1.
fn swivel(ticks: f32) -> f32 {
    sin_cos(TAU * ticks / SWIVEL_PERIOD_TICKS).0
}

/// Suggests a rocket that points at the site's distant point in the tick in which it will be fired.
fn propose(site: &Site, rng: &mut Rng) -> Option<Part> {
    let sweep = if site.may_swivel && rng.chance(0.7) { rng.span(20.0, 40.0).round() } else { 0.0 };
    Some(Part::Rocket(Rocket {
        at: round_point(site.at + site.onward.rotate(heading(rng.span(-40.0, 40.0))) * CATCHING_REACH * 0.95),
        angle: (degrees(site.far) - sweep * swivel(site.due_tick as f32)).round(),
        range: (site.far.length() * rng.span(0.4, 0.9)).clamp(4.0, 14.0).round(),
        sweep,
    }))
}

impl Rocket {
    /// The unit vector along which the rocket points at this time.
    pub fn heading_at(self, ticks: f32) -> Vec2 {
        heading(self.angle + self.sweep * swivel(ticks))
    }
}

impl Rules for Rocket {
    fn new(at: Point) -> Self {
        Self { at, angle: -90.0, range: 6.0, sweep: 0.0 }
    }

    fn aim(&mut self, drag: Drag) {
        if !drag.is_click {
            (self.angle, self.range) = (drag.degrees, drag.length);
        }
    }

    fn length(self) -> Option<f32> {
        Some(self.range)
    }

    fn angle(&mut self) -> Option<&mut f32> {
        Some(&mut self.angle)
    }

    fn numbers(self) -> [f32; 2] {
        [self.angle, self.sweep]
    }

    fn reach(self) -> Option<f32> {
        Some(CATCHING_REACH)
    }

    fn meet(self, _: usize, world: &mut World) -> Option<State> {
        (0..world.states.len()).for_each(|other| world.release(other));
        (world.sweet.medium, world.sweet.velocity) = (ABOARD, Vec2::ZERO);
        Some(State::Holding)
    }

    fn press(self, index: usize, world: &mut World) {
        if world.states[index] != State::Holding {
            return world.release(index);
        }
        world.sweet.velocity = self.heading_at(world.ticks as f32) * ROCKET_SPEED;
        world.states[index] =
            State::Flying { ticks_left: (self.range / ROCKET_SPEED * TICKS_PER_SECOND as f32) as u16 };
        world.emit(Event::Fired(index));
    }

    fn swivels(self) -> bool {
        self.sweep != 0.0
    }

    fn aim_phase(self, ticks: u32) -> Option<u32> {
        Some(if self.swivels() { ticks % SWIVEL_PERIOD_TICKS as u32 } else { 0 })
    }

    fn pull_sweet(self, sweet: Vec2) -> Option<Vec2> {
        Some(sweet.lerp(self.at.into(), DOCKING_PULL))
    }
}

impl World {
    pub(super) fn is_on_rocket(&self) -> bool {
        matches!(self.carrier(), Some((_, Part::Rocket(_))))
    }

    pub(super) fn leave_rocket(&mut self) {
        if let Some((index, Part::Rocket(_))) = self.carrier() {
            self.release(index);
        }
    }
}
