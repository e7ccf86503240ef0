//! Passes that make a cavern's raw shape fit for play.

use levelsmith_core::bits::Word;
use levelsmith_core::grid::{Cell, cell};

use crate::generator::carving::canvas::Canvas;
use crate::reachability::bitboard::Bits;
use crate::tile::{Tile, cells_between};

/// A hole in a floor that is no wider than this only trips the hero up.
const RUT_COLUMNS: i32 = 2;

fn turn_to_rock(canvas: &mut Canvas, row: usize, cells: Bits) {
    cells.each_bit().for_each(|col| canvas.put(col, row as i32, Tile::Rock));
}

/// Puts rock all round the edge, and in every slit that is only one tile high or wide.
pub(super) fn seal(canvas: &mut Canvas) {
    let (cols, rows) = (canvas.cols(), canvas.rows());
    for (cols, rows) in [(0..cols, 0..1), (0..cols, rows - 1..rows), (0..1, 0..rows), (cols - 1..cols, 0..rows)] {
        canvas.fill(cols, rows, Tile::Rock);
    }
    let hollow = canvas.bits(|tile| tile != Tile::Rock);
    for (rows, row) in hollow.windows(3).zip(1..) {
        let squares = [rows[0], rows[2]].map(|other| other & rows[1]).map(|both| both & both >> 1);
        turn_to_rock(canvas, row, squares.into_iter().fold(rows[1], |slits, lefts| slits & !(lefts | lefts << 1)));
    }
}

/// Fills every connected hollow but the largest with rock.
pub(super) fn keep_largest_hollow(canvas: &mut Canvas) {
    let (mut unseen, mut hollows) = (canvas.tiles().map(|&tile| tile != Tile::Rock), Vec::new());
    for (first, _) in canvas.tiles().iter() {
        let mut claim = |at: &Cell| unseen.get_mut(*at).is_some_and(std::mem::take);
        if claim(&first) {
            let (mut hollow, mut done) = (vec![first], 0);
            while let Some(&at) = hollow.get(done) {
                hollow
                    .extend([at.above(), at.below(), at.offset(-1, 0), at.offset(1, 0)].into_iter().filter(&mut claim));
                done += 1;
            }
            hollows.push(hollow);
        }
    }
    hollows.sort_by_key(Vec::len);
    hollows.into_iter().rev().skip(1).flatten().for_each(|at| canvas.put(at.col, at.row, Tile::Rock));
}

/// Fills the narrow holes in floors.
pub(super) fn level_ruts(canvas: &mut Canvas) {
    let cols = canvas.cols();
    for at in (0..canvas.rows()).rev().flat_map(|row| (1..cols).map(move |col| cell(col, row))) {
        if canvas.get(at.col - 1, at.row) == Tile::Rock {
            let is_floor = |&col: &i32| [at.row, at.row + 1].map(|row| canvas.get(col, row)) == [Tile::Air, Tile::Rock];
            let end = at.col + (at.col..at.col + RUT_COLUMNS).take_while(is_floor).count() as i32;
            if canvas.get(end, at.row) == Tile::Rock {
                canvas.fill(at.col..end, at.row..at.row + 1, Tile::Rock);
            }
        }
    }
}

/// Digs slopes down to steps of this many rows, since a step at every tile is tiresome to climb.
pub(super) fn terrace(canvas: &mut Canvas, step_rows: i32) {
    for Cell { col, row } in cells_between(cell(0, 1), cell(canvas.cols() - 1, canvas.rows() - 1)) {
        let tread = row + (-row).rem_euclid(step_rows);
        if canvas.get(col, row - 1) == Tile::Air && canvas.is_all(col..col + 1, row..tread + 1, Tile::Rock) {
            canvas.fill(col..col + 1, row..tread, Tile::Air);
        }
    }
}

/// Turns water to rock wherever it would run out.
pub(super) fn dam(canvas: &mut Canvas) {
    let (water, open) = (canvas.bits(|tile| tile == Tile::Water), canvas.bits(Tile::is_clear));
    for (row, (water, open)) in water.into_iter().zip(open.windows(2)).enumerate() {
        turn_to_rock(canvas, row, water & (open[0] << 1 | open[0] >> 1 | open[1]));
    }
}
