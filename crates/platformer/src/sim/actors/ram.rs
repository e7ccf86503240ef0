//! An enemy that stands until it sees the hero, paws the ground, and charges. It must be baited.

use levelsmith_core::collision::{Sub, TILE};
use levelsmith_core::mode_level::Lesson;

use super::enemy::{is_at_edge, walk};
use super::{ActorEvent, Species};
use crate::descriptor::{EnemyDescriptor, SeenAs, Stomped};
use crate::sim::actor::Actor;
use crate::sim::hero::Hero;
use crate::sim::terrain::Terrain;

pub(super) const DESCRIPTOR: EnemyDescriptor = EnemyDescriptor {
    name: "Ram",
    symbol: b'a',
    winged_symbol: Some(b'A'),
    stomped: Stomped::Squashed,
    hazard_points: 1.5,
    seen_as: SeenAs::Walker,
    only_walks: false,
    exported_as: Some((Species::Walker, "rams (now walkers)")),
    lesson: Some(Lesson { title: "Rams", tip: "A ram paws the ground, then charges. Let it come, and jump." }),
    dial_value: Some("rams"),
    act,
};

const SIGHT_WIDTH: Sub = 8 * TILE;
const SIGHT_HEIGHT: Sub = 3 * TILE / 2;
const CHARGE_SPEED: Sub = 760;
// The ages at which each state of an attack ends.
const PAWED_TICKS: u16 = 30;
const CHARGED_TICKS: u16 = PAWED_TICKS + 54;
const RESTED_TICKS: u16 = CHARGED_TICKS + 50;

/// The state of a ram's attack, which follows from its age.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RamState {
    Watching,
    Pawing,
    Charging,
    Tired,
}

pub fn state(ram: &Actor) -> RamState {
    match ram.age {
        _ if ram.winged => RamState::Watching,
        0 => RamState::Watching,
        age if age <= PAWED_TICKS => RamState::Pawing,
        age if age <= CHARGED_TICKS => RamState::Charging,
        _ => RamState::Tired,
    }
}

fn act(ram: &mut Actor, terrain: &Terrain, hero: &Hero) -> Option<ActorEvent> {
    if ram.winged {
        ram.age %= RESTED_TICKS;
        return walk(ram, terrain, hero);
    }
    ram.drop(terrain);
    if state(ram) == RamState::Charging {
        if is_at_edge(ram, terrain) || ram.body.slide(terrain, Sub::from(ram.facing) * CHARGE_SPEED).is_some() {
            ram.age = CHARGED_TICKS + 1;
        }
    } else if ram.age == 1 {
        ram.face(hero.body.x);
        if (hero.body.x - ram.body.x).abs() < SIGHT_WIDTH && (hero.body.y - ram.body.y).abs() < SIGHT_HEIGHT {
            return Some(ActorEvent::Threatened);
        }
        ram.age = 0;
    } else if ram.age >= RESTED_TICKS {
        ram.age = 0;
    }
    None
}

#[cfg(test)]
mod tests {
    use levelsmith_core::grid::cell;
    use levelsmith_core::simulation::{Simulation, Status};

    use crate::World;
    use crate::sim::tests::{play, world};

    #[test]
    fn a_ram_charges_what_it_sees_and_stops_at_an_edge() {
        let place = |world: &World| world.actors[0].body.cell();
        assert_eq!(place(&play(world(&["M-----------a", "X"]), "-200")), cell(12, 0));
        assert_eq!(play(world(&["M------a", "X"]), "-100").status(), Status::Lost);
        assert_eq!(place(&play(world(&["M------a", "XX-"]), "-200")), cell(3, 0));
    }
}
