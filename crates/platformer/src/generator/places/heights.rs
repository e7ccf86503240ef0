//! The heights: planks and a few islands, which rise through open sky.

use levelsmith_core::seed::{RandomDraws, Rng};

use super::shaping::tilt;
use super::{OVERLAND, PlaceDescriptor};
use crate::generator::draft::Draft;
use crate::generator::plan::{Feature, Focus, Plan, SetPiece};
use crate::generator::scenes::Stage;
use crate::generator::strip::Strip;
use crate::symbol::{Symbol, Tile};
use crate::theme::Theme;

pub(super) const DESCRIPTOR: PlaceDescriptor = PlaceDescriptor {
    theme: Some(Theme::Heights),
    gem_scenes: &[dive],
    suits: |topic| matches!(topic, Focus::On(Feature::Gap) | Focus::Piece(SetPiece::Crossing | SetPiece::Leap)),
    has_pipes: false,
    enclose,
    ..OVERLAND
};

const CLIMB_TILES: [i32; 2] = [6, 10];
/// The rows of open sky under the lowest plank.
const SKY_BELOW_ROWS: i32 = 2;
const ISLAND_ROWS: i32 = 3;
/// An island reaches this far from the start, the checkpoint or the finish.
const ISLAND_COLUMNS: i32 = 3;

/// A scene whose gem lies under the main path, on a plank from which a full jump leads back.
fn dive(strip: &mut Strip) {
    strip.step(3, 2);
    let (cols, width) = (strip.chasm(10), strip.scaled(3, 2));
    strip.footing(cols.start + 3..cols.end - 1, 0, Symbol::LEDGE);
    strip.footing(cols.start..cols.start + 3, -3, Symbol::LEDGE);
    strip.footing(cols.end - 2 - width..cols.end - 2, -4, Symbol::LEDGE);
    strip.put(cols.end - 3, -3, Symbol::GEM);
    strip.run(2);
}

fn enclose(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    let climb = rng.between(CLIMB_TILES[0], CLIMB_TILES[1]) as f32;
    let rises: Vec<i32> =
        tilt(draft, plan, |share| (climb * share) as i32).iter().map(|rise| rise + SKY_BELOW_ROWS).collect();
    draft.raise(&rises, 0);
    let markers = [draft.tiles.start().col, plan.checkpoint_col, draft.tiles.finish().col];
    let is_island = |col: i32| match plan.section_at(col).focus {
        Focus::Scene(index) => plan.scenes[index].stage == Stage::Shown,
        _ => markers.iter().any(|marker| (col - marker).abs() <= ISLAND_COLUMNS),
    };
    let is_island: Vec<bool> = (0..plan.cols).map(|col| is_island(col) && draft.ground(col) > 0).collect();
    for col in 0..plan.cols {
        let inland = (0..ISLAND_ROWS).take_while(|away| {
            [col - away, col + away].iter().all(|&col| is_island.get(col.max(0) as usize).is_none_or(|&it| it))
        });
        undercut(draft, col, inland.count() as i32);
        keep_walkers_on(draft, col);
    }
}

/// Cuts a column's ground down to its top `rows` rows, or to a plank if that is 0. An island keeps enough to wall in
/// its own hollows.
fn undercut(draft: &mut Draft, col: i32, rows: i32) {
    let top = (1..).take_while(|&height| draft.symbol(col, height) == Symbol::GROUND).count() as i32;
    let lowest_beside =
        (col - 1..=col + 1).map(|col| draft.ground(col)).filter(|&ground| ground > 0).min().unwrap_or(top);
    let bottom = if rows > 0 { (top - rows).min(lowest_beside - 1) } else { top };
    (1..=bottom).for_each(|height| draft.put(col, height, Symbol::AIR));
    let is_bare = !matches!(draft.symbol(col, top + 1).tile(), Tile::Spring | Tile::FireBar { .. });
    if rows == 0 && top > 0 && is_bare {
        draft.put(col, top, Symbol::LEDGE);
        // A lower plank reaches in under this one, so that there is a way up through it.
        if top - lowest_beside >= 2 {
            draft.put(col, lowest_beside, Symbol::LEDGE);
        }
    }
}

/// Turns a walking enemy in this column into an armadillo. One that walks off edges would be gone before the hero came.
fn keep_walkers_on(draft: &mut Draft, col: i32) {
    let height = draft.ground(col) + 1;
    if matches!(draft.symbol(col, height).tile(), Tile::Enemy { species, .. } if species.descriptor().only_walks) {
        draft.put(col, height, Symbol::ARMADILLO);
    }
}
