//! The tiles as they stand now: the shared layout, less what has been taken or broken.

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use super::layout::{Layout, Traits, remains_of};
use crate::base::collision::{Face, Tiles};
use crate::base::grid::Cell;
use crate::platformer::symbol::Tile;

#[derive(Clone, Debug)]
pub(crate) struct Terrain {
    pub(super) layout: Arc<Layout>,
    spent: FixedBitSet,
    /// Emptied, revealed or broken.
    pub blocks_changed: i32,
}

impl Terrain {
    pub fn new(layout: Arc<Layout>) -> Self {
        Self { spent: FixedBitSet::with_capacity(layout.slots as usize), blocks_changed: 0, layout }
    }

    #[inline]
    pub(super) fn traits(&self, at: Cell) -> Traits {
        match self.layout.squares.get(at) {
            Some(square) if square.fresh != square.spent && self.spent.contains(square.slot as usize) => square.spent,
            Some(square) => square.fresh,
            // The sides of a level are walls, and above and below it is open air.
            None if (0..self.layout.squares.cols()).contains(&at.col) => Traits::NONE,
            None => Traits::SOLID,
        }
    }

    pub fn tile(&self, at: Cell) -> Tile {
        let tile = self.layout.tiles.tile(at);
        remains_of(tile).filter(|_| self.spent.contains(self.layout.squares[at].slot as usize)).unwrap_or(tile)
    }

    /// The cell must hold a coin or a block that can be spent.
    pub(super) fn spend(&mut self, at: Cell) {
        self.blocks_changed += i32::from(!self.traits(at).has(Traits::COIN));
        self.spent.insert(self.layout.squares[at].slot as usize);
    }
}

impl Tiles for Terrain {
    #[inline]
    fn blocks(&self, at: Cell, face: Face) -> bool {
        self.traits(at).has(Traits::face(face))
    }
}
