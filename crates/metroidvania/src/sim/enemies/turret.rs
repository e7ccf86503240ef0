//! The turret attack: a bullet, fired straight at where the hero is.

use levelsmith_core::collision::TILE;

use super::AttackDescriptor;
use crate::sim::event::Happening;
use crate::sim::guardian::Move;
use crate::sim::shots::{Shot, ShotKind, ShotRules};

pub(in crate::sim) const BULLET: ShotRules =
    ShotRules { speed: 400, life_ticks: 110, steering: 0, can_be_shot_down: false };

pub(super) const DESCRIPTOR: AttackDescriptor = AttackDescriptor {
    name: "Turret",
    flag: |archetype| &mut archetype.turret,
    guardian_move: Move::Fan,
    threat: 1.0,
    range: 8 * TILE,
    strike: |enemy, _, hero| Some(Shot::toward(ShotKind::Bullet, &enemy.body, hero)),
    happening: Happening::EnemyFired,
};
