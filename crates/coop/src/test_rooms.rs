//! Small rooms for the tests of this crate and of those that use it.

use levelsmith_core::geometry::Block;

use crate::room::{Crate, Gate, Obstacle, Room, Who};

/// Makes a room with the characters on the floor at these x, and one diamond that nobody can get. Each obstacle is its
/// left, top, right and bottom, and the one character that it stops.
pub fn room(circle: Option<f32>, rectangle: Option<f32>, obstacles: &[([f32; 4], Option<Who>)]) -> Room {
    let obstacle =
        |&([left, top, right, bottom], only): &([f32; 4], _)| Obstacle::new(Block::new(left, top, right, bottom), only);
    Room {
        circle: circle.map(|x| [x, 720.0]),
        rectangle: rectangle.map(|x| [x, 710.0]),
        diamonds: vec![[-500.0, -500.0]],
        obstacles: obstacles.iter().map(obstacle).collect(),
        ..Room::default()
    }
}

/// Makes a room with a door at x = 800, in a wall up to the ceiling, and its plate at x = 300.
pub fn with_a_door(circle: Option<f32>, rectangle: Option<f32>) -> Room {
    let gate = Gate { size: [32.0, 120.0], from: [800.0, 640.0], to: [800.0, 520.0], plates: vec![[300.0, 760.0]] };
    Room { gates: vec![gate], heavy_circle: true, ..room(circle, rectangle, &[([800.0, 40.0, 832.0, 640.0], None)]) }
}

/// Returns one crate on the floor at `x`.
pub fn crate_at(x: f32) -> Vec<Crate> {
    vec![Crate { centre: [x, 720.0] }]
}
