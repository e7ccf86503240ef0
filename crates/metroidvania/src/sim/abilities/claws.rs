//! Claws: a hero who falls along ivy holds on to it, slides slowly, and can jump from it as from a floor.

use levelsmith_core::collision::Sub;
use levelsmith_core::grid::{Grid, cell};
use levelsmith_core::mode_level::Lesson;

use super::AbilityState;
use crate::power::{Power, PowerDescriptor, WardAlcove};
use crate::sim::Input;
use crate::sim::event::{Events, Happening};
use crate::sim::hero::Hero;
use crate::tile::{Tile, TileDescriptor};

pub(crate) const DESCRIPTOR: PowerDescriptor = PowerDescriptor {
    name: "Claws",
    tip: "You hold on to ivy. Press {} to leap up it, again and again.",
    button: Some('J'),
    lesson: Some(Lesson {
        title: "Claws",
        tip: "Find the claws, and then the guardian of the way out. Hold the shoot button to keep firing.",
    }),
    cave_nouns: ["Shafts", "Chimneys", "Wells", "Steeps"],
    barrier: 3,
    is_cliff: true,
    ward_alcove: WardAlcove {
        ward: cell(1, 2),
        is_under_floor: false,
        boxes: &[(1..3, 3..8, Tile::Rock), (3..4, 3..9, Tile::Ivy)],
    },
};

pub(crate) const IVY: TileDescriptor = TileDescriptor {
    symbol: '|',
    name: "Ivy",
    help: "drag it up beside a wall. Claws hold on to it.",
    colour: Some([0x4c, 0xd9, 0x5a, 0xff]),
};

const SLIDE_SPEED: Sub = 50;

impl Hero {
    #[inline]
    fn can_cling(&self, tiles: &Grid<Tile>) -> bool {
        self.gear.has(Power::Claws)
            && self.vy >= 0
            && self.ability != AbilityState::Pounding
            && !self.held.holds(Input::DOWN)
            && tiles.tile(self.body.cell()) == Tile::Ivy
    }

    /// The hero's top speed of falling in this tick, if ivy holds it.
    #[inline]
    pub(in crate::sim) fn slide_speed(&self, tiles: &Grid<Tile>) -> Option<Sub> {
        self.can_cling(tiles).then_some(SLIDE_SPEED)
    }

    /// Takes hold of ivy, if the hero can. This is called after a tick in which it found no floor.
    #[inline]
    pub(in crate::sim) fn cling(&mut self, was_clinging: bool, tiles: &Grid<Tile>, events: &mut Events) {
        if self.can_cling(tiles) {
            if !was_clinging {
                events.push(Happening::Clung, &self.body);
            }
            self.ability = AbilityState::Clinging;
            self.find_footing();
        }
    }
}
