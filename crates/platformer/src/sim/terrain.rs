//! The tiles as they stand during play: the shared layout, less what has been taken or broken.

use std::sync::Arc;

use levelsmith_core::collision::{Face, Tiles};
use levelsmith_core::grid::{Cell, cell};

use super::column::{ColumnBits, Role, Rows, remains_of};
use super::layout::Layout;
use crate::symbol::Tile;

/// The current state of a level's tiles.
#[derive(Clone, Debug)]
pub struct Terrain {
    pub(super) layout: Arc<Layout>,
    spent: Box<[Rows]>,
    /// How many blocks have been emptied, revealed or broken.
    pub blocks_changed: i32,
    /// A counter that changes whenever a block appears or vanishes, so that caches of the terrain's shape can tell.
    pub shape_changes: i32,
}

/// The set of the first `count` rows, which is the lowest `count` bits.
#[inline]
pub(crate) const fn first_rows(count: i32) -> Rows {
    (1 << count) - 1
}

impl Terrain {
    pub(crate) fn new(layout: Arc<Layout>) -> Self {
        Self { spent: vec![0; layout.spent_words].into(), blocks_changed: 0, shape_changes: 0, layout }
    }

    /// The rows of a column that are spent. Only the bits of tiles that can be spent mean anything.
    #[inline(always)]
    fn spent_in(&self, column: &ColumnBits) -> Rows {
        self.spent[column.word as usize].rotate_right(column.rotation)
    }

    /// The tiles from `top` down that have the role, with `top` as the lowest bit. The sides of a level are walls, and
    /// above and below it is open air.
    #[inline(always)]
    pub(crate) fn down_from(&self, top: Cell, role: Role) -> Rows {
        let Some(column) = self.layout.columns.get(top.col as usize) else {
            return if role == Role::Coin { 0 } else { Rows::MAX };
        };
        let mut rows = column.fresh[role as usize];
        if role == Role::Coin || self.shape_changes > 0 {
            rows ^= column.flips[role as usize] & self.spent_in(column);
        }
        rows.checked_shr(top.row as u32)
            .unwrap_or_else(|| if top.row < 0 { rows.unbounded_shl(top.row.unsigned_abs()) } else { 0 })
    }

    #[inline(always)]
    pub fn has(&self, at: Cell, role: Role) -> bool {
        self.down_from(at, role) & 1 != 0
    }

    #[inline(always)]
    pub(super) fn ever_had_coins_in(&self, col: i32) -> bool {
        self.layout.columns.get(col as usize).is_some_and(|column| column.fresh[Role::Coin as usize] != 0)
    }

    pub fn tile(&self, at: Cell) -> Tile {
        let tile = self.layout.tiles.tile(at);
        remains_of(tile)
            .filter(|_| self.spent_in(&self.layout.columns[at.col as usize]) >> at.row & 1 != 0)
            .unwrap_or(tile)
    }

    /// Marks a tile as taken, broken or emptied. The cell must hold a coin or a block that can be spent.
    pub(super) fn spend(&mut self, at: Cell) {
        self.blocks_changed += i32::from(!self.has(at, Role::Coin));
        let column = &self.layout.columns[at.col as usize];
        self.shape_changes += (column.flips[Role::Wall as usize] >> at.row & 1) as i32;
        self.spent[column.word as usize] |= Rows::rotate_left(1 << at.row, column.rotation);
    }

    /// Makes a mechanism's block vanish, or come back.
    pub(super) fn flip(&mut self, at: Cell) {
        self.flip_rows(at.col, 1 << at.row);
    }

    /// Flips several blocks of one column at once.
    pub(super) fn flip_rows(&mut self, col: i32, rows: Rows) {
        let column = &self.layout.columns[col as usize];
        self.shape_changes = self.shape_changes % i32::MAX + 1;
        self.spent[column.word as usize] ^= rows.rotate_left(column.rotation);
    }
}

impl Tiles for Terrain {
    #[inline(always)]
    fn blocks(&self, at: Cell, face: Face) -> bool {
        self.has(at, face.into())
    }

    #[inline(always)]
    fn highest_wall(&self, col: i32, [top, bottom]: [i32; 2]) -> Option<Cell> {
        let walls = self.down_from(cell(col, top), Role::Wall) & first_rows(bottom + 1 - top);
        (walls != 0).then(|| cell(col, top + walls.trailing_zeros() as i32))
    }
}
