//! Finds where the rectangle can get from a floor, by flood-filling a generous envelope of its moves. Lengths are in
//! pixels.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::grid::{Cell, Grid, cell};

use super::bit;
use super::floors::Floor;
use super::move_table::Reach;
use crate::room::{DIAMOND_HALF_SIDE, ROOM_SIZE, diamond_shape};
use crate::sim::GRAVITY;
use crate::sim::rectangle::{MAX_HEIGHT, MIN_HEIGHT, TOP_SPEED};

const CELL: f32 = 16.0;
/// How far a cell must be from all solids. The rectangle's centre needs 26, but the nearest point of the lattice may be
/// 7 off.
const CLEARANCE: f32 = 19.0;
/// The highest step that the rectangle tips up alone.
pub(crate) const HIGHEST_STEP: f32 = 104.0;
/// The highest step that the rectangle tips up over the circle.
pub(crate) const HIGHEST_STEP_WITH_HELP: f32 = 200.0;
/// The highest that a heavy circle knocks the rectangle.
const HIGHEST_KNOCK: f32 = 400.0;
/// The distance from the rectangle's centre to its furthest corner.
const ARM: f32 = 100.0;

/// How high the rectangle gets from a floor.
#[derive(Clone, Copy)]
pub(super) struct Climb {
    highest_floor: f32,
    /// How far the rectangle's top gets above its own height. This can be less than `highest_floor`, since a climb
    /// needs a step.
    highest_top: f32,
}

impl Climb {
    pub const ALONE: Self = Self { highest_floor: HIGHEST_STEP, highest_top: HIGHEST_STEP / 2.0 };
    pub const OVER_THE_CIRCLE: Self =
        Self { highest_floor: HIGHEST_STEP_WITH_HELP, highest_top: HIGHEST_STEP_WITH_HELP / 2.0 };
    pub const KNOCKED: Self = Self { highest_floor: HIGHEST_KNOCK, highest_top: HIGHEST_KNOCK };
}

/// The surroundings in which the rectangle's moves are flood-filled.
pub(super) struct Slides<'a> {
    pub solids: &'a [Block],
    pub floors: &'a [Floor],
    pub targets: &'a [Vec2],
    pub fits: &'a Grid<bool>,
}

fn centre_of(at: Cell) -> Vec2 {
    (vec2(at.col as f32, at.row as f32) + 0.5) * CELL
}

fn cell_of(point: Vec2) -> Cell {
    cell((point.x / CELL) as i32, (point.y / CELL) as i32)
}

/// Returns the cells that hold the rectangle's centre when it lies flat on this floor.
fn cells_on(floor: &Floor) -> impl Iterator<Item = Cell> {
    floor.points(CELL / 2.0).map(|x| cell_of(vec2(x, floor.y - MIN_HEIGHT / 2.0 - 1.0)))
}

/// Marks the cells that have room for the rectangle's centre.
pub(super) fn where_it_fits(solids: &[Block]) -> Grid<bool> {
    let size = cell_of(ROOM_SIZE);
    let is_clear =
        |at| solids.iter().all(|solid| solid.offset_to(centre_of(at)).length_squared() >= CLEARANCE * CLEARANCE);
    Grid::from_fn(size.col, size.row, is_clear)
}

impl Slides<'_> {
    /// Returns what the rectangle reaches by one move from a floor.
    pub fn reach_from(&self, floor: &Floor, climb: Climb) -> Reach {
        let reached = self.flood(floor, climb.highest_floor);
        let is_reached = |at: Cell| reached.get(at) == Some(&true);
        let mut reach = Reach::default();
        for (index, other) in self.floors.iter().enumerate() {
            if floor.y - other.y <= climb.highest_floor && cells_on(other).any(is_reached) {
                reach.floors |= bit(index);
            }
        }
        for (index, &target) in self.targets.iter().enumerate() {
            let around = (-8..=8).flat_map(|cols| (-8..=8).map(move |rows| cell_of(target).offset(cols, rows)));

            let is_low_enough = target.y > floor.y - MAX_HEIGHT - climb.highest_top - DIAMOND_HALF_SIDE;
            if is_low_enough && around.filter(|&at| is_reached(at)).any(|at| self.can_touch(centre_of(at), target)) {
                reach.targets |= bit(index);
            }
        }
        reach
    }

    fn can_touch(&self, centre: Vec2, target: Vec2) -> bool {
        let offset = diamond_shape(target, DIAMOND_HALF_SIDE).offset_to(centre);
        offset.length() < ARM && !self.solids.iter().any(|solid| solid.cuts(centre, centre - offset))
    }

    /// Marks the cells that the rectangle gets to. It rises only over its own floor, and drifts sideways no further
    /// than a fall at top speed carries it.
    fn flood(&self, floor: &Floor, highest_step: f32) -> Grid<bool> {
        let top = floor.y - highest_step - MIN_HEIGHT / 2.0 - CELL;
        let allows = |from: Cell, to: Cell| {
            let point = centre_of(to);
            let beyond = floor.distance_to(point.x);
            if to.row < from.row {
                return point.y >= top && point.y < floor.y && beyond < CELL;
            }
            let fallen = (point.y - (floor.y - MAX_HEIGHT / 2.0)).max(0.0);
            beyond <= ARM + TOP_SPEED * (2.0 * fallen / GRAVITY).sqrt()
        };
        let mut reached = Grid::from_fn(self.fits.cols(), self.fits.rows(), |_| false);
        let mut stack: Vec<Cell> = cells_on(floor).collect();
        while let Some(at) = stack.pop() {
            if self.fits.get(at) == Some(&true) && !std::mem::replace(&mut reached[at], true) {
                stack.extend(
                    [at.above(), at.below(), at.offset(-1, 0), at.offset(1, 0)]
                        .into_iter()
                        .filter(|&to| allows(at, to)),
                );
            }
        }
        reached
    }
}
