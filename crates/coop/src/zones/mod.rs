//! The cell grid from the thesis of Ramos (2015): where each character fits, where it gets to, and the zones that
//! follow.

pub mod overlay;

use std::collections::VecDeque;

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::grid::{Cell, Grid, cell};
use levelsmith_core::seed::{RandomDraws, Rng};

use crate::reachability::Claim;
use crate::room::{CELL_PIXELS, ROOM_SIZE, Room, Who};

/// How many free cells each character needs on every side, indexed by [`Who`].
const FIT_CELLS: [i32; 2] = [2, 1];
const JUMP_CELLS: u8 = 24;
const ASSISTED_JUMP_CELLS: u8 = 30;
/// How high a step the rectangle gets over, and how far over its cell one of its diamonds may hang.
const CLIMB_CELLS: i32 = 3;

/// A room's exclusivity zones, which say for each cell who can get there.
pub(crate) struct Zones {
    claims: Grid<Claim>,
    /// The cells in which each character fits, indexed by [`Who`].
    fits: [Grid<bool>; 2],
    /// The jump strength that the circle has left in each cell that it gets to: alone, and with the rectangle's help.
    strengths: [Grid<Option<u8>>; 2],
    /// The cells that hold an obstacle for each character, indexed by [`Who`].
    occupied: [Grid<bool>; 2],
    /// The cells of each claim except [`Claim::Nobody`].
    cells: Vec<(Claim, Vec<Cell>)>,
}

fn centre_of(at: Cell) -> Vec2 {
    vec2(at.col as f32, at.row as f32) * CELL_PIXELS
}

fn cell_of(point: Vec2) -> Cell {
    cell((point.x / CELL_PIXELS).round() as i32, (point.y / CELL_PIXELS).round() as i32)
}

fn is(grid: &Grid<bool>, at: Cell) -> bool {
    grid.get(at) == Some(&true)
}

fn grid_of<T>(value: impl FnMut(Cell) -> T) -> Grid<T> {
    let last = cell_of(ROOM_SIZE);
    Grid::from_fn(last.col + 1, last.row + 1, value)
}

fn square(around: Cell, reach: i32) -> impl Iterator<Item = Cell> {
    (-reach..=reach).flat_map(move |cols| (-reach..=reach).map(move |rows| around.offset(cols, rows)))
}

impl Zones {
    pub fn new(room: &Room) -> Self {
        let occupied = Who::BOTH.map(|who| {
            let solids = room.solids(who);
            grid_of(|at| solids.iter().any(|solid| solid.offset_to(centre_of(at)) == Vec2::ZERO))
        });
        let fits = [0, 1]
            .map(|who| grid_of(|at| square(at, FIT_CELLS[who]).all(|near| occupied[who].get(near) == Some(&false))));
        let start = |who: Who| {
            let at = cell_of(room.start_of(who)?);
            (0..8).flat_map(|reach| square(at, reach)).find(|&near| is(&fits[who as usize], near))
        };
        let rectangle = rectangle_reach(&fits[1], start(Who::Rectangle));
        let carries = grid_of(|at| is(&rectangle, at) && !(is(&fits[1], at.below()) && is(&fits[1], at.offset(0, 2))));
        let circle = circle_reach(&fits[0], start(Who::Circle), &grid_of(|_| false));
        let assisted = circle_reach(&fits[0], start(Who::Circle), &carries);
        let claims = grid_of(|at| match (circle[at].is_some(), rectangle[at]) {
            (true, true) => Claim::Either,
            (true, false) => Claim::Only(Who::Circle),
            (false, true) => Claim::Only(Who::Rectangle),
            (false, false) if assisted[at].is_some() => Claim::Together,
            (false, false) => Claim::Nobody,
        });
        let cells_of = |claim| (claim, claims.iter().filter(|&(_, &found)| found == claim).map(|(at, _)| at).collect());
        let cells = [Claim::Together, Claim::Only(Who::Circle), Claim::Only(Who::Rectangle), Claim::Either]
            .map(cells_of)
            .into();
        Self { claims, occupied, cells, fits, strengths: [circle, assisted] }
    }

    fn cells_of(&self, claim: Claim) -> &[Cell] {
        self.cells.iter().find(|(found, _)| *found == claim).map_or(&[], |(_, cells)| cells)
    }

    /// Counts the cells of a zone.
    pub fn size_of(&self, claim: Claim) -> usize {
        self.cells_of(claim).len()
    }

    /// Returns the middle of a random cell of a zone. A place for the rectangle may be raised, within its reach and no
    /// one else's.
    pub fn draw_place(&self, claim: Claim, rng: &mut Rng) -> Option<Vec2> {
        let at = Some(self.cells_of(claim)).filter(|cells| !cells.is_empty()).map(|cells| rng.one_of(cells))?;
        let is_free = |&up: &i32| {
            !is(&self.occupied[1], at.offset(0, -up - 1)) && self.claim_at(centre_of(at.offset(0, -up))) == claim
        };
        let free_above = (1..=CLIMB_CELLS).take_while(|up| claim == Claim::Only(Who::Rectangle) && is_free(up)).count();
        Some(centre_of(at.offset(0, -rng.between(0, free_above as i32))))
    }

    /// Returns the zone of a place. A place in no zone still counts as the rectangle's if it lies just over that zone.
    pub fn claim_at(&self, place: Vec2) -> Claim {
        let claim = |down| self.claims.get(cell_of(place).offset(0, down)).copied().unwrap_or(Claim::Nobody);
        let rectangles = Claim::Only(Who::Rectangle);
        if claim(0) == Claim::Nobody && (1..=CLIMB_CELLS).any(|down| claim(down) == rectangles) {
            rectangles
        } else {
            claim(0)
        }
    }
}

/// Marks the cells that the rectangle gets to. It slides, falls on in the direction that it had, and gets over small
/// steps.
fn rectangle_reach(fits: &Grid<bool>, start: Option<Cell>) -> Grid<bool> {
    let mut directions_seen = grid_of(|_| [false; 3]);
    let mut queue: VecDeque<(Cell, i32)> = start.map(|at| (at, 0)).into_iter().collect();
    while let Some((at, direction)) = queue.pop_front() {
        if !is(fits, at) || std::mem::replace(&mut directions_seen[at][(direction + 1) as usize], true) {
            continue;
        }
        if is(fits, at.below()) {
            queue.extend([(at.below(), direction), (at.offset(direction, 1), direction)]);
            continue;
        }
        queue.push_back((at.above(), 0));
        for side in [-1, 1] {
            let headroom = (0..=CLIMB_CELLS).take_while(|&up| is(fits, at.offset(0, -up)));
            queue.extend(headroom.map(|up| (at.offset(side, -up), side)).find(|&(next, _)| is(fits, next)));
        }
    }
    grid_of(|at| directions_seen[at].contains(&true))
}

/// Returns the circle's jump strength in each cell that it gets to. The strength drops by one with each cell of rise,
/// and starts higher where the rectangle `carries` the circle.
fn circle_reach(fits: &Grid<bool>, start: Option<Cell>, carries: &Grid<bool>) -> Grid<Option<u8>> {
    let mut strengths: Grid<Option<u8>> = grid_of(|_| None);
    let mut queue: VecDeque<(Cell, u8)> = start.map(|at| (at, 0)).into_iter().collect();
    while let Some((at, arriving)) = queue.pop_front() {
        let is_on_ground = !is(fits, at.below());
        let base = if is(carries, at) { Some(ASSISTED_JUMP_CELLS) } else { is_on_ground.then_some(JUMP_CELLS) };
        let strength = arriving.max(base.unwrap_or(0));
        if !is(fits, at) || strengths[at] >= Some(strength) {
            continue;
        }
        strengths[at] = Some(strength);
        if base.is_some() {
            queue.extend([-1, 1].map(|side| (at.offset(side, 0), 0)));
        }
        if strength > 0 {
            queue.extend((-1..=1).map(|side| (at.offset(side, -1), strength - 1)));
        }
        if !is_on_ground {
            queue.extend((-1..=1).map(|side| (at.offset(side, 1), 0)));
        }
    }
    strengths
}
