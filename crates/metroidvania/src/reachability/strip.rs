//! A cave is analysed in vertical strips, each as wide as a bitboard. One strip holds any generated cave. A wider cave
//! has a strip for each column of rooms, with that column in its middle, so a move may drift 54 columns before it is
//! lost sight of.

use std::num::NonZeroU32;
use std::ops::Range;

use levelsmith_core::bits::Word;
use levelsmith_core::grid::{Cell, cell};

use super::bitboard::{Bitboard, Bits, span};
use super::{Floor, FloorId};
use crate::power::Power;
use crate::tile::{Lock, ROOM_COLS};

/// A bitboard of some of a cave's columns, with the floors of those that the strip is responsible for.
pub(super) struct Strip {
    /// The column of the cave that the lowest bit stands for.
    pub left: i32,
    pub bitboard: Bitboard,
    /// The cells that the hero can pass through, row by row.
    pub free: Vec<Bits>,
    /// The cells in which the hero can stand, row by row.
    pub footing: Vec<Bits>,
    pub hooks: Vec<Cell>,
    own: Range<i32>,
    /// The index plus one of each cell's floor, row by row through the strip's own columns.
    floor_ids: Vec<Option<NonZeroU32>>,
}

impl Strip {
    /// Makes a strip, and appends to `floors` those of its `own` columns, which must be whole rooms.
    pub fn new(bitboard: Bitboard, left: i32, own: Range<i32>, floors: &mut Vec<Floor>) -> Self {
        let (all, rows) = (span(0, bitboard.cols - 1), &bitboard.rows);
        let free: Vec<Bits> =
            rows.iter().map(|row| all & !(row.rock | row.spikes | row.doors | row.water | row.cracks)).collect();
        let bearing =
            |row: usize| rows.get(row + 1).map_or(all, |below| below.rock | below.ledges | below.water | below.cracks);
        let footing: Vec<Bits> = (0..rows.len()).map(|row| (free[row] | rows[row].doors) & bearing(row)).collect();
        let room_edges = own.clone().step_by(ROOM_COLS as usize).fold(0, |edges: Bits, col| edges | 1 << (col - left));
        let mut floor_ids = vec![None; rows.len() * own.len()];
        for ((&footing, bit_row), row) in footing.iter().zip(rows).zip(0..) {
            // Besides standing on a floor, the hero can stay in these cells with an ability.
            let kinds = [(bit_row.ivy, Power::Claws), (bit_row.hooks, Power::Grapple), (bit_row.water, Power::Fins)]
                .map(|(cells, power)| (cells & !footing, power));
            let (held, breaks) = kinds.iter().fold((footing, bit_row.hooks), |(held, breaks), (cells, _)| {
                (held | cells, breaks | (cells ^ cells << 1))
            });
            let held = held & span(own.start - left, own.end - 1 - left);
            let firsts = held & (!(held << 1) | room_edges | bit_row.doors | bit_row.doors << 1 | breaks);
            for (from, to) in firsts.each_bit().zip((held & (!(held >> 1) | firsts >> 1)).each_bit()) {
                let lock = (bit_row.doors >> from & 1 == 1).then(|| bitboard.lock_at(cell(from, row))).flatten();
                let hold = kinds.iter().find(|(cells, _)| cells >> from & 1 == 1).map(|kind| kind.1);
                let needs = hold.or(lock.and_then(Lock::opener));
                floors.push(Floor { row, from: left + from, to: left + to, lock, needs });
                let first = row as usize * own.len() + (left + from - own.start) as usize;
                floor_ids[first..=first + (to - from) as usize].fill(NonZeroU32::new(floors.len() as u32));
            }
        }
        let hooks =
            rows.iter().zip(0..).flat_map(|(bit_row, row)| bit_row.hooks.each_bit().map(move |col| cell(col, row)));
        Self { left, hooks: hooks.collect(), bitboard, free, footing, own, floor_ids }
    }

    /// A mask of the cave's columns from one to another, both included.
    #[inline]
    pub fn span(&self, from: i32, to: i32) -> Bits {
        span(from - self.left, to - self.left)
    }

    /// Whether the hero can pass through this cell, which must lie in one of the strip's own columns.
    pub fn is_free(&self, at: Cell) -> bool {
        self.free.get(at.row as usize).is_some_and(|free| free >> (at.col - self.left) & 1 == 1)
    }

    /// The floor of this cell, which must lie in one of the strip's own columns.
    #[inline]
    pub fn floor_at(&self, at: Cell) -> Option<FloorId> {
        let index = at.row * (self.own.end - self.own.start) + at.col - self.own.start;
        self.floor_ids.get(index as usize)?.map(|floor_id| floor_id.get() as FloorId - 1)
    }
}
