//! A guardian's room: a level floor, and a ward at each side that only one ability reaches. It is entered from the left.

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::seed::Rng;

use super::Arch;
use super::canvas::Canvas;
use super::region::Region;
use super::set_pieces::vault;
use crate::power::Power;
use crate::tile::{Lock, ROOM_COLS, Tile};

const FLOOR: i32 = Arch::PLAIN.sill;
/// Of a floor that has wards under it.
const STAGE: i32 = 8;
/// The guardian and its prize drop from here to the floor.
pub(in crate::generator) const GUARDIAN_SPOT: Cell = cell(11, 5);

/// In the left half.
fn ward(power: Power) -> Cell {
    match power {
        Power::Fins | Power::Pound => cell(6, FLOOR - 1),
        Power::Dash | Power::Roll => cell(8, FLOOR - 1),
        Power::Claws | Power::Grapple => cell(1, 2),
        _ => cell(1, 5),
    }
}

pub(in crate::generator) fn wards(power: Power) -> [Cell; 2] {
    let left = ward(power);
    [left, cell(ROOM_COLS - 1 - left.col, left.row)]
}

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

/// It leaves a trench by the wall.
fn raise_stage(canvas: &mut Canvas) {
    canvas.fill(3..ROOM_COLS / 2, STAGE..FLOOR, Tile::Rock);
    canvas.fill(1..3, 0..3, Tile::Rock);
}

fn build_left_half(canvas: &mut Canvas, power: Power) {
    let ward = ward(power);
    let (shelf, doorway) = (ward.row + 1, FLOOR - Arch::PLAIN.height);
    match power {
        Power::Fins | Power::Pound => {
            raise_stage(canvas);
            let hole = ward.col - 1..ward.col + 1;
            canvas.fill(hole.clone(), STAGE..FLOOR, if power == Power::Fins { Tile::Water } else { Tile::Air });
            canvas.lay(hole, STAGE, Tile::Cracked);
        }
        Power::Dash | Power::Roll => {
            raise_stage(canvas);
            canvas.fill(3..ward.col + 1, STAGE + 1..FLOOR, Tile::Air);
            if power == Power::Dash {
                canvas.fill(4..5, STAGE + 1..FLOOR, Tile::Door(Lock::Veil));
            } else {
                canvas.fill(3..7, STAGE + 1..FLOOR - 1, Tile::Rock);
                canvas.lay(3..7, FLOOR - 1, Tile::Door(Lock::Crawl));
            }
        }
        Power::Claws => {
            canvas.fill(1..3, shelf..doorway, Tile::Rock);
            canvas.fill(3..4, shelf..doorway + 1, Tile::Ivy);
        }
        Power::Grapple => {
            canvas.fill(1..3, shelf..shelf + 2, Tile::Rock);
            canvas.put(4, shelf + 1, Tile::Hook);
            // The jump from it needs all the height there is.
            canvas.fill(2..6, 0..1, Tile::Air);
        }
        _ => canvas.fill(1..4, shelf..doorway, Tile::Rock),
    }
}
