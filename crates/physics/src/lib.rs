//! Rapier as a plain value. A clone of the value continues exactly as the original would.

use std::ops::{Deref, DerefMut};

pub use rapier2d as rapier;
use rapier2d::prelude::{PhysicsPipeline, PhysicsWorld};

/// A Rapier world that can be cloned.
#[derive(Default)]
pub struct Physics(Box<PhysicsWorld>);

impl Clone for Physics {
    fn clone(&self) -> Self {
        Self(Box::new(PhysicsWorld {
            gravity: self.gravity,
            integration_parameters: self.integration_parameters,
            // The pipeline holds only scratch space.
            physics_pipeline: PhysicsPipeline::new(),
            islands: self.islands.clone(),
            broad_phase: self.broad_phase.clone(),
            narrow_phase: self.narrow_phase.clone(),
            bodies: self.bodies.clone(),
            colliders: self.colliders.clone(),
            impulse_joints: self.impulse_joints.clone(),
            multibody_joints: self.multibody_joints.clone(),
            ccd_solver: self.ccd_solver.clone(),
        }))
    }
}

impl Deref for Physics {
    type Target = PhysicsWorld;

    #[inline]
    fn deref(&self) -> &PhysicsWorld {
        &self.0
    }
}

impl DerefMut for Physics {
    #[inline]
    fn deref_mut(&mut self) -> &mut PhysicsWorld {
        &mut self.0
    }
}
