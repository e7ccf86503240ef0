//! Measures a cave's pacing from its solution. Evolution does not select on it, but the generator may drop a tedious
//! draft.

use levelsmith_core::grid::{Grid, cell};
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::{Simulation, TICKS_PER_SECOND};
use rustc_hash::FxHashSet;

use super::cave::{Cave, corner_of, room_of};
use super::tile::{ROOM_COLS, ROOM_ROWS, Tile, cells_between};

const LONGEST_WALK_BACK_TICKS: u32 = 20 * TICKS_PER_SECOND;

/// How soon a cave rewards the player, and how much it repeats itself.
#[derive(Clone, Copy, Debug)]
pub struct Pacing {
    pub first_powerup_ticks: u32,
    /// The longest time that the hero spends in rooms that it has been in before, while it fights no guardian.
    pub walk_back_ticks: u32,
    /// The number of rooms with the same tiles as an earlier room, mirrored or not.
    pub repeated_rooms: u32,
}

impl Pacing {
    /// Measures a cave by playing its solution.
    pub fn of(cave: &Cave, solution: &Replay) -> Self {
        let (mut first_powerup_ticks, mut walk_back_ticks, mut latest_news) = (0, 0, 0);
        let (mut entered, mut room, mut is_new) =
            (FxHashSet::from_iter([room_of(cave.start)]), room_of(cave.start), true);
        solution.play(cave.start(), |world| {
            let here = world.hero.body.cell();
            if room_of(here) != room {
                room = room_of(here);
                is_new = entered.insert(room);
            }
            if is_new || world.guardian_at(here).is_some() {
                latest_news = world.ticks();
            }
            walk_back_ticks = walk_back_ticks.max(world.ticks() - latest_news);
            first_powerup_ticks += u32::from(world.powerups_taken() == 0);
        });
        Self { first_powerup_ticks, walk_back_ticks, repeated_rooms: repeated_rooms(&cave.tiles) }
    }

    /// Whether the walk back is too long, or any room is repeated.
    pub(crate) fn is_tedious(self) -> bool {
        self.walk_back_ticks > LONGEST_WALK_BACK_TICKS || self.repeated_rooms > 0
    }
}

/// Counts the rooms with the same tiles as an earlier room, mirrored or not. Solid rock is not counted.
pub(super) fn repeated_rooms(all: &Grid<Tile>) -> u32 {
    let (mut seen, mut repeats) = (Vec::new(), 0);
    for room in cells_between(cell(0, 0), room_of(cell(all.cols() - 1, all.rows() - 1))) {
        let tiles = |is_mirrored: bool| -> Vec<Tile> {
            let cells = cells_between(cell(0, 0), cell(ROOM_COLS - 1, ROOM_ROWS - 1));
            let cells = cells.map(|at| cell(if is_mirrored { ROOM_COLS - 1 - at.col } else { at.col }, at.row));
            cells.map(|at| all.tile(corner_of(room).offset(at.col, at.row))).collect()
        };
        let own = tiles(false);
        if own.iter().any(|&tile| tile != Tile::Rock) {
            repeats += u32::from(seen.contains(&own));
            seen.extend([own, tiles(true)]);
        }
    }
    repeats
}
