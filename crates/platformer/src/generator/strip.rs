//! The builder of a scene: a stretch of level that is built from left to right on its own, and set into the level
//! afterwards.

use std::ops::Range;

use levelsmith_core::seed::{RandomDraws, Rng};

use super::draft::Draft;
use super::ideas::SwitchState;
use crate::symbol::Symbol;

/// The height of the ground on which every segment begins.
pub(super) const BASE: i32 = 3;
const MAX_COLUMNS: i32 = 110;
/// The chance that [`Strip::post`] places an enemy, at the highest difficulty.
const POSTING_CHANCE: f32 = 0.9;
const TRENCH_DEPTH: i32 = 2;
/// The deepest step down, which is low enough to be climbed on the way back.
const DEEPEST_STEP: i32 = 3;

/// A scene under construction.
pub(super) struct Strip<'a> {
    pub draft: Draft,
    pub rng: &'a mut Rng,
    pub switch_state: &'a mut SwitchState,
    pub difficulty: f32,
    /// The factor on the chance of each enemy that is not the idea itself.
    pub enemies: f32,
    /// Whether pits are built as shallow trenches, in which a fall does no harm.
    pub is_safe: bool,
    /// The first column that is not yet built.
    pub col: i32,
    /// The height of the ground at that column.
    pub height: i32,
}

/// A size that goes from `easy` to `hard` as the difficulty rises. Between two whole numbers, chance decides.
pub(super) fn scaled(easy: i32, hard: i32, difficulty: f32, rng: &mut Rng) -> i32 {
    (easy as f32 + (hard - easy) as f32 * difficulty + rng.span(0.2, 0.8)).floor() as i32
}

impl<'a> Strip<'a> {
    pub fn new(difficulty: f32, enemies: f32, switch_state: &'a mut SwitchState, rng: &'a mut Rng) -> Self {
        Self {
            draft: Draft::new(MAX_COLUMNS),
            rng,
            switch_state,
            difficulty,
            enemies,
            is_safe: true,
            col: 0,
            height: BASE,
        }
    }

    pub fn finish(mut self) -> Draft {
        self.step_down();
        self.run(1);
        self.draft.cut(self.col);
        self.draft
    }

    pub fn scaled(&mut self, easy: i32, hard: i32) -> i32 {
        scaled(easy, hard, self.difficulty, self.rng)
    }

    /// Lays level ground, and returns its columns.
    pub fn run(&mut self, width: i32) -> Range<i32> {
        self.advance(width, self.height)
    }

    /// Lays level ground `rise` higher than before, and returns its columns.
    pub fn step(&mut self, rise: i32, width: i32) -> Range<i32> {
        self.height += rise;
        self.run(width)
    }

    /// Lays a pit, or a shallow trench if the strip is safe, and returns its columns.
    pub fn pit(&mut self, width: i32) -> Range<i32> {
        let brink = self.draft.ground(self.col - 1);
        let floor = if brink < self.height { brink } else { (brink - TRENCH_DEPTH).max(1) };
        self.advance(width, if self.is_safe { floor } else { 0 })
    }

    /// Lays a pit that is bottomless even where the others are only trenches.
    pub fn chasm(&mut self, width: i32) -> Range<i32> {
        self.advance(width, 0)
    }

    /// May place an armadillo, which keeps to its floor. The harder the level, the likelier that is.
    pub fn post(&mut self, col: i32, floor_up: i32) {
        if self.rng.chance(POSTING_CHANCE * self.difficulty * self.enemies) {
            self.put(col, floor_up + 1, Symbol::ARMADILLO);
        }
    }

    /// Lays a few columns of ground with an enemy or a cannon on them, to go between two segments.
    pub fn sentry(&mut self) {
        let post = self.run(3).end - 1;
        let symbol = self.rng.one_of(&[Symbol::ARMADILLO, Symbol::WINGED_SNAIL, Symbol::CANNON]);
        self.put(post, 1, symbol);
        if symbol == Symbol::CANNON {
            self.run(2);
        }
    }

    /// Lays somewhere to stand, at the height at which segments begin.
    pub fn rest(&mut self) {
        self.step_down();
        self.run(if self.difficulty < 0.5 { 3 } else { 2 });
    }

    fn step_down(&mut self) {
        while self.height > BASE + DEEPEST_STEP {
            let drop = self.rng.between(2, DEEPEST_STEP);
            self.step(-drop, 2);
        }
        self.height = BASE;
    }

    fn advance(&mut self, width: i32, ground: i32) -> Range<i32> {
        let cols = self.col..self.col + width;
        self.draft.lay_ground(cols.clone(), ground);
        self.col = cols.end;
        cols
    }

    /// Places a symbol `up` rows above the current ground.
    pub fn put(&mut self, col: i32, up: i32, symbol: Symbol) {
        self.draft.put(col, self.height + up, symbol);
    }

    pub fn pile(&mut self, col: i32, ups: Range<i32>, symbol: Symbol) {
        ups.for_each(|up| self.put(col, up, symbol));
    }

    /// Places something to stand on, and keeps room to jump from it.
    pub fn footing(&mut self, cols: Range<i32>, up: i32, symbol: Symbol) {
        self.draft.span(cols.clone(), self.height + up, symbol);
        self.draft.keep_clear(cols, self.height + up, symbol);
    }

    /// Places a symbol under a stone, which keeps it from being used as a step and joins it to any roof.
    pub fn hang(&mut self, col: i32, up: i32, symbol: Symbol) {
        self.put(col, up, symbol);
        self.draft.cap(col, self.height + up + 1);
    }

    pub fn coins(&mut self, cols: impl Iterator<Item = i32>, up: i32) {
        cols.for_each(|col| self.draft.put_if_free(col, self.height + up, Symbol::COIN));
    }

    /// Lays plain ground with a step and a long ledge high above it. Returns the long ledge's columns and its height.
    pub fn upper_deck(&mut self, width: i32) -> (Range<i32>, i32) {
        let cols = self.run(3 + width);
        self.footing(cols.start..cols.start + 2, 3, Symbol::LEDGE);
        self.footing(cols.start + 3..cols.end, 6, Symbol::LEDGE);
        (cols.start + 3..cols.end, 6)
    }
}

pub(super) fn middle(cols: &Range<i32>) -> i32 {
    (cols.start + cols.end) / 2
}
