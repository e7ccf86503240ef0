//! The roll: with down held, the hero curls up. That is quicker than running, and fits through crawlways.

use levelsmith_core::collision::Sub;
use levelsmith_core::grid::{Grid, cell};
use levelsmith_core::mode_level::Lesson;

use super::AbilityState;
use crate::power::{Power, PowerDescriptor, WardAlcove};
use crate::sim::Input;
use crate::sim::event::{Events, Happening};
use crate::sim::hero::{Hero, RUN_SPEED};
use crate::tile::{Lock, Tile, TileDescriptor};

pub(crate) const DESCRIPTOR: PowerDescriptor = PowerDescriptor {
    name: "The roll",
    tip: "Hold {} as you run to roll: it is quick, and fits through crawlways.",
    button: Some('D'),
    lesson: Some(Lesson {
        title: "The roll",
        tip: "A sign shows what it takes to go on. The map remembers it for you.",
    }),
    cave_nouns: ["Tunnels", "Seams", "Burrows", "Veins"],
    barrier: 6,
    is_cliff: false,
    ward_alcove: WardAlcove {
        ward: cell(8, 10),
        is_under_floor: true,
        boxes: &[(3..9, 9..11, Tile::Air), (3..7, 9..10, Tile::Rock), (3..7, 10..11, CRAWLWAY_TILE)],
    },
};

pub(crate) const CRAWLWAY: TileDescriptor = TileDescriptor {
    symbol: 'C',
    name: "Crawlway",
    help: "drag it along a floor. Only a roll gets through.",
    colour: Some([0xa8, 0x9c, 0xb8, 0xff]),
};

const ROLL_SPEED: Sub = 860;
const CRAWLWAY_TILE: Tile = Tile::Door(Lock::Crawl);

impl Hero {
    /// Whether the hero has the roll, and is within two columns of a crawlway.
    pub(super) fn is_by_crawlway(&self, tiles: &Grid<Tile>) -> bool {
        self.gear.has(Power::Roll) && (-2..=2).any(|cols| tiles.tile(self.body.cell().offset(cols, 0)) == CRAWLWAY_TILE)
    }

    #[inline]
    pub(in crate::sim) fn top_speed(&self) -> Sub {
        if self.ability == AbilityState::Rolling { ROLL_SPEED } else { RUN_SPEED }
    }

    /// Begins or ends a roll, and returns whether the hero is in a crawlway, where it can do nothing else.
    #[inline]
    pub(in crate::sim) fn roll(&mut self, tiles: &Grid<Tile>, events: &mut Events) -> bool {
        if !self.gear.has(Power::Roll) || !matches!(self.ability, AbilityState::None | AbilityState::Rolling) {
            return false;
        }
        let is_inside =
            self.body.cols().into_iter().any(|col| tiles.tile(cell(col, self.body.cell().row)) == CRAWLWAY_TILE);
        let is_on_rock = matches!(tiles.tile(self.body.cell().below()), Tile::Rock | Tile::Cracked);
        let rolls = is_inside || (self.grounded && is_on_rock && self.held.holds(Input::DOWN));
        if rolls && self.ability == AbilityState::None {
            events.push(Happening::Rolled, &self.body);
        }
        self.ability = if rolls { AbilityState::Rolling } else { AbilityState::None };
        // A roll's speed is not carried into a jump, or the hero would clear gaps that the reachability analysis rules
        // out.
        self.vx = self.vx.clamp(-self.top_speed(), self.top_speed());
        is_inside
    }
}
