//! Keeps an entity for each thing of one kind in a simulation.

use std::collections::VecDeque;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use levelsmith_ui::canvas::Drawing;

/// A copy of something in a simulation, as a tick leaves it.
pub(crate) trait Mirrored: Clone + Send + Sync + 'static {
    fn name(&self) -> &'static str;
    /// Whether it is what was `earlier` one tick ago.
    fn follows(&self, earlier: &Self) -> bool;
    /// What else its entity begins with.
    fn companions(&self) -> impl Bundle {}
}

/// Frames fall between the two.
#[derive(Component)]
#[require(Drawing)]
pub(crate) struct Mirror<T: Mirrored> {
    pub before: T,
    pub now: T,
}

/// The same thing in the ghost's world.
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

#[derive(SystemParam)]
pub(crate) struct Mirrors<'w, 's, T: Mirrored> {
    commands: Commands<'w, 's>,
    mirrors: Query<'w, 's, (Entity, &'static mut Mirror<T>)>,
}

impl<T: Mirrored> Mirrors<'_, '_, T> {
    /// What is new gets an entity, and what is gone loses its own.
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
