//! What an outside agent may see of a world.

use levelsmith_core::collision::{Face, Tiles, in_tiles};
use levelsmith_core::grid::cell;
use levelsmith_core::simulation::TICKS_PER_SECOND;

use super::World;

/// The queries for agents. Lengths are in tiles, with x to the right and y down. A body's position is the middle of its
/// feet.
impl World {
    /// Where the hero is.
    pub fn hero_position(&self) -> (f32, f32) {
        (in_tiles(self.hero.body.x), in_tiles(self.hero.body.y))
    }

    /// How fast the hero moves, in tiles per second.
    pub fn hero_velocity(&self) -> (f32, f32) {
        let a_second = |speed| in_tiles(speed) * TICKS_PER_SECOND as f32;
        (a_second(self.hero.vx), a_second(self.hero.vy))
    }

    /// Whether the hero stands on something.
    pub fn hero_is_grounded(&self) -> bool {
        self.hero.grounded
    }

    /// Whether a tile stops a body that comes from the side.
    pub fn is_wall(&self, column: i32, row: i32) -> bool {
        self.terrain.blocks(cell(column, row), Face::Wall)
    }

    /// Whether a tile can be stood on. Jump-through platforms are floors but not walls.
    pub fn is_floor(&self, column: i32, row: i32) -> bool {
        self.terrain.blocks(cell(column, row), Face::Floor)
    }

    /// The position of everything that is awake and would hurt the hero.
    pub fn hazards(&self) -> impl Iterator<Item = (f32, f32)> {
        let harmful = self.actors.iter().filter(|actor| actor.is_harmful());
        let bodies = harmful.map(|actor| actor.body).chain(self.harmful_mechanisms());
        bodies.map(|body| (in_tiles(body.x), in_tiles(body.y)))
    }

    /// The middle of the top of each moving platform near the hero, and its width.
    pub fn lifts(&self) -> impl Iterator<Item = (f32, f32, f32)> {
        self.lift_decks().map(|deck| (in_tiles(deck.x), in_tiles(deck.y), in_tiles(2 * deck.half_width)))
    }

    /// The gems taken so far.
    pub fn gems(&self) -> u32 {
        self.gems
    }

    /// The coins taken so far.
    pub fn coins(&self) -> u32 {
        self.coins
    }
}
