//! Power-ups where they are wanted, and secrets for the curious.

use super::draft::{Draft, PLATFORM_HEIGHTS};
use super::plan::Plan;
use crate::base::seed::{Dice, Rng};
use crate::platformer::symbol::Symbol;

/// How far past the start or the checkpoint its power-up may be.
const GIFT_RANGE_COLUMNS: i32 = 30;
/// A hidden block any nearer to a pit could knock a jump into it.
const SECRET_CLEARANCE_COLUMNS: i32 = 4;

/// Makes sure of one soon after the start and one soon after the checkpoint.
pub(super) fn place_power_ups(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    for from in [rng.between(9, 20), plan.checkpoint_col + rng.between(3, 10)] {
        let cols = from..(from + GIFT_RANGE_COLUMNS).min(plan.cols - 10);
        let block_over = |col| draft.symbol(col, draft.ground(col) + PLATFORM_HEIGHTS[0]);
        if cols.clone().any(|col| block_over(col) == Symbol::POWER_BLOCK) {
            continue;
        }
        let has_room = |&col: &i32| draft.is_level(col - 3..col + 4) && draft.is_open_air(col - 3..col + 4);
        if let Some(col) = cols.clone().find(|&col| block_over(col) == Symbol::COIN_BLOCK) {
            draft.put(col, draft.ground(col) + PLATFORM_HEIGHTS[0], Symbol::POWER_BLOCK);
        } else if let Some(col) = cols.clone().find(has_room) {
            let height = draft.ground(col) + PLATFORM_HEIGHTS[0];
            draft.hang(col, height, Symbol::POWER_BLOCK);
            if let Some(flank) = rng.one_of(&[None, Some(Symbol::BRICK), Some(Symbol::COIN_BLOCK)]) {
                draft.hang(col - 1, height, flank);
                draft.hang(col + 1, height, flank);
            }
        }
    }
}

pub(super) fn hide_secrets(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    for col in 0..plan.cols {
        let height = draft.ground(col) + PLATFORM_HEIGHTS[0];
        if draft.symbol(col, height) == Symbol::BRICK && rng.chance(0.12) {
            draft.put(col, height, Symbol::COIN_BRICK);
        }
    }
    let spots: Vec<i32> = (20..plan.cols - 12)
        .filter(|&col| draft.is_level(col - SECRET_CLEARANCE_COLUMNS..col + SECRET_CLEARANCE_COLUMNS + 1))
        .filter(|&col| draft.skyline(col - 1..col + 2) == draft.ground(col) && col != plan.checkpoint_col)
        .collect();
    if !spots.is_empty() {
        // A lone coin is the hint.
        let col = rng.one_of(&spots);
        draft.put(col, draft.ground(col) + PLATFORM_HEIGHTS[0] - 1, Symbol::COIN);
        draft.put(
            col,
            draft.ground(col) + PLATFORM_HEIGHTS[0],
            rng.one_of(&[Symbol::HIDDEN_LIFE, Symbol::HIDDEN_COIN]),
        );
    }
}
