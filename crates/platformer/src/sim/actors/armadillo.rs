//! A shelled enemy that turns at ledges.

use levelsmith_core::mode_level::Lesson;

use super::ActorEvent;
use super::enemy::{is_at_edge, walk};
use crate::descriptor::{EnemyDescriptor, SeenAs, Stomped};
use crate::sim::actor::Actor;
use crate::sim::hero::Hero;
use crate::sim::terrain::Terrain;

pub(super) const DESCRIPTOR: EnemyDescriptor = EnemyDescriptor {
    name: "Armadillo",
    symbol: b'r',
    winged_symbol: Some(b'R'),
    stomped: Stomped::CurlsUp,
    hazard_points: 2.0,
    seen_as: SeenAs::Armadillo,
    only_walks: true,
    exported_as: None,
    lesson: Some(Lesson { title: "Armadillos", tip: "An armadillo turns at edges, so pick your moment to land." }),
    dial_value: None,
    act: patrol,
};

#[inline]
fn patrol(actor: &mut Actor, terrain: &Terrain, hero: &Hero) -> Option<ActorEvent> {
    if !actor.winged && is_at_edge(actor, terrain) {
        actor.facing = -actor.facing;
    }
    walk(actor, terrain, hero)
}
