//! A cave as rows of bits, the lowest bit leftmost.

use std::collections::BTreeMap;

use levelsmith_core::grid::{Cell, Grid, cell};

use crate::tile::{Lock, Tile};

pub(crate) type Bits = u128;
/// As many as a row has bits.
pub(crate) const MOST_COLS: i32 = Bits::BITS as i32;

/// The columns from one to another, both included, as far as there are bits for them.
pub(crate) fn span(from: i32, to: i32) -> Bits {
    Bits::MAX << from.max(0) & Bits::MAX >> (MOST_COLS - 1 - to).max(0)
}

#[inline]
pub(super) fn with_neighbours(bits: Bits) -> Bits {
    bits | bits << 1 | bits >> 1
}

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

#[derive(Clone, Debug)]
pub(crate) struct Bitboard {
    pub cols: i32,
    pub rows: Vec<BitRow>,
    /// For each cell of a door.
    pub locks: BTreeMap<Cell, Lock>,
}

impl Bitboard {
    /// As many columns as fit, from `left` on.
    pub fn of(tiles: &Grid<Tile>, left: i32) -> Self {
        let cols = (tiles.cols() - left).min(MOST_COLS);
        let mut bitboard = Self { cols, rows: vec![BitRow::default(); tiles.rows() as usize], locks: BTreeMap::new() };
        for col in 0..cols {
            (0..).zip(tiles.column(left + col)).for_each(|(row, &tile)| bitboard.fill(cell(col, row), tile));
        }
        bitboard
    }

    pub fn spikes(&self) -> u32 {
        self.rows.iter().map(|row| row.spikes.count_ones()).sum()
    }

    /// The cell must be air so far.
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
