//! The level metrics of Flimmel (2020): linearity, difficulty and complexity.

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::metrics::{Metrics, difficulty_between};

use super::calibration;
use super::symbol::{Prize, Symbol, Tile};
use super::tilemap::Tilemap;

/// The hazard points per column that make a level's hazard density 0.9. All denser levels share the last tenth.
const HARD_POINTS_PER_COLUMN: f64 = 0.37;
/// The hazard points per column that even the gentlest level has.
const EASY_POINTS_PER_COLUMN: f64 = 0.02;
/// The largest share of the hazard points that platforms may cancel. Uncapped, a row of bricks would make any level
/// easy.
const MAX_RELIEF: f64 = 0.15;
const PLATFORM_RELIEF_POINTS: f64 = 0.8;

/// How many columns of length each row of a vertical level counts as.
const COLUMNS_PER_ROW_CLIMBED: i32 = 2;

/// Measures all of a level's metrics.
pub fn measure(tiles: &Tilemap) -> Metrics {
    Metrics::new(difficulty(tiles))
        .with("difficulty_score", hazard_points(tiles) - relief_points(tiles))
        .with("linearity", linearity(tiles))
        .with("complexity", complexity(tiles) as u32)
        .with("columns", tiles.cols())
        .with("rows", tiles.rows())
        .with("gaps", gap_widths(tiles).len() as u32)
        .with("enemies", tiles.tiles().filter(|(_, tile)| matches!(tile, Tile::Enemy { .. })).count() as u32)
        .with("plants", tiles.iter().filter(|&(at, _)| tiles.has_plant(at)).count() as u32)
        .with("cannons", tiles.iter().filter(|&(at, _)| tiles.is_cannon_head(at)).count() as u32)
        .with("coins", tiles.count_prizes(Prize::Coin))
        .with("powerups", tiles.count_prizes(Prize::PowerUp))
        .with("gems", tiles.count(|tile| tile == Tile::Gem))
}

/// The level's difficulty on the scale of the difficulty dial, from 0 to 1.
pub fn difficulty(tiles: &Tilemap) -> f64 {
    calibration::dial_for(hazard_density(tiles))
}

/// The paper's difficulty score divided by the level's length, and scaled to lie between 0 and 1.
pub(crate) fn hazard_density(tiles: &Tilemap) -> f64 {
    let hazards = hazard_points(tiles);
    let length =
        if tiles.is_vertical() { tiles.cols().max(COLUMNS_PER_ROW_CLIMBED * tiles.rows()) } else { tiles.cols() };
    let density = (hazards - relief_points(tiles).min(hazards * MAX_RELIEF)) / f64::from(length);
    difficulty_between(density, EASY_POINTS_PER_COLUMN, HARD_POINTS_PER_COLUMN)
}

/// Sums the points of the level's hazards, by table 4.2 of the paper.
///
/// The paper's only winged enemy is the snail, and here wings add the same 2 points to every species. The mechanisms'
/// points are our own.
fn hazard_points(tiles: &Tilemap) -> f64 {
    let points = |(at, tile): (Cell, Tile)| match tile {
        Tile::Enemy { species, winged } => species.descriptor().hazard_points + if winged { 2.0 } else { 0.0 },
        Tile::Pipe { .. } if tiles.has_plant(at) => 3.0,
        Tile::Cannon if tiles.is_cannon_head(at) && tiles.tile(at.below()) == Tile::Cannon => 1.0,
        Tile::Cannon if tiles.is_cannon_head(at) => 1.5,
        // A pool of lava counts once for each column, however deep it is.
        Tile::Lava if !tiles.tile(at.below()).is_solid() => 0.0,
        _ => tiles[at].mechanism_part().map_or(0.0, |part| part.hazard_points),
    };
    let gap_points = |width: usize| if width == 1 { 0.5 } else { 0.5 + 0.5 * width as f64 };
    tiles.tiles().map(points).chain(gap_widths(tiles).into_iter().map(gap_points)).sum()
}

/// The points that the paper takes off the difficulty for bricks and item blocks, which offer a way over hazards.
fn relief_points(tiles: &Tilemap) -> f64 {
    let blocks = tiles.tiles().filter(|(_, tile)| matches!(tile, Tile::Brick(_) | Tile::ItemBlock(_)));
    PLATFORM_RELIEF_POINTS * blocks.count() as f64
}

/// The width of each run of columns without any floor.
pub(crate) fn gap_widths(tiles: &Tilemap) -> Vec<usize> {
    let is_gap: Vec<bool> =
        (0..tiles.cols()).map(|col| footing(tiles, col).is_none() && !has_track(tiles, col)).collect();
    is_gap.chunk_by(|a, b| a == b).filter(|run| run[0]).map(<[bool]>::len).collect()
}

/// The cell above the lowest floor of a column. The top of a roof of ground does not count as a floor.
fn footing(tiles: &Tilemap, col: i32) -> Option<Cell> {
    let is_on_roof =
        |at: &Cell| at.row < 0 && tiles.tile(at.below()) == Tile::Ground && tiles.column(col).contains(&Symbol::AIR);
    tiles.lowest_footing(col).filter(|at| !is_on_roof(at))
}

/// Whether a column has a floor that comes and goes: a lift, its track, or a blue block.
fn has_track(tiles: &Tilemap, col: i32) -> bool {
    tiles.column(col).iter().any(|symbol| [Symbol::LIFT, Symbol::TRACK, Symbol::BLUE_BLOCK].contains(symbol))
}

/// The mean change of the floor's height per column, so flat ground scores 0.
pub(crate) fn linearity(tiles: &Tilemap) -> f64 {
    let rows: Vec<i32> = (0..tiles.cols()).filter_map(|col| footing(tiles, col)).map(|at| at.row).collect();
    f64::from(rows.windows(2).map(|pair| (pair[0] - pair[1]).abs()).sum::<i32>()) / f64::from(tiles.cols())
}

/// The bytes that DEFLATE needs for a picture of the level with one pixel per tile.
pub(crate) fn complexity(tiles: &Tilemap) -> usize {
    const BEST_COMPRESSION: u8 = 9;
    let pixel = |at| match tiles.tile(at) {
        Tile::Start | Tile::Checkpoint | Tile::Finish => b'-',
        _ => tiles[at].character() as u8,
    };
    let picture: Vec<u8> =
        (0..tiles.rows()).flat_map(|row| (0..tiles.cols()).map(move |col| pixel(cell(col, row)))).collect();
    miniz_oxide::deflate::compress_to_vec(&picture, BEST_COMPRESSION).len()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rows::tilemap;

    #[test]
    fn the_score_follows_the_papers_table() {
        let tiles = tilemap(&[
            "--SS-----------*----",
            "gkryK-------Tt-*-*--", //
            "XXXXX-X---XXXXXXXXXX",
        ]);
        let (enemies, gaps, plant, cannons, bricks) = (1.0 + 2.0 + 2.0 + 3.0 + 4.0, 0.5 + 2.0, 3.0, 1.0 + 1.5, 1.6);
        let score = measure(&tiles).get("difficulty_score").unwrap();
        assert!((score - (enemies + gaps + plant + cannons - bricks)).abs() < 1e-9, "{score}");
    }

    #[test]
    fn hills_raise_linearity_and_complexity() {
        let flat = measure(&tilemap(&["----------", "----------", "XXXXXXXXXX"]));
        let hilly = measure(&tilemap(&["----X-----", "--X-X-----", "XXXXXXXXXX"]));
        assert_eq!((flat.get("linearity"), hilly.get("linearity")), (Some(0.0), Some(0.6)));
        assert!(hilly.get("complexity") > flat.get("complexity"));
    }

    #[test]
    fn difficulty_stays_between_0_and_1() {
        assert_eq!(difficulty(&tilemap(&["SSSS", "XXXX"])), 0.0);
        assert!((0.99..1.0).contains(&difficulty(&tilemap(&["YYYY", "XXXX"]))));
    }
}
