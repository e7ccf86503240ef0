//! Rapier's own contact finder, with one shortcut taken away.
//!
//! Rapier keeps a box's contact points for as long as the box hardly moves, even if its shape has changed. A morphing
//! rectangle would therefore sink into the floor.

use levelsmith_physics::rapier::math::{Pose, Vector};
use levelsmith_physics::rapier::parry::query::details::NormalConstraints;
use levelsmith_physics::rapier::parry::query::*;
use levelsmith_physics::rapier::parry::shape::Shape;

/// A query dispatcher that works out contact points anew in every step.
pub(super) struct FreshContacts;

macro_rules! delegate {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {
        $(fn $name(&self, $($argument: $type),*) -> Result<$result, Unsupported> {
            DefaultQueryDispatcher.$name($($argument),*)
        })*
    };
}

impl QueryDispatcher for FreshContacts {
    delegate! {
        fn intersection_test(pose: &Pose, a: &dyn Shape, b: &dyn Shape) -> bool;
        fn distance(pose: &Pose, a: &dyn Shape, b: &dyn Shape) -> f32;
        fn contact(pose: &Pose, a: &dyn Shape, b: &dyn Shape, prediction: f32) -> Option<Contact>;
        fn closest_points(pose: &Pose, a: &dyn Shape, b: &dyn Shape, farthest: f32) -> ClosestPoints;
        fn cast_shapes(pose: &Pose, velocity: Vector, a: &dyn Shape, b: &dyn Shape, options: ShapeCastOptions)
            -> Option<ShapeCastHit>;
        fn cast_shapes_nonlinear(
            a_motion: &NonlinearRigidMotion, a: &dyn Shape, b_motion: &NonlinearRigidMotion, b: &dyn Shape,
            start: f32, end: f32, stop_at_overlap: bool
        ) -> Option<ShapeCastHit>;
    }
}

impl<M: Default + Clone, C: Default + Copy> PersistentQueryDispatcher<M, C> for FreshContacts {
    fn contact_manifolds(
        &self,
        pose: &Pose,
        a: &dyn Shape,
        b: &dyn Shape,
        prediction: f32,
        manifolds: &mut Vec<ContactManifold<M, C>>,
        workspace: &mut Option<ContactManifoldsWorkspace>,
    ) -> Result<(), Unsupported> {
        // Without its normal a manifold is worked out again, yet keeps the impulses that warm-start the solver.
        manifolds.iter_mut().for_each(|manifold| manifold.local_n1 = Vector::ZERO);
        DefaultQueryDispatcher.contact_manifolds(pose, a, b, prediction, manifolds, workspace)
    }

    delegate! {
        fn contact_manifold_convex_convex(
            pose: &Pose, a: &dyn Shape, b: &dyn Shape, a_normals: Option<&dyn NormalConstraints>,
            b_normals: Option<&dyn NormalConstraints>, prediction: f32, manifold: &mut ContactManifold<M, C>
        ) -> ();
    }
}
