//! Proves from the tiles alone that a level cannot be won. Every doubt is decided in the hero's favour, because a
//! level with an impasse is hardly searched.

use std::collections::BinaryHeap;

use levelsmith_core::grid::{Cell, Grid, cell};

use super::descriptor::Stomped;
use super::sim::hero::{BOUNCE_ROWS, JUMP_ROWS};
use super::symbol::{Prize, Tile};
use super::tilemap::Tilemap;

/// The widest gap that a running jump crosses between floors of one height.
pub(super) const WIDEST_JUMP_TILES: i32 = 13;
/// How far the hero can drift under the level before the pit takes him.
const UNDERSIDE_COLUMNS: i32 = 5;
/// A start is walled in if the hero cannot get this far from it.
pub(super) const POCKET_COLUMNS: i32 = 16;

/// What a level as a whole lets the hero do.
struct Affordances<'a> {
    tiles: &'a Tilemap,
    breaks_bricks: bool,
    has_switch: bool,
    has_guardian: bool,
    /// The highest row from which an enemy or a mechanism could let the hero jump.
    highest_boost: Option<i32>,
}

impl<'a> Affordances<'a> {
    fn of(tiles: &'a Tilemap) -> Self {
        let mut affordances =
            Self { tiles, breaks_bricks: false, has_switch: false, has_guardian: false, highest_boost: None };
        for (at, tile) in tiles.tiles().filter(|&(_, tile)| tile != Tile::Air) {
            let leaves_shell =
                matches!(tile, Tile::Enemy { species, .. } if species.descriptor().stomped == Stomped::CurlsUp);
            affordances.breaks_bricks |= leaves_shell || tile.prize() == Some(Prize::PowerUp);
            affordances.has_switch |= tile == Tile::Switch;
            affordances.has_guardian |= tile == Tile::Guardian;
            let boost_rows = match tile {
                Tile::Enemy { .. } | Tile::Cannon => Some(BOUNCE_ROWS),
                _ => tiles.mechanism_part(at).and_then(|part| part.boost_rows),
            };
            let Some(rows) = boost_rows else { continue };
            affordances.highest_boost = Some(affordances.highest_boost.unwrap_or(i32::MAX).min(at.row - rows));
        }
        affordances
    }

    fn is_always_solid(&self, at: Cell) -> bool {
        match self.tiles.tile(at) {
            Tile::Crumble => false,
            Tile::Brick(None) => !self.breaks_bricks,
            Tile::SwitchBlock { is_solid, .. } => is_solid && !self.has_switch,
            Tile::Gate => !self.has_guardian,
            tile => tile.is_solid(),
        }
    }

    /// Whether the hero could ever stand on this cell.
    fn may_bear(&self, at: Cell) -> bool {
        match self.tiles.tile(at) {
            Tile::HiddenBlock(_) => true,
            Tile::SwitchBlock { is_solid, .. } => is_solid || self.has_switch,
            tile => tile.is_floor(),
        }
    }

    /// The nearest column to the finish that the hero could reach if he could cross any gap, and rise `most_rise` rows
    /// above the highest floor so far. `None` if he could finish.
    fn furthest_column(&self, from: Cell, most_rise: i32) -> Option<i32> {
        let (tiles, finish, is_vertical) = (self.tiles, self.tiles.finish(), self.tiles.is_vertical());
        let is_under_a_hole = |at: Cell| {
            let beside = (-UNDERSIDE_COLUMNS..=UNDERSIDE_COLUMNS).map(|cols| at.offset(cols, -1));
            beside.into_iter().any(|above| tiles.get(above).is_some() && !self.is_always_solid(above))
        };
        // One row of open air lies over the level, and one under it.
        let mut is_seen = Grid::from_fn(tiles.cols(), tiles.rows() + 2, |_| false);
        let (mut lowest_first, mut furthest) = (BinaryHeap::from([(from.row, from.col)]), from.col);
        let mut highest_floor = self.highest_boost.unwrap_or(from.row).min(from.row);
        while let Some((row, col)) = lowest_first.pop().filter(|&(row, _)| highest_floor - row <= most_rise) {
            let at = cell(col, row);
            if col == finish.col && (!is_vertical || row <= finish.row) {
                return None;
            }
            furthest = std::cmp::min_by_key(furthest, col, |col| (col - finish.col).abs());
            if self.may_bear(at.below()) {
                highest_floor = highest_floor.min(row);
            }
            let down = Some(at.below()).filter(|&below| tiles.tile(below) != Tile::Ledge);
            for next in [at.offset(-1, 0), at.offset(1, 0), at.above()].into_iter().chain(down) {
                let is_new = is_seen.get_mut(next.below()).is_some_and(|seen| !std::mem::replace(seen, true));
                if is_new && !self.is_always_solid(next) && (next.row < tiles.rows() || is_under_a_hole(next)) {
                    lowest_first.push((next.row, next.col));
                }
            }
        }
        Some(furthest)
    }

    /// The first column and the width of a gap that not even a jump from the level's highest floor spans.
    fn hopeless_gap(&self, from: Cell) -> Option<(i32, i32)> {
        let tiles = self.tiles;
        let is_footing = |at: Cell| self.may_bear(at) && tiles.tile(at.above()) != Tile::Lava;
        let highest_floor = |col: i32| (0..tiles.rows()).find(|&row| is_footing(cell(col, row)));
        let floors: Vec<Option<i32>> = (0..tiles.cols()).map(highest_floor).collect();
        let drop_rows = tiles.rows() + 2 - floors.iter().flatten().copied().fold(from.row, i32::min);
        // At full speed a falling hero moves less than two columns for three rows.
        let widest = WIDEST_JUMP_TILES + 1 + drop_rows * 2 / 3;
        let gap = gap_wider_than(widest, [from.col, tiles.finish().col], |col| floors[col as usize].is_none());
        gap.filter(|_| self.highest_boost.is_none())
    }
}

/// The first column and the width of the first gap between columns `a` and `b` that is wider than `widest`.
pub(super) fn gap_wider_than(widest: i32, [a, b]: [i32; 2], has_no_floor: impl Fn(i32) -> bool) -> Option<(i32, i32)> {
    let columns: Vec<i32> = (a.min(b) + 1..a.max(b)).filter(|&col| has_no_floor(col)).collect();
    columns.chunk_by(|a, b| a + 1 == *b).map(|gap| (gap[0], gap.len() as i32)).find(|&(_, width)| width > widest)
}

/// Why a hero who appears in this cell certainly cannot finish, as a message. `place` names the cell in the message,
/// and columns count from 1.
pub(super) fn from(tiles: &Tilemap, at: Cell, place: &str) -> Option<String> {
    let (affordances, finish) = (Affordances::of(tiles), tiles.finish().col);
    let Some(furthest) = affordances.furthest_column(at, JUMP_ROWS) else {
        return affordances.hopeless_gap(at).map(|(first, width)| {
            format!(
                "the gap from column {} is {width} tiles wide, and a level jump spans {WIDEST_JUMP_TILES} at most",
                first + 1
            )
        });
    };
    Some(match affordances.furthest_column(at, i32::MAX) {
        _ if furthest == finish => "no jump gets up to the summit".to_owned(),
        Some(col) if (col - at.col).abs() < POCKET_COLUMNS => {
            format!("{place}, in column {}, is walled in", at.col + 1)
        }
        _ => format!("no jump gets past the wall in column {}", furthest + (finish - furthest).signum() + 1),
    })
}
