//! What comes out of a block: a battery or a heart, which slide away, or a lantern, which stays.

use levelsmith_core::collision::{Sub, TILE};

use super::Kind;
use crate::sim::World;
use crate::sim::actor::Actor;
use crate::sim::event::EventKind;
use crate::sim::hero::Power;
use crate::sim::terrain::Terrain;

pub(super) const SIZE_PIXELS: [Sub; 2] = [6, 14];
const SPEED: Sub = 210;
const EMERGING_TICKS: u16 = 16;
const MAX_LIVES: u8 = 9;

/// Moves an item by one tick: first up out of its block, and then along the ground.
pub(super) fn wander(item: &mut Actor, terrain: &Terrain) {
    if item.age <= EMERGING_TICKS {
        item.body.y -= TILE / Sub::from(EMERGING_TICKS);
    } else if item.kind != Kind::Lantern {
        item.travel(terrain, SPEED);
    }
}

impl Actor {
    pub(crate) fn is_item(&self) -> bool {
        matches!(self.kind, Kind::Battery | Kind::Lantern | Kind::Heart)
    }
}

impl World {
    pub(in crate::sim) fn take_item(&mut self, index: usize) {
        if self.actors[index].kind == Kind::Heart {
            self.lives = (self.lives + 1).min(MAX_LIVES);
            return self.remove(index, EventKind::GainedLife);
        }
        let has_fire = self.actors[index].kind == Kind::Lantern || self.hero.power == Power::Fire;
        self.hero.power = if has_fire { Power::Fire } else { Power::Grown };
        self.remove(index, EventKind::PoweredUp);
    }
}
