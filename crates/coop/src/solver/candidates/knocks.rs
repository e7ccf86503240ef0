//! Proposes knocks, in which the circle jumps through the rectangle's floor and hits the rectangle upward from below.

use levelsmith_core::geometry::Block;
use levelsmith_core::seed::RandomDraws;

use super::super::knock::Knock;
use super::super::manoeuvre::Manoeuvre;
use super::{Expectation, Family, Proposer};
use crate::reachability::bit;
use crate::room::Who;
use crate::sim::circle::RADIUS;
use crate::sim::rectangle::{MAX_HEIGHT, MIN_HEIGHT};

// These limits are in pixels from the rectangle's floor.
const DEEPEST_CIRCLE: f32 = 380.0;
const HIGHEST_FLOOR: f32 = 320.0;
const HIGHEST_DIAMOND: f32 = 480.0;
/// The cost of a knock, in seconds of delay. It is high, since a knock needs precision.
const KNOCK_COST: f32 = 14.0;

impl Proposer<'_> {
    pub(super) fn propose_knocks(&mut self) {
        let [Some(lane), Some(rectangle_floor)] = self.floors else { return };
        let (left, right) =
            (lane.left.max(rectangle_floor.left - RADIUS), lane.right.min(rectangle_floor.right + RADIUS));
        if !(RADIUS..DEEPEST_CIRCLE).contains(&(lane.y - rectangle_floor.y)) || left > right {
            return;
        }
        let diamonds =
            self.world.diamonds().filter(|(_, at)| (MAX_HEIGHT..HIGHEST_DIAMOND).contains(&(rectangle_floor.y - at.y)));
        let mut aims: Vec<(f32, Expectation)> =
            diamonds.map(|(index, at)| (at.x, self.expecting(Family::Knock, bit(index)))).collect();
        for (index, floor) in self.all_floors[1].iter().enumerate() {
            if (1.0..HIGHEST_FLOOR).contains(&(rectangle_floor.y - floor.y)) {
                let (way, expects) = (self.rng.one_of(&[-1.0, 1.0]), self.expecting(Family::Knock, 0));
                let floors = [None, Some(self.floor_index(Who::Rectangle, index, floor.end(way)))];
                aims.push((floor.end(way), Expectation { floors, ..expects }));
            }
        }
        for (aim, expects) in aims {
            let x = (aim + self.rng.span(-1.0, 1.0) * self.rng.one_of(&[20.0, 160.0])).clamp(left, right);
            let way_up = Block::new(x - RADIUS + 2.0, rectangle_floor.y, x + RADIUS - 2.0, lane.y - 1.0);
            if (x - aim).abs() < 2.0 * MAX_HEIGHT && !self.solids[0].iter().any(|solid| solid.overlaps(&way_up)) {
                let knock = Knock {
                    x,
                    rectangle_x: rectangle_floor
                        .nearest(x + self.rng.span(-1.0, 1.0) * self.rng.one_of(&[0.0, 30.0, 70.0])),
                    heights: [self.any_height(), self.rng.one_of(&[MIN_HEIGHT, MAX_HEIGHT, MAX_HEIGHT])],
                    grows: self.rng.chance(0.8),
                    jumps: self.rng.one_of(&[1, 1, 2, 3]),
                    then_x: aim + (aim - x).signum() * self.rng.one_of(&[0.0, 0.0, 80.0, 200.0]),
                };
                // Two separate players can manage only one straight blow.
                let knock =
                    if self.takes_turns() { Knock { rectangle_x: x, jumps: 1, grows: true, ..knock } } else { knock };
                self.add(Manoeuvre::Knock(knock), expects, KNOCK_COST);
            }
        }
    }
}
