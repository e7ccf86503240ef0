//! The pass that brings a level up to its three gems. Those that no scene holds go on perches, high over the main path.

use levelsmith_core::seed::{RandomDraws, Rng};

use super::draft::{Draft, START_COL};
use super::element::Element;
use super::plan::{Focus, Plan};
use super::scenes::Stage;
use super::shaft::STEP_RISE;
use crate::symbol::{Symbol, Tile};

pub(super) const GEMS_PER_LEVEL: usize = 3;
const PERCH_COLUMNS: i32 = 7;
const HIGHEST_GROUND: i32 = 6;
/// How far perches keep from the level's end, so that the hero does not win by falling from one.
const COLUMNS_BEFORE_END: i32 = 7;

pub(super) fn are_all_in(draft: &Draft) -> bool {
    draft.tiles.count(|tile| tile == Tile::Gem) as usize == GEMS_PER_LEVEL
}

/// Adds the missing gems on perches, each as far from the other gems and from both ends as it can be.
pub(super) fn perch_the_rest(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    if !plan.settings.has_gems {
        return;
    }
    let mut gems: Vec<i32> = draft.tiles.tiles().filter(|&(_, tile)| tile == Tile::Gem).map(|(at, _)| at.col).collect();
    while gems.len() < GEMS_PER_LEVEL {
        let spots =
            (START_COL + 2..plan.cols - COLUMNS_BEFORE_END - PERCH_COLUMNS).filter(|&col| has_room(draft, plan, col));
        let isolation =
            |&col: &i32| gems.iter().map(|gem| (gem - col).abs()).chain([2 * col, 2 * (plan.cols - col)]).min();
        let Some(col) = spots.max_by_key(isolation) else { return };
        gems.push(perch(draft, plan, col, rng));
    }
}

fn has_room(draft: &Draft, plan: &Plan, first: i32) -> bool {
    let (cols, path_height) = (first..first + PERCH_COLUMNS, draft.column(first).path_height);
    let is_low = |col: i32| draft.skyline(col..col + 1) <= path_height + if col < first + 3 { 0 } else { 2 };
    let is_in_finale =
        |col| matches!(plan.section_at(col).focus, Focus::Scene(index) if plan.scenes[index].stage == Stage::Finale);
    (1..=HIGHEST_GROUND).contains(&path_height)
        && draft.column(first + 1).path_height > 0
        && draft.column(cols.end - 1).path_height > 0
        && (first - plan.checkpoint_col).abs() > 2
        && cols.into_iter().all(|col| is_low(col) && !is_in_finale(col))
}

/// Builds a perch of two steps with a gem above it, and returns the gem's column.
fn perch(draft: &mut Draft, plan: &Plan, first: i32, rng: &mut Rng) -> i32 {
    let (path_height, symbol) = (
        draft.column(first).path_height,
        if plan.settings.allows(Element::Ledge) { Symbol::LEDGE } else { Symbol::BRICK },
    );
    let width = if rng.chance(plan.settings.difficulty - 0.2) { 1 } else { 2 };
    for (cols, height) in
        [(first..first + 2, path_height + STEP_RISE), (first + 4..first + 4 + width, path_height + 2 * STEP_RISE)]
    {
        cols.clone().for_each(|col| draft.hang(col, height, symbol));
        draft.keep_clear(cols, height, symbol);
    }
    let (col, up) = rng.one_of(&[(first + 1, 3), (first + 4, 3), (first + 6, 3), (first + 6, 2)]);
    draft.hang(col, path_height + 2 * STEP_RISE + up, Symbol::GEM);
    col
}
