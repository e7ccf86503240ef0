//! An attack: a slow missile that follows the hero, and can be shot down.

use levelsmith_core::collision::{Body, Sub, TILE};

use super::AttackRules;
use crate::sim::event::Happening;
use crate::sim::shots::{Kind, Shot, aimed};

/// In subpixels a tick, and for how many ticks.
pub(crate) const SPEED_AND_LIFE: (Sub, u8) = (250, 210);
/// In subpixels a tick each tick.
const STEERING: Sub = 7;

pub(super) const RULES: AttackRules = AttackRules {
    is_had_by: |archetype| archetype.missile,
    threat: 1.25,
    range: 8 * TILE,
    strike: |foe, _, hero| Some(Shot::toward(Kind::Missile, &foe.body, hero)),
    happening: Happening::FoeFired,
};

pub(crate) fn steer(missile: &mut Shot, hero: &Body) {
    let wanted = aimed(&missile.body, hero, SPEED_AND_LIFE.0);
    for (speed, wanted) in missile.velocity.iter_mut().zip(wanted) {
        *speed += (wanted - *speed).clamp(-STEERING, STEERING);
    }
}
