//! The pass that places coins: along jumps, on top of platforms, and over empty ground.

use levelsmith_core::seed::{RandomDraws, Rng};

use super::draft::{Draft, PLATFORM_HEIGHTS};
use super::plan::{Focus, Plan};
use crate::symbol::Symbol;

/// The height of the highest arc of coins, in tiles. It is a little under a full jump, so that the arc is in reach.
const HIGHEST_ARC: f32 = 3.4;
const ARC_HEIGHT_PER_COLUMN: f32 = 0.75;
/// The widest gap in a scene that gets an arc of coins. A wider one is crossed by some other means than a jump.
const WIDEST_TRACED_COLUMNS: i32 = 4;
const EMPTY_STRETCH_COLUMNS: i32 = 9;

pub(super) fn scatter(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    trace_gaps(draft, plan, rng);
    top_platforms(draft, plan, rng);
    brighten_empty_ground(draft, plan, rng);
}

/// Places coins along the path of a jump between two columns, which themselves get no coin.
fn trace_jump(draft: &mut Draft, from: i32, to: i32) {
    let (take_off, landing) = (draft.column(from).path_height as f32, draft.column(to).path_height as f32);
    let span = (to - from) as f32;
    let apex = (span * ARC_HEIGHT_PER_COLUMN).min(HIGHEST_ARC - (landing - take_off).max(0.0) / 2.0);
    for col in from + 1..to {
        let along = (col - from) as f32 / span;
        let feet = take_off + (landing - take_off) * along + 4.0 * along * (1.0 - along) * apex;
        draft.put_if_free(col, (feet + 0.4) as i32 + 1, Symbol::COIN);
    }
}

fn trace_gaps(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    let footings: Vec<i32> = (0..plan.cols).filter(|&col| draft.column(col).path_height > 0).collect();
    for pair in footings.windows(2).filter(|pair| pair[1] - pair[0] > 1) {
        if pair[1] - pair[0] > WIDEST_TRACED_COLUMNS && matches!(plan.section_at(pair[0] + 1).focus, Focus::Scene(_)) {
            continue;
        }
        let is_wide = pair[1] - pair[0] > 4;
        if is_wide || rng.chance(0.9 - 0.3 * plan.settings.difficulty) {
            trace_jump(draft, pair[0], pair[1]);
        }
    }
}

fn top_platforms(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    let mut decorating = false;
    for col in 0..plan.cols {
        let top = draft.skyline(col..col + 1);
        let is_platform = |col| draft.symbol(col, top) == Symbol::BRICK || draft.symbol(col, top) == Symbol::COIN_BLOCK;
        if !is_platform(col) || top > draft.ground(col) + PLATFORM_HEIGHTS[1] {
            continue;
        }
        if !is_platform(col - 1) {
            decorating = is_platform(col + 1) && is_platform(col + 2) && rng.chance(0.5);
        }
        if decorating {
            draft.put_if_free(col, top + 1, Symbol::COIN);
        }
    }
}

fn brighten_empty_ground(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    let mut col = 6;
    while col < plan.cols - 6 - EMPTY_STRETCH_COLUMNS {
        let stretch = col..col + EMPTY_STRETCH_COLUMNS;
        let ground = draft.ground(col);
        let is_empty = draft.is_level(stretch.clone()) && draft.skyline(stretch.clone()) == ground;
        if !is_empty || stretch.contains(&plan.checkpoint_col) {
            col += 1;
            continue;
        }
        match rng.between(0, 2) {
            0 => trace_jump(draft, col + 1, col + 7),
            1 => (col + 3..col + 7).for_each(|col| draft.put(col, ground + 2, Symbol::COIN)),
            _ => (0..3).for_each(|step| draft.put(col + 3 + step, ground + 2 + step, Symbol::COIN)),
        }
        col += EMPTY_STRETCH_COLUMNS + rng.between(2, 8);
    }
}
