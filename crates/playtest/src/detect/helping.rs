//! Helping: one stands on the other, and that gets it to a new floor or to a diamond beyond its own reach.

use levelsmith_coop::room::Who;
use levelsmith_core::geometry::{Edge, top_edges};
use levelsmith_core::simulation::TICK_SECONDS;

use super::{Finding, Scene};
use crate::event::Kind;

/// A glancing bump is no support.
const LEAST_SUPPORT_TICKS: u32 = 3;
/// Of the direction of contact, at least this much must point up.
const LEAST_UPWARDNESS: f32 = 0.4;
const FLOOR_GAP: f32 = 4.0;
/// In pixels a second: sent up this fast, the rectangle has been knocked.
const KNOCKED_SPEED: f32 = 100.0;
/// Carried this far, it is a ride.
const RIDE: f32 = 120.0;
/// How far above the floor under it each can take a diamond alone.
const OWN_REACH: [f32; 2] = [319.0 + 80.0 + 35.0, 192.0 + 35.0];

/// Follows the one who may be helped.
#[derive(Default)]
pub(super) struct Helped {
    floors: Vec<Edge>,
    /// By their indices, the latest last.
    visited: Vec<usize>,
    support: Option<Support>,
}

struct Support {
    ticks: u32,
    /// How far the helper has moved meanwhile.
    carried: f32,
    is_knock: bool,
    has_counted: bool,
}

impl Helped {
    pub fn watch(&mut self, who: Who, scene: &Scene) -> Option<Finding> {
        if self.floors.is_empty() {
            self.floors = top_edges(&scene.world.layout.solids[who as usize]);
        }
        let upward = if who == Who::Circle { -1.0 } else { 1.0 };
        let is_supported = scene.contact.is_some_and(|direction| direction.y * upward > LEAST_UPWARDNESS);
        let floor = self.floor_under(who, scene);
        if is_supported {
            let support =
                self.support.get_or_insert(Support { ticks: 0, carried: 0.0, is_knock: false, has_counted: false });
            support.ticks += 1;
            support.is_knock |=
                who == Who::Rectangle && scene.circle.footing.is_none() && scene.rectangle.velocity.y < -KNOCKED_SPEED;
            support.carried += scene.velocity(who.other()).x * TICK_SECONDS;
        }
        let cause = self.cause(who, floor, scene);
        if let Some(floor) = floor {
            self.visited.retain(|&visited| visited != floor);
            self.visited.push(floor);
            self.support.take_if(|support| !(is_supported || support.is_knock && scene.rectangle.velocity.y < 0.0));
        }
        let support = self.support.as_mut();
        cause
            .inspect(|_| support.into_iter().for_each(|support| support.has_counted = true))
            .map(|cause| scene.finding(Kind::Helping, who.other(), cause))
    }

    fn floor_under(&self, who: Who, scene: &Scene) -> Option<usize> {
        let (circle, bounds) = (&scene.circle, scene.rectangle.shape.bounds());
        let (is_standing, bottom, [left, right]) = match who {
            Who::Circle => (
                circle.footing.is_some_and(|footing| !footing.is_rectangle),
                circle.centre.y + circle.radius,
                [circle.centre.x; 2],
            ),
            Who::Rectangle => (scene.rectangle.grounded, bounds.max.y, [bounds.min.x, bounds.max.x]),
        };
        self.floors.iter().position(|floor| {
            is_standing && (floor.level - bottom).abs() < FLOOR_GAP && floor.from <= right && left <= floor.to
        })
    }

    fn cause(&self, who: Who, floor: Option<usize>, scene: &Scene) -> Option<&'static str> {
        let support = self
            .support
            .as_ref()
            .filter(|support| (support.is_knock || support.ticks >= LEAST_SUPPORT_TICKS) && !support.has_counted)?;
        let (origin, is_ride) = (self.floors[*self.visited.last()?].level, support.carried.abs() >= RIDE);
        let gained = floor.filter(|floor| !self.visited.contains(floor)).map(|floor| origin - self.floors[floor].level);
        let is_high_prize = scene.prize(who).is_some_and(|diamond| {
            let under = self
                .floors
                .iter()
                .find(|floor| floor.level > diamond.y && (floor.from..=floor.to).contains(&diamond.x));
            under.map_or(origin, |floor| floor.level) - diamond.y > OWN_REACH[who as usize]
        });
        match gained {
            _ if support.is_knock && (is_high_prize || gained.is_some_and(|rise| rise > FLOOR_GAP)) => Some("knock"),
            _ if is_high_prize => Some(if is_ride { "ride" } else { "boost" }),
            // Anyone can drop to a lower floor.
            Some(rise) if rise < -FLOOR_GAP && !is_ride => None,
            Some(rise) if rise > FLOOR_GAP => Some(if who == Who::Circle { "boost" } else { "step" }),
            Some(_) => Some(if is_ride { "ride" } else { "bridge" }),
            None => None,
        }
    }
}
