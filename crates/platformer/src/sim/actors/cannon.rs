//! A cannon, and its shot, which flies straight through everything.

use levelsmith_core::collision::{Body, PIXEL, Sub, TILE};

use super::{ActorEvent, Kind};
use crate::sim::actor::Actor;

pub(super) const SHOT_SPEED: Sub = 341;
const CYCLE_TICKS: u16 = 300;
const FIRES_AT_TICK: u16 = 40;
/// A cannon holds its fire while the hero is this close.
const MIN_HERO_DISTANCE: Sub = 5 * TILE / 2;

/// Runs a cannon for one tick: it turns toward the hero, and fires once in each cycle.
pub(super) fn aim(cannon: &mut Actor, hero: &Body) -> Option<ActorEvent> {
    cannon.age %= CYCLE_TICKS;
    cannon.face(hero.x);
    (cannon.age == FIRES_AT_TICK && (hero.x - cannon.body.x).abs() > MIN_HERO_DISTANCE).then_some(ActorEvent::Fired)
}

impl Actor {
    /// Makes the shot that this cannon fires, placed in its muzzle.
    pub(in crate::sim) fn shot(&self) -> Self {
        let mut shot = Self { facing: self.facing, ..Self::new(Kind::Shot, self.body.cell()) };
        shot.body.x += Sub::from(self.facing) * TILE / 2;
        shot.body.y -= 2 * PIXEL;
        shot
    }

    /// The ticks until this cannon next fires.
    pub fn fuse_ticks(&self) -> u16 {
        (CYCLE_TICKS + FIRES_AT_TICK - self.age) % CYCLE_TICKS
    }
}
