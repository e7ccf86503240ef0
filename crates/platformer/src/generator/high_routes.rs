//! The pass that adds high routes: optional chains of small ledges over the main path, with a prize at the end.

use std::ops::Range;

use levelsmith_core::seed::{RandomDraws, Rng};

use super::draft::Draft;
use super::element::Element;
use super::places::Place;
use super::plan::{Focus, Plan};
use crate::symbol::Symbol;

const COLUMNS_PER_ROUTE: i32 = 70;
const HIGHEST_LEDGE: i32 = 11;
const FIRST_LEDGE_ABOVE_GROUND: i32 = 3;
/// The highest rise from one ledge to the next, which a walking jump clears with a tile to spare.
const HIGHEST_RISE: i32 = 2;
/// Ledges keep this far above the path below, so that a jump down there is not caught on them.
const CLEARANCE: i32 = 3;
const FEWEST_LEDGES: usize = 4;

pub(super) fn build(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    if !plan.settings.allows(Element::Ledge) || plan.settings.place != Place::Overland {
        return;
    }
    let mut col = rng.between(15, COLUMNS_PER_ROUTE / 2);
    while col < plan.cols {
        let ledges = plan_ledges(draft, plan, col, rng);
        let Some((last, top)) = ledges.last().filter(|_| ledges.len() >= FEWEST_LEDGES).cloned() else {
            col += 1;
            continue;
        };
        for (index, (cols, height)) in ledges.into_iter().enumerate() {
            draft.span(cols.clone(), height, Symbol::LEDGE);
            cols.filter(|_| index > 0).for_each(|col| draft.put(col, height + 1, Symbol::COIN));
        }
        let prize = rng.one_of(&[Symbol::LIFE_BRICK, Symbol::POWER_BLOCK]);
        draft.hang((last.start + last.end) / 2, top + 4, prize);
        col = last.end + rng.between(COLUMNS_PER_ROUTE / 2, COLUMNS_PER_ROUTE);
    }
}

/// The columns and the height of each ledge of a route that would fit from column `start` on.
fn plan_ledges(draft: &Draft, plan: &Plan, start: i32, rng: &mut Rng) -> Vec<(Range<i32>, i32)> {
    let is_usable = |cols: &Range<i32>| {
        let is_spare =
            |col| !matches!(plan.section_at(col).focus, Focus::Piece(_)) && (col - plan.checkpoint_col).abs() > 1;
        cols.end < plan.cols - 12 && cols.clone().all(is_spare) && draft.is_open_air(cols.start - 1..cols.end + 1)
    };
    let entry = start..start + 3;
    if !draft.is_level(start - 1..entry.end) || !is_usable(&entry) {
        return Vec::new();
    }
    let mut ledges = vec![(entry, draft.ground(start) + FIRST_LEDGE_ABOVE_GROUND)];
    let hard = plan.settings.difficulty > 0.5;
    let (gap, width) = (rng.between(2, if hard { 3 } else { 2 }), if hard { 2 } else { 3 });
    for index in 1..rng.between(FEWEST_LEDGES as i32, 6) {
        let (previous, previous_height) = ledges[ledges.len() - 1].clone();
        let cols = previous.end + gap..previous.end + gap + width;
        let lowest = draft.skyline(previous.end..cols.end + 1) + CLEARANCE;
        let wanted = previous_height + if index < 3 { HIGHEST_RISE } else { rng.one_of(&[-1, 1]) };
        let height = wanted.min(HIGHEST_LEDGE).max(lowest);
        if height > (previous_height + HIGHEST_RISE).min(HIGHEST_LEDGE) || !is_usable(&cols) {
            break;
        }
        ledges.push((cols, height));
    }
    ledges
}
