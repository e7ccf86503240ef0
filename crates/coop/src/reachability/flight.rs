//! A ballistic model of the circle in the air. It is about a thousand times as fast as the simulation, and nearly as
//! exact, since the circle has neither control nor grip up there.

use levelsmith_core::geometry::{Block, Vec2};
use levelsmith_core::simulation::TICK_SECONDS;

use crate::sim::{GRAVITY, MIN_BOUNCING_SPEED, RESTITUTION};

const LONGEST_SECONDS: f32 = 7.0;
const LONGEST_STEP_SECONDS: f32 = 5.0 * TICK_SECONDS;
/// A contact whose normal points up by this much is a landing. Any other is with a wall or a corner.
const FLAT_UPWARDNESS: f32 = 0.97;

/// The circle's state during a modelled flight, in pixels and seconds.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flight {
    pub centre: Vec2,
    pub velocity: Vec2,
    pub radius: f32,
    pub seconds: f32,
    /// Whether the circle has glanced off a corner, after which small errors grow fast.
    pub glanced: bool,
}

impl Flight {
    pub fn new(centre: Vec2, velocity: Vec2, radius: f32) -> Self {
        Self { centre, velocity, radius, seconds: 0.0, glanced: false }
    }

    /// Returns the circle's lowest point.
    pub fn feet(&self) -> Vec2 {
        self.centre + Vec2::Y * self.radius
    }

    /// Advances until the circle lands or `goes_on` returns false, and returns the last state.
    pub fn fly(mut self, solids: &[Block], mut goes_on: impl FnMut(&Self) -> bool) -> Self {
        while self.seconds < LONGEST_SECONDS && goes_on(&self) {
            let mut clearance_squared = f32::MAX;
            for solid in solids {
                let offset = solid.offset_to(self.centre);
                let distance_squared = offset.length_squared();
                if distance_squared < self.radius * self.radius && self.collide(offset) {
                    return self;
                }
                // A solid that the circle is moving away from need not shorten the steps.
                if offset.dot(self.velocity) <= 0.0 {
                    clearance_squared = clearance_squared.min(distance_squared);
                }
            }
            let clear_seconds = (clearance_squared.sqrt() - self.radius) / (self.velocity.length() + 1.0);
            let seconds = clear_seconds.clamp(TICK_SECONDS / 2.0, LONGEST_STEP_SECONDS);
            self.centre += (self.velocity + Vec2::Y * (GRAVITY * seconds / 2.0)) * seconds;
            self.velocity.y += GRAVITY * seconds;
            self.seconds += seconds;
        }
        self
    }

    /// Resolves a contact, and returns whether it is the landing.
    fn collide(&mut self, offset: Vec2) -> bool {
        let normal = offset.normalize_or(Vec2::NEG_Y);
        self.centre += normal * self.radius - offset;
        let impact = -self.velocity.dot(normal);
        if impact <= 0.0 {
            return false;
        }
        if -normal.y > FLAT_UPWARDNESS && (normal.x == 0.0 || impact > MIN_BOUNCING_SPEED) {
            return true;
        }
        let bounces = impact > MIN_BOUNCING_SPEED;
        self.glanced |= bounces && normal.x != 0.0 && normal.y != 0.0;
        self.velocity += normal * impact * if bounces { 1.0 + RESTITUTION } else { 1.0 };
        false
    }
}
