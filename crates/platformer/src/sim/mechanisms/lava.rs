//! Lava, which takes a life whatever power-ups the hero has.

use levelsmith_core::collision::{PIXEL, Sub, tile_of};
use levelsmith_core::grid::cell;

use crate::descriptor::{MechanismDescriptor, MechanismPart, Passage};
use crate::sim::World;
use crate::symbol::{Symbol, Tile};

impl Symbol {
    pub const LAVA: Self = Self::new(b'w');
}

pub(crate) const DESCRIPTOR: MechanismDescriptor =
    MechanismDescriptor { is_harmful: true, ..MechanismDescriptor::new("Lava", PARTS) };

const PARTS: &[MechanismPart] = &[MechanismPart {
    passages: [Passage::Deadly; 2],
    hazard_points: 1.0,
    ..MechanismPart::new(Symbol::LAVA, Tile::Lava, "Lava", (Symbol::AIR, "lava"))
}];

/// How far the lava's surface lies below the top of its tile.
const SURFACE: Sub = 5 * PIXEL;

impl World {
    pub(crate) fn is_in_lava(&self) -> bool {
        let body = self.hero.body;
        self.layout().tiles.tile(cell(tile_of(body.x), tile_of(body.y - SURFACE))) == Tile::Lava
    }
}
