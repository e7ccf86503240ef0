//! Measures and raises the share of a cave that is of the region that its dial asks for.

use levelsmith_core::grid::Cell;

use crate::cave::{Cave, PALETTES, corner_of, room_of};
use crate::tile::Tile;

/// How many of a cave's rooms are of one region.
pub(super) struct Share {
    pub rooms: usize,
    /// The number of rooms in the cave, without those of solid rock.
    pub all_rooms: usize,
}

impl Share {
    pub fn of(cave: &Cave, palette: u8) -> Self {
        let open = cave.tiles.iter().filter(|&(_, &tile)| tile != Tile::Rock);
        let all: std::collections::BTreeSet<Cell> = open.map(|(at, _)| room_of(at)).collect();
        let rooms = all.iter().filter(|&&room| cave.palette_at(corner_of(room)) == palette).count();
        Self { rooms, all_rooms: all.len() }
    }

    /// Whether more than half of the rooms are of the region.
    pub fn is_most(&self) -> bool {
        2 * self.rooms > self.all_rooms
    }
}

/// Gives this palette to the smallest stages of a cave of templates, until most of the cave has it. In such a cave a
/// region is only a look, and each stage has its own.
pub(super) fn spread(cave: &mut Cave, palette: u8) {
    let mut others: Vec<u8> = (0..PALETTES).filter(|&other| other != palette).collect();
    others.sort_by_cached_key(|&other| Share::of(cave, other).rooms);
    for other in others {
        if !Share::of(cave, palette).is_most() {
            cave.palettes.iter_mut().for_each(|row| *row = row.replace(&other.to_string(), &palette.to_string()));
        }
    }
}
