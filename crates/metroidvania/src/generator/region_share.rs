//! How much of a cave is of the region that its dial asks for.

use levelsmith_core::grid::Cell;

use crate::cave::{Cave, PALETTES, corner_of, room_of};
use crate::tile::Tile;

pub(super) struct Share {
    pub rooms: usize,
    /// Rooms of solid rock are not counted.
    pub all_rooms: usize,
}

impl Share {
    pub fn of(cave: &Cave, palette: u8) -> Self {
        let open = cave.tiles.iter().filter(|&(_, &tile)| tile != Tile::Rock);
        let all: std::collections::BTreeSet<Cell> = open.map(|(at, _)| room_of(at)).collect();
        let rooms = all.iter().filter(|&&room| cave.palette_at(corner_of(room)) == palette).count();
        Self { rooms, all_rooms: all.len() }
    }

    pub fn is_most(&self) -> bool {
        2 * self.rooms > self.all_rooms
    }
}

/// In a cave of templates a region is only a look, and each stage has its own. This gives the smallest stages the
/// wanted look too, until most of the cave has it.
pub(super) fn spread(cave: &mut Cave, palette: u8) {
    let mut others: Vec<u8> = (0..PALETTES).filter(|&other| other != palette).collect();
    others.sort_by_cached_key(|&other| Share::of(cave, other).rooms);
    for other in others {
        if !Share::of(cave, palette).is_most() {
            cave.palettes.iter_mut().for_each(|row| *row = row.replace(&other.to_string(), &palette.to_string()));
        }
    }
}
