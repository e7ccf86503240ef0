//! Reachability without playing: a cave's floors, and the one-way moves between them.

pub(crate) mod bolts;
mod budget;
mod holds;
mod moves;
mod pane;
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
use levelsmith_core::bits::Word;
use levelsmith_core::grid::{Cell, Grid, cell};
use levelsmith_core::job_control::JobControl;

use self::budget::Budget;
use self::pane::Pane;
use self::strata::{Bits, MOST_COLS, Strata};
use super::power::{Gear, Power};
use super::tile::{Lock, ROOM_COLS, Tile};

/// Few floors have more moves than this.
const USUAL_HOPS: usize = 24;
/// The budget of a survey that only describes a cave: about two seconds' work.
const ESTIMATE_STEPS: u64 = 16_000_000;
/// Working out a floor's moves costs about as much as looking at this many known moves for each row that it lands in.
const MOVES_A_ROW: usize = 16;

/// A floor's index.
pub type Place = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    /// Errs low: a player can make every such move.
    Sure,
    /// Errs high: no player can make any other.
    Generous,
}

/// Neighbouring cells of one room in which the hero can stand, cling or swim. A doorway or a hook is a floor by itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Floor {
    pub row: i32,
    /// Both are included.
    pub from: i32,
    pub to: i32,
    pub lock: Option<Lock>,
    /// What opens its door, or keeps the hero up in it.
    pub needs: Option<Power>,
}

impl Floor {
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
        self.needs.is_none_or(|power| gear.has(power))
    }

    /// It is no doorway, and anyone can stand on it.
    pub fn is_plain(&self) -> bool {
        self.lock.is_none() && self.needs.is_none()
    }

    /// Against one who comes from this column. It is taken to stay so; `bolts.rs` deals with those that do not.
    pub fn is_bolted_from(&self, col: i32) -> bool {
        self.lock.is_some_and(|lock| lock.is_bolted_against(self.from - col))
    }
}

/// For each floor, those that one move leads to.
type Hops = Box<[OnceLock<Vec<u32>>]>;

pub(crate) struct Reachability {
    pub cols: i32,
    /// Pane by pane: from the top, and then from the left.
    pub floors: Vec<Floor>,
    panes: Vec<Pane>,
    /// For each outlook, and each gait without and with the pound. They are worked out when first needed, and then serve every powerset and layout.
    hops: [[OnceLock<Hops>; 2 * Gear::GAITS]; 2],
    budget: Option<Budget>,
}

impl Reachability {
    pub fn new(strata: Strata) -> Self {
        let (cols, mut floors) = (strata.cols, Vec::new());
        Self::through(vec![Pane::new(strata, 0, 0..cols, &mut floors)], cols, floors)
    }

    /// The control for surveys that describe a cave. Its budget is in steps, so that every machine gives the same figures.
    pub fn estimating() -> JobControl {
        JobControl::default().with_steps(ESTIMATE_STEPS)
    }

    /// Moves are looked at at the job's expense, and remembered within a budget in bytes. Once either has run out, no
    /// floor has any move.
    pub fn within(tiles: &Grid<Tile>, job: &JobControl) -> Self {
        Self { budget: Some(Budget::new(job)), ..Self::of(tiles) }
    }

    #[inline]
    pub fn is_cut_short(&self) -> bool {
        self.budget.as_ref().is_some_and(Budget::is_spent)
    }

    /// Counts work against the budget, and tells whether any of that is left.
    #[inline]
    pub fn spend_moves(&self, moves: usize) -> bool {
        self.budget.iter().for_each(|budget| budget.spend_moves(moves));
        !self.is_cut_short()
    }

    pub fn of(tiles: &Grid<Tile>) -> Self {
        let (cols, mut floors) = (tiles.cols(), Vec::new());
        if cols <= MOST_COLS {
            return Self::new(Strata::of(tiles, 0));
        }
        let pane = |first: i32| {
            let left = (first - (MOST_COLS - ROOM_COLS) / 2).clamp(0, cols - MOST_COLS);
            Pane::new(Strata::of(tiles, left), left, first..cols.min(first + ROOM_COLS), &mut floors)
        };
        Self::through((0..cols).step_by(ROOM_COLS as usize).map(pane).collect(), cols, floors)
    }

    fn through(panes: Vec<Pane>, cols: i32, floors: Vec<Floor>) -> Self {
        Self { cols, floors, panes, hops: [const { [const { OnceLock::new() }; 2 * Gear::GAITS] }; 2], budget: None }
    }

    /// Of the first pane, which is all of a generated cave.
    pub fn strata(&self) -> &Strata {
        &self.panes[0].strata
    }

    pub fn rows(&self) -> i32 {
        self.strata().rows.len() as i32
    }

    #[inline]
    fn pane_for(&self, col: i32) -> Option<&Pane> {
        (0..self.cols).contains(&col).then(|| self.panes.get((col / ROOM_COLS) as usize).unwrap_or(&self.panes[0]))
    }

    pub fn is_free(&self, at: Cell) -> bool {
        self.pane_for(at.col).is_some_and(|pane| pane.is_free(at))
    }

    #[inline]
    pub fn place_of(&self, at: Cell) -> Option<Place> {
        self.pane_for(at.col)?.place_of(at)
    }

    fn pane_of(&self, floor: &Floor) -> &Pane {
        self.pane_for(floor.from).expect("a floor lies in its cave")
    }

    /// Tells `land` of each cell in which the hero can come to stand.
    pub fn landings(&self, from: &Floor, gear: Gear, bound: Bound, mut land: impl FnMut(Cell)) {
        let left = self.pane_of(from).left;
        self.landings_by_row(from, gear, bound, |row, cells| {
            cells.each_bit().for_each(|col| land(cell(left + col, row as i32)))
        });
    }

    #[inline]
    fn landings_by_row(&self, from: &Floor, gear: Gear, bound: Bound, mut land: impl FnMut(usize, Bits)) {
        let (pane, mut moves) = (self.pane_of(from), 0);
        if self.spend_moves(self.rows() as usize / 2 + pane.hooks.len() * from.tiles() as usize) {
            pane.landings(from, gear, bound, |row, cells| {
                moves += MOVES_A_ROW + cells.count_ones() as usize;
                land(row, cells)
            });
            self.spend_moves(moves);
        }
    }

    /// Where a thing that is let go of here comes to rest, unless that is in rock or on spikes.
    pub fn settle(&self, at: Cell) -> Option<(Cell, Place)> {
        (0..)
            .map(|rows| at.offset(0, rows))
            .take_while(|&at| self.is_free(at))
            .find_map(|at| Some((at, self.place_of(at).filter(|&place| self.floors[place].is_plain())?)))
    }

    #[inline]
    pub fn hops(&self, from: Place, gear: Gear, bound: Bound) -> impl Iterator<Item = Place> {
        let hops = if self.is_cut_short() { &[] } else { self.remembered_hops(from, gear, bound) };
        self.spend_moves(1 + hops.len());
        hops.iter().map(|&place| place as Place).filter(move |&place| self.floors[place].admits(gear))
    }

    #[inline]
    fn remembered_hops(&self, from: Place, gear: Gear, bound: Bound) -> &[u32] {
        let spend_bytes = |bytes| self.budget.iter().for_each(|budget| budget.spend_bytes(bytes));
        let all = self.hops[bound as usize][2 * gear.gait() + usize::from(gear.has(Power::Pound))].get_or_init(|| {
            spend_bytes(self.floors.len() * size_of::<OnceLock<Vec<u32>>>());
            self.floors.iter().map(|_| OnceLock::new()).collect()
        });
        all[from].get_or_init(|| {
            let (mut hops, pane) = (Vec::with_capacity(USUAL_HOPS), self.pane_of(&self.floors[from]));
            self.landings_by_row(&self.floors[from], gear, bound, |row, mut cells| {
                while let Some(place) =
                    cells.each_bit().next().and_then(|col| self.place_of(cell(pane.left + col, row as i32)))
                {
                    cells &= !pane.span(self.floors[place].from, self.floors[place].to);
                    let is_bolted = self.floors[place].is_bolted_from(self.floors[from].middle().col);
                    hops.extend((place != from && !is_bolted).then_some(place as u32));
                }
            });
            spend_bytes(hops.capacity() * size_of::<u32>());
            hops
        })
    }

    pub fn no_places(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.floors.len())
    }

    pub fn reach(&self, from: impl IntoIterator<Item = Place>, gear: Gear, bound: Bound) -> FixedBitSet {
        self.reach_outside(self.no_places(), from, gear, bound)
    }

    /// The places that are `reached` already are kept in the result, and are not passed through.
    #[inline]
    fn reach_outside(
        &self,
        mut reached: FixedBitSet,
        from: impl IntoIterator<Item = Place>,
        gear: Gear,
        bound: Bound,
    ) -> FixedBitSet {
        let mut open = Vec::with_capacity(self.floors.len());
        open.extend(from.into_iter().filter(|&place| !reached.put(place)));
        while let Some(place) = open.pop() {
            open.extend(self.hops(place, gear, bound).filter(|&next| !reached.put(next)));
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
                let nexts = self.hops(place, gear, Bound::Sure).filter(|&next| !done[next]);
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
