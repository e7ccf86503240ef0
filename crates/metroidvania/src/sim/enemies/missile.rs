//! The missile attack: a slow shot that follows the hero, and can be shot down.

use levelsmith_core::collision::TILE;

use super::AttackDescriptor;
use crate::sim::event::Happening;
use crate::sim::guardian::Move;
use crate::sim::shots::{Shot, ShotKind, ShotRules};

pub(in crate::sim) const MISSILE: ShotRules =
    ShotRules { speed: 250, life_ticks: 210, steering: 7, can_be_shot_down: true };

pub(super) const DESCRIPTOR: AttackDescriptor = AttackDescriptor {
    name: "Missile",
    flag: |archetype| &mut archetype.missile,
    guardian_move: Move::Missile,
    threat: 1.25,
    range: 8 * TILE,
    strike: |enemy, _, hero| Some(Shot::toward(ShotKind::Missile, &enemy.body, hero)),
    happening: Happening::EnemyFired,
};
