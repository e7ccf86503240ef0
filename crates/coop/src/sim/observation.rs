//! What an outside agent may see of a world.

use super::World;
use crate::room::Who;

/// Lengths are in pixels of a room of 1280 by 800, with y down, and speeds are in pixels a second.
impl World {
    /// The circle's centre, velocity and radius, if it takes part.
    pub fn circle(&self) -> Option<([f32; 2], [f32; 2], f32)> {
        self.circle.as_ref().map(|circle| (circle.centre.into(), circle.velocity.into(), circle.radius))
    }

    /// The rectangle's centre, velocity, and the width and height of the upright box round it, if it takes part.
    pub fn rectangle(&self) -> Option<([f32; 2], [f32; 2], [f32; 2])> {
        self.rectangle.as_ref().map(|it| (it.shape.centre.into(), it.velocity.into(), it.shape.bounds().size().into()))
    }

    /// The centres of the diamonds that are still there.
    pub fn diamonds_left(&self) -> impl Iterator<Item = [f32; 2]> {
        self.diamonds().map(|(_, centre)| centre.into())
    }

    /// The top left and the size of all that stops the circle just now, apart from the rectangle, each with its velocity.
    /// The border, elevators, gates and crates are among them.
    pub fn blocks_for_circle(&self) -> impl Iterator<Item = ([f32; 2], [f32; 2], [f32; 2])> {
        self.blocks_for(Who::Circle)
    }

    /// The same for the rectangle.
    pub fn blocks_for_rectangle(&self) -> impl Iterator<Item = ([f32; 2], [f32; 2], [f32; 2])> {
        self.blocks_for(Who::Rectangle)
    }

    fn blocks_for(&self, who: Who) -> impl Iterator<Item = ([f32; 2], [f32; 2], [f32; 2])> {
        let blocks = self.surroundings(who).moving_blocks();
        blocks.map(|(block, velocity)| (block.min.into(), block.size().into(), velocity.into()))
    }

    /// The middle of each plate's foot, and whether it is pressed.
    pub fn plates(&self) -> impl Iterator<Item = ([f32; 2], bool)> {
        self.layout.room.gates.iter().flat_map(|gate| &gate.plates).map(|&plate| (plate, self.is_pressed(plate)))
    }

    /// How many diamonds have been taken.
    pub fn diamonds_taken(&self) -> u32 {
        self.layout.room.diamonds.len() as u32 - self.remaining.count_ones()
    }
}
