//! A spiked enemy that jumps whenever the hero does. The way past is under it.

use levelsmith_core::collision::{Sub, TILE};
use levelsmith_core::feel::{JUMP_SPEED, RELEASED_GRAVITY};

use super::Deed;
use super::creature::{Creature, Stomped, walk};
use crate::sim::actor::Actor;
use crate::sim::hero::Hero;
use crate::sim::terrain::Terrain;

pub(super) const RULES: Creature = Creature {
    name: "Copycat",
    letter: b'j',
    stomped: Stomped::HurtsTheHero,
    hazard_points: 1.5,
    seen_as: 3,
    only_walks: false,
    act,
};

const SIGHT: Sub = 7 * TILE;
/// A little higher than the hero's best, and long enough in the air to be walked under.
const LEAP_SPEED: Sub = 1600;

fn act(copycat: &mut Actor, terrain: &Terrain, hero: &Hero) -> Option<Deed> {
    if copycat.winged {
        return walk(copycat, terrain, hero);
    }
    let is_watching = (hero.body.x - copycat.body.x).abs().max((hero.body.y - copycat.body.y).abs()) < SIGHT;
    if copycat.grounded && is_watching && hero.vy <= RELEASED_GRAVITY - JUMP_SPEED {
        copycat.vy = -LEAP_SPEED;
    }
    copycat.face(hero.body.x);
    copycat.drop(terrain);
    None
}
