//! A shelled enemy that turns at ledges.

use super::Deed;
use super::creature::{Creature, Stomped, is_at_edge, walk};
use crate::sim::actor::Actor;
use crate::sim::hero::Hero;
use crate::sim::terrain::Terrain;

pub(super) const RULES: Creature = Creature {
    name: "Armadillo",
    letter: b'r',
    stomped: Stomped::CurlsUp,
    hazard_points: 2.0,
    seen_as: 2,
    only_walks: true,
    act: patrol,
};

#[inline]
fn patrol(actor: &mut Actor, terrain: &Terrain, hero: &Hero) -> Option<Deed> {
    if !actor.winged && is_at_edge(actor, terrain) {
        actor.facing = -actor.facing;
    }
    walk(actor, terrain, hero)
}
