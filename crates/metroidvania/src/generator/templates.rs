//! The outer and inner templates in `assets/`, and the rooms that they make together.

use std::sync::LazyLock;

use levelsmith_core::grid::cell;

use crate::reachability::bitboard::{BitRow, Bitboard};
use crate::tile::{ROOM_COLS, ROOM_ROWS, Tile};

const OUTER: &str = include_str!("../../../../assets/metroidvania/outer.txt");
const INNER: &str = include_str!("../../../../assets/metroidvania/inner.txt");
pub(super) const ALL_SIDES: u8 = 15;

/// Every room of templates. The first index is the inner template, plain and then mirrored, and the second is the set
/// of blocked sides.
static STAMPS: LazyLock<Vec<Vec<Vec<BitRow>>>> = LazyLock::new(|| {
    let outers = drawings(OUTER);
    let stamps = |inner: &[&[u8]], mirrored| outers.iter().map(|outer| combine(outer, inner, mirrored)).collect();
    drawings(INNER).iter().flat_map(|inner| [false, true].map(|mirrored| stamps(inner, mirrored))).collect()
});

/// Splits a file into drawings at its blank lines. A line that begins with `;` is a comment.
pub(super) fn drawings(text: &str) -> Vec<Vec<&[u8]>> {
    let lines: Vec<&[u8]> = text.lines().filter(|line| !line.starts_with(';')).map(str::as_bytes).collect();
    lines.split(|line| line.is_empty()).filter(|rows| !rows.is_empty()).map(<[_]>::to_vec).collect()
}

fn combine(outer: &[&[u8]], inner: &[&[u8]], mirrored: bool) -> Vec<BitRow> {
    let mut room =
        Bitboard { cols: ROOM_COLS, rows: vec![BitRow::default(); ROOM_ROWS as usize], locks: Default::default() };
    for (row, symbols) in outer.iter().enumerate() {
        for (col, &symbol) in symbols.iter().enumerate() {
            let inner_col = if mirrored { symbols.len() - 1 - col } else { col };
            let symbol = if symbol == b'?' { inner[row - 1][inner_col - 1] } else { symbol };
            room.fill(cell(col as i32, row as i32), Tile::parse(symbol.into()).expect("the templates are valid"));
        }
    }
    room.rows
}

/// The number of inner templates.
pub(super) fn inner_count() -> u8 {
    (STAMPS.len() / 2) as u8
}

/// The rows of the room with these templates, or `None` if every side is blocked.
pub(super) fn stamp(blocked: u8, inner: u8, mirrored: bool) -> Option<&'static [BitRow]> {
    STAMPS[2 * usize::from(inner) + usize::from(mirrored)].get(usize::from(blocked)).map(Vec::as_slice)
}

pub(super) fn has_spikes(inner: u8) -> bool {
    stamp(0, inner, false).into_iter().flatten().any(|row| row.spikes != 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_template_has_its_size_and_none_is_there_twice() {
        for (text, least, [cols, rows]) in [(OUTER, 15, [20, 12]), (INNER, 12, [18, 10])] {
            let all = drawings(text);
            assert!(all.len() >= least);
            for (index, drawing) in all.iter().enumerate() {
                assert!(drawing.len() == rows && drawing.iter().all(|row| row.len() == cols), "template {index}");
                assert!(!all[..index].contains(drawing), "template {index}");
            }
        }
    }
}
