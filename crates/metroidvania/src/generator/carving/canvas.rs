//! A drawing surface for the tiles of a room or a cavern while it is carved.

use std::ops::Range;

use levelsmith_core::grid::{Cell, Grid, cell};

use crate::reachability::bitboard::{Bitboard, Bits};
use crate::tile::{ROOM_COLS, ROOM_ROWS, Tile};

/// A position in tiles, across and down.
pub(super) type Point = [f32; 2];

/// A grid of tiles with drawing operations. Whatever is drawn beyond its edge is ignored.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::generator) struct Canvas(Grid<Tile>);

pub(super) fn middle_of(at: Cell) -> Point {
    [at.col as f32 + 0.5, at.row as f32 + 0.5]
}

impl Canvas {
    pub(super) fn solid_room() -> Self {
        Self::solid([1, 1])
    }

    /// A canvas of solid rock, whose size is given in rooms.
    pub(super) fn solid([rooms_across, rooms_down]: [i32; 2]) -> Self {
        Self(Grid::filled(rooms_across * ROOM_COLS, rooms_down * ROOM_ROWS, Tile::Rock))
    }

    pub(super) fn cols(&self) -> i32 {
        self.0.cols()
    }

    pub(super) fn rows(&self) -> i32 {
        self.0.rows()
    }

    pub(super) fn tiles(&self) -> &Grid<Tile> {
        &self.0
    }

    /// The tile at this column and row. Everything beyond the edge is rock.
    pub(super) fn get(&self, col: i32, row: i32) -> Tile {
        self.0.tile(cell(col, row))
    }

    pub(super) fn put(&mut self, col: i32, row: i32, tile: Tile) {
        if let Some(place) = self.0.get_mut(cell(col, row)) {
            *place = tile;
        }
    }

    pub(super) fn fill(&mut self, cols: Range<i32>, rows: Range<i32>, tile: Tile) {
        cols.for_each(|col| rows.clone().for_each(|row| self.put(col, row, tile)));
    }

    /// Lays a row of tiles, but only where there is air.
    pub(super) fn lay(&mut self, cols: Range<i32>, row: i32, tile: Tile) {
        for col in cols {
            if self.get(col, row) == Tile::Air {
                self.put(col, row, tile);
            }
        }
    }

    /// Sets each cell between two corners whose middle passes the test.
    fn paint(&mut self, [from, to]: [Point; 2], tile: Tile, is_inside: impl Fn(Point) -> bool) {
        for col in from[0] as i32..=to[0] as i32 {
            let rows = (from[1] as i32..=to[1] as i32).filter(|&row| is_inside(middle_of(cell(col, row))));
            rows.for_each(|row| self.put(col, row, tile));
        }
    }

    /// Fills the part of an ellipse that lies between these heights.
    pub(super) fn oval(&mut self, [x, y]: Point, [across, down]: [f32; 2], heights: Range<f32>, tile: Tile) {
        self.paint([[x - across, y - down], [x + across, y + down]], tile, |point| {
            let [dx, dy] = [(point[0] - x) / across, (point[1] - y) / down];
            heights.contains(&point[1]) && dx * dx + dy * dy <= 1.0
        });
    }

    /// Draws a line with round ends, whose radius changes along it.
    pub(super) fn stroke(&mut self, [from, to]: [Point; 2], [first, last]: [f32; 2], tile: Tile) {
        let (way, reach) = ([to[0] - from[0], to[1] - from[1]], first.max(last));
        let squared_length = (way[0] * way[0] + way[1] * way[1]).max(1.0);
        let corners =
            [[0, 1].map(|axis| from[axis].min(to[axis]) - reach), [0, 1].map(|axis| from[axis].max(to[axis]) + reach)];
        self.paint(corners, tile, |[x, y]| {
            let along = (((x - from[0]) * way[0] + (y - from[1]) * way[1]) / squared_length).clamp(0.0, 1.0);
            let [dx, dy] = [x - from[0] - along * way[0], y - from[1] - along * way[1]];
            let radius = first + (last - first) * along;
            dx * dx + dy * dy <= radius * radius
        });
    }

    /// Whether a box holds only this tile.
    pub(super) fn is_all(&self, cols: Range<i32>, mut rows: Range<i32>, tile: Tile) -> bool {
        rows.all(|row| cols.clone().all(|col| self.get(col, row) == tile))
    }

    /// Swaps left and right.
    pub(super) fn mirror(&mut self) {
        self.0 = Grid::from_fn(self.cols(), self.rows(), |at| self.get(self.cols() - 1 - at.col, at.row));
    }

    /// Makes the right half the mirror image of the left.
    pub(super) fn make_symmetric(&mut self) {
        self.0 = Grid::from_fn(self.cols(), self.rows(), |at| self.get(at.col.min(self.cols() - 1 - at.col), at.row));
    }

    /// A bit mask for each row, of the tiles that pass the test.
    pub(super) fn bits(&self, is_wanted: impl Fn(Tile) -> bool) -> Vec<Bits> {
        let mut rows = vec![0; self.rows() as usize];
        for col in 0..self.cols() {
            let bit: Bits = 1 << col;
            rows.iter_mut()
                .zip(self.0.column(col))
                .filter(|(_, tile)| is_wanted(**tile))
                .for_each(|(row, _)| *row |= bit);
        }
        rows
    }

    /// Copies the canvas into a bitboard, with its top left at `corner`. The bitboard must hold only air there.
    pub fn set_into(&self, bitboard: &mut Bitboard, corner: Cell) {
        for col in 0..self.cols() {
            let tiles = self.0.column(col).iter().zip(0..).filter(|(tile, _)| **tile != Tile::Air);
            tiles.for_each(|(&tile, row)| bitboard.fill(corner.offset(col, row), tile));
        }
    }
}
