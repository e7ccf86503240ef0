//! A shelled enemy that turns at ledges.

use super::creature::{Creature, Stomped, walk};
use crate::base::collision::{Body, Face, Sub, Tiles, tile_of};
use crate::base::grid::cell;
use crate::platformer::sim::actor::Actor;
use crate::platformer::sim::terrain::Terrain;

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
fn patrol(actor: &mut Actor, terrain: &Terrain, hero: &Body) {
    let toes = actor.body.x + Sub::from(actor.facing) * actor.body.half_width;
    if actor.grounded && !actor.winged && !terrain.blocks(cell(tile_of(toes), tile_of(actor.body.y)), Face::Floor) {
        actor.facing = -actor.facing;
    }
    walk(actor, terrain, hero);
}
