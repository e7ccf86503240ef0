//! Lava takes a life, whatever powers the hero has.

use levelsmith_core::collision::{PIXEL, Sub, tile_of};
use levelsmith_core::grid::cell;

use crate::sim::World;
use crate::symbol::Tile;

/// Its surface lies this far below the top of its tile.
const SURFACE: Sub = 5 * PIXEL;

impl World {
    pub(crate) fn is_in_lava(&self) -> bool {
        let body = self.hero.body;
        self.layout().tiles.tile(cell(tile_of(body.x), tile_of(body.y - SURFACE))) == Tile::Lava
    }
}
