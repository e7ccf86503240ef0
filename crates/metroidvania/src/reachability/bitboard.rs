//! A cave's tiles as bit masks, so that a move can be tested for all columns at once.

use std::collections::BTreeMap;

use levelsmith_core::grid::{Cell, Grid, cell};

use crate::tile::{Lock, Tile};

/// A bit for each column of one row. The lowest bit is the leftmost.
pub(crate) type Bits = u128;
/// The most columns that a bitboard can hold.
pub(crate) const MAX_COLS: i32 = Bits::BITS as i32;

/// A mask of the columns from one to another, both included, as far as there are bits for them.
pub(crate) fn span(from: i32, to: i32) -> Bits {
    Bits::MAX << from.max(0) & Bits::MAX >> (MAX_COLS - 1 - to).max(0)
}

/// Widens a mask by one column to each side.
#[inline]
pub(super) fn with_neighbours(bits: Bits) -> Bits {
    bits | bits << 1 | bits >> 1
}

/// One row of tiles, as a mask for each kind of tile.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct BitRow {
    pub rock: Bits,
    pub ledges: Bits,
    pub spikes: Bits,
    pub doors: Bits,
    pub ivy: Bits,
    pub hooks: Bits,
    pub water: Bits,
    pub cracks: Bits,
}

/// Up to 128 columns of a cave, as rows of masks.
#[derive(Clone, Debug)]
pub(crate) struct Bitboard {
    pub cols: i32,
    pub rows: Vec<BitRow>,
    /// The lock of each cell that is a door.
    pub locks: BTreeMap<Cell, Lock>,
}

impl Bitboard {
    /// Converts as many columns of tiles as fit, from column `left` on.
    pub fn of(tiles: &Grid<Tile>, left: i32) -> Self {
        let cols = (tiles.cols() - left).min(MAX_COLS);
        let mut bitboard = Self { cols, rows: vec![BitRow::default(); tiles.rows() as usize], locks: BTreeMap::new() };
        for col in 0..cols {
            (0..).zip(tiles.column(left + col)).for_each(|(row, &tile)| bitboard.fill(cell(col, row), tile));
        }
        bitboard
    }

    /// The number of tiles of spikes.
    pub fn spikes(&self) -> u32 {
        self.rows.iter().map(|row| row.spikes.count_ones()).sum()
    }

    /// Sets the tile in a cell, which must be air so far.
    pub fn fill(&mut self, at: Cell, tile: Tile) {
        let (row, bit) = (&mut self.rows[at.row as usize], 1 << at.col);
        match tile {
            Tile::Air => {}
            Tile::Rock => row.rock |= bit,
            Tile::Ledge => row.ledges |= bit,
            Tile::Spikes => row.spikes |= bit,
            Tile::Ivy => row.ivy |= bit,
            Tile::Hook => row.hooks |= bit,
            Tile::Water => row.water |= bit,
            Tile::Cracked => row.cracks |= bit,
            Tile::Door(lock) => {
                row.doors |= bit;
                self.locks.insert(at, lock);
            }
        }
    }

    pub fn lock_at(&self, at: Cell) -> Option<Lock> {
        self.locks.get(&at).copied()
    }

    pub fn to_tiles(&self) -> Grid<Tile> {
        Grid::from_fn(self.cols, self.rows.len() as i32, |Cell { col, row }| {
            let (bit_row, has) = (&self.rows[row as usize], |bits: Bits| bits >> col & 1 == 1);
            match () {
                () if has(bit_row.rock) => Tile::Rock,
                () if has(bit_row.ledges) => Tile::Ledge,
                () if has(bit_row.spikes) => Tile::Spikes,
                () if has(bit_row.doors) => self.lock_at(cell(col, row)).map_or(Tile::Air, Tile::Door),
                () if has(bit_row.ivy) => Tile::Ivy,
                () if has(bit_row.hooks) => Tile::Hook,
                () if has(bit_row.water) => Tile::Water,
                () if has(bit_row.cracks) => Tile::Cracked,
                () => Tile::Air,
            }
        })
    }
}
