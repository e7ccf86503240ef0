//! Carves a chamber, which is an ordinary room: a floor and a ceiling from opening to opening, and wells with ledges in
//! them.

use std::ops::Range;

use levelsmith_core::seed::{RandomDraws, Rng};

use super::canvas::Canvas;
use super::{Arch, Carving, Openings, RISE_ROWS, Well, contents};
use crate::generator::map::Room;
use crate::tile::{ROOM_COLS, ROOM_ROWS, Tile};

/// A row number for each column of a room.
type Profile = [i32; ROOM_COLS as usize];

const HIGHEST_STEP: i32 = 2;
const LEDGE_COLUMNS: i32 = 3;
/// The row of the ledge from which a jump reaches the room above.
const TOP_LEDGE_ROW: i32 = 2;
const CRAWL_HEIGHT: i32 = 3;
/// A floor is level for this far from an arch, and over a well.
const THRESHOLD_COLUMNS: i32 = 2;

/// Carves a chamber between its openings, and fills it with its region's contents.
pub(super) fn carve(openings: Openings, room: &Room, carving: Carving, rng: &mut Rng) -> Canvas {
    let (mut canvas, extent) = (Canvas::solid_room(), extent(openings, rng));
    let floor = floor(openings, rng);
    let ceiling = ceiling(openings, &extent, &floor, rng);
    extent.clone().for_each(|col| canvas.fill(col..col + 1, ceiling[col as usize]..floor[col as usize], Tile::Air));
    let is_crawl = [openings.left, openings.right].into_iter().flatten().all(|arch| arch.height == Arch::LOWEST);
    if !is_crawl && extent.len() as i32 > ROOM_COLS - 4 && rng.chance(carving.rules().template) {
        contents::stamp_template(&mut canvas, room);
    }
    openings.top.into_iter().for_each(|well| dig_up(&mut canvas, well, &floor, rng));
    openings.bottom.into_iter().for_each(|well| dig_down(&mut canvas, well, floor[well.col as usize]));
    contents::add(&mut canvas, carving, rng);
    canvas
}

/// The columns that the chamber covers. A room that only leads up and down keeps close to its wells.
fn extent(Openings { left, right, top, bottom }: Openings, rng: &mut Rng) -> Range<i32> {
    let wells = || [top, bottom].into_iter().flatten();
    let slack = if top.is_some() && bottom.is_some() { 2 } else { 6 };
    let first = wells().map(|well| well.col - 1).min().unwrap_or(5) - rng.between(0, slack);
    let end = wells().map(|well| well.col + well.width + 1).max().unwrap_or(ROOM_COLS - 5) + rng.between(0, slack);
    (if left.is_some() { 0 } else { first.max(1) })..if right.is_some() { ROOM_COLS } else { end.min(ROOM_COLS - 1) }
}

/// The top row of rock in each column of the floor. The floor is made of terraces that wander from sill to sill.
fn floor(Openings { left, right, bottom, .. }: Openings, rng: &mut Rng) -> Profile {
    let [from, to] =
        [left, right].map(|arch| arch.map_or_else(|| rng.between(ROOM_ROWS - 4, ROOM_ROWS - 1), |arch| arch.sill));
    let (mut floor, swell) = (Profile::default(), rng.between(-3, 4));
    let (mut row, mut until) = (from, THRESHOLD_COLUMNS + rng.between(0, 2));
    for (place, col) in floor.iter_mut().zip(0..) {
        let is_by_well = bottom.is_some_and(|well| (well.col..=well.col + well.width).contains(&col));
        if col >= until && !is_by_well {
            let (along, last) = (col + 1, ROOM_COLS);
            let wanted = from + (to - from) * along / last + 4 * swell * along * (last - along) / (last * last);
            row += (wanted + rng.between(-1, 1) - row).clamp(-HIGHEST_STEP, HIGHEST_STEP);
            (row, until) = (row.clamp(*Arch::SILLS.start(), *Arch::SILLS.end()), col + rng.between(1, 4));
        }
        *place = if col >= ROOM_COLS - THRESHOLD_COLUMNS { to } else { row };
    }
    floor
}

/// The top row of air in each column. The ceiling is a dome between the openings, with room to jump everywhere.
fn ceiling(Openings { left, right, .. }: Openings, extent: &Range<i32>, floor: &Profile, rng: &mut Rng) -> Profile {
    let (first, last) = (extent.start, extent.end - 1);
    let [from, to] = [(left, first), (right, last)]
        .map(|(arch, col)| floor[col as usize] - arch.map_or(CRAWL_HEIGHT, |it| it.height));
    let is_crawl = [left, right].into_iter().flatten().any(|arch| arch.height == Arch::LOWEST) && rng.chance(0.75);
    let (bulge, mut wobble) = (if is_crawl { -2 } else { rng.between(3, 9) }, 0);
    std::array::from_fn(|col| {
        let (col, width) = (col as i32, last - first);
        let along = (col - first).clamp(0, width);
        if rng.chance(0.4) {
            wobble = (wobble + rng.between(-1, 1)).clamp(-1, 1);
        }
        let dome = from + (to - from) * along / width - 4 * bulge * along * (width - along) / (width * width) + wobble;
        let near = floor[(col - 1).max(0) as usize..=(col + 1).min(ROOM_COLS - 1) as usize].iter().min();
        let highest = 1 + wobble.max(0);
        match along {
            0 => from,
            _ if along == width => to,
            _ => dome.max(highest).min(near.unwrap_or(&ROOM_ROWS) - CRAWL_HEIGHT),
        }
    })
}

/// Digs a well through the ceiling, with ledges that zigzag up to it from the floor.
fn dig_up(canvas: &mut Canvas, Well { col, width }: Well, floor: &Profile, rng: &mut Rng) {
    let (mut left, mut right) = (col, col + width);
    for row in 0..ROOM_ROWS {
        (left..right).filter(|&col| row < floor[col as usize]).for_each(|col| canvas.put(col, row, Tile::Air));
        // The well widens downward, so that it meets the ceiling in a funnel.
        left = (left - i32::from(rng.chance(0.4))).max(col - 2).max(Well::MARGIN - 1);
        right = (right + i32::from(rng.chance(0.4))).min(col + width + 2).min(ROOM_COLS + 1 - Well::MARGIN);
    }
    let (mut first, mut row) = (col, TOP_LEDGE_ROW);
    loop {
        let cols = first..first + LEDGE_COLUMNS + i32::from(width > LEDGE_COLUMNS) * rng.between(0, 1);
        let drop = cols.clone().map(|col| floor[col as usize] - row).min().unwrap_or(0);
        canvas.lay(cols, row, Tile::Ledge);
        if drop <= RISE_ROWS {
            break;
        }
        let stride = rng.between(2, LEDGE_COLUMNS + 1) * if 2 * (first - col) + LEDGE_COLUMNS < width { 1 } else { -1 };
        (first, row) =
            ((first + stride).clamp(col - 1, col + width - LEDGE_COLUMNS + 1), row + RISE_ROWS.min(drop - 2));
    }
}

/// Digs a well through the floor. A narrow well is bridged, and a wide one has a ledge at each side with a gap between
/// them.
fn dig_down(canvas: &mut Canvas, Well { col, width }: Well, floor: i32) {
    let (cols, bottom) = (col..col + width, ROOM_ROWS - 1);
    canvas.fill(cols.clone(), floor - 2..ROOM_ROWS, Tile::Air);
    let side = LEDGE_COLUMNS.max((width - 2) / 2);
    canvas.lay(col..col + side, floor, Tile::Ledge);
    canvas.lay(cols.end - side..cols.end, floor, Tile::Ledge);
    canvas.lay(col..col + LEDGE_COLUMNS, bottom, Tile::Ledge);
    if bottom - floor > RISE_ROWS {
        canvas.lay(col + 1..cols.end.min(col + 1 + LEDGE_COLUMNS), (floor + bottom) / 2, Tile::Ledge);
    }
}
