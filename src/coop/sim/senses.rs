//! What an outside agent may see of a world.

use super::World;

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

    /// How many diamonds have been taken.
    pub fn diamonds_taken(&self) -> u32 {
        self.layout.room.diamonds.len() as u32 - self.remaining.count_ones()
    }
}
