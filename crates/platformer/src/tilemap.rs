//! A level's grid of symbols, and the things that only show from a cell's neighbours.

use std::ops::{Deref, DerefMut};

use levelsmith_core::grid::{Cell, Grid, cell};

use super::descriptor::MechanismPart;
use super::symbol::{Prize, Symbol, Tile};

/// A level's grid of symbols.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tilemap(Grid<Symbol>);

impl Deref for Tilemap {
    type Target = Grid<Symbol>;

    fn deref(&self) -> &Grid<Symbol> {
        &self.0
    }
}

impl DerefMut for Tilemap {
    fn deref_mut(&mut self) -> &mut Grid<Symbol> {
        &mut self.0
    }
}

/// Which half of a pipe a cell is. A pipe that is one tile wide is whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PipeSide {
    Left,
    Right,
    Whole,
}

impl Tilemap {
    pub fn from_fn(cols: i32, rows: i32, symbol: impl FnMut(Cell) -> Symbol) -> Self {
        Self(Grid::from_fn(cols, rows, symbol))
    }

    pub(crate) fn filled(cols: i32, rows: i32, symbol: Symbol) -> Self {
        Self(Grid::filled(cols, rows, symbol))
    }

    /// The tile in a cell. Everything outside the grid is air.
    pub fn tile(&self, at: Cell) -> Tile {
        self.get(at).map_or(Tile::Air, |symbol| symbol.tile())
    }

    /// The part of a mechanism that lies in this cell, if there is one.
    pub(crate) fn mechanism_part(&self, at: Cell) -> Option<&'static MechanismPart> {
        self.get(at)?.mechanism_part()
    }

    pub fn tiles(&self) -> impl Iterator<Item = (Cell, Tile)> {
        self.iter().map(|(at, symbol)| (at, symbol.tile()))
    }

    /// Counts the prizes of one kind, both loose and in blocks.
    pub(crate) fn count_prizes(&self, prize: Prize) -> u32 {
        self.tiles().filter(|(_, tile)| tile.prize() == Some(prize)).count() as u32
    }

    pub fn count(&self, is_counted: impl Fn(Tile) -> bool) -> u32 {
        self.tiles().filter(|&(_, tile)| is_counted(tile)).count() as u32
    }

    pub(crate) fn can_stand_in(&self, at: Cell) -> bool {
        !self.tile(at).is_solid() && self.tile(at.below()).is_floor()
    }

    pub fn is_over_pit(&self, at: Cell) -> bool {
        !(at.row + 1..self.rows()).any(|row| self.tile(cell(at.col, row)).is_floor())
    }

    /// The cell over the lowest floor of a column.
    pub(crate) fn lowest_footing(&self, col: i32) -> Option<Cell> {
        (-1..self.rows()).rev().map(|row| cell(col, row)).find(|&at| self.can_stand_in(at))
    }

    /// The cell of a marker, such as the start or the checkpoint, if the level has it.
    pub fn marker(&self, symbol: Symbol) -> Option<Cell> {
        Self::counting_marker(self.iter().filter(|&(_, &found)| found == symbol).map(|(at, _)| at))
    }

    /// Picks the marker that counts when a level has several of one kind: the last in reading order.
    pub(crate) fn counting_marker(markers: impl Iterator<Item = Cell>) -> Option<Cell> {
        markers.max_by_key(|at| (at.row, at.col))
    }

    /// The cell in which the hero starts. Without a marker, it is above the first floor from the left.
    pub fn start(&self) -> Cell {
        self.marker(Symbol::START)
            .or_else(|| self.marker(Symbol::OPEN_START))
            .or_else(|| (0..self.cols()).find_map(|col| self.lowest_footing(col)))
            .unwrap_or(cell(0, 0))
    }

    /// The cell of the finish. Reaching any row of its column wins, except that a summit counts only from its own row
    /// up.
    pub fn finish(&self) -> Cell {
        let last = self.cols() - 1;
        let marked = self.marker(Symbol::SUMMIT).or_else(|| self.marker(Symbol::FINISH));
        marked.or_else(|| self.lowest_footing(last)).unwrap_or(cell(last, self.rows() - 1))
    }

    /// Whether the level is climbed to a summit, and not crossed to a finish.
    pub fn is_vertical(&self) -> bool {
        self.marker(Symbol::SUMMIT).is_some()
    }

    fn is_pipe(&self, at: Cell) -> bool {
        matches!(self.tile(at), Tile::Pipe { .. })
    }

    pub fn is_pipe_top(&self, at: Cell) -> bool {
        matches!(self[at].character(), '<' | '>') || !self.is_pipe(at.above())
    }

    /// Which half of a pipe a cell is. Pipe cells in a row pair up from the left, unless their symbols say otherwise.
    pub fn pipe_side(&self, at: Cell) -> PipeSide {
        /// How many cells to look back. The limit keeps a wall of pipes from costing quadratic time.
        const LONGEST_ROW: i32 = 64;
        let paired = |cols| self.get(at.offset(cols, 0)).is_some_and(|symbol| matches!(symbol.character(), 't' | 'T'));
        let to_the_left = (1..=LONGEST_ROW).find(|&cols| !paired(-cols)).map_or(at.col, |cols| cols - 1);
        match self[at].character() {
            '<' | '[' => PipeSide::Left,
            '>' | ']' => PipeSide::Right,
            _ if to_the_left % 2 == 1 => PipeSide::Right,
            _ if paired(1) => PipeSide::Left,
            _ => PipeSide::Whole,
        }
    }

    pub(crate) fn has_plant(&self, at: Cell) -> bool {
        self[at] == Symbol::PLANT_PIPE && self.is_pipe_top(at) && self.pipe_side(at) != PipeSide::Right
    }

    pub(crate) fn has_plant_in_narrow_pipe(&self, at: Cell) -> bool {
        self.has_plant(at) && [-1, 1].into_iter().all(|cols| !self.is_pipe(at.offset(cols, 0)))
    }

    pub fn is_cannon_head(&self, at: Cell) -> bool {
        match self.get(at).map(|symbol| symbol.character()) {
            Some('B') => true,
            Some('*') => self.tile(at.above()) != Tile::Cannon,
            _ => false,
        }
    }

    /// The level as rows of text, from the top, with `spell` giving each cell's character.
    pub(crate) fn to_rows(&self, spell: impl Fn(Cell) -> char) -> Vec<String> {
        (0..self.rows()).map(|row| (0..self.cols()).map(|col| spell(cell(col, row))).collect()).collect()
    }
}
