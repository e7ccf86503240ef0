//! What your own agent can see of a cave. Lengths are in tiles, and y runs down.

use levelsmith_core::collision::{Body, in_tiles};
use levelsmith_core::grid::cell;

use super::World;
use crate::tile::Tile;

fn feet(body: &Body) -> (f32, f32) {
    (in_tiles(body.x), in_tiles(body.y))
}

impl World {
    /// The middle of the hero's feet.
    pub fn hero_position(&self) -> (f32, f32) {
        feet(&self.hero.body)
    }

    /// The hits that the hero can take before it returns to its lantern.
    pub fn health(&self) -> u32 {
        self.health.into()
    }

    /// How many power-ups the hero has.
    pub fn powerups_taken(&self) -> u32 {
        self.powerups_taken.count_ones()
    }

    /// The column and row of the exit.
    pub fn exit(&self) -> (i32, i32) {
        self.cave.exit.into()
    }

    /// Whether the hero could stand on this tile.
    pub fn is_floor(&self, column: i32, row: i32) -> bool {
        self.cave.tiles.get(cell(column, row)).is_none_or(|tile| tile.is_floor())
    }

    /// How many guardians are still to be beaten.
    pub fn guardians_left(&self) -> u32 {
        self.guardians.len() as u32
    }

    /// Whether this tile holds spikes.
    pub fn is_spikes(&self, column: i32, row: i32) -> bool {
        self.cave.tiles.get(cell(column, row)) == Some(&Tile::Spikes)
    }

    /// The middle of the lower edge of each enemy that is awake, each guardian, each enemy shot and each live hazard
    /// nearby.
    pub fn threat_positions(&self) -> impl Iterator<Item = (f32, f32)> {
        self.threats().map(feet)
    }
}
