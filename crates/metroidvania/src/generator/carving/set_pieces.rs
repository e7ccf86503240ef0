//! Set pieces: the gates, secrets and lessons that are built round the barriers in `assets/`. All are drawn as entered
//! from the left.

use std::ops::Range;
use std::sync::LazyLock;

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::seed::{RandomDraws, Rng};

use super::Arch;
use super::canvas::Canvas;
use super::region::Region;
use crate::generator::templates::drawings;
use crate::power::Power;
use crate::tile::{ROOM_COLS, Tile};

/// The rows of text of each barrier, in the order of the file.
pub(super) static BARRIERS: LazyLock<Vec<Vec<&[u8]>>> =
    LazyLock::new(|| drawings(include_str!("../../../../../assets/metroidvania/barriers.txt")));
pub(super) const BARRIER_COLUMNS: i32 = 9;
/// The number of shapes of each barrier. They are drawn side by side, a column apart.
pub(super) const SHAPES: i32 = 4;
const FLOOR: i32 = Arch::PLAIN.sill;
/// The first column of the barrier in a lesson or a secret.
const BARRIER_COL: i32 = 4;
/// The cell of a lesson's power-up, and of a secret's heart.
pub(in crate::generator) const PRIZE_SPOT: Cell = cell(16, FLOOR - 1);
/// The way into a lesson's pit leads over its barrier along this row.
const OVERPASS_ROW: i32 = 3;
const LADDER_ROWS: [i32; 2] = [5, 8];

/// Digs out the air over the floor, under a ceiling that wanders between these rows.
pub(super) fn vault(
    canvas: &mut Canvas,
    cols: Range<i32>,
    [highest, lowest]: [i32; 2],
    region: &Region,
    rng: &mut Rng,
) {
    let mut ceiling = rng.between(highest, lowest);
    for col in cols {
        if col % region.roof_run == 0 {
            ceiling = (ceiling + rng.between(-region.roof_step, region.roof_step)).clamp(highest, lowest);
        }
        canvas.fill(col..col + 1, ceiling..FLOOR, Tile::Air);
    }
}

/// Makes an empty room with an arch at the left, and a vault as far as the right wall.
fn room(ceiling: [i32; 2], region: &Region, rng: &mut Rng) -> Canvas {
    let mut canvas = Canvas::solid_room();
    vault(&mut canvas, 1..ROOM_COLS - 1, ceiling, region, rng);
    canvas.fill(0..1, FLOOR - Arch::PLAIN.height..FLOOR, Tile::Air);
    canvas
}

fn set_barrier(canvas: &mut Canvas, power: Power, first: i32, rng: &mut Rng) {
    let shape = (rng.between(0, SHAPES - 1) * (BARRIER_COLUMNS + 1)) as usize;
    for (symbols, row) in BARRIERS[power.descriptor().barrier].iter().zip(0..) {
        for (&symbol, col) in symbols[shape..].iter().zip(first..first + BARRIER_COLUMNS) {
            // At a `?` the tile stays as the vault left it.
            if let Some(tile) = if symbol == b'K' { power.lock().map(Tile::Door) } else { Tile::parse(symbol.into()) } {
                canvas.put(col, row, tile);
            }
        }
    }
}

/// Carves a passage with this power-up's barrier, and with that of an earlier one too unless both are cliffs.
pub(super) fn gate(power: Power, earlier: Option<Power>, region: &Region, rng: &mut Rng) -> Canvas {
    let mut canvas = room([1, 6], region, rng);
    canvas.fill(ROOM_COLS - 1..ROOM_COLS, FLOOR - Arch::PLAIN.height..FLOOR, Tile::Air);
    match earlier.filter(|&earlier| !(earlier.descriptor().is_cliff && power.descriptor().is_cliff)) {
        Some(earlier) => {
            // A cliff comes first, since the other barrier's banks or doorway would give a leg up it.
            let [first, second] = if power.descriptor().is_cliff { [power, earlier] } else { [earlier, power] };
            set_barrier(&mut canvas, first, 1, rng);
            set_barrier(&mut canvas, second, 1 + BARRIER_COLUMNS, rng);
        }
        None => set_barrier(&mut canvas, power, rng.between(2, ROOM_COLS - 2 - BARRIER_COLUMNS), rng),
    }
    canvas
}

/// Rounds off the far end of a room.
fn round_off(canvas: &mut Canvas, rng: &mut Rng) {
    for (col, rows) in [(ROOM_COLS - 3, rng.between(2, 4)), (ROOM_COLS - 2, rng.between(5, 7))] {
        canvas.fill(col..col + 1, 0..rows, Tile::Rock);
    }
}

/// Carves a dead end with a barrier, behind which a heart can lie.
pub(super) fn secret(power: Power, region: &Region, rng: &mut Rng) -> Canvas {
    let mut canvas = room([3, 7], region, rng);
    set_barrier(&mut canvas, power, BARRIER_COL, rng);
    round_off(&mut canvas, rng);
    canvas
}

/// Carves the room in which a power-up is found. Ledges lead up and over its barrier, and none lead back.
pub(super) fn lesson(power: Power, region: &Region, rng: &mut Rng) -> Canvas {
    let mut canvas = room([0, 1], region, rng);
    set_barrier(&mut canvas, power, BARRIER_COL, rng);
    let barrier = BARRIER_COL..BARRIER_COL + BARRIER_COLUMNS;
    canvas.fill(barrier.clone(), 1..OVERPASS_ROW, Tile::Air);
    let wall = barrier.clone().find(|&col| canvas.get(col, OVERPASS_ROW) == Tile::Rock);
    canvas.lay(BARRIER_COL - 1..wall.unwrap_or(0), OVERPASS_ROW, Tile::Ledge);
    for row in LADDER_ROWS.into_iter().filter(|&row| wall.is_some() || row > LADDER_ROWS[0]) {
        let first = if wall.is_some() { rng.between(1, 2) } else { BARRIER_COL };
        canvas.lay(first..first + 3, row, Tile::Ledge);
    }
    round_off(&mut canvas, rng);
    canvas
}
