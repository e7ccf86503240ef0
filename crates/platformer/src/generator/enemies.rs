//! The last pass of both generators: enemies on the ground, and plants in pipes.

use levelsmith_core::seed::{RandomDraws, Rng};

use super::draft::Draft;
use super::element::Element;
use super::plan::{Feature, Plan};
use super::settings::Style;
use crate::symbol::Symbol;
use crate::tilemap::PipeSide;

/// The chance per column of each enemy in [`ROSTER`].
pub(super) type EnemyOdds = [f32; 5];

/// The enemies that are scattered over open ground, each with the element that must be allowed for it.
const ROSTER: [(Symbol, Element); 5] = [
    (Symbol::WALKER, Element::Walker),
    (Symbol::SNAIL, Element::Snail),
    (Symbol::ARMADILLO, Element::Armadillo),
    (Symbol::WINGED_SNAIL, Element::Wings),
    (Symbol::SPIKY, Element::Spiky),
];

/// No enemy starts within this many columns of the checkpoint.
const CALM_COLUMNS: i32 = 7;
/// The most enemies in neighbouring columns. Section 5.2.1 of the paper adds this limit against long files of them.
const MAX_NEIGHBOURS: i32 = 2;
const LESSON_ODDS: f32 = 0.035;

/// Our own odds of each enemy, for a hazard density from 0 to 1.
pub(super) fn odds_for(difficulty: f32) -> EnemyOdds {
    let late = difficulty * difficulty;
    [0.05 + 0.04 * difficulty, 0.008 + 0.035 * difficulty, 0.004 + 0.05 * difficulty, 0.055 * late, 0.06 * late]
}

/// Scatters enemies over the level ground of a draft, and puts plants in its pipes.
pub(super) fn populate(draft: &mut Draft, odds: EnemyOdds, plan: &Plan, rng: &mut Rng) {
    let designed = plan.style == Style::Designed;
    let odds = if designed { roster_odds_for_level(odds, plan, rng) } else { odds };
    let mut odds_at = plan.odds(Feature::Enemy, odds.iter().sum());
    let mut in_a_row = 0;
    let mut col = 0;
    while col < plan.cols {
        let has_room = draft.is_level(if designed { col - 1..col + 2 } else { col..col + 1 });
        let may_spawn = has_room && in_a_row < MAX_NEIGHBOURS && is_away_from_checkpoint(plan, col);
        let spawns = may_spawn && rng.chance(odds_at(col));
        in_a_row = if spawns { in_a_row + 1 } else { 0 };
        if let Some(index) = spawns.then(|| rng.weighted(&odds)).flatten() {
            let symbol = match ROSTER[index].0 {
                Symbol::WINGED_SNAIL if designed && rng.chance(0.4) => Symbol::WINGED_WALKER,
                symbol => symbol,
            };
            draft.put_if_free(col, draft.ground(col) + 1, symbol);
            // Leave room to land between two enemies.
            col += if designed { plan.limits.clearance - 1 } else { 0 };
        }
        col += 1;
    }
    if designed && plan.settings.allows(Element::Plant) {
        sow_plants(draft, plan, rng);
    }
}

pub(super) fn is_away_from_checkpoint(plan: &Plan, col: i32) -> bool {
    (col - plan.checkpoint_col).abs() >= CALM_COLUMNS
}

/// Varies the odds for one level, so that each level favours some species. Those not yet allowed get none.
fn roster_odds_for_level(odds: EnemyOdds, plan: &Plan, rng: &mut Rng) -> EnemyOdds {
    std::array::from_fn(|index| match ROSTER[index].1 {
        element if !plan.settings.allows(element) => 0.0,
        element if plan.settings.lesson == Some(element) => odds[index].max(LESSON_ODDS),
        _ => odds[index] * rng.one_of(&[0.25, 1.0, 1.0, 1.75]),
    })
}

fn sow_plants(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    for col in 0..plan.cols {
        let top = draft.at(col, draft.column(col).path_height);
        // A pipe that stands in a pit is the only footing, so it stays safe.
        if draft.ground(col) == 0 || draft.tiles[top] != Symbol::PIPE || draft.tiles.pipe_side(top) != PipeSide::Left {
            continue;
        }
        let is_lesson = plan.settings.lesson == Some(Element::Plant);
        let odds = if is_lesson { 0.6 } else { 0.1 + 0.7 * plan.section_at(col).difficulty };
        if rng.chance(odds * plan.settings.enemies) {
            draft.tiles[top] = Symbol::PLANT_PIPE;
        }
    }
}
