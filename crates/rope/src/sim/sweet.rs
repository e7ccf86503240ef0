//! The sweet's motion, under gravity and on its ropes.
//!
//! Rapier computes it in all play and all proofs. Searches use a far cheaper approximation of the same equations.

use crate::edition::Edition;
use arrayvec::ArrayVec;
use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::simulation::TICK_SECONDS;
use levelsmith_physics::Physics;
use levelsmith_physics::rapier::prelude::*;

use crate::puzzle::MAX_USABLE_PARTS;

/// The acceleration of gravity, in tiles per second squared.
pub(super) const GRAVITY: f32 = 9.0;
/// The sweet's speed limit, in tiles per second. In one tick it then moves less than the reach of the thinnest part,
/// the bumper.
const TOP_SPEED: f32 = 48.0;
const SUBSTEPS: usize = 2;
/// Two anchors move no further apart than this share of their ropes' lengths together.
const MAX_STRAIN: f32 = 0.92;

/// Which physics moves the sweet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fidelity {
    /// Rapier, as in play. Only a win with this counts as a solution.
    Real,
    /// A cheap imitation of Rapier's result, for searches.
    Approximate,
}

/// How gravity and drag act on the sweet in the air, in a bubble or on a rocket.
#[derive(Clone, Copy, Debug)]
pub(super) struct Medium {
    /// The share of gravity that acts.
    pub weight: f32,
    /// Roughly the share of its speed that the sweet loses in a second.
    pub drag: f32,
}

impl Medium {
    pub const AIR: Self = Self { weight: 1.0, drag: 0.04 };
}

/// A rope that is tied to the sweet now.
#[derive(Clone, Copy)]
struct Rope {
    part: usize,
    anchor: Vec2,
    length: f32,
    joint: Option<ImpulseJointHandle>,
    /// The spring constants, if the rope is an elastic. An elastic has no joint and only pulls.
    stretch: Option<Stretch>,
}

/// How an elastic pulls.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    /// The pull for each tile of stretch, in tiles per second squared.
    pub stiffness: f32,
    /// The pull for each tile per second at which the elastic lengthens, in tiles per second squared.
    pub damping: f32,
}

/// The Rapier world, with the sweet's body and the fixed body that ropes hang from.
#[derive(Clone)]
struct Bodies {
    physics: Physics,
    sweet: RigidBodyHandle,
    wall: RigidBodyHandle,
}

/// The sweet's physical state.
#[derive(Clone)]
pub struct Sweet {
    pub at: Vec2,
    pub velocity: Vec2,
    pub(super) medium: Medium,
    /// The sign of gravity: 1, or -1 while it is reversed.
    pub down: f32,
    ropes: ArrayVec<Rope, MAX_USABLE_PARTS>,
    /// Rapier's state, or `None` in the approximation.
    bodies: Option<Bodies>,
}

impl Sweet {
    pub(super) fn new(at: Vec2, fidelity: Fidelity) -> Self {
        let bodies = (fidelity == Fidelity::Real).then(|| {
            let mut physics = Physics::default();
            physics.gravity = vec2(0.0, GRAVITY);
            physics.integration_parameters.num_solver_iterations = SUBSTEPS;
            physics.integration_parameters.max_ccd_substeps = 0;
            let sweet =
                physics.insert_body(RigidBodyBuilder::dynamic().additional_mass(1.0).lock_rotations().can_sleep(false));
            Bodies { sweet, wall: physics.insert_body(RigidBodyBuilder::fixed()), physics }
        });
        Self { at, velocity: Vec2::ZERO, medium: Medium::AIR, down: 1.0, ropes: ArrayVec::new(), bodies }
    }

    pub(super) fn to_approximate(&self) -> Self {
        Self { ropes: self.ropes.iter().map(|&rope| Rope { joint: None, ..rope }).collect(), bodies: None, ..*self }
    }

    pub(super) fn tie(&mut self, part: usize, anchor: Vec2, length: f32) {
        let join = |Bodies { physics, sweet, wall }: &mut Bodies| {
            physics.insert_impulse_joint(*wall, *sweet, RopeJointBuilder::new(length).local_anchor1(anchor))
        };
        self.ropes.push(Rope { part, anchor, length, joint: self.bodies.as_mut().map(join), stretch: None });
    }

    pub(super) fn tie_elastic(&mut self, part: usize, anchor: Vec2, length: f32, stretch: Stretch) {
        self.ropes.push(Rope { part, anchor, length, joint: None, stretch: Some(stretch) });
    }

    /// Moves a rope's anchor. If that is the only rope, the sweet moves along without gaining any swing. Returns false,
    /// and moves nothing, if two ropes could no longer both reach the sweet.
    pub(super) fn move_anchor(&mut self, part: usize, by: Vec2) -> bool {
        let Some(place) = self.ropes.iter().position(|rope| rope.part == part) else { return true };
        let Rope { anchor, length, joint, stretch, .. } = self.ropes[place];
        let is_strained_by = |other: &Rope| {
            let span = (anchor + by).distance(other.anchor);
            other.part != part
                && stretch.or(other.stretch).is_none()
                && span > (MAX_STRAIN * (length + other.length)).max(anchor.distance(other.anchor))
        };
        if self.ropes.iter().any(is_strained_by) {
            return false;
        }
        self.ropes[place].anchor += by;
        if self.ropes.len() == 1 {
            self.at += by;
        }
        if let Some(joint) =
            self.bodies.as_mut().zip(joint).and_then(|(it, joint)| it.physics.impulse_joints.get_mut(joint, true))
        {
            joint.data.set_local_anchor1(anchor + by);
        }
        true
    }

    pub(super) fn untie(&mut self, part: usize) {
        let joint = self.ropes.iter().find(|rope| rope.part == part).and_then(|rope| rope.joint);
        self.ropes.retain(|rope| rope.part != part);
        if let Some((bodies, joint)) = self.bodies.as_mut().zip(joint) {
            bodies.physics.remove_impulse_joint(joint);
        }
    }

    pub(super) fn step(&mut self, edition: Edition) {
        for rope in &self.ropes {
            let Some(Stretch { stiffness, damping }) = rope.stretch else { continue };
            let (outward, distance) = (self.at - rope.anchor).normalize_and_length();
            if distance > rope.length {
                let pull = stiffness * (distance - rope.length) + damping * outward.dot(self.velocity);
                self.velocity -= outward * pull.max(0.0) * TICK_SECONDS;
            }
        }
        if self.velocity.length_squared() > TOP_SPEED * TOP_SPEED && edition == Edition::Current {
            self.velocity = self.velocity.clamp_length_max(TOP_SPEED);
        }
        let Some(Bodies { physics, sweet, .. }) = &mut self.bodies else { return self.approximate_step() };
        let body = &mut physics.bodies[*sweet];
        body.set_translation(self.at, true);
        body.set_linvel(self.velocity, true);
        body.set_gravity_scale(self.medium.weight * self.down, true);
        body.set_linear_damping(self.medium.drag);
        physics.step();
        (self.at, self.velocity) = (physics.bodies[*sweet].translation(), physics.bodies[*sweet].linvel());
    }

    fn approximate_step(&mut self) {
        const SECONDS: f32 = TICK_SECONDS / SUBSTEPS as f32;
        for _ in 0..SUBSTEPS {
            self.velocity.y += GRAVITY * (self.medium.weight * self.down) * SECONDS;
            if self.ropes.is_empty() {
                self.at += self.velocity * SECONDS;
                continue;
            }
            // Each entry holds a rope's outward direction, the outward speed that would just make it taut, and its pull
            // so far.
            let mut strains = ArrayVec::<_, MAX_USABLE_PARTS>::new();
            for rope in self.ropes.iter().filter(|rope| rope.stretch.is_none()) {
                let (outward, distance) = (self.at - rope.anchor).normalize_and_length();
                strains.push((outward, (rope.length - distance) / SECONDS, 0.0_f32));
            }
            // The first pass moves the sweet and takes back any stretch. The second removes the speed that this added.
            for least_speed in [f32::MIN, 0.0] {
                for (outward, speed, pull) in &mut strains {
                    let more = (outward.dot(self.velocity) - speed.max(least_speed)).max(-*pull);
                    if more != 0.0 {
                        self.velocity -= *outward * more;
                        *pull += more;
                    }
                }
                if least_speed < 0.0 {
                    self.at += self.velocity * SECONDS;
                }
            }
        }
        self.velocity *= 1.0 / (1.0 + TICK_SECONDS * self.medium.drag);
    }
}
