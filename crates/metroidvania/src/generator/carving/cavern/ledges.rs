//! Lays just enough ledges for plain jumps to join a cavern's openings, wide floors and pits. The pass grows a tree of
//! cheapest paths from the first opening, in which a floor is free and a place in the air costs a ledge.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use levelsmith_core::bits::Word;
use levelsmith_core::grid::{Cell, Grid, cell};
use levelsmith_core::seed::{RandomDraws, Rng};

use crate::generator::carving::RISE_ROWS;
use crate::generator::carving::canvas::Canvas;
use crate::reachability::bitboard::{Bits, span};
use crate::tile::Tile;

/// The columns from take-off to landing, for each number of rows that a leap rises. These are less than a sure jump,
/// since a miss means a long fall.
const LEAP_COLUMNS: [i32; RISE_ROWS as usize + 1] = [3, 3, 3, 2];
/// The clear rows that a leap needs, for each rise.
const HEADROOM: [i32; RISE_ROWS as usize + 1] = [3, 5, 5, 5];
/// A floor must be this wide to be joined, unless it is a pit.
const WIDE_FLOOR_COLUMNS: i32 = 5;
/// A ledge that ends this near to rock runs on to it.
const SHELF_COLUMNS: i32 = 2;
// The costs of a ledge by a wall and in open air. A random extra cost keeps a stair from running dead straight.
const SHELF_COST: u32 = 8;
const FLOATING_COST: u32 = 12;
const MAX_COST_JITTER: i32 = 3;
/// The extra cost of a ledge that lies right over the last.
const LADDER_COST: u32 = 4;

/// Whether the hero could stand in a cell.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stance {
    Nowhere,
    Floor,
    /// The hero could stand here if a ledge were laid, at this cost.
    Air(u32),
}

/// Where the hero could stand in a cavern, and where there is room to jump.
struct Space {
    stances: Grid<Stance>,
    /// The cells that have a given number of clear cells from there up, indexed by that number and then by row.
    clear: Vec<Vec<Bits>>,
}

impl Space {
    fn of(canvas: &Canvas, rng: &mut Rng) -> Self {
        let free = canvas.bits(Tile::is_clear);
        let band = |height: usize| {
            let rows = |row: usize| (row + 1).checked_sub(height).map_or(&[0][..], |top| &free[top..=row]);
            (0..free.len()).map(|row| rows(row).iter().fold(Bits::MAX, |band, free| band & free)).collect()
        };
        let stances = Grid::from_fn(canvas.cols(), canvas.rows(), |Cell { col, row }| match canvas.get(col, row) {
            tile if !tile.is_clear() => Stance::Nowhere,
            _ if canvas.get(col, row + 1).is_floor() => Stance::Floor,
            _ if canvas.is_all(col..col + 1, row - 1..row + 3, Tile::Air) => {
                let reach = SHELF_COLUMNS + 1;
                let is_shelf = (col - reach..=col + reach).any(|col| canvas.get(col, row + 1) == Tile::Rock);
                Stance::Air(if is_shelf { SHELF_COST } else { FLOATING_COST } + rng.between(0, MAX_COST_JITTER) as u32)
            }
            _ => Stance::Nowhere,
        });
        Self { stances, clear: (0..=HEADROOM[RISE_ROWS as usize] as usize).map(band).collect() }
    }

    fn stance(&self, at: Cell) -> Stance {
        self.stances.get(at).copied().unwrap_or(Stance::Nowhere)
    }

    fn is_clear(&self, [from, to]: [i32; 2], row: i32, height: i32) -> bool {
        span(from.min(to), from.max(to)) & !self.clear[height as usize][row as usize] == 0
    }

    /// Whether plain jumps lead from each of the two cells to the other.
    fn are_joined(&self, one: Cell, other: Cell) -> bool {
        let [low, high] = if one.row > other.row { [one, other] } else { [other, one] };
        let (rise, across) = (low.row - high.row, high.col - low.col);
        if across.abs() <= 1 {
            return self.is_clear([low.col; 2], low.row, rise + 1);
        }
        // A new ledge reaches a column to each side.
        let overhang = [low, high].into_iter().filter(|&at| self.stance(at) != Stance::Floor).count() as i32;
        across.abs() - overhang <= LEAP_COLUMNS[rise as usize]
            && self.is_clear([low.col, high.col - across.signum()], low.row, HEADROOM[rise as usize])
            && self.is_clear([low.col, high.col], high.row, 2)
    }

    /// The middle of each floor that is wide, or that no walk or drop leads off.
    fn floors_to_join(&self, canvas: &Canvas) -> Vec<Cell> {
        let (free, bearing) = (canvas.bits(Tile::is_clear), canvas.bits(Tile::is_floor));
        let mut middles = Vec::new();
        for ((&free, &bearing), row) in free.iter().zip(&bearing[1..]).zip(0..) {
            let footing = free & bearing;
            for (from, to) in (footing & !(footing << 1)).each_bit().zip((footing & !(footing >> 1)).each_bit()) {
                let is_pit = span(from - 1, to + 1) & free == span(from, to);
                middles.extend((is_pit || to - from + 1 >= WIDE_FLOOR_COLUMNS).then_some(cell((from + to) / 2, row)));
            }
        }
        middles
    }
}

fn lay_ledge(canvas: &mut Canvas, under: Cell) {
    let row = under.row + 1;
    for way in [-1, 1] {
        let air = (1..).take_while(|cols| canvas.get(under.col + way * cols, row) == Tile::Air).count() as i32;
        let end = under.col + way * if air <= SHELF_COLUMNS + 1 { air } else { 1 };
        canvas.lay(end.min(under.col)..end.max(under.col) + 1, row, Tile::Ledge);
    }
}

/// Lays the ledges. `openings` are the cells in which the hero stands at the cavern's ways out.
pub(super) fn lay(canvas: &mut Canvas, openings: &[Cell], rng: &mut Rng) {
    let Some(&home) = openings.first() else { return };
    let space = Space::of(canvas, rng);
    let mut wanted = [space.floors_to_join(canvas), openings.to_vec()].concat();
    // Each cell holds the cost of the cheapest way to it, and the cell before it on that way.
    let mut ways = space.stances.map(|_| (u32::MAX, home));
    let mut open = BinaryHeap::from([Reverse((0, home))]);
    ways[home].0 = 0;
    while let Some(Reverse((cost, from))) = open.pop().filter(|_| !wanted.is_empty()) {
        if cost > ways[from].0 {
            continue;
        }
        if space.stance(from) == Stance::Floor && wanted.contains(&from) {
            wanted.retain(|&at| at != from);
            let mut at = from;
            while ways[at].0 > 0 {
                if space.stance(at) != Stance::Floor {
                    lay_ledge(canvas, at);
                }
                open.push(Reverse((0, at)));
                (ways[at].0, at) = (0, ways[at].1);
            }
        }
        let reach = LEAP_COLUMNS[0] + 2;
        for to in (-reach..=reach).flat_map(|cols| (-RISE_ROWS..=RISE_ROWS).map(move |rows| from.offset(cols, rows))) {
            let total = match space.stance(to) {
                Stance::Nowhere => continue,
                Stance::Floor => cost,
                Stance::Air(own) => cost + own + LADDER_COST * u32::from((to.col - from.col).abs() <= 1),
            };
            if total < ways[to].0 && space.are_joined(from, to) {
                ways[to] = (total, from);
                open.push(Reverse((total, to)));
            }
        }
    }
}
