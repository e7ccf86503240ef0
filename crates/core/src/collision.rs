//! Collision of boxes with tiles, in integers so that a replay is exact on every machine.

use super::grid::{Cell, cell};

/// A length in subpixels (256ths of a pixel), or a speed in subpixels per tick. Y runs down.
pub type Sub = i32;

const TILE_BITS: u32 = 12;
pub const TILE: Sub = 1 << TILE_BITS;
pub const PIXEL: Sub = TILE / 16;

/// The column or row that holds this coordinate.
#[inline]
pub const fn tile_of(coordinate: Sub) -> i32 {
    coordinate >> TILE_BITS
}

#[inline]
pub fn in_tiles(length: Sub) -> f32 {
    length as f32 / TILE as f32
}

/// The side from which a tile is met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    Wall,
    Floor,
    Ceiling,
}

/// A level's tiles, as far as collision needs to know them.
pub trait Tiles {
    fn blocks(&self, at: Cell, face: Face) -> bool;

    #[inline]
    fn highest_wall(&self, col: i32, [top, bottom]: [i32; 2]) -> Option<Cell> {
        (top..bottom + 1).map(|row| cell(col, row)).find(|&at| self.blocks(at, Face::Wall))
    }
}

/// A moving box, placed by the middle of its lower edge. The box may be at most one tile wide, and must move less than
/// one tile per tick.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
// Side by side, x and y would be read as one word just after being written as two, which stalls the processor.
#[repr(C)]
pub struct Body {
    pub x: Sub,
    pub half_width: Sub,
    pub height: Sub,
    pub y: Sub,
}

impl Body {
    /// A body that stands on the bottom of a cell.
    #[inline]
    pub const fn standing_in(at: Cell, half_width: Sub, height: Sub) -> Self {
        Self { x: at.col * TILE + TILE / 2, y: (at.row + 1) * TILE, half_width, height }
    }

    /// The cell that holds the body's feet.
    #[inline]
    pub const fn cell(&self) -> Cell {
        cell(tile_of(self.x), tile_of(self.y - 1))
    }

    /// The leftmost and rightmost columns that the body touches.
    #[inline]
    pub const fn cols(&self) -> [i32; 2] {
        [tile_of(self.x - self.half_width), tile_of(self.x + self.half_width - 1)]
    }

    /// The top and bottom rows that the body touches.
    #[inline]
    pub const fn rows(&self) -> [i32; 2] {
        [tile_of(self.y - self.height), tile_of(self.y - 1)]
    }

    #[inline]
    pub const fn is_within(&self, margin: Sub, other: &Self) -> bool {
        (self.x - other.x).abs() < self.half_width + other.half_width + margin
            && self.y + margin > other.y - other.height
            && other.y + margin > self.y - self.height
    }

    #[inline]
    pub fn is_in_wall(&self, tiles: &impl Tiles) -> bool {
        self.cols().into_iter().any(|col| tiles.highest_wall(col, self.rows()).is_some())
    }

    #[inline(always)]
    fn meets_floor_in(&self, tiles: &impl Tiles, row: i32) -> bool {
        let [left, right] = self.cols();
        tiles.blocks(cell(left, row), Face::Floor) || tiles.blocks(cell(right, row), Face::Floor)
    }

    /// Moves sideways up to the first wall, and returns that wall.
    #[inline(always)]
    pub fn slide(&mut self, tiles: &impl Tiles, distance: Sub) -> Option<Cell> {
        let leading = usize::from(distance > 0);
        let before = self.cols()[leading];
        self.x += distance;
        let col = self.cols()[leading];
        if col == before {
            return None;
        }
        let wall = tiles.highest_wall(col, self.rows())?;
        self.x = if distance > 0 { col * TILE - self.half_width } else { (col + 1) * TILE + self.half_width };
        Some(wall)
    }

    /// Moves down up to the first floor, and tells whether it landed.
    #[inline(always)]
    pub fn fall(&mut self, tiles: &impl Tiles, distance: Sub) -> bool {
        let before = self.rows()[1];
        self.y += distance;
        let row = self.rows()[1];
        let landed = row != before && self.meets_floor_in(tiles, row);
        if landed {
            self.y = row * TILE;
        }
        landed
    }

    /// Moves up to the first ceiling, and returns the tile that was struck most squarely.
    #[inline(always)]
    pub fn rise(&mut self, tiles: &impl Tiles, distance: Sub) -> Option<Cell> {
        let before = self.rows()[0];
        self.y -= distance;
        let row = self.rows()[0];
        if row == before {
            return None;
        }
        let [left, right] = self.cols();
        let struck = [tile_of(self.x), left, right]
            .into_iter()
            .map(|col| cell(col, row))
            .find(|&at| tiles.blocks(at, Face::Ceiling))?;
        self.y = (row + 1) * TILE + self.height;
        Some(struck)
    }

    /// Moves up like [`Self::rise`], but a head that clips a corner by at most `slack` slips round the corner.
    #[inline(always)]
    pub fn rise_past_corners(&mut self, tiles: &impl Tiles, distance: Sub, slack: Sub) -> Option<Cell> {
        let start = *self;
        let struck = self.rise(tiles, distance)?;
        let beside = if start.x < struck.col * TILE + TILE / 2 {
            struck.col * TILE - self.half_width
        } else {
            (struck.col + 1) * TILE + self.half_width
        };
        let mut nudged = Self { x: beside, ..start };
        if (beside - start.x).abs() <= slack && nudged.rise(tiles, distance).is_none() && !nudged.is_in_wall(tiles) {
            *self = nudged;
            return None;
        }
        Some(struck)
    }

    /// Moves sideways like [`Self::slide`], but feet that miss a ledge by at most `slack` are lifted onto the ledge.
    #[inline(always)]
    pub fn slide_onto_ledges(&mut self, tiles: &impl Tiles, distance: Sub, slack: Sub) -> Option<Cell> {
        let start = *self;
        let wall = self.slide(tiles, distance)?;
        let lifted = Self { x: start.x + distance, y: wall.row * TILE, ..start };
        if start.y - lifted.y <= slack && !lifted.is_in_wall(tiles) {
            *self = lifted;
            return None;
        }
        Some(wall)
    }
}
