//! Carves a guardian's arena: a level floor, and a ward at each side that only one ability reaches. The room is drawn
//! as entered from the left.

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::seed::Rng;

use super::Arch;
use super::canvas::Canvas;
use super::region::Region;
use super::set_pieces::vault;
use crate::power::Power;
use crate::tile::{ROOM_COLS, Tile};

const FLOOR: i32 = Arch::PLAIN.sill;
/// The top row of a floor that is raised to have wards under it.
const STAGE: i32 = 8;
/// The guardian and its prize drop from here to the floor.
pub(in crate::generator) const GUARDIAN_SPOT: Cell = cell(11, 5);

/// The cells of the two wards in an arena for this power-up.
pub(in crate::generator) fn wards(power: Power) -> [Cell; 2] {
    let left = power.descriptor().ward_alcove.ward;
    [left, cell(ROOM_COLS - 1 - left.col, left.row)]
}

/// Carves an arena whose wards need this power-up.
pub(super) fn carve(power: Power, region: &Region, rng: &mut Rng) -> Canvas {
    let mut canvas = Canvas::solid_room();
    vault(&mut canvas, 1..ROOM_COLS - 1, [0, 1], region, rng);
    for _ in 0..2 {
        build_left_half(&mut canvas, power);
        canvas.mirror();
    }
    canvas.fill(0..1, FLOOR - Arch::PLAIN.height..FLOOR, Tile::Air);
    canvas
}

/// Raises the floor of the left half, and leaves a trench by the wall.
fn raise_stage(canvas: &mut Canvas) {
    canvas.fill(3..ROOM_COLS / 2, STAGE..FLOOR, Tile::Rock);
    canvas.fill(1..3, 0..3, Tile::Rock);
}

fn build_left_half(canvas: &mut Canvas, power: Power) {
    let alcove = &power.descriptor().ward_alcove;
    if alcove.is_under_floor {
        raise_stage(canvas);
    }
    alcove.boxes.iter().cloned().for_each(|(cols, rows, tile)| canvas.fill(cols, rows, tile));
}
