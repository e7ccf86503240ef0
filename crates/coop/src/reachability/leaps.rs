//! Finds where the circle can get from a floor, or from the rectangle's back, by trying a fan of flights.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::simulation::TICK_SECONDS;

use super::bit;
use super::flight::Flight;
use super::floors::{Floor, floor_under};
use super::move_table::Reach;
use crate::room::{DIAMOND_HALF_SIDE, diamond_shape};
use crate::sim::circle::{ACCELERATION, GROWN_RADIUS, JUMP_SPEED_TIMES_RADIUS, RADIUS, TOP_SPEED};
use crate::sim::rectangle::{MAX_HEIGHT, MIN_HEIGHT, MORPH_PER_TICK};

// These constants all err on the generous side, because "cannot be reached" must be believable.
const SPEEDS: [f32; 9] = [0.0, 45.0, -45.0, 95.0, -95.0, 150.0, -150.0, TOP_SPEED + 12.0, -TOP_SPEED - 12.0];
const RUN_UP_BONUS: f32 = 60.0;
const TOUCH: f32 = GROWN_RADIUS + 10.0;
const LAUNCH_STRIDE: f32 = 40.0;
const BOOST_STRIDE: f32 = 72.0;
/// Half the flattest rectangle's width.
const HALF_FLAT_WIDTH: f32 = MAX_HEIGHT / 2.0;

/// The surroundings in which the circle's flights are tried.
pub(super) struct Leaps<'a> {
    pub solids: &'a [Block],
    pub rectangle_solids: &'a [Block],
    pub floors: &'a [Floor],
    pub rectangle_floors: &'a [Floor],
    pub targets: &'a [Vec2],
    /// Whether the circle lands on the rectangle only where it fits in, with no floor between them, and rolls off it
    /// through no wall. Rooms with the light circle were generated without these checks, and so go without.
    pub is_careful: bool,
}

impl Leaps<'_> {
    /// Returns what the circle reaches by one jump or fall from a floor of its own.
    pub fn reach_from(&self, floor: &Floor) -> Reach {
        let mut reach = Reach::default();
        let jump = JUMP_SPEED_TIMES_RADIUS / RADIUS;
        for x in floor.points(LAUNCH_STRIDE) {
            let can_reach =
                |&speed: &f32| speed * speed <= 2.0 * ACCELERATION * ((x - floor.end(-speed)).abs() + RUN_UP_BONUS);
            for speed in SPEEDS.into_iter().filter(can_reach) {
                self.try_flight(vec2(x, floor.y), vec2(speed, -jump), &mut reach);
                if x == floor.end(speed) && floor.drops_at(speed) && speed != 0.0 {
                    self.try_flight(vec2(x, floor.y), vec2(speed, 0.0), &mut reach);
                    self.try_flight(vec2(x, floor.y), vec2(speed, -JUMP_SPEED_TIMES_RADIUS / GROWN_RADIUS), &mut reach);
                }
            }
        }
        reach
    }

    /// Returns what the circle reaches by one jump or fall from the back of a rectangle on this floor.
    pub fn reach_from_rectangle_on(&self, floor: &Floor) -> Reach {
        let mut reach = Reach::default();
        let jump = JUMP_SPEED_TIMES_RADIUS / RADIUS;
        let throw = jump + MORPH_PER_TICK / TICK_SECONDS;
        for x in floor.points(BOOST_STRIDE) {
            for speed in [0.0, 80.0, -80.0, TOP_SPEED, -TOP_SPEED] {
                for (height, rise) in [(MIN_HEIGHT, jump), (MAX_HEIGHT, jump), (MAX_HEIGHT, throw)] {
                    self.try_flight(vec2(x, floor.y - height), vec2(speed, -rise), &mut reach);
                }
                let rolled_off = vec2(x + HALF_FLAT_WIDTH * speed.signum(), floor.y - MIN_HEIGHT - 1.0);
                let [from, to] = [rolled_off.with_x(x), rolled_off].map(|feet| feet - Vec2::Y * RADIUS);
                if !self.is_careful || !self.solids.iter().any(|solid| solid.cuts(from, to)) {
                    self.try_flight(rolled_off, vec2(speed, 0.0), &mut reach);
                }
            }
        }
        reach
    }

    fn try_flight(&self, feet: Vec2, velocity: Vec2, reach: &mut Reach) {
        let centre = feet - Vec2::Y * RADIUS;
        if self.solids.iter().any(|solid| solid.offset_to(centre).length() < RADIUS - 2.0) {
            return;
        }
        let end = Flight::new(centre, velocity, RADIUS).fly(self.solids, |flight| {
            self.note_touches(flight.centre, reach);
            for (index, floor) in self.rectangle_floors.iter().enumerate() {
                let above_rectangle = floor.y - MIN_HEIGHT - flight.feet().y;
                if (-8.0..MAX_HEIGHT).contains(&above_rectangle)
                    && floor.distance_to(flight.centre.x) < HALF_FLAT_WIDTH / 2.0
                    && reach.mounts & bit(index) == 0
                    && (!self.is_careful || self.is_open_down_to(floor, flight.centre))
                {
                    reach.mounts |= bit(index);
                }
            }
            true
        });
        reach.floors |= floor_under(self.floors, end.feet(), RADIUS).map_or(0, bit);
    }

    /// Whether the circle could drop from `centre` onto a rectangle on this floor. Green may be in the way, since the
    /// rectangle can grow through it.
    fn is_open_down_to(&self, floor: &Floor, centre: Vec2) -> bool {
        let way = Block::new(centre.x - RADIUS + 4.0, centre.y, centre.x + RADIUS - 4.0, floor.y - MIN_HEIGHT);
        !self.solids.iter().any(|solid| solid.overlaps(&way) && self.rectangle_solids.contains(solid))
    }

    fn note_touches(&self, centre: Vec2, reach: &mut Reach) {
        const FARTHEST: f32 = TOUCH + 1.5 * DIAMOND_HALF_SIDE;
        for (index, &target) in self.targets.iter().enumerate() {
            if target.distance_squared(centre) < FARTHEST * FARTHEST && reach.targets & bit(index) == 0 {
                let offset = diamond_shape(target, DIAMOND_HALF_SIDE).offset_to(centre);
                if offset.length() < TOUCH && !self.solids.iter().any(|solid| solid.cuts(centre, centre - offset)) {
                    reach.targets |= bit(index);
                }
            }
        }
    }
}
