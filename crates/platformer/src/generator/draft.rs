//! A level under construction. Heights count tiles up from the bottom: a block at height 1 lies in the bottom row.

use std::ops::Range;

use levelsmith_core::grid::{Cell, cell};

use super::plan::Plan;
use crate::symbol::Symbol;
use crate::tilemap::Tilemap;

pub(super) const ROWS: i32 = 16;
/// The two heights over the ground at which rows of blocks hang.
pub(super) const PLATFORM_HEIGHTS: [i32; 2] = [4, 7];
/// A run of air and then a run of ground. A column with ground of any height is a slice of it.
const AIR_OVER_GROUND: &[Symbol] = [[Symbol::AIR; ROWS as usize], [Symbol::GROUND; ROWS as usize]].as_flattened();
/// The rows of open air that a roof leaves above a place to stand. Springs get [`SPRING_HEADROOM`].
pub(super) const HEADROOM: i32 = 5;
const SPRING_HEADROOM: i32 = 9;
pub(super) const START_COL: i32 = 3;
const COLUMNS_AFTER_FINISH: i32 = 5;

/// What the passes know about one column of a draft, beyond its tiles.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct DraftColumn {
    /// The height of the ground, or 0 for a pit.
    pub ground: i32,
    /// The height that the main path stands on in this column, or 0 if the column must be jumped over.
    pub path_height: i32,
    /// Whether something is built on the ground.
    pub built_on: bool,
    /// Whether blocks hang overhead.
    pub roofed: bool,
    /// The height up to which the column must stay clear of any roof.
    pub clear_to: i32,
    /// The height of a stone that a roof should come down to, or 0 if there is none.
    pub cap: i32,
}

/// A level under construction.
#[derive(Clone, Debug)]
pub(super) struct Draft {
    pub tiles: Tilemap,
    columns: Vec<DraftColumn>,
    /// The tiles after each pass, if they are being kept.
    pub passes: Option<Vec<Tilemap>>,
}

impl Draft {
    pub fn new(cols: i32) -> Self {
        Self::with_rows(cols, ROWS)
    }

    /// Makes an empty draft of any height. Ground can be laid only in one with the usual [`ROWS`].
    pub fn with_rows(cols: i32, rows: i32) -> Self {
        Self {
            tiles: Tilemap::filled(cols, rows, Symbol::AIR),
            columns: vec![DraftColumn::default(); cols as usize],
            passes: None,
        }
    }

    #[inline]
    pub fn at(&self, col: i32, height: i32) -> Cell {
        cell(col, self.tiles.rows() - height)
    }

    /// Keeps a copy of the tiles, if the passes are being kept.
    pub fn end_pass(&mut self) {
        self.passes.iter_mut().for_each(|passes| passes.push(self.tiles.clone()));
    }

    pub fn cut(&mut self, cols: i32) {
        self.tiles.keep_columns(cols);
        self.columns.truncate(cols as usize);
    }

    /// What is known about a column. Beyond the level's ends there is only pit.
    #[inline]
    pub fn column(&self, col: i32) -> DraftColumn {
        usize::try_from(col).ok().and_then(|col| self.columns.get(col)).copied().unwrap_or_default()
    }

    #[inline]
    pub fn ground(&self, col: i32) -> i32 {
        self.column(col).ground
    }

    pub fn symbol(&self, col: i32, height: i32) -> Symbol {
        self.tiles.get(self.at(col, height)).copied().unwrap_or(Symbol::AIR)
    }

    #[inline]
    pub fn put(&mut self, col: i32, height: i32, symbol: Symbol) {
        let at = self.at(col, height);
        if let Some(place) = self.tiles.get_mut(at) {
            *place = symbol;
        }
    }

    /// Places a symbol only if the cell holds air or scenery.
    pub fn put_if_free(&mut self, col: i32, height: i32, symbol: Symbol) {
        if matches!(self.symbol(col, height), Symbol::AIR | Symbol::BACKDROP) {
            self.put(col, height, symbol);
        }
    }

    /// The height of the highest thing in these columns.
    pub fn skyline(&self, cols: Range<i32>) -> i32 {
        (1..=self.tiles.rows())
            .rev()
            .find(|&height| cols.clone().any(|col| self.symbol(col, height) != Symbol::AIR))
            .unwrap_or(0)
    }

    /// Replaces all that these columns hold by bare ground.
    pub fn lay_ground(&mut self, cols: Range<i32>, ground: i32) {
        for col in cols {
            self.tiles.column_mut(col).copy_from_slice(&AIR_OVER_GROUND[ground as usize..][..ROWS as usize]);
            self.columns[col as usize] = DraftColumn { ground, path_height: ground, ..DraftColumn::default() };
        }
    }

    /// Takes the ground out of these columns, and leaves what hangs over it.
    pub fn dig(&mut self, cols: Range<i32>) {
        for col in cols {
            (1..=self.ground(col)).for_each(|height| self.put(col, height, Symbol::AIR));
            (self.columns[col as usize].ground, self.columns[col as usize].path_height) = (0, 0);
        }
    }

    /// Whether these columns are bare ground of one height.
    #[inline]
    pub fn is_level(&self, mut cols: Range<i32>) -> bool {
        let ground = self.ground(cols.start);
        ground > 0 && cols.all(|col| self.ground(col) == ground && !self.column(col).built_on)
    }

    #[inline]
    pub fn is_open_air(&self, mut cols: Range<i32>) -> bool {
        cols.all(|col| !self.column(col).roofed)
    }

    /// Stacks a symbol `tall` high on the ground of each column, or on the bottom of a pit.
    pub fn stack(&mut self, cols: Range<i32>, tall: i32, symbol: Symbol) {
        for col in cols {
            let ground = self.ground(col);
            (1..=tall).for_each(|up| self.put(col, ground + up, symbol));
            self.columns[col as usize].built_on = true;
            self.columns[col as usize].path_height = ground + tall;
        }
    }

    pub fn stairs(&mut self, cols: Range<i32>, rising: bool) {
        for col in cols.clone() {
            self.stack(col..col + 1, if rising { col - cols.start + 1 } else { cols.end - col }, Symbol::STONE);
        }
    }

    /// Places a block in the air, and notes that its column has something overhead.
    pub fn hang(&mut self, col: i32, height: i32, symbol: Symbol) {
        self.put(col, height, symbol);
        self.columns[col as usize].roofed = true;
    }

    /// Hangs a row of tiles. Over a pit the row becomes the main path, unless it is ground, which makes an island high
    /// above.
    pub fn span(&mut self, cols: Range<i32>, height: i32, symbol: Symbol) {
        for col in cols {
            self.hang(col, height, symbol);
            if self.ground(col) == 0 && symbol != Symbol::GROUND {
                self.columns[col as usize].path_height = height;
            }
        }
    }

    /// Builds a ledge with a cliff behind it that reaches down to the ground.
    pub fn cliff(&mut self, cols: Range<i32>, height: i32) {
        for col in cols.clone() {
            (1..height).for_each(|below| self.put_if_free(col, below, Symbol::BACKDROP));
        }
        self.span(cols, height, Symbol::LEDGE);
    }

    /// Keeps any roof high enough for a jump from a tile of this kind at this height.
    pub fn keep_clear(&mut self, cols: Range<i32>, height: i32, footing: Symbol) {
        let clear_to = height + if footing == Symbol::SPRING { SPRING_HEADROOM } else { HEADROOM };
        cols.for_each(|col| self.columns[col as usize].clear_to = self.column(col).clear_to.max(clear_to));
    }

    /// Hangs a stone that any roof comes down to.
    pub fn cap(&mut self, col: i32, height: i32) {
        self.hang(col, height, Symbol::STONE);
        self.columns[col as usize].cap = height;
    }

    /// Copies a scene over the columns from `first` on. Later passes leave those columns alone.
    pub fn set_in(&mut self, first: i32, scene: &Self) {
        for (col, column) in (0..).zip(&scene.columns) {
            self.tiles.column_mut(first + col).copy_from_slice(scene.tiles.column(col));
            self.columns[(first + col) as usize] = DraftColumn { built_on: true, roofed: true, ..*column };
        }
    }

    /// Moves each column up by its own number of rows, extends what lies at its bottom downward, and adds `spare_rows`
    /// of sky.
    pub fn raise(&mut self, rises: &[i32], spare_rows: i32) {
        let rows = self.tiles.rows() + rises.iter().max().unwrap_or(&0) + spare_rows;
        self.tiles = Tilemap::from_fn(self.tiles.cols(), rows, |at| {
            let height = rows - at.row - rises[at.col as usize];
            match self.symbol(at.col, height.max(1)) {
                symbol if height > 0 || [Symbol::BACKDROP, Symbol::LAVA, Symbol::PIPE].contains(&symbol) => symbol,
                _ if self.symbol(at.col, 1) == Symbol::GROUND => Symbol::GROUND,
                _ => Symbol::AIR,
            }
        });
        for (column, rise) in self.columns.iter_mut().zip(rises) {
            let heights = [&mut column.ground, &mut column.path_height, &mut column.clear_to, &mut column.cap];
            heights.into_iter().filter(|height| **height > 0).for_each(|height| *height += rise);
        }
    }

    pub fn place_markers(&mut self, plan: &Plan) {
        let finish_col = plan.cols - 1 - COLUMNS_AFTER_FINISH;
        for (col, marker) in
            [(START_COL, Symbol::START), (plan.checkpoint_col, Symbol::CHECKPOINT), (finish_col, Symbol::FINISH)]
        {
            self.put(col, self.ground(col) + 1, marker);
        }
    }
}
