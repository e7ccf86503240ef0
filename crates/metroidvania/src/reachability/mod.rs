//! Reachability analysis, which needs no play: a graph of a cave's floors, and the one-way moves between them.

mod ability_moves;
pub(crate) mod bitboard;
pub(crate) mod bolts;
mod budget;
mod dead_ends;
mod jumps;
mod moves;
pub(crate) mod progression;
mod strip;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::OnceLock;

use fixedbitset::FixedBitSet;
use levelsmith_core::bits::Word;
use levelsmith_core::grid::{Cell, Grid, cell};
use levelsmith_core::job_control::JobControl;

use self::bitboard::{Bitboard, Bits, MAX_COLS};
use self::budget::Budget;
use self::strip::Strip;
use super::power::{Gear, Power};
use super::tile::{Lock, ROOM_COLS, Tile};

/// The capacity that a list of moves begins with. Few floors have more moves than this.
const USUAL_HOPS: usize = 24;
/// The budget of an analysis that only describes a cave: about two seconds' work.
const ESTIMATE_STEPS: u64 = 16_000_000;
/// Working out a floor's moves costs about as much as looking at this many known moves for each row that it lands in.
const MOVES_PER_ROW: usize = 16;

/// An index into [`Reachability::floors`].
pub type FloorId = usize;

/// Which way the analysis errs, since it cannot know exactly what a player can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    /// The lower bound: a player can make every such move.
    Sure,
    /// The upper bound: no player can make any other move.
    Generous,
}

/// Neighbouring cells of one room in which the hero can stand, cling or swim. A doorway or a hook is a floor by itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Floor {
    pub row: i32,
    /// The floor's first and last column, both included.
    pub from: i32,
    pub to: i32,
    pub lock: Option<Lock>,
    /// The power-up that opens the floor's door, or that keeps the hero up there.
    pub needs: Option<Power>,
}

impl Floor {
    /// The floor's width in tiles.
    pub fn tiles(&self) -> u32 {
        (self.to - self.from + 1) as u32
    }

    pub fn middle(&self) -> Cell {
        cell((self.from + self.to) / 2, self.row)
    }

    /// The floor's cell that is nearest to this column.
    pub fn nearest_to(&self, col: i32) -> Cell {
        cell(col.clamp(self.from, self.to), self.row)
    }

    /// Whether a hero with this gear can be on the floor.
    pub fn admits(&self, gear: Gear) -> bool {
        self.needs.is_none_or(|power| gear.has(power))
    }

    /// Whether the floor is no doorway, and needs no power-up.
    pub fn is_plain(&self) -> bool {
        self.lock.is_none() && self.needs.is_none()
    }

    /// Whether the floor is a door that is bolted against a hero who comes from this column. The door is taken to stay
    /// bolted; `bolts.rs` deals with those that do not.
    pub fn is_bolted_from(&self, col: i32) -> bool {
        self.lock.is_some_and(|lock| lock.is_bolted_against(self.from - col))
    }
}

/// The floors that one move leads to from each floor.
type Hops = Box<[OnceLock<Vec<u32>>]>;

/// A cave's floors, and the moves between them for any gear.
pub(crate) struct Reachability {
    pub cols: i32,
    /// The floors, strip by strip. Within a strip they run from the top, and then from the left.
    pub floors: Vec<Floor>,
    strips: Vec<Strip>,
    /// The cached moves for each bound, and each jump profile without and with the pound. They are worked out when
    /// first needed, and then serve every powerset and layout.
    hops: [[OnceLock<Hops>; 2 * Gear::JUMP_PROFILES]; 2],
    budget: Option<Budget>,
}

impl Reachability {
    /// Analyses a cave that fits in one bitboard, without a budget.
    pub fn new(bitboard: Bitboard) -> Self {
        let (cols, mut floors) = (bitboard.cols, Vec::new());
        Self::through(vec![Strip::new(bitboard, 0, 0..cols, &mut floors)], cols, floors)
    }

    /// The job control for an analysis that describes a cave. Its budget is in steps, so that every machine gives the
    /// same figures.
    pub fn estimating() -> JobControl {
        JobControl::default().with_steps(ESTIMATE_STEPS)
    }

    /// Analyses tiles within a budget. Looking at moves costs the job's steps, and caching them costs bytes. Once
    /// either has run out, no floor has any move.
    pub fn within(tiles: &Grid<Tile>, job: &JobControl) -> Self {
        Self { budget: Some(Budget::new(job)), ..Self::of(tiles) }
    }

    /// Whether the budget has run out, so that results are incomplete.
    #[inline]
    pub fn is_cut_short(&self) -> bool {
        self.budget.as_ref().is_some_and(Budget::is_spent)
    }

    /// Counts work against the budget, and returns whether any of the budget is left.
    #[inline]
    pub fn spend_moves(&self, moves: usize) -> bool {
        self.budget.iter().for_each(|budget| budget.spend_moves(moves));
        !self.is_cut_short()
    }

    /// Analyses tiles of any width, without a budget.
    pub fn of(tiles: &Grid<Tile>) -> Self {
        let (cols, mut floors) = (tiles.cols(), Vec::new());
        if cols <= MAX_COLS {
            return Self::new(Bitboard::of(tiles, 0));
        }
        let strip = |first: i32| {
            let left = (first - (MAX_COLS - ROOM_COLS) / 2).clamp(0, cols - MAX_COLS);
            Strip::new(Bitboard::of(tiles, left), left, first..cols.min(first + ROOM_COLS), &mut floors)
        };
        Self::through((0..cols).step_by(ROOM_COLS as usize).map(strip).collect(), cols, floors)
    }

    fn through(strips: Vec<Strip>, cols: i32, floors: Vec<Floor>) -> Self {
        Self {
            cols,
            floors,
            strips,
            hops: [const { [const { OnceLock::new() }; 2 * Gear::JUMP_PROFILES] }; 2],
            budget: None,
        }
    }

    /// The bitboard of the first strip, which holds all of a generated cave.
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

    /// Whether the hero can pass through this cell without any power-up and unhurt.
    pub fn is_free(&self, at: Cell) -> bool {
        self.strip_for(at.col).is_some_and(|strip| strip.is_free(at))
    }

    /// The floor that this cell belongs to, if the hero can stand, cling or swim in it.
    #[inline]
    pub fn floor_at(&self, at: Cell) -> Option<FloorId> {
        self.strip_for(at.col)?.floor_at(at)
    }

    fn strip_of(&self, floor: &Floor) -> &Strip {
        self.strip_for(floor.from).expect("a floor lies in its cave")
    }

    /// Calls `land` with each cell in which one move from this floor can end.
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
                moves += MOVES_PER_ROW + cells.count_ones() as usize;
                land(row, cells)
            });
            self.spend_moves(moves);
        }
    }

    /// The cell and the floor where a thing that is dropped here comes to rest, unless that is in rock or on spikes.
    pub fn settle(&self, at: Cell) -> Option<(Cell, FloorId)> {
        (0..)
            .map(|rows| at.offset(0, rows))
            .take_while(|&at| self.is_free(at))
            .find_map(|at| Some((at, self.floor_at(at).filter(|&floor_id| self.floors[floor_id].is_plain())?)))
    }

    /// The floors that one move leads to from this one.
    #[inline]
    pub fn hops(&self, from: FloorId, gear: Gear, bound: Bound) -> impl Iterator<Item = FloorId> {
        let hops = if self.is_cut_short() { &[] } else { self.remembered_hops(from, gear, bound) };
        self.spend_moves(1 + hops.len());
        hops.iter().map(|&floor_id| floor_id as FloorId).filter(move |&floor_id| self.floors[floor_id].admits(gear))
    }

    #[inline]
    fn remembered_hops(&self, from: FloorId, gear: Gear, bound: Bound) -> &[u32] {
        let spend_bytes = |bytes| self.budget.iter().for_each(|budget| budget.spend_bytes(bytes));
        let all = self.hops[bound as usize][2 * gear.jump_profile() + usize::from(gear.has(Power::Pound))].get_or_init(
            || {
                spend_bytes(self.floors.len() * size_of::<OnceLock<Vec<u32>>>());
                self.floors.iter().map(|_| OnceLock::new()).collect()
            },
        );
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

    /// The floors that any number of moves lead to from these, which are included.
    pub fn reach(&self, from: impl IntoIterator<Item = FloorId>, gear: Gear, bound: Bound) -> FixedBitSet {
        self.reach_outside(self.empty_floor_set(), from, gear, bound)
    }

    /// Like [`Self::reach`], but the floors that are `reached` already are not passed through. They are kept in the
    /// result.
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

    /// The length in tiles of the shortest path of sure moves, found by A* between the middles of floors.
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
