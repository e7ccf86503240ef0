//! A rectangle of cells. Columns run right and rows run down.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The position of a cell in a grid. Files write a cell as `(column, row)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(from = "(i16, i16)", into = "(i32, i32)")]
pub struct Cell {
    pub col: i32,
    pub row: i32,
}

#[inline]
pub const fn cell(col: i32, row: i32) -> Cell {
    Cell { col, row }
}

impl From<(i16, i16)> for Cell {
    fn from((col, row): (i16, i16)) -> Self {
        cell(col.into(), row.into())
    }
}

impl From<Cell> for (i32, i32) {
    fn from(at: Cell) -> Self {
        (at.col, at.row)
    }
}

impl Cell {
    /// The Manhattan distance to another cell.
    #[inline]
    pub const fn steps_to(self, other: Self) -> i32 {
        (self.col - other.col).abs() + (self.row - other.row).abs()
    }

    #[inline]
    pub const fn offset(self, cols: i32, rows: i32) -> Self {
        cell(self.col + cols, self.row + rows)
    }

    #[inline]
    pub const fn above(self) -> Self {
        self.offset(0, -1)
    }

    #[inline]
    pub const fn below(self) -> Self {
        self.offset(0, 1)
    }
}

/// A rectangle of values. The values are stored column by column, because side-scrolling play touches few columns at a
/// time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid<T> {
    cols: i32,
    rows: i32,
    values: Vec<T>,
}

/// The serialised form of a grid that is sent to a worker. Grids in level files have forms of their own.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Grid")]
pub(super) struct GridFields<T> {
    cols: i32,
    rows: i32,
    values: Vec<T>,
}

impl<T> Grid<T> {
    pub fn from_fn(cols: i32, rows: i32, mut value: impl FnMut(Cell) -> T) -> Self {
        let mut values = Vec::with_capacity((cols * rows) as usize);
        for col in 0..cols {
            values.extend((0..rows).map(|row| value(cell(col, row))));
        }
        Self { cols, rows, values }
    }

    pub fn filled(cols: i32, rows: i32, value: T) -> Self
    where
        T: Clone,
    {
        Self { cols, rows, values: vec![value; (cols * rows) as usize] }
    }

    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> Grid<U> {
        Grid { cols: self.cols, rows: self.rows, values: self.values.iter().map(convert).collect() }
    }

    /// The values of one column, from the top.
    pub fn column(&self, col: i32) -> &[T] {
        &self.values[(col * self.rows) as usize..][..self.rows as usize]
    }

    pub fn column_mut(&mut self, col: i32) -> &mut [T] {
        &mut self.values[(col * self.rows) as usize..][..self.rows as usize]
    }

    pub fn keep_columns(&mut self, cols: i32) {
        self.cols = self.cols.min(cols);
        self.values.truncate((self.cols * self.rows) as usize);
    }

    pub fn cols(&self) -> i32 {
        self.cols
    }

    pub fn rows(&self) -> i32 {
        self.rows
    }

    #[inline]
    fn position(&self, at: Cell) -> Option<usize> {
        ((at.col as u32) < self.cols as u32 && (at.row as u32) < self.rows as u32)
            .then(|| (at.col * self.rows + at.row) as usize)
    }

    #[inline]
    pub fn get(&self, at: Cell) -> Option<&T> {
        self.values.get(self.position(at)?)
    }

    pub fn get_mut(&mut self, at: Cell) -> Option<&mut T> {
        self.position(at).map(|position| &mut self.values[position])
    }

    /// Every cell with its value, column by column and each column from the top.
    pub fn iter(&self) -> impl Iterator<Item = (Cell, &T)> {
        cells(self.cols, self.rows).zip(&self.values)
    }
}

/// A tile of a mode whose levels are plain grids of such tiles.
pub trait GridTile: Copy {
    /// The tile that lies beyond the grid's edge.
    const OUTSIDE: Self;

    /// Writes a grid in the form that level files use.
    fn serialize_grid<S: Serializer>(grid: &Grid<Self>, serializer: S) -> Result<S::Ok, S::Error>;
    fn deserialize_grid<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Grid<Self>, D::Error>;
}

impl<T: GridTile> Grid<T> {
    #[inline]
    pub fn tile(&self, at: Cell) -> T {
        self.get(at).copied().unwrap_or(T::OUTSIDE)
    }
}

impl<T: GridTile> Serialize for Grid<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        T::serialize_grid(self, serializer)
    }
}

impl<'de, T: GridTile> Deserialize<'de> for Grid<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize_grid(deserializer)
    }
}

#[inline]
fn cells(cols: i32, rows: i32) -> impl Iterator<Item = Cell> {
    (0..cols).flat_map(move |col| (0..rows).map(move |row| cell(col, row)))
}

impl<T> Index<Cell> for Grid<T> {
    type Output = T;

    fn index(&self, at: Cell) -> &T {
        self.get(at).expect("the cell lies in the grid")
    }
}

impl<T> IndexMut<Cell> for Grid<T> {
    fn index_mut(&mut self, at: Cell) -> &mut T {
        self.get_mut(at).expect("the cell lies in the grid")
    }
}
