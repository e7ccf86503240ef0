//! The pound: a press of down in the air drops the hero straight through cracked rock, and crushes the enemies round
//! where it lands. A hero who has it also breaks such rock from below.

use levelsmith_core::collision::{Sub, TILE};
use levelsmith_core::grid::{Grid, cell};
use levelsmith_core::mode_level::Lesson;

use super::AbilityState;
use crate::power::{Power, PowerDescriptor, WardAlcove};
use crate::sim::World;
use crate::sim::event::{Events, Happening};
use crate::sim::hero::Hero;
use crate::tile::{Tile, TileDescriptor};

pub(crate) const DESCRIPTOR: PowerDescriptor = PowerDescriptor {
    name: "The pound",
    tip: "Press {} in the air to smash down. Cracked rock breaks, from under it too.",
    button: Some('D'),
    lesson: Some(Lesson { title: "The pound", tip: "An enemy shivers before it attacks. Missiles can be shot down." }),
    cave_nouns: ["Quarries", "Mines", "Faults", "Diggings"],
    barrier: 7,
    is_cliff: false,
    ward_alcove: WardAlcove {
        ward: cell(6, 10),
        is_under_floor: true,
        boxes: &[(5..7, 8..11, Tile::Air), (5..7, 8..9, Tile::Cracked)],
    },
};

pub(crate) const CRACKED_ROCK: TileDescriptor = TileDescriptor {
    symbol: '%',
    name: "Cracked rock",
    help: "the pound breaks it, and leaves a ledge.",
    colour: Some([0xe0, 0xc4, 0x90, 0xff]),
};

const POUND_SPEED: Sub = 2000;
const SHOCK_REACH: Sub = 3 * TILE / 2;
const ROWS_LOOKED_DOWN: i32 = 6;

impl Hero {
    fn can_pound(&self) -> bool {
        self.gear.has(Power::Pound) && !self.grounded && self.ability == AbilityState::None && !self.is_dashing()
    }

    /// Whether a pound from here could hit cracked rock.
    pub(super) fn is_over_cracks(&self, tiles: &Grid<Tile>) -> bool {
        self.can_pound()
            && (1..=ROWS_LOOKED_DOWN).any(|rows| tiles.tile(self.body.cell().offset(0, rows)) == Tile::Cracked)
    }

    /// Begins a pound if down was pressed, moves the hero if it is pounding, and returns whether it did move it.
    #[inline]
    pub(in crate::sim) fn pound(&mut self, pressed: bool, tiles: &Grid<Tile>, events: &mut Events) -> bool {
        if pressed && self.can_pound() {
            self.launch(-POUND_SPEED);
            self.ability = AbilityState::Pounding;
        }
        if self.ability != AbilityState::Pounding {
            return false;
        }
        let terrain = self.terrain(tiles);
        self.vx = 0;
        if self.body.fall(&terrain, POUND_SPEED) {
            (self.ability, self.vy) = (AbilityState::None, 0);
            self.find_footing();
            events.push(Happening::Pounded, &self.body);
        }
        true
    }
}

impl World {
    /// Slays the enemies near where a pound has landed.
    pub(in crate::sim) fn crush(&mut self) {
        let (hero, events) = (&self.hero.body, &mut self.events);
        self.enemies.retain(|enemy| {
            let is_crushed = enemy.body.is_within(SHOCK_REACH, hero);
            if is_crushed {
                events.push(Happening::EnemySlain(enemy.archetype), &enemy.body);
            }
            !is_crushed
        });
    }
}
