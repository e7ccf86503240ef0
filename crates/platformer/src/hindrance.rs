//! Guesses what keeps the hero from the finish, going by plain jumps alone. `impasse.rs` finds the causes that are
//! certain.

use std::collections::BinaryHeap;

use levelsmith_core::grid::{Cell, Grid, cell};

use super::impasse::{POCKET_COLUMNS, WIDEST_JUMP_TILES, gap_wider_than};
use super::sim::World;
use super::solver::unavoidable_death::inescapable_killer;
use super::symbol::{Symbol, Tile};
use super::tilemap::Tilemap;

/// A rise of more than a jump, so that the hero surely gets no higher from any floor.
const MAX_RISE_TILES: i32 = 5;

/// The nearest column to the finish that the hero could reach if he could cross any gap, and rise `most_rise` rows
/// above the highest floor so far. `None` if he could reach the finish.
fn furthest_column(tiles: &Tilemap, from: Cell, most_rise: i32) -> Option<i32> {
    let finish = tiles.finish().col;
    // One row of open air lies over the level.
    let mut is_seen = Grid::from_fn(tiles.cols(), tiles.rows() + 1, |_| false);
    let (mut lowest_first, mut highest_floor, mut furthest) =
        (BinaryHeap::from([(from.row, from.col)]), from.row, from.col);
    while let Some((row, col)) = lowest_first.pop().filter(|&(row, _)| highest_floor - row <= most_rise) {
        let at = cell(col, row);
        if col == finish {
            return None;
        }
        furthest = std::cmp::min_by_key(furthest, col, |col| (col - finish).abs());
        let is_footing = |tile: Tile| tile.is_floor() || matches!(tile, Tile::HiddenBlock(_) | Tile::Enemy { .. });
        if is_footing(tiles.tile(at.below())) {
            highest_floor = highest_floor.min(row);
        }
        let down = Some(at.below()).filter(|&below| !tiles.tile(below).is_floor());
        for next in [at.offset(-1, 0), at.offset(1, 0), at.above()].into_iter().chain(down) {
            let is_new = is_seen.get_mut(next.below()).is_some_and(|seen| !std::mem::replace(seen, true));
            lowest_first.extend((is_new && !tiles.tile(next).is_solid()).then_some((next.row, next.col)));
        }
    }
    Some(furthest)
}

/// Whether the level has mechanisms, in which case its tiles alone do not show where the hero can go.
fn has_mechanisms(tiles: &Tilemap) -> bool {
    tiles.count(Tile::is_obstacle_mechanism) > 0
}

fn is_walled_in(tiles: &Tilemap, at: Cell) -> bool {
    furthest_column(tiles, at, i32::MAX).is_some_and(|col| (col - at.col).abs() < POCKET_COLUMNS)
}

/// The first cell to stand in that is not walled in, if the level marks no start and its default one is walled in.
pub(crate) fn open_start(tiles: &Tilemap) -> Option<Cell> {
    let start = tiles.start();
    if tiles.marker(Symbol::START).is_some() || has_mechanisms(tiles) || !is_walled_in(tiles, start) {
        return None;
    }
    let columns = start.col..(start.col + POCKET_COLUMNS).min(tiles.finish().col);
    let mut cells = columns.flat_map(|col| (0..tiles.rows()).rev().map(move |row| cell(col, row)));
    cells.find(|&at| {
        tiles[at] == Symbol::AIR && tiles.can_stand_in(at) && furthest_column(tiles, at, i32::MAX).is_none()
    })
}

/// The likely reason why the level cannot be won, as a message. Columns count from 1, as in a text editor.
pub fn hindrance(tiles: &Tilemap) -> Option<String> {
    let (start, finish) = (tiles.start(), tiles.finish().col);
    let (column, killer) = (start.col + 1, inescapable_killer(&World::new(tiles)));
    if killer.as_deref() == Some("a pit") {
        return Some(format!("the start, in column {column}, is over a pit"));
    }
    if let Some(killer) = killer {
        return Some(format!("the start, in column {column}, seems to leave no escape from {killer}"));
    }
    if has_mechanisms(tiles) {
        return None;
    }
    if let Some(col) = furthest_column(tiles, start, MAX_RISE_TILES) {
        return Some(format!("no jump seems to get past the wall in column {}", col + (finish - col).signum() + 1));
    }
    let (first, width) =
        gap_wider_than(WIDEST_JUMP_TILES, [start.col, finish], |col| tiles.is_over_pit(cell(col, -1)))?;
    Some(format!("the gap from column {} is {width} tiles wide, which seems too wide to jump", first + 1))
}
