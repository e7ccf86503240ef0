//! The fire that the hero throws.

use levelsmith_core::collision::Sub;

use super::{ActorEvent, Kind};
use crate::sim::World;
use crate::sim::actor::Actor;
use crate::sim::event::EventKind;
use crate::sim::terrain::Terrain;

pub(super) const SIZE_PIXELS: [Sub; 2] = [3, 6];
const SPEED: Sub = 1150;
const BOUNCE_SPEED: Sub = 620;
const MAX_AT_ONCE: usize = 2;

pub(super) fn bounce_along(fireball: &mut Actor, terrain: &Terrain) -> Option<ActorEvent> {
    if fireball.grounded {
        fireball.vy = -BOUNCE_SPEED;
    }
    fireball.travel(terrain, SPEED).map(ActorEvent::HitWall)
}

impl World {
    pub(in crate::sim) fn throw_fireball(&mut self) {
        if self.actors.iter().filter(|actor| actor.kind == Kind::Fireball).count() < MAX_AT_ONCE {
            let hero = self.hero.body;
            let mut fireball = Actor { facing: self.hero.facing, ..Actor::new(Kind::Fireball, hero.cell()) };
            (fireball.body.x, fireball.body.y) = (hero.x, hero.y - hero.height / 2);
            self.add(fireball, EventKind::Threw);
        }
    }
}
