//! The tiles that the hero opens for good by passing through them: cracked rock, and bolted doors.

use std::sync::Arc;

use levelsmith_core::grid::{Cell, cell};

use super::World;
use super::event::Happening;
use crate::tile::{Lock, Tile};

impl World {
    /// Breaks the cracked rock, and opens the bolted doors, that the hero's body is in.
    #[inline]
    pub(super) fn open_what_is_entered(&mut self) {
        for col in self.hero.body.cols() {
            for at in self.hero.body.rows().map(|row| cell(col, row)) {
                match self.cave.tiles.tile(at) {
                    Tile::Cracked => self.replace_run(at, [1, 0], Tile::Ledge, Happening::Shattered),
                    Tile::Door(Lock::LeftBolt | Lock::RightBolt) => {
                        self.replace_run(at, [0, 1], Tile::Air, Happening::Unbolted)
                    }
                    _ => {}
                }
            }
        }
    }

    /// Replaces a tile and the like ones in line with it. This gives the world a copy of the cave, which is rare enough
    /// to afford.
    #[cold]
    fn replace_run(&mut self, at: Cell, [cols, rows]: [i32; 2], new: Tile, what: Happening) {
        let tiles = &mut Arc::make_mut(&mut self.cave).tiles;
        let old = tiles[at];
        for (mut next, way) in [(at, 1), (at.offset(-cols, -rows), -1)] {
            while tiles.tile(next) == old {
                tiles[next] = new;
                self.events.push_at(what, next);
                next = next.offset(way * cols, way * rows);
            }
        }
    }
}
