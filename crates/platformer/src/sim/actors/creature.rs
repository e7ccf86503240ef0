//! What a species must say of itself, and the walk that most of them share.

use levelsmith_core::collision::{Face, Sub, Tiles, tile_of};
use levelsmith_core::grid::cell;

use super::Deed;
use crate::sim::actor::Actor;
use crate::sim::hero::Hero;
use crate::sim::terrain::Terrain;

pub(crate) const WALKING_SPEED: Sub = 150;
/// The speed at which a winged creature leaves the ground.
const HOP_SPEED: Sub = 800;
pub(super) const SIZE_PIXELS: [Sub; 2] = [5, 12];

pub struct Creature {
    pub name: &'static str,
    /// Places it in a level. The capital gives it wings.
    pub letter: u8,
    pub stomped: Stomped,
    /// Its weight in a level's difficulty, after table 4.2 of the paper.
    pub hazard_points: f64,
    /// Which of the four species that evolved players know they take it for.
    pub seen_as: usize,
    /// Clear of walls and edges it does nothing but [`walk`], so the simulation may skip those ticks' tests.
    pub only_walks: bool,
    /// One tick.
    pub act: fn(&mut Actor, &Terrain, &Hero) -> Option<Deed>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stomped {
    Squashed,
    /// It leaves a shell to kick.
    CurlsUp,
    HurtsTheHero,
}

impl Creature {
    pub fn is_stompable(&self) -> bool {
        self.stomped != Stomped::HurtsTheHero
    }
}

/// On, and off ledges; with wings, in hops.
#[inline]
pub(super) fn walk(actor: &mut Actor, terrain: &Terrain, _: &Hero) -> Option<Deed> {
    if actor.grounded && actor.winged {
        actor.vy = -HOP_SPEED;
    }
    actor.travel(terrain, WALKING_SPEED);
    None
}

#[inline]
pub(super) fn is_at_edge(actor: &Actor, terrain: &Terrain) -> bool {
    let toes = actor.body.x + Sub::from(actor.facing) * actor.body.half_width;
    actor.grounded && !terrain.blocks(cell(tile_of(toes), tile_of(actor.body.y)), Face::Floor)
}
