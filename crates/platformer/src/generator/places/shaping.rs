//! What several places do to a finished strip of ground: tilt it, flood its pits, and roof it over.

use crate::generator::draft::{Draft, HEADROOM};
use crate::generator::plan::Plan;
use crate::symbol::Symbol;

/// The highest step between two sections, which is low enough to be climbed from either side.
const HIGHEST_STEP: i32 = 3;
/// A jump begins and ends this many columns from what it crosses.
const JUMP_COLUMNS: i32 = 3;
/// The rows that are added above the highest thing in a level, to hold a roof.
pub(super) const ROOF_ROWS: i32 = 3;

/// Works out how many rows to raise each column by.
///
/// `wanted` gives the rise at each share of the level's length. The ground steps toward it where two sections meet.
pub(super) fn tilt(draft: &Draft, plan: &Plan, wanted: impl Fn(f32) -> i32) -> Vec<i32> {
    let (mut rises, mut rise) = (Vec::new(), wanted(0.0));
    for section in &plan.sections {
        let seam = section.cols.start;
        if (seam - 1..=seam).all(|col| draft.ground(col) > 0 && draft.column(col).path_height == draft.ground(col)) {
            let own_step = draft.ground(seam) - draft.ground(seam - 1);
            let step = own_step + wanted(section.cols.end as f32 / plan.cols as f32) - rise;
            // A lone pair of columns past a gap is no place for a wall.
            let highest = if draft.ground(seam - 2) > 0 && draft.ground(seam - 3) > 0 { HIGHEST_STEP } else { 1 };
            rise += step.clamp(-HIGHEST_STEP, highest.max(own_step)) - own_step;
        }
        rises.extend(section.cols.clone().map(|_| rise));
    }
    let lowest = rises.iter().copied().min().unwrap_or(0);
    rises.into_iter().map(|rise| rise - lowest).collect()
}

pub(super) fn flood_pits(draft: &mut Draft) {
    (0..draft.tiles.cols()).for_each(|col| draft.put_if_free(col, 1, Symbol::LAVA));
}

/// The height up to which each column must stay open.
pub(super) fn needed_air(draft: &Draft) -> Vec<i32> {
    let own = |col: i32| {
        let column = draft.column(col);
        let over_things = if column.cap > 0 { 0 } else { draft.skyline(col..col + 1) + 2 };
        (column.path_height + HEADROOM).max(column.clear_to).max(over_things)
    };
    let own: Vec<i32> = (0..draft.tiles.cols()).map(own).collect();
    let around =
        |col: i32| (col - JUMP_COLUMNS..=col + JUMP_COLUMNS).filter_map(|col| own.get(usize::try_from(col).ok()?));
    (0..draft.tiles.cols()).map(|col| around(col).copied().max().unwrap_or(0)).collect()
}

/// Fills each column with ground from the top down to its height in `air`, or further down to its cap.
pub(super) fn roof_over(draft: &mut Draft, air: &[i32]) {
    let rows = draft.tiles.rows();
    for (col, &air) in (0..).zip(air) {
        let cap = draft.column(col).cap;
        let lowest = if cap > 0 { cap.min(air + 1) } else { air + 1 };
        (lowest.min(rows)..=rows).for_each(|height| draft.put(col, height, Symbol::GROUND));
    }
}
