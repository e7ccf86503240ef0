//! The decoration pass: plants, stones and a signpost that have no effect on play.

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::seed::{RandomDraws, stream};
use levelsmith_platformer::symbol::Tile;
use levelsmith_platformer::tilemap::Tilemap;

use super::{cels, foot_of};
use crate::figure::{Figure, Layer};
use crate::sheet::Sheet;

/// One size of prop, and the room that it needs.
struct PropSize {
    /// The first and the last column of the sheet that hold props of this size.
    cels: [i32; 2],
    /// The free ground that such a prop needs on each side.
    side_tiles: i32,
    height_tiles: i32,
    chance: f32,
}

const SIZES: [PropSize; 3] = [
    PropSize { cels: [6, 7], side_tiles: 1, height_tiles: 4, chance: 0.16 },
    PropSize { cels: [4, 5], side_tiles: 1, height_tiles: 2, chance: 0.14 },
    PropSize { cels: [0, 3], side_tiles: 0, height_tiles: 1, chance: 0.3 },
];
/// Props are sunk this far, so that no gap shows under them.
const SINK_TILES: f32 = 0.06;

/// Scatters props over a level's ground, and returns them from left to right.
pub(super) fn props(tiles: &Tilemap, sheet: Sheet, seed: u64) -> Vec<Figure> {
    let mut rng = stream(seed, 0);
    let mut props = Vec::new();
    let signpost = tiles.start().offset(3, 0);
    let finish_col = tiles.finish().col;
    // This holds the first column of each row that no prop covers yet.
    let mut free_from = vec![0; tiles.rows() as usize];
    for (at, _) in tiles.iter().filter(|&(at, _)| tiles.tile(at.below()) == Tile::Ground) {
        let place = |cel| Figure::standing(cel, Layer::Props, foot_of(at)).moved([0.0, SINK_TILES]);
        let fits = |size: &PropSize| {
            let near = |col: i32, clearance: i32| (at.col - col).abs() <= size.side_tiles + clearance;
            at.col - size.side_tiles >= free_from[at.row as usize]
                && !near(finish_col, 1)
                && !near(signpost.col, 0)
                && has_room(tiles, at, size)
        };
        if at == signpost && has_room(tiles, at, &SIZES[2]) {
            props.push(place(cels::SIGNPOST));
        } else if let Some(size) = SIZES.iter().find(|size| fits(size) && rng.chance(size.chance)) {
            free_from[at.row as usize] = at.col + size.side_tiles + 1;
            props.push(place(sheet.cel(rng.between(size.cels[0], size.cels[1]) as u8, 0)).facing(rng.one_of(&[-1, 1])));
        }
    }
    props
}

fn has_room(tiles: &Tilemap, at: Cell, size: &PropSize) -> bool {
    (at.col - size.side_tiles..=at.col + size.side_tiles).all(|col| {
        let is_free = |up| matches!(tiles.tile(cell(col, at.row - up)), Tile::Air | Tile::Enemy { .. });
        tiles.tile(cell(col, at.row + 1)) == Tile::Ground && (0..size.height_tiles).all(is_free)
    })
}
