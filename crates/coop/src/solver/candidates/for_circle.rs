//! Proposes the circle's rolls, leaps, mounts and boosts. Launches are drawn at random and tried in the flight model.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::seed::RandomDraws;
use levelsmith_core::simulation::TICK_SECONDS;

use super::super::Teamwork;
use super::super::control::{Approach, FERRYING, HOLD_SECONDS, Handling, ROLLING, SLIDING};
use super::super::manoeuvre::{Airborne, Manoeuvre, TakeOff, jump_speed};
use super::{Expectation, Family, Proposer, compartment};
use crate::reachability::bit;
use crate::reachability::flight::Flight;
use crate::reachability::floors::{Floor, floor_under};
use crate::room::{Who, diamond_shape};
use crate::sim::circle::{ACCELERATION, Circle, GROWN_RADIUS, RADIUS};
use crate::sim::rectangle::{MAX_HEIGHT, MIN_HEIGHT, MORPH_PER_TICK, Rectangle};

const LEAPS: usize = 60;
const MOUNTS: usize = 24;
const BOOSTS: usize = 70;
const THOROUGH_FACTOR: usize = 3;
/// Half the width of the flattest rectangle.
const HALF_FLAT_WIDTH: f32 = MAX_HEIGHT / 2.0;
// These costs are in seconds of delay.
const GLANCE_COST: f32 = 8.0;
const NEAR_MISS_COST: f32 = 8.0;
const THROW_COST_IN_TURNS: f32 = 12.0;
const SHORT_RUNWAY_COST: f32 = 5.0;
/// A diamond that the circle overlaps by fewer pixels than this is easily missed.
const SURE_TOUCH: f32 = 22.0;

/// What the flight model predicts of a launch: how it ends, which diamonds it takes, and how risky it is.
struct Forecast {
    end: Flight,
    diamonds: u64,
    cost: f32,
}

impl Proposer<'_> {
    pub(super) fn propose_for_circle(&mut self) {
        let Some(circle) = self.world.circle else { return };
        self.rolls(&circle);
        let effort = if self.is_thorough { THOROUGH_FACTOR } else { 1 };
        match (self.floors, self.world.rectangle) {
            ([_, Some(floor)], Some(rectangle)) if self.is_riding => {
                (0..effort * BOOSTS).for_each(|_| _ = self.boost(&rectangle, &floor))
            }
            ([Some(floor), rectangle_floor], rectangle) => {
                let mut solids = self.solids[0].clone();
                solids.extend(rectangle.map(|it| it.shape.bounds()));
                (0..effort * LEAPS).for_each(|_| _ = self.leap(&circle, &floor, &solids));
                if let (Some(rectangle), Some(rectangle_floor)) = (rectangle, rectangle_floor) {
                    (0..MOUNTS).for_each(|_| _ = self.mount(&circle, &floor, &rectangle, &rectangle_floor));
                }
            }
            _ => {}
        }
    }

    fn rolls(&mut self, circle: &Circle) {
        let level = circle.centre.y + circle.radius;
        let lane = self.floors[0].map(|floor| self.lane(circle, floor, None));
        for (index, diamond) in self.world.diamonds() {
            let x = lane.map_or(diamond.x, |lane| lane.nearest(diamond.x));
            let shape = diamond_shape(diamond, self.world.diamond_half_side());
            if let Some(radius) = [RADIUS, GROWN_RADIUS]
                .into_iter()
                .find(|&radius| shape.offset_to(vec2(x, level - radius)).length() < radius)
            {
                let expects = self.expecting(Family::Roll, bit(index));
                self.add(Manoeuvre::Roll { x, grows: radius > RADIUS }, expects, 0.0);
            }
        }
        // The circle may roll off the rectangle, or over it where it fills a gap.
        let bridged = |floor: &Floor| {
            let spans = |bounds: Block| {
                (bounds.min.y - level).abs() < 8.0 && floor.distance_to(bounds.centre().x) < 2.0 * HALF_FLAT_WIDTH
            };
            (floor.y - level).abs() < 8.0 && self.world.rectangle.is_some_and(|it| spans(it.shape.bounds()))
        };
        let across: Vec<_> =
            self.all_floors[0].iter().copied().enumerate().filter(|(_, floor)| bridged(floor)).collect();
        for (index, floor) in across {
            let floors = [Some(self.floor_index(Who::Circle, index, floor.middle())), None];
            let expects = Expectation { rides: None, floors, ..self.expecting(Family::Roll, 0) };
            self.add(Manoeuvre::Roll { x: floor.middle(), grows: false }, expects, 0.0);
        }
        let x = match lane {
            Some(lane) => self.rng.span(lane.left, lane.right),
            None => circle.centre.x + self.rng.span(-260.0, 260.0),
        };
        self.add(Manoeuvre::Roll { x, grows: false }, self.expecting(Family::Roll, 0), 0.0);
    }

    /// Returns the part of the floor on the circle's side of the rectangle. The rectangle may be about to lie flat
    /// elsewhere.
    fn lane(&self, circle: &Circle, mut floor: Floor, rectangle_moves_to: Option<f32>) -> Floor {
        let is_in_lane = |it: &Block| {
            it.max.y > floor.y - 2.0 * RADIUS
                && it.min.y < floor.y - 8.0
                && floor.distance_to(it.centre().x) < HALF_FLAT_WIDTH
        };
        if let Some(bounds) = self.world.rectangle.map(|it| it.shape.bounds()).filter(is_in_lane) {
            let (left, right) =
                rectangle_moves_to.map_or((bounds.min.x, bounds.max.x), |x| (x - HALF_FLAT_WIDTH, x + HALF_FLAT_WIDTH));
            if circle.centre.x < bounds.centre().x {
                (floor.right, floor.is_open[1]) = (floor.right.min(left - RADIUS), false);
            } else {
                (floor.left, floor.is_open[0]) = (floor.left.max(right + RADIUS), false);
            }
        }
        floor
    }

    /// Draws a place and a speed for a take-off that the floor has room for. The place is often straight under a
    /// diamond.
    fn draw_approach(&mut self, floor: &Floor, handling: Handling, still_share: f32) -> Approach {
        let diamonds: Vec<Vec2> = self.world.diamonds().map(|(_, centre)| centre).collect();
        let mut x = self.rng.span(floor.left, floor.right);
        if self.rng.chance(still_share) {
            if self.rng.chance(0.6) {
                x = floor.nearest(self.rng.one_of(&diamonds).x + self.rng.span(-12.0, 12.0));
            }
            return Approach::new(x, 0.0);
        }
        let way = self.rng.one_of(&[-1.0, 1.0]);
        if self.is_thorough && self.rng.chance(0.3) {
            return Approach::new(x, way * self.rng.span(15.0, 70.0));
        }
        if self.rng.chance(0.15) {
            x = floor.end(way) - way * self.rng.span(0.0, 30.0);
        }
        let fastest = (2.0 * handling.acceleration * (x - floor.end(-way)).abs()).sqrt();
        Approach::new(
            x,
            way * (self.rng.span(0.1, 1.15) * fastest.min(handling.top_speed))
                .min(fastest)
                .min(handling.top_speed)
                .max(15.0),
        )
    }

    fn forecast(&self, flight: Flight, solids: &[Block], grows: bool, rectangle_floor: Option<&Floor>) -> Forecast {
        let mut depths = [0.0_f32; 64];
        let end = flight.fly(solids, |flight| {
            let radius =
                if grows && flight.seconds > 0.4 && flight.velocity.y < 120.0 { GROWN_RADIUS } else { flight.radius };
            for (index, diamond) in
                self.world.diamonds().filter(|(_, at)| at.distance_squared(flight.centre) < 100.0 * 100.0)
            {
                let depth =
                    radius - diamond_shape(diamond, self.world.diamond_half_side()).offset_to(flight.centre).length();
                depths[index] = depths[index].max(depth);
            }
            let is_on = |rectangle_floor: &Floor| {
                (0.0..45.0).contains(&(flight.feet().y - rectangle_floor.y + MIN_HEIGHT))
                    && rectangle_floor.distance_to(flight.centre.x) < 40.0
            };
            !(flight.velocity.y > 0.0 && rectangle_floor.is_some_and(is_on))
        });
        let touched =
            || self.world.diamonds().map(|(index, _)| (index, depths[index])).filter(|&(_, depth)| depth > 0.0);
        let near_misses: f32 = touched().map(|(_, depth)| (1.0 - depth / SURE_TOUCH).max(0.0)).sum();
        let cost =
            NEAR_MISS_COST * near_misses + GLANCE_COST * f32::from(u8::from(end.glanced)) + f32::from(u8::from(grows));
        Forecast { end, diamonds: touched().fold(0, |all, (index, _)| all | bit(index)), cost }
    }

    /// Returns the floor that a flight ends on, and the cost of the risk of bouncing off it again.
    fn landing(&self, end: &Flight) -> Option<(u8, f32)> {
        let index = floor_under(&self.all_floors[0], end.feet(), RADIUS / 2.0)?;
        let (floor, speed) = (self.all_floors[0][index], end.velocity.x);
        let skid = 30.0 + (speed.abs() - 70.0).max(0.0) * 1.4;
        let overruns = |side: f32, by: f32| floor.drops_at(side) && (floor.end(side) - end.centre.x) * side < by;
        let is_risky = overruns(speed.signum(), skid) || overruns(-speed.signum(), 15.0);
        Some((self.floor_index(Who::Circle, index, end.centre.x), if is_risky { SHORT_RUNWAY_COST } else { 0.0 }))
    }

    fn compartment_at(&self, end: &Flight, rectangle_floor: &Floor) -> u8 {
        compartment(self.solids[0].iter().copied(), end.centre.x, rectangle_floor.y)
    }

    fn draw_launch(&mut self, lane: &Floor) -> (Approach, TakeOff, Flight) {
        let mut approach = self.draw_approach(lane, ROLLING, 0.2);
        let rolls_off = approach.speed != 0.0 && lane.drops_at(approach.speed) && self.rng.chance(0.25);
        let take_off = if rolls_off {
            TakeOff::RollOff
        } else if self.rng.chance(0.1) {
            TakeOff::Grown
        } else {
            TakeOff::Jump
        };
        let radius = if take_off == TakeOff::Grown { GROWN_RADIUS } else { RADIUS };
        if rolls_off {
            approach.x = lane.end(approach.speed);
        }
        let velocity = vec2(approach.speed, if rolls_off { 0.0 } else { -jump_speed(radius) });
        // A grown circle shrinks again as soon as it is off the ground.
        (approach, take_off, Flight::new(vec2(approach.x, lane.y - radius), velocity, RADIUS))
    }

    fn leap(&mut self, circle: &Circle, floor: &Floor, solids: &[Block]) -> Option<()> {
        let lane = Some(self.lane(circle, *floor, None)).filter(|lane| lane.left <= lane.right + 8.0)?;
        let ((approach, take_off, flight), grows) = (self.draw_launch(&lane), self.rng.chance(0.15));
        let Forecast { end, diamonds, cost } = self.forecast(flight, solids, grows, None);
        let (landing, risk) = self.landing(&end).map_or((None, SHORT_RUNWAY_COST), |(floor, risk)| (Some(floor), risk));
        let side_of = |x: f32| self.world.rectangle.map(|it| x < it.shape.centre.x);
        let vaults = diamonds == 0 && lane != *floor && side_of(end.centre.x) != side_of(circle.centre.x);
        let expects = Expectation {
            floors: [landing, None],
            ..self.expecting(if vaults { Family::Vault } else { Family::Leap }, diamonds)
        };
        let airborne = Airborne { grows, is_caught: false, landing_x: Some(end.centre.x) };
        let leap = Manoeuvre::Leap { approach, take_off, rectangle_waits_at: None, airborne };
        self.add(leap, expects, cost + risk + travel_seconds(ROLLING, circle.centre.x, &approach));
        Some(())
    }

    /// Proposes a leap that lands on the rectangle, at a place that the rectangle can reach in time.
    fn mount(&mut self, circle: &Circle, floor: &Floor, rectangle: &Rectangle, rectangle_floor: &Floor) -> Option<()> {
        let mut near = *floor;
        if self.rng.chance(0.6) {
            (near.left, near.right) = (near.left.max(circle.centre.x - 160.0), near.right.min(circle.centre.x + 160.0));
            near.is_open = [near.is_open[0] && near.left == floor.left, near.is_open[1] && near.right == floor.right];
        }
        let (approach, take_off, flight) = self.draw_launch(&near);
        let Forecast { end, diamonds, cost } = self.forecast(flight, &self.solids[0], false, Some(rectangle_floor));
        ((end.feet().y - rectangle_floor.y + MIN_HEIGHT).abs() < 45.0
            && rectangle_floor.distance_to(end.centre.x) < 40.0)
            .then_some(())?;

        // The rectangle waits as near as it can to the landing without being in the way of the run-up or the rise.
        let here = rectangle.shape.centre.x;
        let toward_here = (here - end.centre.x).signum();
        let is_out_of_the_way = |&x: &f32| {
            let body = Block::around(
                vec2(x, rectangle_floor.y - MIN_HEIGHT / 2.0),
                vec2(HALF_FLAT_WIDTH + 6.0, MIN_HEIGHT / 2.0),
            );
            let lane = self.lane(circle, *floor, Some(x));
            let staging = approach.x - approach.speed.signum() * ROLLING.run_up(approach.speed);
            let mut is_clear =
                lane.left <= lane.right && lane.distance_to(approach.x) + lane.distance_to(staging) < 4.0;
            flight.fly(&self.solids[0], |flight| {
                is_clear &= body.offset_to(flight.centre).length() >= RADIUS;
                is_clear && flight.velocity.y < 0.0
            });
            is_clear
        };
        let places =
            [0.0, 50.0, 100.0, 150.0, 190.0].map(|aside| rectangle_floor.nearest(end.centre.x + aside * toward_here));
        let stays = self.moveset.teamwork == Teamwork::HelperInPlace;
        let waits_at = if stays { [here; 5] } else { places }.into_iter().find(is_out_of_the_way)?;
        let haste = ((waits_at - end.centre.x).abs() + end.velocity.x.abs()) / 25.0;
        let seconds = travel_seconds(ROLLING, circle.centre.x, &approach).max(travel_seconds(
            SLIDING,
            here,
            &Approach::new(waits_at, 0.0),
        ));
        let airborne = Airborne { is_caught: true, ..Airborne::default() };
        let leap = Manoeuvre::Leap { approach, take_off, rectangle_waits_at: (!stays).then_some(waits_at), airborne };
        self.add(
            leap,
            Expectation {
                rides: Some(self.compartment_at(&end, rectangle_floor)),
                ..self.expecting(Family::Mount, diamonds)
            },
            cost + haste + seconds,
        );
        Some(())
    }

    fn boost(&mut self, rectangle: &Rectangle, floor: &Floor) -> Option<()> {
        let (stays, takes_turns) = (self.moveset.teamwork == Teamwork::HelperInPlace, self.takes_turns());
        let approach = match self.world.circle {
            Some(circle) if stays => Approach::new(circle.centre.x, 0.0),
            _ => self.draw_approach(floor, FERRYING, if takes_turns { 1.0 } else { 0.55 }),
        };
        let is_throw = self.rng.chance(0.35) && (!stays || rectangle.height() < MIN_HEIGHT + MORPH_PER_TICK);
        let height = match () {
            // A live player sees the rectangle late, so the jump comes early in the throw.
            () if is_throw && takes_turns => self.rng.span(70.0, 124.0),
            () if stays => rectangle.height(),
            () if is_throw => self.rng.span(70.0, 178.0),
            () if approach.speed != 0.0 => MIN_HEIGHT,
            () => self.rng.one_of(&[MIN_HEIGHT, 124.0, MAX_HEIGHT, MAX_HEIGHT]),
        };
        // A rectangle that stands still adds no speed, so the circle rolls to its very edge.
        let most_rolls = if height <= 130.0 {
            8
        } else if takes_turns {
            7
        } else {
            4
        };
        let most_rolls = if is_throw { 5 } else { most_rolls };
        let rolls = if is_throw && (!self.is_thorough || approach.speed != 0.0 || takes_turns) || self.rng.chance(0.5) {
            0
        } else {
            self.rng.between(-most_rolls, most_rolls)
        };
        let rolling_seconds = rolls as f32 * HOLD_SECONDS;
        let rolled = rolling_seconds.abs() * (approach.speed + ACCELERATION * rolling_seconds / 2.0);
        let centre = vec2(approach.x + rolled, floor.y - height - RADIUS);
        let column =
            Block::new(centre.x - RADIUS + 2.0, centre.y - RADIUS, centre.x + RADIUS - 2.0, floor.y - MIN_HEIGHT);
        (!self.solids[0].iter().any(|solid| solid.overlaps(&column))).then_some(())?;

        let rise = jump_speed(RADIUS) + if is_throw { MORPH_PER_TICK / TICK_SECONDS } else { 0.0 };
        let flight = Flight::new(centre, vec2(approach.speed + ACCELERATION * rolling_seconds, -rise), RADIUS);
        let (grows, tries_catch) = (self.rng.chance(0.15), self.rng.chance(0.6));
        let Forecast { end, diamonds, cost } =
            self.forecast(flight, &self.solids[0], grows, tries_catch.then_some(floor));
        let is_caught =
            tries_catch && (end.feet().y - floor.y + MIN_HEIGHT).abs() < 45.0 && floor.distance_to(end.centre.x) < 40.0;
        let (landing, risk) = match self.landing(&end) {
            _ if is_caught => (None, end.velocity.x.abs() / 40.0),
            Some((floor, risk)) => (Some(floor), risk),
            None => return None,
        };
        let expects = Expectation {
            rides: is_caught.then(|| self.compartment_at(&end, floor)),
            floors: [landing, None],
            ..self.expecting(Family::Boost, diamonds)
        };
        let airborne = Airborne { grows, is_caught, landing_x: Some(end.centre.x) };
        let seconds = travel_seconds(FERRYING, rectangle.shape.centre.x, &approach)
            + if takes_turns { THROW_COST_IN_TURNS } else { 2.0 } * f32::from(u8::from(is_throw));
        self.add(
            match stays {
                true if is_throw => Manoeuvre::Throw { height, airborne },
                true => Manoeuvre::Hop { rolls: rolls as i8, airborne },
                false => Manoeuvre::Boost { approach, height, is_throw, rolls: rolls as i8, airborne },
            },
            expects,
            cost + risk + seconds,
        );
        Some(())
    }
}

/// Estimates how long an approach takes from a standstill.
fn travel_seconds(handling: Handling, from: f32, approach: &Approach) -> f32 {
    let staging = approach.x - approach.speed.signum() * handling.run_up(approach.speed);
    2.0 * ((staging - from).abs() / handling.acceleration).sqrt() + approach.speed.abs() / handling.acceleration
}
