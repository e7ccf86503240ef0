//! The passes that place power-ups after the start and the checkpoint, and hide secret blocks.

use levelsmith_core::grid::Cell;
use levelsmith_core::seed::{RandomDraws, Rng};

use super::draft::{Draft, PLATFORM_HEIGHTS};
use super::plan::Plan;
use super::settings::{Settings, Style};
use crate::symbol::Symbol;
use crate::tilemap::Tilemap;

/// How far past the start or the checkpoint its power-up may be.
const POWER_UP_RANGE_COLUMNS: i32 = 30;
/// How far a hidden block keeps from any pit. A nearer one could knock a jump into the pit.
const SECRET_CLEARANCE_COLUMNS: i32 = 4;

/// Puts one power-up soon after the start and one soon after the checkpoint, where the generator's own ground has room.
pub(super) fn place_power_ups(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    for from in [rng.between(9, 20), plan.checkpoint_col + rng.between(3, 10)] {
        let cols = from..(from + POWER_UP_RANGE_COLUMNS).min(plan.cols - 10);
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

/// The cells in which the hero can appear: the start, and the checkpoint if there is one.
fn arrivals(tiles: &Tilemap) -> Vec<Cell> {
    [Symbol::START, Symbol::CHECKPOINT].into_iter().filter_map(|marker| tiles.marker(marker)).collect()
}

/// Whether a power-up comes soon after a start or a checkpoint. In a tower only the same floor counts, in either
/// direction, as what lies above belongs to a later part of the climb.
fn has_power_up_after(tiles: &Tilemap, arrival: Cell) -> bool {
    let is_vertical = tiles.is_vertical();
    let is_soon_after = |at: Cell| match is_vertical {
        true => (0..=PLATFORM_HEIGHTS[0]).contains(&(arrival.row - at.row)),
        false => (1..=POWER_UP_RANGE_COLUMNS).contains(&(at.col - arrival.col)),
    };
    tiles.iter().any(|(at, &symbol)| symbol == Symbol::POWER_BLOCK && is_soon_after(at))
}

pub(super) fn has_both_power_ups(tiles: &Tilemap) -> bool {
    arrivals(tiles).into_iter().all(|arrival| has_power_up_after(tiles, arrival))
}

/// Hangs a power-up over the floor on which the hero appears, if there is none near. Scenes leave [`place_power_ups`]
/// little room.
pub(super) fn add_missing_power_ups(draft: &mut Draft, settings: &Settings) {
    if !settings.revision.guarantees_idea_and_power_ups || settings.style == Style::Paper {
        return;
    }
    for arrival in arrivals(&draft.tiles) {
        let tiles = &draft.tiles;
        let has_room = |at: &Cell| {
            let is_open = |cols: i32, up: i32| {
                tiles.get(at.offset(cols, -up)).is_some_and(|&it| [Symbol::AIR, Symbol::COIN].contains(&it))
            };
            (-1..=1).all(|cols| {
                tiles.can_stand_in(at.offset(cols, 0)) && (1..=PLATFORM_HEIGHTS[0]).all(|up| is_open(cols, up))
            })
        };
        let onward = if tiles.is_vertical() && arrival.col > tiles.cols() / 2 { -1 } else { 1 };
        let spot = (2..POWER_UP_RANGE_COLUMNS).map(|cols| arrival.offset(onward * cols, 0)).find(has_room);
        if let Some(spot) = spot.filter(|_| !has_power_up_after(tiles, arrival)) {
            draft.hang(spot.col, tiles.rows() - spot.row - 1 + PLATFORM_HEIGHTS[0], Symbol::POWER_BLOCK);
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
        // A lone coin hints at the hidden block.
        let col = rng.one_of(&spots);
        draft.put(col, draft.ground(col) + PLATFORM_HEIGHTS[0] - 1, Symbol::COIN);
        draft.put(
            col,
            draft.ground(col) + PLATFORM_HEIGHTS[0],
            rng.one_of(&[Symbol::HIDDEN_LIFE, Symbol::HIDDEN_COIN]),
        );
    }
}
