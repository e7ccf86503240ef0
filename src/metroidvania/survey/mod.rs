//! Reachability without playing: a cave's floors, and the one-way moves between them.

mod moves;
pub(crate) mod strata;
mod strides;
#[cfg(test)]
mod tests;
pub(crate) mod tour;
mod traps;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

use fixedbitset::FixedBitSet;

use self::strata::{Bits, Strata, columns, span};
use super::power::Gear;
use super::tile::{Lock, ROOM_COLS};
use crate::base::grid::{Cell, cell};

/// A floor's index.
pub(crate) type Place = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outlook {
    /// Errs low: a player can make every such move.
    Sure,
    /// Errs high: no player can make any other.
    Generous,
}

/// Neighbouring cells of one room in which the hero can stand. A doorway is a floor by itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Floor {
    pub row: i32,
    /// Both are included.
    pub from: i32,
    pub to: i32,
    pub lock: Option<Lock>,
}

impl Floor {
    fn bits(&self) -> Bits {
        span(self.from, self.to)
    }

    pub fn tiles(&self) -> u32 {
        (self.to - self.from + 1) as u32
    }

    pub fn middle(&self) -> Cell {
        cell((self.from + self.to) / 2, self.row)
    }

    pub fn nearest_to(&self, col: i32) -> Cell {
        cell(col.clamp(self.from, self.to), self.row)
    }

    pub fn admits(&self, gear: Gear) -> bool {
        self.lock.is_none_or(|lock| gear.has(lock.opener()))
    }
}

/// For each floor, those that one move leads to.
type Hops = Box<[OnceLock<Box<[u16]>>]>;

pub(crate) struct Survey {
    pub strata: Strata,
    /// From the top, and then from the left.
    pub floors: Vec<Floor>,
    free: Vec<Bits>,
    footing: Vec<Bits>,
    /// For each row, its first floor and the first cell of each of its floors.
    heads: Vec<(Place, Bits)>,
    /// For each outlook and gait. They are worked out when first needed, and then serve every powerset and layout.
    hops: [[OnceLock<Hops>; Gear::GAITS]; 2],
}

impl Survey {
    pub fn new(strata: Strata) -> Self {
        let (all, rows) = (span(0, strata.cols - 1), &strata.rows);
        let free: Vec<Bits> = rows.iter().map(|row| all & !(row.rock | row.spikes | row.doors)).collect();
        let bearing = |row: usize| rows.get(row + 1).map_or(all, |below| below.rock | below.ledges);
        let footing: Vec<Bits> = (0..rows.len()).map(|row| (free[row] | rows[row].doors) & bearing(row)).collect();
        let room_edges = (0..strata.cols).step_by(ROOM_COLS as usize).fold(0, |edges: Bits, col| edges | 1 << col);
        let (mut floors, mut heads) = (Vec::new(), Vec::with_capacity(rows.len()));
        for ((&footing, stratum), row) in footing.iter().zip(rows).zip(0..) {
            let firsts = footing & (!(footing << 1) | room_edges | stratum.doors | stratum.doors << 1);
            heads.push((floors.len(), firsts));
            for (from, to) in columns(firsts).zip(columns(footing & (!(footing >> 1) | firsts >> 1))) {
                let lock = (stratum.doors >> from & 1 == 1).then(|| strata.lock_at(cell(from, row))).flatten();
                floors.push(Floor { row, from, to, lock });
            }
        }
        Self { strata, floors, free, footing, heads, hops: [const { [const { OnceLock::new() }; Gear::GAITS] }; 2] }
    }

    pub fn is_free(&self, at: Cell) -> bool {
        (0..self.strata.cols).contains(&at.col)
            && self.free.get(at.row as usize).is_some_and(|free| free >> at.col & 1 == 1)
    }

    pub fn place_of(&self, at: Cell) -> Option<Place> {
        let footing = self.footing.get(at.row as usize).filter(|_| (0..self.strata.cols).contains(&at.col))?;
        let (first, firsts) = self.heads[at.row as usize];
        (footing >> at.col & 1 == 1).then(|| first + (firsts & span(0, at.col)).count_ones() as usize - 1)
    }

    /// Where a thing that is let go of here comes to rest, unless that is in rock or on spikes.
    pub fn settle(&self, at: Cell) -> Option<(Cell, Place)> {
        (0..)
            .map(|rows| at.offset(0, rows))
            .take_while(|&at| self.is_free(at))
            .find_map(|at| Some((at, self.place_of(at)?)))
    }

    #[inline]
    pub fn hops(&self, from: Place, gear: Gear, outlook: Outlook) -> impl Iterator<Item = Place> {
        let all = self.hops[outlook as usize][gear.gait()]
            .get_or_init(|| self.floors.iter().map(|_| OnceLock::new()).collect());
        let hops = all[from].get_or_init(|| {
            let mut hops = Vec::with_capacity(16);
            self.landings(&self.floors[from], gear, outlook, |row, mut cells| {
                while let Some(place) = columns(cells).next().and_then(|col| self.place_of(cell(col, row as i32))) {
                    cells &= !self.floors[place].bits();
                    hops.extend((place != from).then_some(place as u16));
                }
            });
            hops.into()
        });
        hops.iter().map(|&place| Place::from(place)).filter(move |&place| self.floors[place].admits(gear))
    }

    pub fn no_places(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.floors.len())
    }

    pub fn reach(&self, from: impl IntoIterator<Item = Place>, gear: Gear, outlook: Outlook) -> FixedBitSet {
        let (mut reached, mut open) = (self.no_places(), Vec::with_capacity(self.floors.len()));
        open.extend(from.into_iter().filter(|&place| !reached.put(place)));
        while let Some(place) = open.pop() {
            open.extend(self.hops(place, gear, outlook).filter(|&next| !reached.put(next)));
        }
        reached
    }

    /// In tiles, by A* from the middle of floor to floor.
    pub fn distance(&self, from: Place, to: Place, gear: Gear) -> Option<u32> {
        let steps = |a: Place, b: Place| self.floors[a].middle().steps_to(self.floors[b].middle()) as u32;
        let (mut done, mut open) = (self.no_places(), BinaryHeap::from([Reverse((0, 0, from))]));
        while let Some(Reverse((_, cost, place))) = open.pop() {
            if place == to {
                return Some(cost);
            }
            if !done.put(place) {
                let nexts = self.hops(place, gear, Outlook::Sure).filter(|&next| !done[next]);
                open.extend(
                    nexts
                        .map(|next| (next, cost + steps(place, next)))
                        .map(|(next, cost)| Reverse((cost + steps(next, to), cost, next))),
                );
            }
        }
        None
    }
}
