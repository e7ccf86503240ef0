//! Reachability without playing: a cave's floors, and the one-way moves between them.

pub(crate) mod bolts;
mod budget;
mod ability_moves;
mod moves;
mod strip;
pub(crate) mod bitboard;
mod jumps;
#[cfg(test)]
mod tests;
pub(crate) mod progression;
mod dead_ends;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use levelsmith_core::bits::Word;
use levelsmith_core::grid::{Cell, Grid, cell};
use levelsmith_core::job_control::JobControl;

use self::budget::Budget;
use self::strip::Strip;
use self::bitboard::{Bits, MOST_COLS, Bitboard};
use super::power::{Gear, Power};
use super::tile::{Lock, ROOM_COLS, Tile};

/// Few floors have more moves than this.
const USUAL_HOPS: usize = 24;
/// The budget of a survey that only describes a cave: about two seconds' work.
const ESTIMATE_STEPS: u64 = 16_000_000;
/// Working out a floor's moves costs about as much as looking at this many known moves for each row that it lands in.
const MOVES_A_ROW: usize = 16;

/// A floor's index.
pub type FloorId = usize;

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
    strips: Vec<Strip>,
    /// For each outlook, and each gait without and with the pound. They are worked out when first needed, and then serve every powerset and layout.
    hops: [[OnceLock<Hops>; 2 * Gear::JUMP_PROFILES]; 2],
    budget: Option<Budget>,
}

impl Reachability {
    pub fn new(bitboard: Bitboard) -> Self {
        let (cols, mut floors) = (bitboard.cols, Vec::new());
        Self::through(vec![Strip::new(bitboard, 0, 0..cols, &mut floors)], cols, floors)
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
            return Self::new(Bitboard::of(tiles, 0));
        }
        let strip = |first: i32| {
            let left = (first - (MOST_COLS - ROOM_COLS) / 2).clamp(0, cols - MOST_COLS);
            Strip::new(Bitboard::of(tiles, left), left, first..cols.min(first + ROOM_COLS), &mut floors)
        };
        Self::through((0..cols).step_by(ROOM_COLS as usize).map(strip).collect(), cols, floors)
    }

    fn through(strips: Vec<Strip>, cols: i32, floors: Vec<Floor>) -> Self {
        Self { cols, floors, strips, hops: [const { [const { OnceLock::new() }; 2 * Gear::JUMP_PROFILES] }; 2], budget: None }
    }

    /// Of the first pane, which is all of a generated cave.
    pub fn bitboard(&self) -> &Bitboard {
        &self.strips[0].bitboard
    }

    pub fn rows(&self) -> i32 {
        self.bitboard().rows.len() as i32
    }

    #[inline]
    fn strip_for(&self, col: i32) -> Option<&Strip> {
        (0..self.cols).contains(&col).then(|| self.strips.get((col / ROOM_COLS) as usize).unwrap_or(&self.strips[0]))
    }

    pub fn is_free(&self, at: Cell) -> bool {
        self.strip_for(at.col).is_some_and(|strip| strip.is_free(at))
    }

    #[inline]
    pub fn floor_at(&self, at: Cell) -> Option<FloorId> {
        self.strip_for(at.col)?.floor_at(at)
    }

    fn strip_of(&self, floor: &Floor) -> &Strip {
        self.strip_for(floor.from).expect("a floor lies in its cave")
    }

    /// Tells `land` of each cell in which the hero can come to stand.
    pub fn landings(&self, from: &Floor, gear: Gear, bound: Bound, mut land: impl FnMut(Cell)) {
        let left = self.strip_of(from).left;
        self.landings_by_row(from, gear, bound, |row, cells| {
            cells.each_bit().for_each(|col| land(cell(left + col, row as i32)))
        });
    }

    #[inline]
    fn landings_by_row(&self, from: &Floor, gear: Gear, bound: Bound, mut land: impl FnMut(usize, Bits)) {
        let (strip, mut moves) = (self.strip_of(from), 0);
        if self.spend_moves(self.rows() as usize / 2 + strip.hooks.len() * from.tiles() as usize) {
            strip.landings(from, gear, bound, |row, cells| {
                moves += MOVES_A_ROW + cells.count_ones() as usize;
                land(row, cells)
            });
            self.spend_moves(moves);
        }
    }

    /// Where a thing that is let go of here comes to rest, unless that is in rock or on spikes.
    pub fn settle(&self, at: Cell) -> Option<(Cell, FloorId)> {
        (0..)
            .map(|rows| at.offset(0, rows))
            .take_while(|&at| self.is_free(at))
            .find_map(|at| Some((at, self.floor_at(at).filter(|&floor_id| self.floors[floor_id].is_plain())?)))
    }

    #[inline]
    pub fn hops(&self, from: FloorId, gear: Gear, bound: Bound) -> impl Iterator<Item = FloorId> {
        let hops = if self.is_cut_short() { &[] } else { self.remembered_hops(from, gear, bound) };
        self.spend_moves(1 + hops.len());
        hops.iter().map(|&floor_id| floor_id as FloorId).filter(move |&floor_id| self.floors[floor_id].admits(gear))
    }

    #[inline]
    fn remembered_hops(&self, from: FloorId, gear: Gear, bound: Bound) -> &[u32] {
        let spend_bytes = |bytes| self.budget.iter().for_each(|budget| budget.spend_bytes(bytes));
        let all = self.hops[bound as usize][2 * gear.jump_profile() + usize::from(gear.has(Power::Pound))].get_or_init(|| {
            spend_bytes(self.floors.len() * size_of::<OnceLock<Vec<u32>>>());
            self.floors.iter().map(|_| OnceLock::new()).collect()
        });
        all[from].get_or_init(|| {
            let (mut hops, strip) = (Vec::with_capacity(USUAL_HOPS), self.strip_of(&self.floors[from]));
            self.landings_by_row(&self.floors[from], gear, bound, |row, mut cells| {
                while let Some(floor_id) =
                    cells.each_bit().next().and_then(|col| self.floor_at(cell(strip.left + col, row as i32)))
                {
                    cells &= !strip.span(self.floors[floor_id].from, self.floors[floor_id].to);
                    let is_bolted = self.floors[floor_id].is_bolted_from(self.floors[from].middle().col);
                    hops.extend((floor_id != from && !is_bolted).then_some(floor_id as u32));
                }
            });
            spend_bytes(hops.capacity() * size_of::<u32>());
            hops
        })
    }

    pub fn empty_floor_set(&self) -> FixedBitSet {
        FixedBitSet::with_capacity(self.floors.len())
    }

    pub fn reach(&self, from: impl IntoIterator<Item = FloorId>, gear: Gear, bound: Bound) -> FixedBitSet {
        self.reach_outside(self.empty_floor_set(), from, gear, bound)
    }

    /// The places that are `reached` already are kept in the result, and are not passed through.
    #[inline]
    fn reach_outside(
        &self,
        mut reached: FixedBitSet,
        from: impl IntoIterator<Item = FloorId>,
        gear: Gear,
        bound: Bound,
    ) -> FixedBitSet {
        let mut open = Vec::with_capacity(self.floors.len());
        open.extend(from.into_iter().filter(|&floor_id| !reached.put(floor_id)));
        while let Some(floor_id) = open.pop() {
            open.extend(self.hops(floor_id, gear, bound).filter(|&next| !reached.put(next)));
        }
        reached
    }

    /// In tiles, by A* from the middle of floor to floor.
    pub fn distance(&self, from: FloorId, to: FloorId, gear: Gear) -> Option<u32> {
        let steps = |a: FloorId, b: FloorId| self.floors[a].middle().steps_to(self.floors[b].middle()) as u32;
        let (mut done, mut open) = (self.empty_floor_set(), BinaryHeap::from([Reverse((0, 0, from))]));
        while let Some(Reverse((_, cost, floor_id))) = open.pop() {
            if floor_id == to {
                return Some(cost);
            }
            if !done.put(floor_id) {
                let nexts = self.hops(floor_id, gear, Bound::Sure).filter(|&next| !done[next]);
                open.extend(
                    nexts
                        .map(|next| (next, cost + steps(floor_id, next)))
                        .map(|(next, cost)| Reverse((cost + steps(next, to), cost, next))),
                );
            }
        }
        None
    }
}
