//! A cave is surveyed through panes as wide as a row of bits. One holds any generated cave. A wider cave has a pane for
//! each column of rooms, with that column in its middle, so a move may drift 54 columns before it is lost sight of.

use std::num::NonZeroU32;
use std::ops::Range;

use levelsmith_core::bits::Word;
use levelsmith_core::grid::{Cell, cell};

use super::strata::{Bits, Strata, span};
use super::{Floor, Place};
use crate::power::Power;
use crate::tile::{Lock, ROOM_COLS};

pub(super) struct Pane {
    /// The cave's column for the lowest bit.
    pub left: i32,
    pub strata: Strata,
    pub free: Vec<Bits>,
    pub footing: Vec<Bits>,
    pub hooks: Vec<Cell>,
    own: Range<i32>,
    /// Row by row, for each cell of its own columns: its floor's place, plus one.
    places: Vec<Option<NonZeroU32>>,
}

impl Pane {
    /// Adds the floors of its `own` columns, which are whole rooms.
    pub fn new(strata: Strata, left: i32, own: Range<i32>, floors: &mut Vec<Floor>) -> Self {
        let (all, rows) = (span(0, strata.cols - 1), &strata.rows);
        let free: Vec<Bits> =
            rows.iter().map(|row| all & !(row.rock | row.spikes | row.doors | row.water | row.cracks)).collect();
        let bearing =
            |row: usize| rows.get(row + 1).map_or(all, |below| below.rock | below.ledges | below.water | below.cracks);
        let footing: Vec<Bits> = (0..rows.len()).map(|row| (free[row] | rows[row].doors) & bearing(row)).collect();
        let room_edges = own.clone().step_by(ROOM_COLS as usize).fold(0, |edges: Bits, col| edges | 1 << (col - left));
        let mut places = vec![None; rows.len() * own.len()];
        for ((&footing, stratum), row) in footing.iter().zip(rows).zip(0..) {
            // Besides the footing, an ability keeps the hero up in these.
            let kinds = [(stratum.ivy, Power::Claws), (stratum.hooks, Power::Grapple), (stratum.water, Power::Fins)]
                .map(|(cells, power)| (cells & !footing, power));
            let (held, breaks) = kinds.iter().fold((footing, stratum.hooks), |(held, breaks), (cells, _)| {
                (held | cells, breaks | (cells ^ cells << 1))
            });
            let held = held & span(own.start - left, own.end - 1 - left);
            let firsts = held & (!(held << 1) | room_edges | stratum.doors | stratum.doors << 1 | breaks);
            for (from, to) in firsts.each_bit().zip((held & (!(held >> 1) | firsts >> 1)).each_bit()) {
                let lock = (stratum.doors >> from & 1 == 1).then(|| strata.lock_at(cell(from, row))).flatten();
                let hold = kinds.iter().find(|(cells, _)| cells >> from & 1 == 1).map(|kind| kind.1);
                let needs = hold.or(lock.and_then(Lock::opener));
                floors.push(Floor { row, from: left + from, to: left + to, lock, needs });
                let first = row as usize * own.len() + (left + from - own.start) as usize;
                places[first..=first + (to - from) as usize].fill(NonZeroU32::new(floors.len() as u32));
            }
        }
        let hooks =
            rows.iter().zip(0..).flat_map(|(stratum, row)| stratum.hooks.each_bit().map(move |col| cell(col, row)));
        Self { left, hooks: hooks.collect(), strata, free, footing, own, places }
    }

    /// The columns of the cave from one to another, both included.
    #[inline]
    pub fn span(&self, from: i32, to: i32) -> Bits {
        span(from - self.left, to - self.left)
    }

    /// The cell must lie in one of its own columns, as for [`Self::place_of`].
    pub fn is_free(&self, at: Cell) -> bool {
        self.free.get(at.row as usize).is_some_and(|free| free >> (at.col - self.left) & 1 == 1)
    }

    #[inline]
    pub fn place_of(&self, at: Cell) -> Option<Place> {
        let index = at.row * (self.own.end - self.own.start) + at.col - self.own.start;
        self.places.get(index as usize)?.map(|place| place.get() as Place - 1)
    }
}
