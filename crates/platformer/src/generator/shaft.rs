//! The builder of a tower's climb, which goes from foothold to foothold in flights from wall to wall.

use std::ops::Range;

use levelsmith_core::seed::{RandomDraws, Rng};

use super::draft::Draft;
use super::ideas::SwitchState;
use super::strip::scaled;
use crate::symbol::Symbol;

pub(super) const STEP_RISE: i32 = 3;
/// The least rise after a turn, which puts the new flight out of reach of the one below.
const RISE_AFTER_TURN: i32 = 2;
pub(super) const LANDING_COLUMNS: i32 = 3;

/// A run of tiles in a climb on which the hero can stand.
#[derive(Clone, Debug)]
pub(super) struct Foothold {
    pub cols: Range<i32>,
    pub height: i32,
}

/// A climb under construction.
pub(super) struct Shaft<'a> {
    pub draft: &'a mut Draft,
    pub rng: &'a mut Rng,
    pub switch_state: SwitchState,
    pub difficulty: f32,
    /// The columns between the walls.
    pub inside: Range<i32>,
    /// The footholds so far, of which there is at least one. The climb goes on from the last.
    pub footholds: Vec<Foothold>,
    /// The direction of the current flight: -1 for left or 1 for right.
    pub direction: i32,
}

impl Shaft<'_> {
    pub fn top(&self) -> Foothold {
        self.footholds[self.footholds.len() - 1].clone()
    }

    pub fn scaled(&mut self, easy: i32, hard: i32) -> i32 {
        scaled(easy, hard, self.difficulty, self.rng)
    }

    /// The `width` columns that lie `gap` columns past the top foothold.
    pub fn ahead(&self, gap: i32, width: i32) -> Range<i32> {
        let Range { start, end } = self.top().cols;
        if self.direction > 0 { end + gap..end + gap + width } else { start - gap - width..start - gap }
    }

    /// Makes sure that this many columns are free ahead, by going on to the wall and turning round if they are not.
    pub fn make_room(&mut self, columns: i32) {
        if self.room() >= columns {
            return;
        }
        while self.room() > LANDING_COLUMNS + 5 {
            self.ledge();
        }
        if self.room() > LANDING_COLUMNS {
            let width = (self.room() - 2).clamp(2, LANDING_COLUMNS + 1);
            self.hop(self.room() - width, 1, width, Symbol::LEDGE);
        }
        self.turn();
    }

    /// Turns the climb round, by a ledge at the wall ahead.
    pub fn turn(&mut self) {
        let first = if self.direction > 0 { self.inside.end - LANDING_COLUMNS } else { self.inside.start };
        self.stand_on(first..first + LANDING_COLUMNS, self.top().height + STEP_RISE, Symbol::LEDGE);
        self.direction = -self.direction;
    }

    /// The free columns between the top foothold and the wall ahead.
    pub fn room(&self) -> i32 {
        let cols = self.top().cols;
        if self.direction > 0 { self.inside.end - cols.end } else { cols.start - self.inside.start }
    }

    /// Adds a foothold of this width and symbol, `gap` columns ahead of the top one and `rise` rows higher.
    pub fn hop(&mut self, gap: i32, rise: i32, width: i32, symbol: Symbol) -> Foothold {
        let top = self.top();
        let has_turned = top.cols.start == self.inside.start || top.cols.end == self.inside.end;
        self.stand_on(
            self.ahead(gap, width),
            top.height + if has_turned { rise.max(RISE_AFTER_TURN) } else { rise },
            symbol,
        )
    }

    pub fn stand_on(&mut self, cols: Range<i32>, height: i32, symbol: Symbol) -> Foothold {
        cols.clone().for_each(|col| self.put(col, height, symbol));
        self.footholds.push(Foothold { cols, height });
        self.top()
    }

    /// Adds a ledge that an ordinary jump reaches.
    pub fn ledge(&mut self) -> Foothold {
        let (gap, width, rise) =
            (self.scaled(2, 3), self.scaled(3, 2) + self.rng.between(0, 1), self.rng.between(1, 2));
        self.hop(gap, rise, width, Symbol::LEDGE)
    }

    /// Places a symbol, but only between the walls.
    pub fn put(&mut self, col: i32, height: i32, symbol: Symbol) {
        if self.inside.contains(&col) {
            self.draft.put(col, height, symbol);
        }
    }

    /// The column at the end of a foothold toward which the climb goes.
    pub fn far_end(&self, foothold: &Foothold) -> i32 {
        if self.direction > 0 { foothold.cols.end - 1 } else { foothold.cols.start }
    }
}
