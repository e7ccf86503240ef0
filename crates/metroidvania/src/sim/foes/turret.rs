//! An attack: a bullet, straight at where the hero is.

use levelsmith_core::collision::{Sub, TILE};

use super::AttackRules;
use crate::sim::event::Happening;
use crate::sim::shots::{Kind, Shot};

/// In subpixels a tick, and for how many ticks.
pub(crate) const SPEED_AND_LIFE: (Sub, u8) = (400, 110);

pub(super) const RULES: AttackRules = AttackRules {
    is_had_by: |archetype| archetype.turret,
    threat: 1.0,
    range: 8 * TILE,
    strike: |foe, _, hero| Some(Shot::toward(Kind::Bullet, &foe.body, hero)),
    happening: Happening::FoeFired,
};
