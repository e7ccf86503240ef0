//! The observations of a world that an outside agent may make.

use super::World;
use crate::room::Who;

/// Lengths are in pixels of a room of 1280 by 800, with y down, and speeds are in pixels a second.
impl World {
    /// Returns the circle's centre, velocity and radius, if it takes part.
    pub fn circle(&self) -> Option<([f32; 2], [f32; 2], f32)> {
        self.circle.as_ref().map(|circle| (circle.centre.into(), circle.velocity.into(), circle.radius))
    }

    /// Returns the rectangle's centre, its velocity, and the size of the upright box around it, if it takes part.
    pub fn rectangle(&self) -> Option<([f32; 2], [f32; 2], [f32; 2])> {
        self.rectangle.as_ref().map(|it| (it.shape.centre.into(), it.velocity.into(), it.shape.bounds().size().into()))
    }

    /// Returns the centres of the diamonds that are still there.
    pub fn diamonds_left(&self) -> impl Iterator<Item = [f32; 2]> {
        self.diamonds().map(|(_, centre)| centre.into())
    }

    /// Returns the top left, the size and the velocity of every block that stops the circle just now, apart from the
    /// rectangle. The border and the moving pieces are among them.
    pub fn blocks_for_circle(&self) -> impl Iterator<Item = ([f32; 2], [f32; 2], [f32; 2])> {
        self.blocks_for(Who::Circle)
    }

    /// Returns the top left, the size and the velocity of every block that stops the rectangle just now. The border and
    /// the moving pieces are among them.
    pub fn blocks_for_rectangle(&self) -> impl Iterator<Item = ([f32; 2], [f32; 2], [f32; 2])> {
        self.blocks_for(Who::Rectangle)
    }

    fn blocks_for(&self, who: Who) -> impl Iterator<Item = ([f32; 2], [f32; 2], [f32; 2])> {
        let blocks = self.surroundings(who).moving_blocks();
        blocks.map(|(block, velocity)| (block.min.into(), block.size().into(), velocity.into()))
    }

    /// Returns the middle of each plate's foot, and whether the plate is pressed.
    pub fn plates(&self) -> impl Iterator<Item = ([f32; 2], bool)> {
        self.layout.room.gates.iter().flat_map(|gate| &gate.plates).map(|&plate| (plate, self.is_pressed(plate)))
    }

    /// Returns how many diamonds have been taken.
    pub fn diamonds_taken(&self) -> u32 {
        self.layout.room.diamonds.len() as u32 - self.remaining.count_ones()
    }
}
