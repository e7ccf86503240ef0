//! Coasting: an enemy skips its collision tests for as many ticks as its path is known to be clear of tiles.
//!
//! In most ticks an enemy only goes on as it was going, so this saves most of their cost and changes no result.

use levelsmith_core::collision::{Sub, TILE, tile_of};
use levelsmith_core::grid::cell;

use super::PIT_ROWS;
use super::actor::{Actor, Kind, TERMINAL_SPEED};
use super::actors::enemy::WALKING_SPEED;
use super::column::Role;
use super::terrain::{Terrain, first_rows};

const COLUMNS_LOOKED_AHEAD: i32 = 6;
/// How many rows above and below an enemy in the air are checked for tiles. A hop is not as high.
const ROWS_LOOKED_ROUND: i32 = 3;

/// A stretch of motion that is known to meet no tile. The default lasts no ticks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Coast {
    ticks: i32,
    vx: Sub,
    gravity: Sub,
}

impl Actor {
    /// Moves the actor exactly as `act` would and returns true, if it is coasting. Otherwise it does nothing.
    #[inline]
    pub(super) fn coast(&mut self) -> bool {
        if self.coast.ticks == 0 {
            return false;
        }
        self.coast.ticks -= 1;
        self.age += 1;
        self.vy += self.coast.gravity;
        self.body.x += self.coast.vx;
        self.body.y += self.vy;
        true
    }

    /// Ends the actor's coasting. Call this whenever the terrain changes shape, or anything but its own motion changes
    /// the actor.
    pub(super) fn stop_coasting(&mut self) {
        self.coast = Coast::default();
    }

    /// Works out for how many ticks the actor can coast from here.
    #[inline]
    pub(super) fn plan_coast(&mut self, terrain: &Terrain) {
        let (ticks, gravity) = match self.kind {
            Kind::Shot => (i32::MAX, 0),
            Kind::RestingShell(_) if self.grounded => (i32::MAX, 0),
            Kind::Enemy(species) if !species.descriptor().only_walks => (0, 0),
            Kind::Enemy(_) if !self.grounded => (self.ticks_of_clear_air(terrain), self.gravity()),
            Kind::Enemy(_) if !self.winged => (self.ticks_of_clear_floor(terrain), 0),
            _ => (0, 0),
        };
        self.coast = Coast { ticks: ticks.min((u16::MAX - self.age).into()), vx: self.speed(), gravity };
    }

    fn ticks_of_clear_floor(&self, terrain: &Terrain) -> i32 {
        // An enemy is less than a tile high.
        let row = tile_of(self.body.y - 1);
        self.ticks_while(|col| terrain.has(cell(col, row + 1), Role::Floor) & !terrain.has(cell(col, row), Role::Wall))
    }

    fn ticks_of_clear_air(&self, terrain: &Terrain) -> i32 {
        let ([left, right], [head, feet]) = (self.body.cols(), self.body.rows());
        let top = head - ROWS_LOOKED_ROUND;
        let solids =
            |col| terrain.down_from(cell(col, top), Role::Floor) | terrain.down_from(cell(col, top), Role::Ceiling);
        let around = solids(left) | solids(right);
        let first = (u64::BITS - (around & first_rows(ROWS_LOOKED_ROUND)).leading_zeros()) as i32;
        let end = ((around >> first).trailing_zeros() as i32 + first).min(feet + 1 + ROWS_LOOKED_ROUND - top);
        if top + end <= feet {
            return 0;
        }
        let lost_below = terrain.layout.rows() + PIT_ROWS;
        let heights =
            [(top + first) * TILE + self.body.height, (top + end).min(lost_below) * TILE].map(|y| y - self.body.y);
        let across = self.ticks_while(|col| solids(col) & first_rows(end) & !first_rows(first) == 0);
        across.min(ticks_between(heights, self.vy, self.gravity()))
    }

    /// The ticks for which the actor's front edge stays in columns that `is_clear` accepts.
    #[inline]
    fn ticks_while(&self, is_clear: impl Fn(i32) -> bool) -> i32 {
        let (onward, goes_right) = (i32::from(self.facing), self.facing > 0);
        let front = self.body.x + onward * self.body.half_width - Sub::from(goes_right);
        let clear =
            (0..COLUMNS_LOOKED_AHEAD).take_while(|ahead| is_clear(tile_of(front) + onward * ahead)).count() as i32;
        let into_column = if goes_right { front.rem_euclid(TILE) } else { TILE - 1 - front.rem_euclid(TILE) };
        (clear * TILE - 1 - into_column).max(0) / WALKING_SPEED
    }
}

/// The ticks for which a thrown body stays between two heights, counted from its own, and below the terminal speed.
fn ticks_between([highest, lowest]: [Sub; 2], vy: Sub, gravity: Sub) -> i32 {
    // After t ticks the body has come down by (gravity t² + b t) / 2.
    let b = i64::from(2 * vy + gravity);
    let root = |height: Sub| ((b * b + 8 * i64::from(gravity * height)) as f64).sqrt();
    let ticks = |root: f64| ((root - b as f64) / f64::from(2 * gravity)) as i32;
    let ceiling = root(highest);
    let until_stopped = ticks(if vy < 0 && !ceiling.is_nan() { -ceiling } else { root(lowest) });
    until_stopped.min((TERMINAL_SPEED - vy) / gravity).max(0)
}
