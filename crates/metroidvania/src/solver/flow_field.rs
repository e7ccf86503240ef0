//! Flow fields, which give the way to a goal from every cell of floor. They are the heuristic of the solver's search.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use levelsmith_core::collision::{Body, Sub, TILE};
use levelsmith_core::grid::{Cell, Grid};

use crate::power::Gear;
use crate::reachability::{Bound, Reachability};
use crate::sim::hero::RUN_SPEED;

const TICKS_PER_TILE: i32 = TILE / RUN_SPEED;
/// Taking a cell off the open list costs about as much as looking at this many moves of the reachability analysis.
const MOVES_PER_POP: usize = 32;
/// The extra cost of a jump, so that a way with fewer jumps is preferred.
const HOP_TICKS: i32 = 8;
/// The most edges that a graph keeps of any length; past this it adds only short hops. This many take about 100 MB, in
/// the graph and in a flow field's open list.
const MAX_TAKEOFFS: usize = 3_000_000;
const SHORT_HOP_TILES: i32 = 3;

/// Where a hero should head next, and how far the goal lies beyond that.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Bearing {
    /// The cell in which the next jump or fall ends, or else the goal.
    pub aim: Cell,
    /// The estimated ticks from `aim` to the goal.
    ticks_beyond: i32,
}

impl Bearing {
    /// The estimated ticks from this body to the goal.
    pub fn ticks_from(&self, body: &Body) -> i32 {
        let aim = Body::standing_in(self.aim, 0, 0);
        // Anywhere over the cell will do, or the hero would dither about its middle.
        let distance: Sub = ((aim.x - body.x).abs() - TILE / 2).max(0) + (aim.y - body.y).abs();
        self.ticks_beyond + distance * TICKS_PER_TILE / TILE
    }
}

/// The moves of one set of gear, reversed: for each cell, the cells from which a jump or a fall leads to it.
pub(super) struct NavGraph<'a> {
    pub reachability: &'a Reachability,
    pub gear: Gear,
    takeoffs: Grid<Vec<Cell>>,
}

impl<'a> NavGraph<'a> {
    pub fn new(reachability: &'a Reachability, gear: Gear, bound: Bound) -> Self {
        let mut takeoffs: Grid<Vec<Cell>> = Grid::from_fn(reachability.cols, reachability.rows(), |_| Vec::new());
        let mut count = 0;
        for floor in reachability.floors.iter().filter(|floor| floor.admits(gear)) {
            reachability.landings(floor, gear, bound, |at| {
                count += 1;
                if count <= MAX_TAKEOFFS || at.steps_to(floor.nearest_to(at.col)) <= SHORT_HOP_TILES {
                    takeoffs[at].push(floor.nearest_to(at.col));
                }
            });
        }
        Self { reachability, gear, takeoffs }
    }
}

/// The estimated ticks to the goal and the bearing to follow, for each cell of floor that leads there.
pub(super) struct FlowField(Grid<Option<(i32, Bearing)>>);

impl FlowField {
    /// Fills the field by Dijkstra's algorithm, backward from the goals.
    pub fn new(NavGraph { reachability, gear, takeoffs }: &NavGraph, goals: impl IntoIterator<Item = Cell>) -> Self {
        let mut ways = takeoffs.map(|_| None);
        let mut open: BinaryHeap<_> =
            goals.into_iter().map(|aim| Reverse((0, aim, Bearing { aim, ticks_beyond: 0 }))).collect();
        while let Some(Reverse((ticks, at, bearing))) = open.pop().filter(|_| reachability.spend_moves(MOVES_PER_POP)) {
            let floor = reachability.floor_at(at).map(|floor_id| &reachability.floors[floor_id]);
            let Some(floor) = floor.filter(|floor| floor.admits(*gear) && ways[at].is_none()) else { continue };
            ways[at] = Some((ticks, bearing));
            let sides =
                [-1, 1].map(|cols| at.offset(cols, 0)).into_iter().filter(|from| !floor.is_bolted_from(from.col));
            open.extend(sides.map(|from| Reverse((ticks + TICKS_PER_TILE, from, bearing))));
            let hop = Bearing { aim: at, ticks_beyond: ticks };
            let froms = takeoffs[at].iter().filter(|&&from| ways[from].is_none() && !floor.is_bolted_from(from.col));
            open.extend(
                froms.map(|&from| Reverse((ticks + HOP_TICKS + TICKS_PER_TILE * from.steps_to(at), from, hop))),
            );
        }
        Self(ways)
    }

    pub fn bearing_at(&self, at: Cell) -> Option<Bearing> {
        self.0.get(at)?.map(|(_, bearing)| bearing)
    }

    /// The estimated ticks to the goal, for a hero that stands in this cell.
    pub fn ticks_at(&self, at: Cell) -> Option<i32> {
        self.0.get(at)?.map(|(ticks, _)| ticks)
    }
}
