//! Mirrors a simulation in the ECS: keeps one entity for each of its objects of one kind.

use std::collections::VecDeque;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use levelsmith_ui::canvas::Drawing;

/// A copy of one object of a simulation, taken after a tick.
pub(crate) trait Mirrored: Clone + Send + Sync + 'static {
    fn name(&self) -> &'static str;
    /// Whether this is the same object as `earlier`, which was copied one tick ago.
    fn follows(&self, earlier: &Self) -> bool;
    /// The further components that the object's entity is spawned with.
    fn companions(&self) -> impl Bundle {}
}

/// An object's state after each of the last two ticks. Frames are drawn between the two.
#[derive(Component)]
#[require(Drawing)]
pub(crate) struct Mirror<T: Mirrored> {
    pub before: T,
    pub now: T,
}

/// Marks a mirrored object as belonging to the ghost's world, and not to the player's.
#[derive(Clone, Copy, Deref)]
pub(crate) struct Ghost<T>(pub T);

impl<T: Mirrored> Mirrored for Ghost<T> {
    fn name(&self) -> &'static str {
        "Ghost"
    }

    fn follows(&self, earlier: &Self) -> bool {
        self.0.follows(earlier)
    }
}

/// The system parameter that keeps the entities for all objects of type `T`.
#[derive(SystemParam)]
pub(crate) struct Mirrors<'w, 's, T: Mirrored> {
    commands: Commands<'w, 's>,
    mirrors: Query<'w, 's, (Entity, &'static mut Mirror<T>)>,
}

impl<T: Mirrored> Mirrors<'_, '_, T> {
    /// Brings the entities in line with these objects: spawns one for each new object, and despawns those of objects
    /// that are gone.
    pub fn follow(&mut self, things: impl IntoIterator<Item = T>) {
        let mut unclaimed: VecDeque<_> = self.mirrors.iter_mut().collect();
        for thing in things {
            let place = unclaimed.iter().position(|(_, mirror)| thing.follows(&mirror.now));
            if let Some((_, mut mirror)) = place.and_then(|place| unclaimed.remove(place)) {
                *mirror = Mirror { before: mirror.now.clone(), now: thing };
            } else {
                self.commands.spawn((
                    Name::new(thing.name()),
                    Mirror { before: thing.clone(), now: thing.clone() },
                    thing.companions(),
                ));
            }
        }
        unclaimed.into_iter().for_each(|(entity, _)| self.commands.entity(entity).despawn());
    }
}
