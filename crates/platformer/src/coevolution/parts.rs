//! Level files as a training set: each is cut into parts, so that one early obstacle does not hide all the rest.

use levelsmith_core::grid::cell;
use levelsmith_core::seed::{RandomDraws, stream};

use crate::symbol::{Symbol, Tile};
use crate::tilemap::Tilemap;

const PART_COLUMNS: i32 = 34;
const MADE_UP_COLUMNS: i32 = 100;

/// Cuts every level into parts, and adds the thesis's two made-up levels: level ground, and nothing but gaps.
pub fn training_set<'a>(levels: impl Iterator<Item = &'a Tilemap>) -> Vec<Tilemap> {
    let mut rng = stream(0, 0);
    let mut floor: Vec<bool> = Vec::new();
    while floor.len() < MADE_UP_COLUMNS as usize {
        floor.extend((0..rng.between(4, 12)).map(|_| true).chain((0..rng.between(1, 4)).map(|_| false)));
    }
    let ground = |is_floor: &dyn Fn(i32) -> bool| {
        let is_ground = |col: i32, row: i32| row >= 14 && (col >= MADE_UP_COLUMNS - 4 || is_floor(col));
        Tilemap::from_fn(MADE_UP_COLUMNS, 16, |at| if is_ground(at.col, at.row) { Symbol::GROUND } else { Symbol::AIR })
    };
    levels.flat_map(parts).chain([ground(&|_| true), ground(&|col| floor[col as usize])]).collect()
}

/// Cuts a level into parts. Each cut falls on the first level ground with no enemy near.
fn parts(tiles: &Tilemap) -> Vec<Tilemap> {
    let is_calm = |&col: &i32| {
        let has_enemy = |col| (0..tiles.rows()).any(|row| matches!(tiles.tile(cell(col, row)), Tile::Enemy { .. }));
        tiles.lowest_footing(col).is_some_and(|at| tiles.can_stand_in(at.offset(1, 0)))
            && !(col..col + 3).any(has_enemy)
    };
    let (first, last) = (tiles.start().col, tiles.finish().col);
    let cuts = std::iter::successors(Some(first), |&col| (col + PART_COLUMNS..last - PART_COLUMNS / 2).find(is_calm));
    let cuts: Vec<i32> = cuts.chain([last]).collect();
    let part = |pair: &[i32]| {
        Tilemap::from_fn(pair[1] - pair[0] + 1, tiles.rows(), |at| match tiles[at.offset(pair[0], 0)] {
            Symbol::CHECKPOINT | Symbol::FINISH => Symbol::AIR,
            symbol => symbol,
        })
    };
    cuts.windows(2).filter(|pair| pair[1] > pair[0]).map(part).collect()
}
