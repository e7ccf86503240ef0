//! The moves to hooks and through water. They are reported whatever the gear, since those floors admit only a hero who
//! has the ability.

use levelsmith_core::grid::{Cell, cell};

use super::Floor;
use super::bitboard::{Bits, span, with_neighbours};
use super::moves::flood;
use super::strip::Strip;
use crate::sim::abilities::grapple::{RANGE, choose_hook};

impl Strip {
    /// Reports the moves into the water that touches these cells.
    pub(super) fn dives(&self, row: usize, cells: Bits, land: &mut impl FnMut(usize, Bits)) {
        for (at, bit_row) in self.bitboard.rows.iter().enumerate().take(row + 2).skip(row.saturating_sub(1)) {
            if bit_row.water != 0 {
                land(at, bit_row.water & if at == row { with_neighbours(cells) } else { cells });
            }
        }
    }

    /// Reports the moves from under water up to where the hero floats.
    pub(super) fn surfacings(&self, row: usize, cells: Bits, land: &mut impl FnMut(usize, Bits)) {
        if let Some(above) = row.checked_sub(1) {
            land(above, cells & self.footing[above] & self.free[above]);
        }
    }

    /// Reports exactly the hooks that a press takes the hero to from this floor.
    pub(super) fn sure_hooks(&self, from: &Floor, land: &mut impl FnMut(usize, Bits)) {
        let is_near = |hook: &Cell| {
            (0..=RANGE[1]).contains(&(from.row - hook.row))
                && (from.from - RANGE[0]..=from.to + RANGE[0]).contains(&(hook.col + self.left))
        };
        if !self.hooks.iter().any(is_near) {
            return;
        }
        let is_clear = |at: Cell| self.free[at.row as usize] >> at.col & 1 == 1;
        for (col, facing) in (from.from..=from.to).flat_map(|col| [(col - self.left, -1), (col - self.left, 1)]) {
            if let Some(hook) = choose_hook(cell(col, from.row), facing, self.hooks.iter().copied(), is_clear) {
                land(hook.row as usize, 1 << hook.col);
            }
        }
    }

    /// Reports every hook that is in range of any of this air, which is given row by row.
    pub(super) fn generous_hooks(&self, air: &[Bits], land: &mut impl FnMut(usize, Bits)) {
        for hook in &self.hooks {
            let (row, mut clear) = (hook.row as usize, span(hook.col - RANGE[0], hook.col + RANGE[0]));
            let mut rows = air.iter().zip(&self.free).skip(row).take(RANGE[1] as usize + 1);
            if rows.any(|(air, free)| {
                clear &= free;
                air & clear != 0 && air & flood(1 << hook.col & clear, clear) != 0
            }) {
                land(row, 1 << hook.col);
            }
        }
    }
}
