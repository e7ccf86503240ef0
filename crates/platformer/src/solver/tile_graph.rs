//! A simplified model of a level as a graph of tiles, and the ticks from everywhere in it to a goal.
//!
//! The model's hero moves from tile to tile with a stock of `rise` (tiles he may still climb) and of `drift` (tiles he
//! may still cross before he must sink). Landing refills both. Overdrawing them is allowed at a steep price, since a
//! bounce off an enemy can do what the model cannot see.
//!
//! The model takes a lift's whole track for a floor, and has a second layer for when the switch has been thrown.

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::job_control::JobControl;

use crate::descriptor::Passage;
use crate::sim::PIT_ROWS;
use crate::sim::layout::Layout;
use crate::sim::mechanisms::spring;
use crate::symbol::Tile;
use crate::tilemap::Tilemap;

pub(super) const FULL_RISE: i32 = 4;
pub(super) const SKY_ROWS: i32 = FULL_RISE + 1;
/// A spring counts as a jump from this many rows higher up.
const SPRING_ROWS: usize = (spring::RISE_TILES - FULL_RISE) as usize;
/// The impassable rows between two columns in the array, so that looking at a square's neighbours needs no test of the
/// bounds.
const BORDER_ROWS: i32 = SPRING_ROWS as i32 + 1;
/// The cost of moving one row. It is low, because climbing mostly happens while moving on.
const VERTICAL_TICKS: u32 = 1;
/// The cost of rising one row in a level with mechanisms, where climbing is often all of the progress.
const RISING_TICKS_AMONG_MECHANISMS: u32 = 4;
const CRUMBLING_TICKS: u32 = 30;
pub(super) const OVERDRAFT_TICKS: u32 = 200;
/// The number of buckets in the queue, which must be more than the dearest move costs.
const BUCKETS: usize = 256;
const STATES_BETWEEN_STOPS: usize = 1 << 16;
const STATES_PER_STEP: usize = 4;
/// The most memory that a table of ticks may take. One layer of the largest level takes 137 MB. Where two layers would
/// pass this limit there is only one, in which amber and blue blocks are optional.
const MAX_BYTES: usize = 140 << 20;
pub(super) const UNREACHED: u32 = u32::MAX;

/// Where the model's hero is, and how far he may still rise and drift.
#[derive(Clone, Copy)]
pub(super) struct GraphState {
    pub at: Cell,
    pub rise: i32,
    pub drift: i32,
    pub is_switched: bool,
}

/// A [`GraphState`] with an index into the squares in place of its cell and layer.
#[derive(Clone, Copy)]
struct PackedState {
    square: u32,
    rise: u8,
    drift: u8,
}

/// How the hero gets through a cell, before and after the switch is thrown.
fn passages_at(tiles: &Tilemap, at: Cell) -> [Passage; 2] {
    if let Some(part) = tiles.mechanism_part(at) {
        return part.passages;
    }
    let passage = match tiles.tile(at) {
        Tile::Ledge => Passage::Ledge,
        Tile::HiddenBlock(_) => Passage::Optional,
        Tile::Enemy { species, .. } if species.descriptor().is_stompable() && tiles.is_over_pit(at) => {
            Passage::Optional
        }
        tile if tile.is_solid() => Passage::Solid,
        _ => Passage::Open,
    };
    [passage; 2]
}

/// A level as the heuristic models it.
pub(super) struct TileGraph {
    /// The passage of each square, layer by layer and column by column, inside a border.
    squares: Vec<Passage>,
    cols: i32,
    /// The squares in one column, including the sky, the pit and the border.
    column_length: usize,
    layer_length: usize,
    full_drift: u8,
    across_ticks: u32,
    rising_ticks: u32,
}

impl TileGraph {
    pub fn new(layout: &Layout, full_drift: i32, across_ticks: i32) -> Self {
        let (cols, rows) = (layout.tiles.cols(), -SKY_ROWS..layout.rows() + PIT_ROWS);
        let column_length = rows.len() + BORDER_ROWS as usize;
        let layer_length = (cols as usize + 2) * column_length;
        let layer_bytes = layer_length * ((FULL_RISE + 1) * (full_drift + 1)) as usize * size_of::<u32>();
        let layers = if layout.mechanisms.switch_blocks.is_empty() || 2 * layer_bytes > MAX_BYTES { 1 } else { 2 };
        let mut squares = vec![Passage::Deadly; layers * layer_length];
        for col in 0..cols {
            for (square, row) in ((col as usize + 1) * column_length..).zip(rows.clone()) {
                let passages = match passages_at(&layout.tiles, cell(col, row)) {
                    [before, after] if before != after && layers == 1 => [Passage::Optional; 2],
                    passages => passages,
                };
                (0..layers).for_each(|layer| squares[layer * layer_length + square] = passages[layer]);
            }
        }
        let rising_ticks = if layout.mechanisms.are_present { RISING_TICKS_AMONG_MECHANISMS } else { VERTICAL_TICKS };
        let (full_drift, across_ticks) = (full_drift as u8, across_ticks as u32);
        Self { squares, cols, column_length, layer_length, full_drift, across_ticks, rising_ticks }
    }

    fn square(&self, at: Cell, is_switched: bool) -> Option<usize> {
        let row = usize::try_from(at.row + SKY_ROWS).ok().filter(|&row| row < self.column_length)?;
        let layer = if is_switched { self.squares.len() - self.layer_length } else { 0 };
        (0..self.cols).contains(&at.col).then(|| layer + (at.col as usize + 1) * self.column_length + row)
    }

    pub fn is_free(&self, state: GraphState) -> bool {
        self.square(state.at, state.is_switched).is_some_and(|square| self.squares[square].is_free())
    }

    /// The index of a state in the table that [`Self::flood`] returns.
    pub fn index(&self, state: GraphState) -> Option<usize> {
        let square = self.square(state.at, state.is_switched)? as u32;
        Some(self.index_of(PackedState { square, rise: state.rise as u8, drift: state.drift as u8 }))
    }

    #[inline]
    fn index_of(&self, state: PackedState) -> usize {
        (state.square as usize * (FULL_RISE as usize + 1) + usize::from(state.rise)) * usize::from(self.full_drift + 1)
            + usize::from(state.drift)
    }

    #[inline(always)]
    fn for_each_state_in(&self, square: usize, mut visit: impl FnMut(PackedState)) {
        for rise in 0..FULL_RISE as u8 + 1 {
            (0..self.full_drift + 1).for_each(|drift| visit(PackedState { square: square as u32, rise, drift }));
        }
    }

    /// Finds the ticks from every state to the goal, up to `most_ticks`. It runs Dijkstra's algorithm backward from the
    /// goal, with a ring of buckets for a queue.
    pub fn flood(&self, goal: impl Iterator<Item = Cell>, most_ticks: u32, job: &JobControl) -> Vec<u32> {
        let mut ticks =
            vec![UNREACHED; self.index_of(PackedState { square: self.squares.len() as u32, rise: 0, drift: 0 })];
        let mut buckets: [Vec<PackedState>; BUCKETS] = std::array::from_fn(|_| Vec::new());
        let goal = goal.flat_map(|at| [false, true].map(|is_switched| self.square(at, is_switched))).flatten();
        for square in goal.filter(|&square| self.squares[square].is_free()) {
            self.for_each_state_in(square, |state| {
                ticks[self.index_of(state)] = 0;
                buckets[0].push(state);
            });
        }
        let (mut queued, mut now, mut looked_at) = (buckets[0].len(), 0, 0);
        while queued > 0 && now < most_ticks {
            let Some(state) = buckets[now as usize % BUCKETS].pop() else {
                now += 1;
                if looked_at >= STATES_BETWEEN_STOPS {
                    job.spend(std::mem::take(&mut looked_at) / STATES_PER_STEP);
                    if job.should_stop() {
                        break;
                    }
                }
                continue;
            };
            (queued, looked_at) = (queued - 1, looked_at + 1);
            if ticks[self.index_of(state)] == now {
                self.for_each_way_into(
                    state,
                    #[inline(always)]
                    |from, cost| {
                        let best = &mut ticks[self.index_of(from)];
                        if now + cost < *best {
                            *best = now + cost;
                            buckets[*best as usize % BUCKETS].push(from);
                            queued += 1;
                        }
                    },
                );
            }
        }
        ticks
    }

    /// Calls `visit` with each state from which one move leads to this one, and with that move's cost.
    #[inline(always)]
    fn for_each_way_into(&self, state: PackedState, mut visit: impl FnMut(PackedState, u32)) {
        let (square, PackedState { rise, drift, .. }, full_rise) = (state.square as usize, state, FULL_RISE as u8);
        let from = |square: usize, rise, drift| PackedState { square: square as u32, rise, drift };
        let [above, here, below] = [square - 1, square, square + 1].map(|square| self.squares[square]);
        // Sinking a row uses up all rise and earns one drift.
        if rise == 0 && drift > 0 && (above.is_free() || above == Passage::Crumble) && here != Passage::Ledge {
            let ticks = if here == Passage::Crumble { CRUMBLING_TICKS } else { VERTICAL_TICKS };
            for rise in 0..full_rise + 1 {
                visit(from(square - 1, rise, drift - 1), ticks);
                if drift == self.full_drift {
                    visit(from(square - 1, rise, drift), ticks);
                }
            }
        }
        if here == Passage::Crumble {
            return;
        }
        if (rise, drift) == (full_rise, self.full_drift) {
            if !matches!(below, Passage::Open | Passage::Deadly) {
                self.for_each_state_in(square, |landing| visit(landing, 0));
            }
            if self.squares[square + SPRING_ROWS + 1] == Passage::Spring
                && self.squares[square..=square + SPRING_ROWS].iter().all(|passage| passage.is_free())
            {
                self.for_each_state_in(square + SPRING_ROWS, |landing| visit(landing, VERTICAL_TICKS));
            }
        }
        if below.is_free() {
            if rise < full_rise {
                visit(from(square + 1, rise + 1, drift), self.rising_ticks);
            }
            if rise == 0 {
                visit(from(square + 1, rise, drift), OVERDRAFT_TICKS);
            }
        }
        for beside in [square - self.column_length, square + self.column_length] {
            if self.squares[beside].is_free() && drift < self.full_drift {
                visit(from(beside, rise, drift + 1), self.across_ticks);
            }
            if self.squares[beside].is_free() && drift == 0 {
                visit(from(beside, rise, drift), OVERDRAFT_TICKS);
            }
        }
        // Striking a switch ends a rise.
        if rise == 0 && above == Passage::Switch {
            let other_layer = (square + self.layer_length) % self.squares.len();
            (1..=full_rise).for_each(|rise| visit(from(other_layer, rise, drift), VERTICAL_TICKS));
        }
    }
}
