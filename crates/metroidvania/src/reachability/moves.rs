//! Works out where one move leads from a floor, for all its columns at once. A doorway is only ever walked into.

use super::bitboard::{Bits, with_neighbours};
use super::jumps::{HEADROOMS, MaxJump, RISES, SureJump};
use super::strip::Strip;
use super::{Bound, Floor};
use crate::power::{Gear, Power};
use crate::tile::Lock;

/// A jump that is already under way may pass through a doorway this far above its floor.
const DOORWAY_ROWS: usize = 2;

/// A hero who clings may be this much higher than the bottom of its cell.
const HOLD_ROWS: usize = 1;

/// Spreads the bits of `seeds` to the left and to the right, through those of `open`.
pub(super) fn flood(seeds: Bits, open: Bits) -> Bits {
    let (mut left, mut right, mut open_left, mut open_right) = (seeds, seeds, open, open);
    for shift in [1, 2, 4, 8, 16] {
        (left, right) = (left | open_left & left >> shift, right | open_right & right << shift);
        (open_left, open_right) = (open_left & open_left >> shift, open_right & open_right << shift);
    }
    left | right
}

impl Strip {
    /// Calls `land` with a row and a mask of the cells in it in which one move from this floor can end.
    pub fn landings(&self, from: &Floor, gear: Gear, bound: Bound, land: impl FnMut(usize, Bits)) {
        match bound {
            Bound::Sure => self.sure_landings(from, gear, land),
            Bound::Generous => self.generous_landings(from, gear, land),
        }
    }

    /// The cells of a row that the hero gets through on the way up or down.
    #[inline]
    fn shaft(&self, row: usize, gear: Gear) -> Bits {
        self.free[row] | if gear.has(Power::Pound) { self.bitboard.rows[row].cracks } else { 0 }
    }

    /// The cells of a row in which a jump or a fall can end.
    #[inline]
    fn stops(&self, row: usize) -> Bits {
        self.footing[row] | self.bitboard.rows[row].ivy
    }

    fn sure_landings(&self, from: &Floor, gear: Gear, mut land: impl FnMut(usize, Bits)) {
        let (row, start, free) = (from.row as usize, self.span(from.from, from.to), &self.free);
        let (sure_jump, is_wet) = (SureJump::of(gear), from.needs == Some(Power::Fins));
        self.sure_hooks(from, &mut land);
        if is_wet {
            self.surfacings(row, start, &mut land);
        }
        self.dives(row, start, &mut land);
        let perches = |rise: usize| self.stops(row - rise) & free[row - rise];
        let mut above = [0; RISES];
        let mut column = start & free[row];
        for (rise, reached) in above.iter_mut().enumerate().take(sure_jump.rise.min(row) + 1).skip(1) {
            column &= self.shaft(row - rise, gear);
            *reached = with_neighbours(column) & perches(rise);
        }
        let mut level = with_neighbours(start) & (free[row] | self.footing[row]);
        for (&headroom, spans) in HEADROOMS.iter().zip(&sure_jump.spans).filter(|(headroom, _)| **headroom <= row + 1) {
            let band = free[row + 1 - headroom..=row].iter().fold(Bits::MAX, |band, free| band & free);
            let (mut flown, mut distance) = (start & band, 1);
            if flown == 0 {
                break;
            }
            for rise in (0..=sure_jump.rise.min(headroom - 2)).rev().filter(|&rise| spans[rise] > 0) {
                for _ in distance..spans[rise] {
                    flown = with_neighbours(flown) & band;
                }
                distance = distance.max(spans[rise]);
                above[rise] |= with_neighbours(flown) & perches(rise) & free[row - rise - 1];
            }
            level |= flown;
        }
        (1..=sure_jump.rise.min(row)).for_each(|rise| land(row - rise, above[rise]));
        land(row, (level | above[0]) & self.stops(row));
        // The hero can also drop through the floor that it starts on, unless that is rock.
        let mut falling = level & !self.footing[row] | start;
        for below in row + 1..free.len() {
            falling &= self.shaft(below, gear);
            if falling == 0 {
                break;
            }
            land(below, falling & self.stops(below));
            falling &= !self.footing[below];
        }
    }

    fn generous_landings(&self, from: &Floor, gear: Gear, mut land: impl FnMut(usize, Bits)) {
        let (row, start, max_jump) = (from.row as usize, self.span(from.from, from.to), MaxJump::of(gear));
        let lift = match from.lock {
            Some(Lock::Crawl) => 0,
            Some(_) => DOORWAY_ROWS,
            None => HOLD_ROWS * usize::from(from.needs.is_some()),
        };
        let top = row.saturating_sub(max_jump.rise + lift);
        let own_door = if from.lock.is_some() { start } else { 0 };
        let open = |at: usize| {
            let width = match row.checked_sub(at) {
                Some(rise) => i32::from(max_jump.widths[rise.saturating_sub(lift)]),
                None => i32::from(max_jump.widths[0]) + 1 + (at - row) as i32 * 2 / 3,
            } + lift as i32;
            let own = if at == row { start } else { self.bitboard.rows[at].doors & own_door };
            (self.shaft(at, gear) | own) & self.span(from.from - width, from.to + width)
        };
        let (mut air, mut bottom) = (vec![0; self.free.len()], row);
        air[row] = start;
        // Wings may beat at any point of a fall, so with them the hero rises and falls once more.
        for _ in 0..=u8::from(gear.has(Power::Wings)) {
            let mut carried = 0;
            for at in (top..=bottom).rev() {
                let open = open(at);
                air[at] = flood((air[at] | carried) & open, open);
                carried = air[at];
            }
            carried = 0;
            for (at, air) in air.iter_mut().enumerate().skip(top) {
                if carried == 0 && at > bottom {
                    break;
                }
                let open = open(at);
                *air = flood((*air | carried) & open, open);
                carried = *air & !self.footing[at] | if at == row { start } else { 0 };
                bottom = bottom.max(at);
            }
        }
        self.generous_hooks(&air, &mut land);
        let mut in_doorways = 0;
        for (at, &air) in air.iter().enumerate().skip(top) {
            in_doorways = (in_doorways | with_neighbours(air)) & self.bitboard.rows[at].doors;
            if at > bottom && in_doorways == 0 {
                break;
            }
            land(at, (air | in_doorways) & self.stops(at));
            self.dives(at, air, &mut land);
        }
    }
}
