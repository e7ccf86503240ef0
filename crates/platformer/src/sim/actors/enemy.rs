//! The size and the walk that enemies share.

use levelsmith_core::collision::{Face, Sub, Tiles, tile_of};
use levelsmith_core::grid::cell;

use super::ActorEvent;
use crate::sim::actor::Actor;
use crate::sim::hero::Hero;
use crate::sim::terrain::Terrain;

pub(crate) const WALKING_SPEED: Sub = 150;
/// The speed at which a winged enemy leaves the ground.
const HOP_SPEED: Sub = 800;
pub(super) const SIZE_PIXELS: [Sub; 2] = [5, 12];

/// Walks an enemy on by one tick. It turns at walls and walks off ledges, and with wings it hops.
#[inline]
pub(super) fn walk(actor: &mut Actor, terrain: &Terrain, _: &Hero) -> Option<ActorEvent> {
    if actor.grounded && actor.winged {
        actor.vy = -HOP_SPEED;
    }
    actor.travel(terrain, WALKING_SPEED);
    None
}

/// Whether the enemy stands with its front edge over a drop.
#[inline]
pub(super) fn is_at_edge(actor: &Actor, terrain: &Terrain) -> bool {
    let toes = actor.body.x + Sub::from(actor.facing) * actor.body.half_width;
    actor.grounded && !terrain.blocks(cell(tile_of(toes), tile_of(actor.body.y)), Face::Floor)
}
