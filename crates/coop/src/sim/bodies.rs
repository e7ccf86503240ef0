//! The wrapper around Rapier. Rapier works in metres, and everything that goes in or comes out here is in pixels.

use levelsmith_core::geometry::{Block, OrientedBox, Vec2, top_edges, vec2};
use levelsmith_physics::Physics;
use levelsmith_physics::rapier::prelude::*;

use super::fresh_contacts::FreshContacts;
use super::{GRAVITY, Layout};
use crate::room::{INTERIOR, Who};

const PIXELS_PER_METRE: f32 = 100.0;
const PLATFORM_FRICTION: f32 = 0.2;
pub(crate) const RESTITUTION: f32 = 0.5;
/// The slowest impact that bounces, in pixels a second. Without this limit nothing would ever come to rest.
pub(crate) const MIN_BOUNCING_SPEED: f32 = 70.0;
/// A change of velocity this large within a tick is an impact worth hearing.
const MIN_JOLT: f32 = 45.0;
/// Contacts are found this far ahead, which is about as far as anything moves in a tick.
pub(super) const LOOK_AHEAD_PIXELS: f32 = 12.0;
const ALLOWED_OVERLAP_PIXELS: f32 = 0.1;
const SOLVER_SUBSTEPS: usize = 2;
const BASE_BYTES: usize = 6000;
const BYTES_PER_BODY: usize = 600;
const BYTES_PER_COLLIDER: usize = 400;
const BYTES_PER_CONTACT: usize = 1000;

/// The Rapier world that holds a room's bodies.
#[derive(Clone)]
pub(super) struct Bodies(Physics);

/// A reference to one body and its collider.
#[derive(Clone, Copy, Debug)]
pub(super) struct Handle(RigidBodyHandle, ColliderHandle);

/// A body's position, orientation and velocities.
pub(super) struct Motion {
    pub centre: Vec2,
    pub axis: Vec2,
    pub velocity: Vec2,
    /// The angular velocity, clockwise, in radians a second.
    pub spin: f32,
}

/// The shape of a body: a disc with its radius, or a box.
#[derive(Clone, Copy)]
pub(super) enum BodyShape {
    Disc(f32),
    /// A box with its half extents.
    Box(Vec2),
}

impl BodyShape {
    fn shape(self) -> SharedShape {
        match self {
            Self::Disc(radius) => SharedShape::ball(radius / PIXELS_PER_METRE),
            Self::Box(half) => SharedShape::cuboid(half.x / PIXELS_PER_METRE, half.y / PIXELS_PER_METRE),
        }
    }
}

fn group(who: Who) -> Group {
    [Group::GROUP_1, Group::GROUP_2][who as usize]
}

/// Makes a collider for a block that stops both characters, or `only` one.
fn platform(block: &Block, only: Option<Who>) -> ColliderBuilder {
    let stopped = only.map_or(Group::GROUP_1 | Group::GROUP_2, group);
    let groups = InteractionGroups::new(Group::GROUP_3, stopped, InteractionTestMode::And);
    ColliderBuilder::new(BodyShape::Box(block.size() / 2.0).shape())
        .friction(PLATFORM_FRICTION)
        .collision_groups(groups)
}

/// Returns one unbroken cover for each face on which blocks meet flush, a pixel proud of it. Without one, a body that
/// slides along the face snags on the seam.
fn seam_covers(blocks: &[Block]) -> Vec<Block> {
    const DEPTH: f32 = 8.0;
    let mut covers = Vec::new();
    for up in [Vec2::X, Vec2::Y, Vec2::NEG_X, Vec2::NEG_Y] {
        let turned = |block: &Block, by: Vec2| {
            OrientedBox { centre: by.rotate(block.centre()), half: block.size() / 2.0, axis: by }.bounds()
        };
        let edges = top_edges(&blocks.iter().map(|block| turned(block, up)).collect::<Vec<_>>());
        let seamed = edges.into_iter().filter(|edge| edge.has_seams && edge.to - edge.from > 2.0);
        let cover = seamed.map(|edge| Block::new(edge.from + 1.0, edge.level - 1.0, edge.to - 1.0, edge.level + DEPTH));
        covers.extend(cover.map(|block| turned(&block, vec2(up.x, -up.y))));
    }
    covers
}

impl Bodies {
    pub fn new(layout: &Layout) -> Self {
        let mut physics = Physics::default();
        physics.gravity = vec2(0.0, GRAVITY / PIXELS_PER_METRE);
        physics.narrow_phase = NarrowPhase::with_query_dispatcher(FreshContacts);
        let tuning = &mut physics.integration_parameters;
        tuning.normalized_prediction_distance = LOOK_AHEAD_PIXELS / PIXELS_PER_METRE;
        tuning.normalized_allowed_linear_error = ALLOWED_OVERLAP_PIXELS / PIXELS_PER_METRE;
        tuning.num_solver_iterations = SOLVER_SUBSTEPS;
        tuning.max_ccd_substeps = 0;
        // Friction and bounciness change from tick to tick, and a recycled contact would keep the old ones.
        tuning.contact_recycling = false;
        for who in Who::BOTH.into_iter().filter(|&who| layout.room.start_of(who).is_some()) {
            let solids = &layout.solids[who as usize];
            let inner_covers = seam_covers(solids).into_iter().filter(|cover| cover.overlaps(&INTERIOR));
            for block in solids.iter().copied().chain(inner_covers) {
                physics
                    .insert_collider(platform(&block, Some(who)).translation(block.centre() / PIXELS_PER_METRE), None);
            }
        }
        Self(physics)
    }

    pub fn add_character(&mut self, who: Who, centre: Vec2, form: BodyShape, mass: f32, friction: f32) -> Handle {
        let body = RigidBodyBuilder::dynamic().translation(centre / PIXELS_PER_METRE).can_sleep(false);
        let collider = ColliderBuilder::new(form.shape())
            .mass(mass)
            .friction(friction)
            .restitution_combine_rule(CoefficientCombineRule::Max)
            .collision_groups(InteractionGroups::new(group(who), Group::ALL, InteractionTestMode::And));
        let (body, collider) = self.0.insert(body, collider);
        Handle(body, collider)
    }

    /// Adds a kinematic block, which its own rules move and no force does.
    pub fn add_mover(&mut self, block: &Block, only: Option<Who>) -> Handle {
        let body = RigidBodyBuilder::kinematic_position_based().translation(block.centre() / PIXELS_PER_METRE);
        let (body, collider) = self.0.insert(body.can_sleep(false), platform(block, only));
        Handle(body, collider)
    }

    /// Estimates the memory that a clone takes, from the numbers of bodies, colliders and contacts.
    pub fn bytes(&self) -> usize {
        let contacts = self.0.narrow_phase.contact_graph().raw_graph().raw_edges().len();
        BASE_BYTES
            + BYTES_PER_BODY * self.0.bodies.len()
            + BYTES_PER_COLLIDER * self.0.colliders.len()
            + BYTES_PER_CONTACT * contacts
    }

    pub fn step(&mut self) {
        self.0.step();
    }

    pub fn motion(&self, handle: Handle) -> Motion {
        let body = &self.0.bodies[handle.0];
        let rotation = body.rotation();
        Motion {
            centre: body.translation() * PIXELS_PER_METRE,
            axis: vec2(rotation.re, rotation.im),
            velocity: body.linvel() * PIXELS_PER_METRE,
            spin: body.angvel(),
        }
    }

    pub fn set_speeds(&mut self, handle: Handle, velocity: Vec2, spin: f32) {
        let body = &mut self.0.bodies[handle.0];
        body.set_linvel(velocity / PIXELS_PER_METRE, false);
        body.set_angvel(spin, false);
    }

    /// Sets a body's friction, and makes it bouncy if an impact at this speed should bounce.
    pub fn set_surface(&mut self, handle: Handle, friction: f32, speed_of_impact: f32) {
        let restitution = if speed_of_impact > MIN_BOUNCING_SPEED { RESTITUTION } else { 0.0 };
        let collider = &self.0.colliders[handle.1];
        // Merely borrowing a collider mutably makes Rapier look at it again.
        if (collider.friction(), collider.restitution()) != (friction, restitution) {
            let collider = &mut self.0.colliders[handle.1];
            collider.set_friction(friction);
            collider.set_restitution(restitution);
        }
    }

    pub fn reshape(&mut self, handle: Handle, centre: Vec2, form: BodyShape, mass: f32) {
        self.0.bodies[handle.0].set_translation(centre / PIXELS_PER_METRE, false);
        let collider = &mut self.0.colliders[handle.1];
        collider.set_shape(form.shape());
        collider.set_mass(mass);
    }

    /// Makes a kinematic block arrive at `centre` in the next step.
    pub fn move_to(&mut self, handle: Handle, centre: Vec2) {
        self.0.bodies[handle.0].set_next_kinematic_translation(centre / PIXELS_PER_METRE);
    }
}

/// Returns the change from one velocity to another, if it is large enough to be an impact.
pub(super) fn jolt(before: Vec2, after: Vec2) -> Option<Vec2> {
    Some(after - before).filter(|change| change.length_squared() > MIN_JOLT * MIN_JOLT)
}
