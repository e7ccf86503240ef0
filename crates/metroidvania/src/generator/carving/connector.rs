//! Connectors, which say where a room's openings lie among its own tiles.

use std::ops::Range;

use levelsmith_core::grid::{Cell, cell};

use super::canvas::Canvas;
use super::{Arch, Well};
use crate::cave::corner_of;
use crate::generator::map::{Map, Opening, Side};
use crate::tile::{Lock, ROOM_COLS, ROOM_ROWS, Tile};

/// How far an opening is cut into a cavern.
const DEPTH_TILES: i32 = 3;

/// An opening between two rooms, as one of them sees it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Connector {
    side: Side,
    /// The columns and rows that are cut out for the opening.
    cols: Range<i32>,
    rows: Range<i32>,
    /// The door in the opening. Only a connector on the right can have one, since a door belongs to the room at its
    /// left.
    lock: Option<Lock>,
}

impl Map {
    /// The opening in this room's left or right wall, if that side is open.
    pub(super) fn arch(&self, at: Cell, side: Side) -> Option<Arch> {
        let owner = if side == Side::Left { side.beyond(at) } else { at };
        self.is_open(at, side).then(|| self[owner].carving).flatten().map(|it| it.right)
    }

    /// The opening in this room's ceiling or floor, if that side is open.
    pub(super) fn well(&self, at: Cell, side: Side) -> Option<Well> {
        let owner = if side == Side::Top { side.beyond(at) } else { at };
        self.is_open(at, side).then(|| self[owner].carving).flatten().map(|it| it.bottom)
    }

    /// The connector on this side of a room, if that side is open.
    pub(super) fn connector(&self, at: Cell, side: Side) -> Option<Connector> {
        let inward = |is_first, end| if is_first { 0..DEPTH_TILES } else { end - DEPTH_TILES..end };
        let (cols, rows) = if side.is_sideways() {
            let Arch { sill, height } = self.arch(at, side)?;
            (inward(side == Side::Left, ROOM_COLS), sill - height..sill)
        } else {
            let Well { col, width } = self.well(at, side)?;
            (col..col + width, inward(side == Side::Top, ROOM_ROWS))
        };
        let lock = match (side, self[at].right) {
            (Side::Right, Opening::Door(lock)) => Some(lock),
            _ => None,
        };
        Some(Connector { side, cols, rows, lock })
    }
}

impl Connector {
    /// Moves the connector into a cavern's coordinates. `room` is its room's offset from the cavern's corner.
    pub fn in_room(self, room: Cell) -> Self {
        let moved = |range: Range<i32>, by| range.start + by..range.end + by;
        let corner = corner_of(room);
        Self { cols: moved(self.cols, corner.col), rows: moved(self.rows, corner.row), ..self }
    }

    /// Where the hero stands when it is about to leave.
    pub fn footing(&self) -> Cell {
        match self.side {
            Side::Left => cell(self.cols.start, self.rows.end - 1),
            Side::Right => cell(self.cols.end - 1, self.rows.end - 1),
            Side::Top | Side::Bottom => cell(self.cols.start + 1, self.rows.end - 2),
        }
    }

    /// The cell at which a tunnel to the opening begins.
    pub fn mouth(&self) -> Cell {
        match self.side {
            Side::Left => self.footing().offset(DEPTH_TILES, -1),
            Side::Right => self.footing().offset(-DEPTH_TILES, -1),
            Side::Top => self.footing().offset(0, 2),
            Side::Bottom => self.footing().offset(0, -2),
        }
    }

    /// Cuts the opening, with a sill under an arch or a ledge across a well.
    pub fn cut(&self, canvas: &mut Canvas) {
        canvas.fill(self.cols.clone(), self.rows.clone(), Tile::Air);
        let (row, tile) = (self.footing().row + 1, if self.side.is_sideways() { Tile::Rock } else { Tile::Ledge });
        canvas.fill(self.cols.clone(), row..row + 1, tile);
    }

    /// Draws the opening's door, if it has one.
    pub fn hang_door(&self, canvas: &mut Canvas) {
        if let Some(lock) = self.lock {
            canvas.fill(self.cols.end - 1..self.cols.end, self.rows.clone(), Tile::Door(lock));
        }
    }
}
