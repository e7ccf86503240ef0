//! What plainly holds the hero back, as far as the tiles alone show it.

use std::collections::BinaryHeap;

use super::symbol::{Symbol, Tile};
use super::tilemap::Tilemap;
use crate::base::grid::{Cell, Grid, cell};

/// More than a jump, so that the hero surely gets no higher from any floor.
const MOST_RISE_TILES: i32 = 5;
/// With a run-up, between floors of one height.
const WIDEST_JUMP_TILES: i32 = 13;
/// A start is walled in if the hero cannot get this far from it.
const POCKET_COLUMNS: i32 = 16;

/// The nearest column to the finish that the hero could get to if he could cross any gap and rise this far above the
/// highest floor so far. Nothing, if that is the finish.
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

/// Then the tiles alone do not show where the hero can go.
fn has_works(tiles: &Tilemap) -> bool {
    tiles.count(Tile::is_obstacle_work) > 0
}

fn is_walled_in(tiles: &Tilemap, at: Cell) -> bool {
    furthest_column(tiles, at, i32::MAX).is_some_and(|col| (col - at.col).abs() < POCKET_COLUMNS)
}

/// The first footing in the open, if the level names no start and its default one is walled in.
pub(crate) fn open_start(tiles: &Tilemap) -> Option<Cell> {
    let start = tiles.start();
    if tiles.marker(Symbol::START).is_some() || has_works(tiles) || !is_walled_in(tiles, start) {
        return None;
    }
    let columns = start.col..(start.col + POCKET_COLUMNS).min(tiles.finish().col);
    let mut cells = columns.flat_map(|col| (0..tiles.rows()).rev().map(move |row| cell(col, row)));
    cells.find(|&at| {
        tiles[at] == Symbol::AIR && tiles.can_stand_in(at) && furthest_column(tiles, at, i32::MAX).is_none()
    })
}

/// Columns count from 1, as an editor's do.
pub(crate) fn hindrance(tiles: &Tilemap) -> Option<String> {
    let (start, finish) = (tiles.start(), tiles.finish().col);
    if has_works(tiles) {
        return None;
    }
    if is_walled_in(tiles, start) {
        return Some(format!("the start, in column {}, is walled in", start.col + 1));
    }
    if tiles.is_over_pit(start) {
        return Some(format!("the start, in column {}, is over a pit", start.col + 1));
    }
    let has_no_floor = |&col: &i32| tiles.is_over_pit(cell(col, -1));
    let columns: Vec<i32> = (start.col.min(finish) + 1..start.col.max(finish)).filter(has_no_floor).collect();
    let gap = columns.chunk_by(|a, b| a + 1 == *b).find(|gap| gap.len() as i32 > WIDEST_JUMP_TILES);
    let gap = gap.map(|gap| {
        let (first, width) = (gap[0] + 1, gap.len());
        format!("the gap from column {first} is {width} tiles wide, and a level jump spans {WIDEST_JUMP_TILES} at most")
    });
    let wall = furthest_column(tiles, start, MOST_RISE_TILES).map(|col| col + (finish - col).signum() + 1);
    wall.map(|col| format!("no jump gets past the wall in column {col}")).or(gap)
}
