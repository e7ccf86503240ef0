//! A block that throws whoever stands on it, always equally high.

use levelsmith_core::collision::Sub;
use levelsmith_core::grid::Cell;

use crate::sim::World;
use crate::sim::event::Happening;

const SPEED: Sub = 1790;
/// The whole tiles that it lifts the hero.
pub(crate) const RISE_TILES: i32 = 7;

impl World {
    pub(super) fn bounce_off(&mut self, spring: Cell) {
        self.hero.spring(SPEED);
        self.events.push_at(Happening::Sprang, spring);
    }
}
