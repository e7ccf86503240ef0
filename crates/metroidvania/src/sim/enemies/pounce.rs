//! The pounce attack: a leap at the hero, or a flier's swoop.

use levelsmith_core::collision::{Body, Sub, TILE};

use super::{Activity, AttackDescriptor, EnemyState};
use crate::cave::Movement;
use crate::sim::event::Happening;
use crate::sim::guardian::Move;
use crate::sim::shots::{Shot, aimed};

// Speeds are in subpixels per tick.
const JUMP_SPEED: Sub = 1000;
const MAX_SIDEWAYS_SPEED: Sub = 520;
const SWOOP_SPEED: Sub = 480;
const TICKS: u8 = 32;

pub(super) const DESCRIPTOR: AttackDescriptor = AttackDescriptor {
    name: "Pounce",
    flag: |archetype| &mut archetype.pounce,
    guardian_move: Move::Leap,
    threat: 0.75,
    range: 5 * TILE,
    strike,
    happening: Happening::EnemyPounced,
};

fn strike(enemy: &mut EnemyState, movement: Movement, hero: &Body) -> Option<Shot> {
    let across = ((hero.x - enemy.body.x) / Sub::from(TICKS)).clamp(-MAX_SIDEWAYS_SPEED, MAX_SIDEWAYS_SPEED);
    enemy.velocity =
        if movement == Movement::Flies { aimed(&enemy.body, hero, SWOOP_SPEED) } else { [across, -JUMP_SPEED] };
    (enemy.activity, enemy.ticks_left) = (Activity::Pouncing, TICKS);
    None
}
