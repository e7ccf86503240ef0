//! The circle, which rolls, jumps and grows.

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::simulation::TICK_SECONDS;

use super::bodies::{Bodies, BodyShape, Handle, LOOK_AHEAD_PIXELS, jolt};
use super::rectangle::Rectangle;
use super::{Input, Surroundings};
use crate::room::Who;

// Lengths are in pixels, speeds in pixels a second, and accelerations in pixels a second each second.
pub const RADIUS: f32 = 40.0;
pub const GROWN_RADIUS: f32 = 60.0;
const GROWTH_PER_TICK: f32 = 1.0;
const MASS: f32 = 3.0;
/// The mass that a heavy circle gains with each pixel of its radius. A light circle's mass goes with its area.
const MASS_PER_PIXEL: f32 = 1.0;
const FRICTION: f32 = 0.8;
pub(crate) const ACCELERATION: f32 = 118.0;
pub(crate) const TOP_SPEED: f32 = 200.0;
/// How fast the circle slows down on the ground with no button held.
const COASTING_DECELERATION: f32 = 40.0;
/// How fast the circle slows down on the rectangle. It holds on there, so that one player can ferry it.
const RIDING_DECELERATION: f32 = 170.0;
/// The speed of a jump is this divided by the radius.
pub(crate) const JUMP_SPEED_TIMES_RADIUS: f32 = 17_500.0;
/// A torque spins a disc up this many times as fast as it rolls the disc along.
pub(crate) const SPIN_PER_ROLL: f32 = 3.0;

const COYOTE_TICKS: u8 = 6;
const JUMP_BUFFER_TICKS: u8 = 8;
/// A surface counts as ground if this much of its normal points up. Walls do not.
pub const MIN_UPWARDNESS: f32 = 0.7;
const GROUND_GAP: f32 = 2.0;
/// The overlap that Rapier's solver ordinarily allows. A body that is pressed in further is pinned.
pub(super) const GIVE: f32 = 1.5;
/// A circle that rises faster than this has left the ground behind.
const TAKE_OFF_SPEED: f32 = 120.0;

/// What the circle stands on, and that surface's velocity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Footing {
    pub is_rectangle: bool,
    pub velocity: Vec2,
}

/// The circle's state in play.
#[derive(Clone, Copy, Debug)]
pub struct Circle {
    pub centre: Vec2,
    pub velocity: Vec2,
    /// How fast the circle's rim moves, clockwise. When the circle rolls, this equals its speed.
    pub rim_speed: f32,
    /// The direction of the circle's own x axis.
    pub axis: Vec2,
    pub radius: f32,
    pub footing: Option<Footing>,
    /// Whether something that the circle could roll on is near.
    is_near_ground: bool,
    /// The velocity of the last footing, and for how many more ticks the circle may jump from it.
    coyote: (Vec2, u8),
    buffered_ticks: u8,
    held_jump: bool,
    is_heavy: bool,
    handle: Handle,
}

impl Circle {
    pub(super) fn new(centre: Vec2, is_heavy: bool, bodies: &mut Bodies) -> Self {
        Self {
            centre,
            velocity: Vec2::ZERO,
            rim_speed: 0.0,
            axis: Vec2::X,
            radius: RADIUS,
            footing: None,
            is_near_ground: true,
            coyote: (Vec2::ZERO, 0),
            buffered_ticks: 0,
            held_jump: false,
            is_heavy,
            handle: bodies.add_character(Who::Circle, centre, BodyShape::Disc(RADIUS), MASS, FRICTION),
        }
    }

    /// Whether the circle stands on the rectangle.
    pub fn is_riding(&self) -> bool {
        self.footing.is_some_and(|footing| footing.is_rectangle)
    }

    /// Returns how far the circle has sunk into the rectangle, which is negative if they are apart.
    pub(super) fn depth_in(&self, rectangle: &Rectangle) -> f32 {
        self.radius - rectangle.shape.offset_to(self.centre).length()
    }

    /// Applies the buttons before the physics step, and returns whether the circle jumped.
    pub(super) fn drive(
        &mut self,
        input: Input,
        around: Surroundings,
        rectangle: Option<&Rectangle>,
        bodies: &mut Bodies,
    ) -> bool {
        self.resize(input.holds(Input::GROW), around, rectangle, bodies);
        self.roll(input.axis(Input::ROLL_LEFT, Input::ROLL_RIGHT) as f32);
        if let (Some(footing), Some(rectangle)) = (&mut self.footing, rectangle)
            && footing.is_rectangle
            && rectangle.rising_speed() > 0.0
        {
            footing.velocity.y = rectangle.velocity.y - rectangle.rising_speed();
            self.velocity.y = self.velocity.y.min(footing.velocity.y);
        }
        let jumped = self.jump_if_asked(input.holds(Input::JUMP));
        // The circle has no grip in the air, so that its spin cannot drive it up a wall.
        let has_grip = self.is_near_ground && self.velocity.y > -TAKE_OFF_SPEED || self.is_riding() && !jumped;
        let impact_speed = match self.footing {
            Some(_) if self.is_riding() => 0.0,
            Some(footing) => (self.velocity - footing.velocity).length(),
            None => self.velocity.length(),
        };
        bodies.set_surface(self.handle, if has_grip { FRICTION } else { 0.0 }, impact_speed);
        bodies.set_speeds(self.handle, self.velocity, self.rim_speed / self.radius);
        jumped
    }

    fn roll(&mut self, direction: f32) {
        let rate = match self.footing {
            _ if direction != 0.0 => ACCELERATION,
            Some(_) if self.is_riding() => RIDING_DECELERATION,
            Some(_) => COASTING_DECELERATION,
            None => 0.0,
        };
        // The ground turns two thirds of any change of spin into rolling, so the spin may overshoot by that much.
        let share = if self.footing.is_some() { SPIN_PER_ROLL } else { 1.0 };
        let most = rate * SPIN_PER_ROLL * TICK_SECONDS;
        self.rim_speed += ((direction * TOP_SPEED - self.rim_speed) * share).clamp(-most, most);
    }

    fn jump_if_asked(&mut self, held: bool) -> bool {
        let pressed = held && !self.held_jump;
        self.held_jump = held;
        self.buffered_ticks = if pressed { JUMP_BUFFER_TICKS + 1 } else { self.buffered_ticks.saturating_sub(1) };
        self.coyote = match self.footing {
            Some(footing) => (footing.velocity, COYOTE_TICKS + 1),
            None => (self.coyote.0, self.coyote.1.saturating_sub(1)),
        };
        let jumps = self.buffered_ticks > 0 && self.coyote.1 > 0;
        if jumps {
            self.velocity.y = self.coyote.0.y.min(0.0) - JUMP_SPEED_TIMES_RADIUS / self.radius;
            (self.buffered_ticks, self.coyote.1, self.footing) = (0, 0, None);
        }
        jumps
    }

    fn resize(&mut self, grows: bool, around: Surroundings, rectangle: Option<&Rectangle>, bodies: &mut Bodies) {
        let radius = (self.radius + if grows { GROWTH_PER_TICK } else { -GROWTH_PER_TICK }).clamp(RADIUS, GROWN_RADIUS);
        let change = radius - self.radius;
        if change == 0.0 || (grows && rectangle.is_some_and(|rectangle| self.depth_in(rectangle) > GIVE)) {
            return;
        }
        // On the ground the circle keeps its foot where it is. It also makes way for whatever it grows against.
        let lift = if self.footing.is_some() { -1.0 } else { 0.0 };
        let shifts = [vec2(0.0, lift), vec2(1.0, lift), vec2(-1.0, lift), Vec2::Y, Vec2::NEG_Y];
        let fits =
            |centre: &Vec2| !grows || around.blocks().all(|block| block.offset_to(*centre).length() > radius - 0.6);
        if let Some(centre) = shifts.into_iter().map(|shift| self.centre + shift * change).find(fits) {
            (self.centre, self.radius) = (centre, radius);
            let mass = match self.is_heavy {
                true => MASS + MASS_PER_PIXEL * (radius - RADIUS),
                false => MASS * (radius / RADIUS) * (radius / RADIUS),
            };
            bodies.reshape(self.handle, centre, BodyShape::Disc(radius), mass);
        }
    }

    /// Reads the circle's state back after the physics step. Returns the jolt, if the circle hit something.
    pub(super) fn settle(
        &mut self,
        around: Surroundings,
        rectangle: Option<&Rectangle>,
        bodies: &Bodies,
    ) -> Option<Vec2> {
        let (motion, before) = (bodies.motion(self.handle), self.velocity);
        (self.centre, self.axis, self.velocity) = (motion.centre, motion.axis, motion.velocity);
        self.rim_speed = motion.spin * self.radius;
        (self.footing, self.is_near_ground) = (None, false);
        let blocks = around.moving_blocks().map(|(block, velocity)| (block.offset_to(motion.centre), velocity, false));
        let partner = rectangle.map(|it| (it.shape.offset_to(motion.centre), it.velocity, true));
        for (offset, velocity, is_rectangle) in blocks.chain(partner) {
            let reach = self.radius + LOOK_AHEAD_PIXELS;
            if offset.y >= 0.0 || offset.length_squared() > reach * reach {
                continue;
            }
            self.is_near_ground = true;
            let distance = offset.length();
            if distance < self.radius + GROUND_GAP && -offset.y > MIN_UPWARDNESS * distance {
                self.footing = Some(Footing { is_rectangle, velocity });
            }
        }
        jolt(before, self.velocity)
    }
}
