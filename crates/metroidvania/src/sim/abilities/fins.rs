//! Fins: the hero can dive into water, on which it would otherwise float, and swim there in any direction.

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
    name: "Fins",
    tip: "Hold {} to dive, and jump to swim up again.",
    button: Some('D'),
    lesson: Some(Lesson {
        title: "Fins",
        tip: "A bolted door opens from its far side. Side rooms may hide an extra heart.",
    }),
    cave_nouns: ["Cisterns", "Sumps", "Springs", "Pools"],
    barrier: 5,
    is_cliff: false,
    ward_alcove: WardAlcove { ward: cell(6, 10), is_under_floor: true, boxes: &[(5..7, 8..11, Tile::Water)] },
};

pub(crate) const WATER: TileDescriptor = TileDescriptor {
    symbol: '~',
    name: "Water",
    help: "without fins the hero floats on it.",
    colour: Some([0x2c, 0x6c, 0xd8, 0xff]),
};

const SWIM_SPEED: Sub = 440;
/// The acceleration under water, in subpixels per tick per tick.
const STROKE: Sub = 44;

impl Hero {
    pub(super) fn can_dive(&self, tiles: &Grid<Tile>) -> bool {
        self.gear.has(Power::Fins) && tiles.tile(self.body.cell().below()) == Tile::Water
    }

    /// Moves the hero for this tick if it is under water, and returns whether it is.
    #[inline]
    pub(in crate::sim) fn swim(&mut self, tiles: &Grid<Tile>, events: &mut Events) -> bool {
        let is_under = self.gear.has(Power::Fins) && tiles.tile(self.body.cell()) == Tile::Water;
        if is_under != (self.ability == AbilityState::Swimming) {
            self.ability = if is_under { AbilityState::Swimming } else { AbilityState::None };
            events.push(Happening::Splashed, &self.body);
        }
        if !is_under {
            return false;
        }
        self.turn();
        let ways = [self.held.axis(Input::LEFT, Input::RIGHT), self.held.axis(Input::JUMP, Input::DOWN)];
        let [vx, vy] = [(self.vx, ways[0]), (self.vy, ways[1])]
            .map(|(speed, way)| speed + (way * SWIM_SPEED - speed).clamp(-STROKE, STROKE));
        self.launch(-vy);
        let terrain = self.terrain(tiles);
        self.vx = if self.body.slide(&terrain, vx).is_some() { 0 } else { vx };
        if if vy < 0 { self.body.rise(&terrain, -vy).is_some() } else { self.body.fall(&terrain, vy) } {
            self.vy = 0;
        }
        true
    }
}
