//! Proposes the rectangle's slides and charges. A tumbling box has no cheap model, so these are drawn by rules of
//! thumb.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::seed::RandomDraws;

use super::super::control::Approach;
use super::super::manoeuvre::{Manoeuvre, StepUpHelp};
use super::{Expectation, Family, Proposer};
use crate::reachability::floors::Floor;
use crate::reachability::{HIGHEST_STEP, HIGHEST_STEP_WITH_HELP, bit};
use crate::room::Who;
use crate::sim::circle::RADIUS;
use crate::sim::rectangle::{ACCELERATION, MAX_HEIGHT, MIN_HEIGHT, Rectangle, TOP_SPEED};

/// Steps of at least this many pixels may need the circle's help.
const HARD_STEP: f32 = 72.0;

impl Proposer<'_> {
    pub(super) fn propose_for_rectangle(&mut self) {
        let Some(rectangle) = self.world.rectangle else { return };
        let Some(floor) = self.floors[1] else { return self.wriggle(&rectangle) };
        self.slides(&rectangle, &floor);
        for way in [-1.0, 1.0] {
            if floor.drops_at(way) {
                self.go_over_edge(&floor, way);
            } else {
                self.climb(&floor, way);
            }
        }
    }

    /// Proposes that a wedged or leaning rectangle pushes one way or the other in a random shape.
    fn wriggle(&mut self, rectangle: &Rectangle) {
        for way in [-1.0, 1.0] {
            let x = rectangle.shape.centre.x + way * self.rng.span(20.0, 300.0);
            let [height, then_height] = [(); 2].map(|()| self.any_height());
            self.add(Manoeuvre::Slide { x, height, then_height }, self.expecting(Family::Charge(way > 0.0), 0), 0.0);
        }
    }

    /// Draws a height for the rectangle: the least, the most or any between.
    pub(super) fn any_height(&mut self) -> f32 {
        let between = self.rng.span(MIN_HEIGHT, MAX_HEIGHT);
        self.rng.one_of(&[MIN_HEIGHT, MAX_HEIGHT, between])
    }

    /// Returns the height at which the rectangle travels: flat if anything hangs low on the way or the circle rides it,
    /// and otherwise `wanted`.
    fn travelling_height(&self, floor: &Floor, from: f32, to: f32, wanted: f32) -> f32 {
        let way = Block::new(from.min(to) - 26.0, floor.y - wanted, from.max(to) + 26.0, floor.y - MIN_HEIGHT + 1.0);
        let hangs_low = self.solids[1].iter().any(|solid| solid.overlaps(&way) && solid.max.y < floor.y);
        if hangs_low || self.is_riding { MIN_HEIGHT } else { wanted }
    }

    fn slides(&mut self, rectangle: &Rectangle, floor: &Floor) {
        let (here, tip) = (rectangle.shape.centre.x, self.world.diamond_half_side() * std::f32::consts::SQRT_2);
        let reach = MAX_HEIGHT + tip + if self.is_riding { 2.0 * RADIUS } else { 0.0 };
        for (index, diamond) in self.world.diamonds() {
            let x = floor.nearest(diamond.x);
            let is_walled_off = self.solids[1].iter().any(|solid| {
                solid.cuts(vec2(x, floor.y - 26.0), diamond + Vec2::Y * tip.min(floor.y - diamond.y - 1.0))
            });
            if (-tip..reach).contains(&(floor.y - diamond.y))
                && (diamond.x - x).abs() < MAX_HEIGHT / 2.0
                && !is_walled_off
            {
                let then_height = if (diamond.x - x).abs() > 40.0 {
                    self.any_height()
                } else {
                    (floor.y - diamond.y + 12.0).min(MAX_HEIGHT)
                };
                let height = self.travelling_height(floor, here, x, then_height.max(MIN_HEIGHT));
                self.add(Manoeuvre::Slide { x, height, then_height }, self.expecting(Family::Slide, bit(index)), 0.0);
            }
        }
        let (x, then_height) = (self.rng.span(floor.left, floor.right), self.any_height());
        self.add(Manoeuvre::Slide { x, height: MIN_HEIGHT, then_height }, self.expecting(Family::Slide, 0), 0.0);
    }

    /// Returns the floors whose near end lies within `ahead` of this floor's end, and whose height above it is in
    /// `rises`. Each comes with its index in the analysis.
    fn floors_beyond(&self, floor: &Floor, way: f32, ahead: f32, rises: std::ops::Range<f32>) -> Vec<(u8, Floor)> {
        let is_beyond = |other: &Floor| {
            let runs_on = (other.end(way) - floor.end(way)) * way > 0.0;
            runs_on && (other.end(-way) - floor.end(way)) * way < ahead && rises.contains(&(floor.y - other.y))
        };
        let beyond = self.all_floors[1].iter().enumerate().filter(|(_, other)| is_beyond(other));
        beyond.map(|(index, &other)| (self.floor_index(Who::Rectangle, index, floor.end(way)), other)).collect()
    }

    fn fastest_at_end(&self, floor: &Floor) -> f32 {
        (2.0 * ACCELERATION * (floor.right - floor.left).max(20.0)).sqrt().min(TOP_SPEED)
    }

    fn moving_to(&self, family: Family, floor: u8) -> Expectation {
        Expectation { floors: [None, Some(floor)], ..self.expecting(family, 0) }
    }

    fn go_over_edge(&mut self, floor: &Floor, way: f32) {
        let (edge, family) = (floor.end(way), Family::Charge(way > 0.0));
        let across = self.floors_beyond(floor, way, MAX_HEIGHT, -8.0..8.0);
        for (index, target) in self.floors_beyond(floor, way, 600.0, -800.0..64.0) {
            let drop = target.y - floor.y;
            // The rectangle drops through a narrow gap by lying across it and then standing up.
            if let Some((_, far_side)) = across.first().filter(|_| drop > 8.0 && self.rng.chance(0.7)) {
                let slide = Manoeuvre::Slide {
                    x: (edge + far_side.end(-way)) / 2.0,
                    height: MIN_HEIGHT,
                    then_height: MAX_HEIGHT,
                };
                if target.distance_to(edge) < 100.0 {
                    self.add(slide, self.moving_to(family, index), 0.0);
                }
                continue;
            }
            let is_far = drop < 40.0 || target.distance_to(edge) > 0.0;
            let speed = self.rng.span(if is_far { 0.45 } else { 0.1 }, 1.1).min(1.0) * self.fastest_at_end(floor);
            let height = if self.rng.chance(if is_far { 0.8 } else { 0.4 }) { MIN_HEIGHT } else { self.any_height() };
            let then_height = if self.rng.chance(0.7) { height } else { self.any_height() };
            let then_x = Some(self.rng.span(target.left, target.right).clamp(edge - 400.0, edge + 400.0))
                .filter(|_| self.rng.chance(0.5));
            let (approach, push_seconds) =
                (Approach::new(edge, way * speed), self.rng.span(0.1, if is_far { 1.6 } else { 0.7 }));
            self.add(
                Manoeuvre::Charge { approach, height, push_seconds, then_height, then_x, step: None },
                self.moving_to(family, index),
                0.0,
            );

            // A gap that is too wide for the rectangle may be crossed over the circle's head.
            let middle = (edge + target.end(-way)) / 2.0;
            let is_in_gap = |lane: &Floor| {
                lane.distance_to(middle) == 0.0 && (1.0..HIGHEST_STEP_WITH_HELP).contains(&(lane.y - floor.y))
            };
            if drop < 40.0 && self.floors[0].as_ref().is_some_and(is_in_gap) {
                let step = StepUpHelp {
                    x: middle + self.rng.span(-50.0, 50.0),
                    grows_after_seconds: self.rng.one_of(&[-1.0, -1.0, 0.1, 0.3]),
                };
                let charge = Manoeuvre::Charge {
                    approach,
                    height,
                    push_seconds: push_seconds + 0.8,
                    then_height,
                    then_x: None,
                    step: Some(step),
                };
                self.add(charge, self.moving_to(Family::StepUp(way > 0.0), index), 0.0);
            }
        }
        // Further charges aim at diamonds that hang on the way down.
        for (index, diamond) in self.world.diamonds() {
            let (ahead, below) = ((diamond.x - edge) * way, diamond.y - floor.y);
            if below > -MAX_HEIGHT && (-60.0..120.0 + below.max(0.0) * 1.5).contains(&ahead) && self.rng.chance(0.3) {
                let seconds = (below.max(0.0) / 150.0).sqrt() + 0.3;
                let approach = Approach::new(
                    edge,
                    way * (self.rng.span(0.4, 1.3) * ahead / seconds).clamp(25.0, self.fastest_at_end(floor)),
                );
                let (height, then_height, push_seconds) =
                    (self.any_height(), self.any_height(), self.rng.span(0.1, seconds));
                let charge = Manoeuvre::Charge {
                    approach,
                    height,
                    push_seconds,
                    then_height,
                    then_x: Some(diamond.x),
                    step: None,
                };
                self.add(charge, self.expecting(family, bit(index)), 0.0);
            }
        }
    }

    fn climb(&mut self, floor: &Floor, way: f32) {
        let wall = floor.end(way) + way * MIN_HEIGHT / 2.0;
        for (index, target) in self.floors_beyond(floor, way, 80.0, 1.0..HIGHEST_STEP_WITH_HELP) {
            let rise = floor.y - target.y;
            let circle_is_ahead =
                |lane: &Floor| lane.distance_to(wall) < 2.0 * RADIUS && (lane.y - floor.y).abs() < 8.0;
            let is_between = self
                .world
                .circle
                .zip(self.world.rectangle)
                .is_some_and(|(circle, it)| (circle.centre.x - it.shape.centre.x) * way > 0.0);
            let may_help = rise > HARD_STEP && is_between && self.floors[0].as_ref().is_some_and(circle_is_ahead);
            for helped in
                [false, true].into_iter().filter(|&helped| if helped { may_help } else { rise <= HIGHEST_STEP })
            {
                let speed = self.rng.span(0.35, 1.15).min(1.0) * self.fastest_at_end(floor);
                let height = if helped {
                    self.rng.span(150.0, 400.0).min(MAX_HEIGHT)
                } else {
                    self.rng.span(2.0 * rise + 20.0, 260.0).min(MAX_HEIGHT)
                };
                let then_height =
                    if self.rng.chance(if helped { 0.9 } else { 0.6 }) { height } else { self.any_height() };
                let step = helped.then(|| StepUpHelp {
                    x: wall - way * (RADIUS + self.rng.span(-20.0, 30.0).max(0.0)),
                    grows_after_seconds: self.rng.span(0.4, 1.4),
                });
                let approach =
                    Approach::new(floor.end(way) - way * if helped { 2.0 * RADIUS + 20.0 } else { 20.0 }, way * speed);
                let charge = Manoeuvre::Charge {
                    approach,
                    height,
                    push_seconds: self.rng.span(0.6, 3.0) + if helped { 1.5 } else { 0.0 },
                    then_height,
                    then_x: None,
                    step,
                };
                let family = if helped { Family::StepUp(way > 0.0) } else { Family::Charge(way > 0.0) };
                self.add(charge, self.moving_to(family, index), 0.0);
            }
        }
    }
}
