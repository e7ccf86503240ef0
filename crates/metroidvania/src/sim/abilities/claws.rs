//! Claws: a hero who falls along ivy holds on to it, slides slowly, and can jump from it as from a floor.

use levelsmith_core::collision::Sub;
use levelsmith_core::grid::Grid;

use super::Feat;
use crate::power::Power;
use crate::sim::Input;
use crate::sim::event::{Events, Happening};
use crate::sim::hero::Hero;
use crate::tile::Tile;

const SLIDE_SPEED: Sub = 50;

impl Hero {
    #[inline]
    fn can_cling(&self, tiles: &Grid<Tile>) -> bool {
        self.gear.has(Power::Claws)
            && self.vy >= 0
            && self.feat != Feat::Pounding
            && !self.held.holds(Input::DOWN)
            && tiles.tile(self.body.cell()) == Tile::Ivy
    }

    /// The most that ivy lets it fall in this tick.
    #[inline]
    pub(in crate::sim) fn slide_speed(&self, tiles: &Grid<Tile>) -> Option<Sub> {
        self.can_cling(tiles).then_some(SLIDE_SPEED)
    }

    /// After a tick without a floor.
    #[inline]
    pub(in crate::sim) fn cling(&mut self, was_clinging: bool, tiles: &Grid<Tile>, events: &mut Events) {
        if self.can_cling(tiles) {
            if !was_clinging {
                events.push(Happening::Clung, &self.body);
            }
            self.feat = Feat::Clinging;
            self.find_footing();
        }
    }
}
