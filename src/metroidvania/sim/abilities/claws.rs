//! Claws: a hero who falls along ivy holds on to it, slides slowly, and can jump from it as from a floor.

use super::Feat;
use crate::base::collision::Sub;
use crate::base::grid::Grid;
use crate::metroidvania::power::Power;
use crate::metroidvania::sim::Input;
use crate::metroidvania::sim::event::{Events, Happening};
use crate::metroidvania::sim::hero::Hero;
use crate::metroidvania::tile::Tile;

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
    pub(in crate::metroidvania::sim) fn slide_speed(&self, tiles: &Grid<Tile>) -> Option<Sub> {
        self.can_cling(tiles).then_some(SLIDE_SPEED)
    }

    /// After a tick without a floor.
    #[inline]
    pub(in crate::metroidvania::sim) fn cling(&mut self, was_clinging: bool, tiles: &Grid<Tile>, events: &mut Events) {
        if self.can_cling(tiles) {
            if !was_clinging {
                events.push(Happening::Clung, &self.body);
            }
            self.feat = Feat::Clinging;
            self.find_footing();
        }
    }
}
