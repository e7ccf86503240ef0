//! Detects helping: one character stands on the other, and so reaches a new floor or a diamond beyond its own reach.

use levelsmith_coop::room::Who;
use levelsmith_core::geometry::{Edge, top_edges};
use levelsmith_core::simulation::TICK_SECONDS;

use super::{Detection, TickState};
use crate::event::Kind;

/// The shortest contact that counts as support, so that a glancing bump does not.
const MIN_SUPPORT_TICKS: u32 = 3;
/// The least upward part of the direction of contact that counts as support.
const MIN_UPWARDNESS: f32 = 0.4;
/// The difference in height below which two levels count as the same.
const FLOOR_GAP: f32 = 4.0;
/// The upward speed, in pixels per second, above which the rectangle counts as knocked up by the circle.
const KNOCKED_SPEED: f32 = 100.0;
/// The distance that a character must be carried for it to count as a ride.
const RIDE: f32 = 120.0;
/// How far above the floor the circle and the rectangle can each take a diamond without help.
const OWN_REACH: [f32; 2] = [319.0 + 80.0 + 35.0, 192.0 + 35.0];

/// Detects the help that one character gets from the other.
#[derive(Default)]
pub(super) struct HelpingDetector {
    floors: Vec<Edge>,
    /// The indices of the floors that the character has stood on, with the latest last.
    visited: Vec<usize>,
    support: Option<Support>,
}

/// A stretch of time in which one character is held up or knocked up by the other.
struct Support {
    ticks: u32,
    /// How far the helper has moved sideways during the support.
    carried: f32,
    is_knock: bool,
    has_counted: bool,
}

impl HelpingDetector {
    pub fn watch(&mut self, who: Who, state: &TickState) -> Option<Detection> {
        if self.floors.is_empty() {
            self.floors = top_edges(&state.world.layout.solids[who as usize]);
        }
        let upward = if who == Who::Circle { -1.0 } else { 1.0 };
        let is_supported = state.contact.is_some_and(|direction| direction.y * upward > MIN_UPWARDNESS);
        let floor = self.floor_under(who, state);
        if is_supported {
            let support =
                self.support.get_or_insert(Support { ticks: 0, carried: 0.0, is_knock: false, has_counted: false });
            support.ticks += 1;
            support.is_knock |=
                who == Who::Rectangle && state.circle.footing.is_none() && state.rectangle.velocity.y < -KNOCKED_SPEED;
            support.carried += state.velocity(who.other()).x * TICK_SECONDS;
        }
        let cause = self.cause(who, floor, state);
        if let Some(floor) = floor {
            self.visited.retain(|&visited| visited != floor);
            self.visited.push(floor);
            self.support.take_if(|support| !(is_supported || support.is_knock && state.rectangle.velocity.y < 0.0));
        }
        let support = self.support.as_mut();
        cause
            .inspect(|_| support.into_iter().for_each(|support| support.has_counted = true))
            .map(|cause| state.detection(Kind::Helping, who.other(), cause))
    }

    /// The index of the floor that a character stands on.
    fn floor_under(&self, who: Who, state: &TickState) -> Option<usize> {
        let (circle, bounds) = (&state.circle, state.rectangle.shape.bounds());
        let (is_standing, bottom, [left, right]) = match who {
            Who::Circle => (
                circle.footing.is_some_and(|footing| !footing.is_rectangle),
                circle.centre.y + circle.radius,
                [circle.centre.x; 2],
            ),
            Who::Rectangle => (state.rectangle.grounded, bounds.max.y, [bounds.min.x, bounds.max.x]),
        };
        self.floors.iter().position(|floor| {
            is_standing && (floor.level - bottom).abs() < FLOOR_GAP && floor.from <= right && left <= floor.to
        })
    }

    /// Names the way in which the character has just been helped, if it has.
    fn cause(&self, who: Who, floor: Option<usize>, state: &TickState) -> Option<&'static str> {
        let support = self
            .support
            .as_ref()
            .filter(|support| (support.is_knock || support.ticks >= MIN_SUPPORT_TICKS) && !support.has_counted)?;
        let (origin, is_ride) = (self.floors[*self.visited.last()?].level, support.carried.abs() >= RIDE);
        let gained = floor.filter(|floor| !self.visited.contains(floor)).map(|floor| origin - self.floors[floor].level);
        let is_high_diamond = state.diamond_taken(who).is_some_and(|diamond| {
            let under = self
                .floors
                .iter()
                .find(|floor| floor.level > diamond.y && (floor.from..=floor.to).contains(&diamond.x));
            under.map_or(origin, |floor| floor.level) - diamond.y > OWN_REACH[who as usize]
        });
        match gained {
            _ if support.is_knock && (is_high_diamond || gained.is_some_and(|rise| rise > FLOOR_GAP)) => Some("knock"),
            _ if is_high_diamond => Some(if is_ride { "ride" } else { "boost" }),
            // Dropping to a lower floor needs no help.
            Some(rise) if rise < -FLOOR_GAP && !is_ride => None,
            Some(rise) if rise > FLOOR_GAP => Some(if who == Who::Circle { "boost" } else { "step" }),
            Some(_) => Some(if is_ride { "ride" } else { "bridge" }),
            None => None,
        }
    }
}
