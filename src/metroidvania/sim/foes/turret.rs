//! An attack: a bullet, straight at where the hero is.

use super::AttackRules;
use crate::base::collision::{Sub, TILE};
use crate::metroidvania::sim::event::Happening;
use crate::metroidvania::sim::shots::{Kind, Shot};

/// In subpixels a tick, and for how many ticks.
pub(crate) const SPEED_AND_LIFE: (Sub, u8) = (400, 110);

pub(super) const RULES: AttackRules = AttackRules {
    is_had_by: |archetype| archetype.turret,
    threat: 1.0,
    range: 8 * TILE,
    strike: |foe, _, hero| Some(Shot::toward(Kind::Bullet, &foe.body, hero)),
    happening: Happening::FoeFired,
};
