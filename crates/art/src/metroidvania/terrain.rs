//! Draws rock, ledges, spikes, water and gates, and what grows on them.

use levelsmith_core::grid::{Cell, cell};
use levelsmith_metroidvania::cave::Cave;
use levelsmith_metroidvania::power::Gear;
use levelsmith_metroidvania::tile::{Lock, Tile};

use super::cels::{self, ROCK};
use crate::figure::{Figure, Layer};

// A fossil or a decoration is drawn in one of this many places that could have one.
const FOSSIL_RARITY: u32 = 13;
const DECOR_RARITY: u32 = 4;
/// The length and the depth of the teeth in the seam where the rock of two regions meets.
const SEAM_TILES: i32 = 2;
const OPEN_DOOR_OPACITY: f32 = 0.22;

/// A number for each cell that looks random and never changes.
fn cell_hash(at: Cell) -> u32 {
    crc32fast::hash(&[at.col as u8, at.row as u8, (at.col * at.row) as u8]) >> 8
}

/// The palette for buried rock. It is that of a cell nearby, so that the rock of two regions meets in a ragged seam.
fn stone_of(cave: &Cave, at: Cell) -> u8 {
    let stray =
        |along: i32, axis| (cell_hash(cell(along.div_euclid(SEAM_TILES), axis)) % (2 * SEAM_TILES as u32 + 1)) as i32;
    let near = at.offset(stray(at.row, 0) - SEAM_TILES, stray(at.col, 1) / 2 - SEAM_TILES / 2);
    cave.palette_at(cell(near.col.clamp(0, cave.tiles.cols() - 1), near.row.clamp(0, cave.tiles.rows() - 1)))
}

/// Draws the tile in one cell. A door is faint if `gear` holds its key.
pub fn draw(cave: &Cave, at: Cell, gear: Gear, seconds: f32, figures: &mut Vec<Figure>) {
    let tile = |cols, rows| cave.tiles.get(at.offset(cols, rows)).copied().unwrap_or(Tile::Rock);
    let (centre, palette, cell_hash) = ([at.col as f32 + 0.5, at.row as f32 + 0.5], cave.palette_at(at), cell_hash(at));
    let from_rock = |col, layer| Figure::centred(ROCK.cel(col, palette), layer, centre);
    let now_and_then = |options: &[u8], rarity| {
        cell_hash.is_multiple_of(rarity).then(|| options[(cell_hash / rarity) as usize % options.len()])
    };
    match tile(0, 0) {
        Tile::Rock => {
            let sides = [(-1, 0), (0, 1), (1, 0), (0, -1)];
            let exposed =
                sides.into_iter().fold(0, |mask, (cols, rows)| mask << 1 | u8::from(tile(cols, rows) != Tile::Rock));
            let fossil = now_and_then(&cels::FOSSILS, FOSSIL_RARITY).filter(|_| exposed == 0);
            let stone = if exposed == 0 { stone_of(cave, at) } else { palette };
            figures.push(Figure::centred(ROCK.cel(fossil.unwrap_or(exposed), stone), Layer::Terrain, centre));
        }
        Tile::Ledge => {
            let end = [-1, 1].into_iter().position(|cols| !tile(cols, 0).is_floor());
            figures.push(from_rock(cels::LEDGE + end.map_or(0, |end| end as u8 + 1), Layer::Terrain));
        }
        Tile::Spikes => figures.push(Figure::centred(cels::SPIKES, Layer::Terrain, centre)),
        Tile::Door(lock) => {
            let opacity = match lock {
                Lock::Veil => 0.88 + 0.12 * (4.0 * seconds + at.row as f32).sin(),
                _ if lock.opener().is_some_and(|key| key.is_key() && gear.has(key)) => OPEN_DOOR_OPACITY,
                _ => 1.0,
            };
            let door = Figure::centred(cels::door(lock), Layer::Terrain, centre);
            figures.push(Figure { tint: [1.0, 1.0, 1.0, opacity], ..door }.facing(if lock == Lock::RightBolt {
                -1
            } else {
                1
            }));
        }
        Tile::Ivy => {
            let way = if tile(1, 0) != Tile::Rock && tile(-1, 0) == Tile::Rock { -1 } else { 1 };
            figures.push(Figure::centred(cels::IVY, Layer::Terrain, centre).facing(way));
        }
        Tile::Hook => figures.push(Figure::centred(cels::HOOK, Layer::Terrain, centre)),
        Tile::Cracked => figures.push(Figure::centred(cels::CRACKED, Layer::Terrain, centre)),
        Tile::Water => {
            let cel = if tile(0, -1).is_clear() { cels::WATER } else { cels::DEEP_WATER };
            // Water is drawn in front of whoever is in it.
            figures.push(Figure::centred(cel, Layer::Effects, centre));
        }
        Tile::Air => {
            let options: &[u8] = match [tile(0, 1), tile(0, -1)] {
                [Tile::Rock, _] => &cels::FLOOR_DECOR,
                [_, Tile::Rock] => &cels::HANGING_DECOR,
                _ => return,
            };
            figures.extend(now_and_then(options, DECOR_RARITY).map(|col| from_rock(col, Layer::Props)));
        }
    }
}
