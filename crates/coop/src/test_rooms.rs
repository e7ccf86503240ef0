//! Small rooms for the tests of this crate and of those that use it.

use levelsmith_core::geometry::Block;

use crate::room::{Crate, Gate, Obstacle, Room, Who};

/// On the floor at these places, with one diamond that nobody gets.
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

/// A door at x = 800 in a wall to the ceiling, with its plate at x = 300.
pub fn with_a_door(circle: Option<f32>, rectangle: Option<f32>) -> Room {
    let gate = Gate { size: [32.0, 120.0], from: [800.0, 640.0], to: [800.0, 520.0], plates: vec![[300.0, 760.0]] };
    Room { gates: vec![gate], heavy_circle: true, ..room(circle, rectangle, &[([800.0, 40.0, 832.0, 640.0], None)]) }
}

pub fn crate_at(x: f32) -> Vec<Crate> {
    vec![Crate { centre: [x, 720.0] }]
}
