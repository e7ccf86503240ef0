//! A block that throws whoever stands on it, always equally high.

use crate::base::collision::Sub;
use crate::platformer::sim::World;
use crate::platformer::sim::event::Happening;
use crate::platformer::symbol::Tile;

const SPEED: Sub = 1790;
/// The whole tiles that it lifts the hero.
pub(crate) const RISE_TILES: i32 = 7;

impl World {
    pub(super) fn bounce_off_spring(&mut self) {
        let tiles = &self.layout().tiles;
        if let Some(spring) = self.cells_underfoot().into_iter().flatten().find(|&at| tiles.tile(at) == Tile::Spring) {
            self.hero.spring(SPEED);
            self.events.push_at(Happening::Sprang, spring);
        }
    }
}
