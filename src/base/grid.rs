//! A rectangle of cells. Columns run right and rows run down.

use std::ops::{Index, IndexMut};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cell {
    pub col: i32,
    pub row: i32,
}

pub(crate) const fn cell(col: i32, row: i32) -> Cell {
    Cell { col, row }
}

impl Cell {
    pub const fn offset(self, cols: i32, rows: i32) -> Self {
        cell(self.col + cols, self.row + rows)
    }

    pub const fn above(self) -> Self {
        self.offset(0, -1)
    }

    pub const fn below(self) -> Self {
        self.offset(0, 1)
    }
}

/// Stored column by column, because side-scrolling play touches few columns at a time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Grid<T> {
    cols: i32,
    rows: i32,
    values: Vec<T>,
}

impl<T> Grid<T> {
    pub fn from_fn(cols: i32, rows: i32, value: impl FnMut(Cell) -> T) -> Self {
        Self { cols, rows, values: cells(cols, rows).map(value).collect() }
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

    /// Column by column, each from the top.
    pub fn iter(&self) -> impl Iterator<Item = (Cell, &T)> {
        cells(self.cols, self.rows).zip(&self.values)
    }
}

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
