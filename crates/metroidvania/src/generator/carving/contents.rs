//! The passes that fill a chamber with pools, spikes, islands and dripstones. Each looks for places where its feature
//! fits.

use std::ops::Range;

use levelsmith_core::bits::Word;
use levelsmith_core::seed::{RandomDraws, Rng};

use super::Carving;
use super::canvas::Canvas;
use crate::generator::map::Room;
use crate::generator::templates::stamp;
use crate::tile::{ROOM_COLS, ROOM_ROWS, Tile};

/// Nothing is put this near to a side wall, where a neighbour counts on the opening.
const MARGIN: i32 = 2;
const PLACES_TRIED: usize = 7;
/// The rows of air that a jump over spikes needs; the widest spikes need one more. A dripstone leaves as many rows
/// clear.
const JUMP_ROWS: i32 = 4;

/// Runs every pass, with the chances of the room's region.
pub(super) fn add(canvas: &mut Canvas, carving: Carving, rng: &mut Rng) {
    let rules = carving.rules();
    flood_hollows(canvas, rules.pool, rng);
    plant_spikes(canvas, rules.spikes(carving.spikes_percent), rng);
    float_islands(canvas, rules.island, rng);
    hang_dripstones(canvas, rules.dripstone, rng);
}

/// Copies the rock and the ledges of the room's inner template to where the room has air.
pub(super) fn stamp_template(canvas: &mut Canvas, room: &Room) {
    for (bit_row, row) in stamp(0, room.inner, room.mirrored).into_iter().flatten().zip(0..ROOM_ROWS - 1).skip(1) {
        for (bits, tile) in [(bit_row.rock, Tile::Rock), (bit_row.ledges, Tile::Ledge)] {
            let cols = bits.each_bit().filter(|col| (MARGIN..ROOM_COLS - MARGIN).contains(col));
            cols.for_each(|col| canvas.lay(col..col + 1, row, tile));
        }
    }
}

/// Fills hollows with water from the bottom up, as far as rock holds it in. `chance` is for the whole room.
fn flood_hollows(canvas: &mut Canvas, chance: f32, rng: &mut Rng) {
    if !rng.chance(chance) {
        return;
    }
    for (row, first) in (1..ROOM_ROWS - 1).rev().flat_map(|row| (MARGIN..ROOM_COLS).map(move |col| (row, col))) {
        let is_held = |&col: &i32| {
            canvas.is_all(col..col + 1, row - 2..row + 1, Tile::Air)
                && matches!(canvas.get(col, row + 1), Tile::Rock | Tile::Water)
        };
        if canvas.get(first - 1, row) == Tile::Rock {
            let end = first + (first..ROOM_COLS - MARGIN).take_while(is_held).count() as i32;
            if canvas.get(end, row) == Tile::Rock && end > first + 1 {
                canvas.fill(first..end, row..row + 1, Tile::Water);
            }
        }
    }
}

/// Plants spikes in level floor that has room to take off and to land. They are sunk into the floor where it is thick
/// enough.
pub(super) fn plant_spikes(canvas: &mut Canvas, chance: f32, rng: &mut Rng) {
    for top in (0..canvas.rows()).step_by(ROOM_ROWS as usize) {
        plant_spikes_between(canvas, top.max(JUMP_ROWS)..top + ROOM_ROWS, chance, rng);
    }
}

fn plant_spikes_between(canvas: &mut Canvas, rows: Range<i32>, chance: f32, rng: &mut Rng) {
    let mut col = MARGIN + 1;
    while col < canvas.cols() - MARGIN - 2 {
        let width = rng.between(1, 3);
        let around = col - 1..col + width + 1;
        let is_level = |&row: &i32| {
            canvas.is_all(around.clone(), row..row + 1, Tile::Rock)
                && canvas.is_all(around.clone(), row - JUMP_ROWS - width / 3..row, Tile::Air)
        };
        if let Some(floor) =
            rows.clone().rfind(is_level).filter(|_| around.end < canvas.cols() - 1 && rng.chance(chance))
        {
            let row = if floor < canvas.rows() - 1 && canvas.is_all(around.clone(), floor + 1..floor + 2, Tile::Rock) {
                floor
            } else {
                floor - 1
            };
            canvas.fill(col..col + width, row..row + 1, Tile::Spikes);
            col += width + 2;
        }
        col += 1;
    }
}

/// Puts islands in open air. Each is a ledge, or a lump of rock that tapers downward.
fn float_islands(canvas: &mut Canvas, chance: f32, rng: &mut Rng) {
    for _ in 0..PLACES_TRIED {
        let (width, row, is_rock) = (rng.between(3, 6), rng.between(4, ROOM_ROWS - 4), rng.chance(0.6));
        let (col, below) = (rng.between(MARGIN + 1, ROOM_COLS - MARGIN - 1 - width), if is_rock { 4 } else { 3 });
        if canvas.is_all(col - 1..col + width + 1, row - 2..row + below, Tile::Air) && rng.chance(chance) {
            canvas.fill(col..col + width, row..row + 1, if is_rock { Tile::Rock } else { Tile::Ledge });
            if is_rock {
                canvas.fill(col + 1..col + width - rng.between(1, 2), row + 1..row + 2, Tile::Rock);
            }
        }
    }
}

/// Hangs columns of rock from the ceiling, where there is room to jump under them.
pub(super) fn hang_dripstones(canvas: &mut Canvas, chance: f32, rng: &mut Rng) {
    for col in (MARGIN..canvas.cols() - MARGIN).step_by(2) {
        let (length, top) = (rng.between(1, 3), (0..canvas.rows()).find(|&row| canvas.get(col, row) != Tile::Rock));
        let is_roomy =
            |&top: &i32| top > 0 && canvas.is_all(col - 1..col + 2, top + 1..top + length + JUMP_ROWS, Tile::Air);
        if let Some(top) = top.filter(is_roomy).filter(|_| rng.chance(chance)) {
            canvas.fill(col..col + 1, top..top + length, Tile::Rock);
        }
    }
}
