//! The tiles of one room while it is carved.

use std::ops::Range;

use crate::base::grid::{Cell, cell};
use crate::metroidvania::survey::strata::Strata;
use crate::metroidvania::tile::{ROOM_COLS, ROOM_ROWS, Tile};

/// Row by row.
#[derive(Clone)]
pub(in crate::metroidvania::generator) struct Canvas([[Tile; ROOM_COLS as usize]; ROOM_ROWS as usize]);

impl Canvas {
    pub(super) const SOLID: Self = Self([[Tile::Rock; ROOM_COLS as usize]; ROOM_ROWS as usize]);

    /// Beyond the room is rock.
    pub(super) fn get(&self, col: i32, row: i32) -> Tile {
        self.0.get(row as usize).and_then(|tiles| tiles.get(col as usize)).copied().unwrap_or(Tile::Rock)
    }

    pub(super) fn put(&mut self, col: i32, row: i32, tile: Tile) {
        if let Some(place) = self.0.get_mut(row as usize).and_then(|tiles| tiles.get_mut(col as usize)) {
            *place = tile;
        }
    }

    pub(super) fn fill(&mut self, cols: Range<i32>, rows: Range<i32>, tile: Tile) {
        rows.for_each(|row| cols.clone().for_each(|col| self.put(col, row, tile)));
    }

    /// Only where there is air.
    pub(super) fn lay(&mut self, cols: Range<i32>, row: i32, tile: Tile) {
        for col in cols {
            if self.get(col, row) == Tile::Air {
                self.put(col, row, tile);
            }
        }
    }

    pub(super) fn is_all(&self, cols: Range<i32>, mut rows: Range<i32>, tile: Tile) -> bool {
        rows.all(|row| cols.clone().all(|col| self.get(col, row) == tile))
    }

    pub(super) fn mirror(&mut self) {
        self.0.iter_mut().for_each(|row| row.reverse());
    }

    /// The strata must be air there so far.
    pub fn set_into(&self, strata: &mut Strata, corner: Cell) {
        for (tiles, row) in self.0.iter().zip(corner.row..) {
            let rock = tiles.iter().rev().fold(0_u32, |bits, &tile| bits << 1 | u32::from(tile == Tile::Rock));
            strata.rows[row as usize].rock |= u128::from(rock) << corner.col;
            let others = tiles.iter().zip(corner.col..).filter(|(tile, _)| !matches!(tile, Tile::Air | Tile::Rock));
            others.for_each(|(&tile, col)| strata.fill(cell(col, row), tile));
        }
    }
}
