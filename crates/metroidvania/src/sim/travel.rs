//! Travel between lanterns. The hero lights a lantern by passing near it, and time stands still while it chooses among
//! them.

use levelsmith_core::bits::Word;
use levelsmith_core::grid::Cell;

use super::event::Happening;
use super::hero::Hero;
use super::{Input, World, touches};
use crate::tile::cells_between;

/// How near the hero must stand to light a lantern, in columns and rows. No gate is so small that it could light one
/// beyond.
const LIGHTING_RANGE: [i32; 2] = [4, 3];

impl World {
    /// Lights the lanterns that are near the grounded hero, with nothing in between.
    pub(super) fn light_lanterns(&mut self) {
        let (cave, here) = (&*self.cave, self.hero.body.cell());
        for (&at, index) in cave.lanterns.iter().zip(0..u128::BITS) {
            let is_near =
                (at.col - here.col).abs() <= LIGHTING_RANGE[0] && (at.row - here.row).abs() <= LIGHTING_RANGE[1];
            if is_near && self.hero.grounded && cells_between(here, at).all(|at| cave.tiles.tile(at).is_clear()) {
                self.lanterns_lit |= 1 << index;
            }
        }
    }

    #[doc(hidden)]
    pub fn lit_lanterns(&self) -> impl Iterator<Item = Cell> {
        self.lanterns_lit.each_bit().map(|index| self.cave.lanterns[index as usize])
    }

    /// The lantern at which the hero stands, if there is another to go to.
    #[doc(hidden)]
    pub fn departure(&self) -> Option<Cell> {
        let is_touched = |&at: &Cell| self.hero.grounded && touches(&self.hero.body, at, &self.cave.tiles);
        self.lit_lanterns().find(is_touched).filter(|_| self.lanterns_lit.count_ones() > 1)
    }

    /// The lit lantern that follows `from` to the right if `way` is 1, or to the left if it is -1. After the last comes
    /// the first.
    pub(crate) fn lantern_after(&self, from: Cell, way: i32) -> Cell {
        let order = |at: Cell| (way * at.col, way * at.row);
        self.lit_lanterns().min_by_key(|&at| (order(at) <= order(from), order(at))).unwrap_or(from)
    }

    /// Handles the input for travel, and returns whether that used up the tick.
    #[inline]
    pub(super) fn travel(&mut self, input: Input) -> bool {
        let held = self.hero.held;
        let pressed = |button| input.holds(button) && !held.holds(button);
        if self.is_travelling {
            self.is_travelling = !pressed(Input::TRAVEL) && !pressed(Input::JUMP);
            if let way @ (-1 | 1) = i32::from(pressed(Input::RIGHT)) - i32::from(pressed(Input::LEFT)) {
                self.arrive_at(self.lantern_after(self.checkpoint, way));
            }
        } else if let Some(lantern) = pressed(Input::TRAVEL).then(|| self.departure()).flatten() {
            self.is_travelling = true;
            self.arrive_at(lantern);
        } else {
            return false;
        }
        self.hero.held = input;
        true
    }

    fn arrive_at(&mut self, lantern: Cell) {
        (self.hero, self.checkpoint, self.safe_ground) = (Hero::new(lantern, self.hero.gear), lantern, lantern);
        self.shots.clear();
        self.wake_nearby();
        self.events.push_at(Happening::Travelled, lantern);
    }
}
