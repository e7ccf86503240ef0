//! The rectangle, which slides, morphs at constant area, and tips over edges.

use levelsmith_core::geometry::{OrientedBox, Vec2, vec2};
use levelsmith_core::simulation::TICK_SECONDS;

use super::bodies::{Bodies, BodyShape, Handle, jolt};
use super::circle::{Circle, GIVE};
use super::{GRAVITY, Input, Surroundings};
use crate::room::Who;

// Lengths are in pixels, speeds in pixels a second, and accelerations in pixels a second each second.
pub const AREA: f32 = 100.0 * 100.0;
pub(crate) const MIN_HEIGHT: f32 = 52.0;
pub(crate) const MAX_HEIGHT: f32 = 192.0;
pub(crate) const MORPH_PER_TICK: f32 = 3.0;
const MASS: f32 = 5.0;
pub(crate) const FRICTION: f32 = 0.2;
pub(crate) const ACCELERATION: f32 = 150.0;
pub(crate) const TOP_SPEED: f32 = 320.0;
/// The sine of the greatest lean at which the rectangle counts as upright.
const UPRIGHT_LEAN: f32 = 0.14;
const GROUND_GAP: f32 = 2.0;
/// A morph may end this far inside a wall.
const MORPH_SLACK: f32 = 0.6;

/// The rectangle's state in play.
#[derive(Clone, Copy, Debug)]
pub struct Rectangle {
    pub shape: OrientedBox,
    pub velocity: Vec2,
    /// The angular velocity, clockwise, in radians a second.
    pub spin: f32,
    pub grounded: bool,
    /// The change of height in this tick.
    pub morph: f32,
    handle: Handle,
}

impl Rectangle {
    pub(super) fn new(shape: OrientedBox, bodies: &mut Bodies) -> Self {
        let handle = bodies.add_character(Who::Rectangle, shape.centre, BodyShape::Box(shape.half), MASS, FRICTION);
        Self { shape, velocity: Vec2::ZERO, spin: 0.0, grounded: false, morph: 0.0, handle }
    }

    fn is_on_its_side(&self) -> bool {
        self.shape.axis.y.abs() > self.shape.axis.x.abs()
    }

    /// Returns the length of whichever side stands most nearly upright.
    pub fn height(&self) -> f32 {
        2.0 * if self.is_on_its_side() { self.shape.half.x } else { self.shape.half.y }
    }

    /// Whether the rectangle stands level on any of its four sides.
    pub fn is_upright(&self) -> bool {
        self.shape.axis.abs().min_element() < UPRIGHT_LEAN
    }

    /// Returns how fast the rectangle's top goes up by morphing.
    pub(super) fn rising_speed(&self) -> f32 {
        if self.grounded { self.morph / TICK_SECONDS } else { 0.0 }
    }

    /// Applies the buttons before the physics step.
    pub(super) fn drive(&mut self, input: Input, around: Surroundings, circle: Option<&Circle>, bodies: &mut Bodies) {
        let direction = input.axis(Input::SLIDE_LEFT, Input::SLIDE_RIGHT) as f32;
        // On the ground the push also overcomes friction, so that the acceleration is the same as in the air.
        let push = ACCELERATION + if self.grounded { FRICTION * GRAVITY } else { 0.0 };
        self.velocity.x += direction * (TOP_SPEED - direction * self.velocity.x).clamp(0.0, push * TICK_SECONDS);
        bodies.set_speeds(self.handle, self.velocity, self.spin);
        bodies.set_surface(
            self.handle,
            FRICTION,
            if self.grounded { self.velocity.y.abs() } else { self.velocity.length() },
        );

        let wanted = self.height() + input.axis(Input::FLATTER, Input::TALLER) as f32 * MORPH_PER_TICK;
        // Tipped on its side, the rectangle can be a hair outside its range of heights. That is no reason to morph.
        let full = wanted.clamp(MIN_HEIGHT.min(self.height()), MAX_HEIGHT.max(self.height())) - self.height();
        let has_room =
            |&morph: &f32| self.morphed(morph, around).is_some_and(|shape| self.leaves_room_for(&shape, circle));
        self.morph =
            [full, full / 2.0, full / 4.0].into_iter().filter(|&morph| morph != 0.0).find(has_room).unwrap_or(0.0);
    }

    /// Whether a morph leaves room for the circle. The circle gives way by itself, a little in each tick. If it has
    /// not, it is pinned and must not be squeezed.
    fn leaves_room_for(&self, morphed: &OrientedBox, circle: Option<&Circle>) -> bool {
        circle.is_none_or(|circle| {
            let (before, after) = (circle.depth_in(self), circle.radius - morphed.offset_to(circle.centre).length());
            after <= before || (before < GIVE && after < GIVE + MORPH_PER_TICK)
        })
    }

    /// Returns the rectangle's shape after a change of height, if there is room for it.
    fn morphed(&self, morph: f32, around: Surroundings) -> Option<OrientedBox> {
        let height = self.height() + morph;
        let upright = vec2(AREA / height, height) / 2.0;
        let half = if self.is_on_its_side() { vec2(upright.y, upright.x) } else { upright };
        let widening = (upright.x - AREA / self.height() / 2.0).max(0.0);
        let (up, first) = (-morph / 2.0, if self.grounded { 1.0 } else { 0.0 });
        let shifts = [
            vec2(0.0, first * up),
            vec2(widening, first * up),
            vec2(-widening, first * up),
            vec2(0.0, -up),
            vec2(0.0, up),
        ];
        let shapes = shifts.into_iter().map(|shift| OrientedBox { half, ..self.shape.moved(shift) });
        // A rectangle that is deeper in a wall than the slack may only morph its way out.
        let allowed = (depth_in(&self.shape, around) - 0.1).max(MORPH_SLACK);
        shapes.filter(|_| self.is_upright()).find(|shape| depth_in(shape, around) <= allowed)
    }

    /// Reads the rectangle's state back after the physics step. Returns the jolt, if the rectangle hit something.
    pub(super) fn settle(&mut self, around: Surroundings, bodies: &mut Bodies) -> Option<Vec2> {
        let (motion, before) = (bodies.motion(self.handle), self.velocity);
        (self.shape.centre, self.shape.axis) = (motion.centre, motion.axis);
        (self.velocity, self.spin) = (motion.velocity, motion.spin);
        // The morph comes after the physics step, so that a rider has had this tick to get out of the way.
        if let Some(shape) = (self.morph != 0.0).then(|| self.morphed(self.morph, around)).flatten() {
            self.shape = shape;
            bodies.reshape(self.handle, shape.centre, BodyShape::Box(shape.half), MASS);
        }
        self.grounded = depth_in(&self.shape.moved(vec2(0.0, 2.0 * GROUND_GAP)), around) > GROUND_GAP;
        jolt(before, self.velocity)
    }
}

/// Returns the shape's deepest overlap with any block, or 0 if there is none.
fn depth_in(shape: &OrientedBox, around: Surroundings) -> f32 {
    let bounds = shape.bounds();
    around
        .blocks()
        .filter(|block| block.overlaps(&bounds))
        .map(|block| shape.depth_in(&block.into()))
        .fold(0.0, f32::max)
}
