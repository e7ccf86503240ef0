//! A diamond, which either character takes by touching it.

use levelsmith_core::geometry::{OrientedBox, Vec2};

use super::descriptor::{ClickTool, Descriptor, Piece};
use crate::room::Who;
use crate::sim::{Event, World};

pub const DIAMOND_HALF_SIDE: f32 = 25.0;
/// The world keeps a bit of a `u64` for each diamond.
const MAX_DIAMONDS: usize = 64;

/// A diamond, which is stored as its centre.
pub type Diamond = [f32; 2];

impl Piece for Diamond {
    const DESCRIPTOR: Descriptor = Descriptor {
        tool: Some(ClickTool { name: "Diamond", help: "click to add one.", add: |room, at| room.diamonds.push(at) }),
        ..Descriptor::new("diamond", MAX_DIAMONDS)
    };

    fn numbers(&self) -> Vec<f32> {
        self.to_vec()
    }

    fn handle(&mut self) -> Option<&mut [f32; 2]> {
        Some(self)
    }
}

/// Returns a diamond's outline, which is a square standing on a corner.
pub fn diamond_shape(centre: Vec2, half_side: f32) -> OrientedBox {
    OrientedBox { centre, half: Vec2::splat(half_side), axis: Vec2::splat(std::f32::consts::FRAC_1_SQRT_2) }
}

impl World {
    /// Removes the diamonds that a character touches.
    pub(in crate::sim) fn take_diamonds(&mut self) {
        /// The greatest distance between the centres of a character and a diamond that touch, in pixels.
        const FARTHEST_TOUCH: f32 = 140.0;
        for (diamond, &centre) in self.layout.room.diamonds.iter().enumerate() {
            let shape = diamond_shape(centre.into(), self.layout.diamond_half_side);
            let is_near = |other: Vec2| other.distance_squared(shape.centre) < FARTHEST_TOUCH * FARTHEST_TOUCH;
            let who = match (&self.circle, &self.rectangle) {
                _ if self.remaining >> diamond & 1 == 0 => continue,
                (Some(circle), _)
                    if is_near(circle.centre) && shape.offset_to(circle.centre).length() < circle.radius =>
                {
                    Who::Circle
                }
                (_, Some(other)) if is_near(other.shape.centre) && other.shape.depth_in(&shape) > 0.0 => Who::Rectangle,
                _ => continue,
            };
            self.remaining &= !(1 << diamond);
            self.events.try_push(Event::Took { who, diamond }).ok();
        }
    }
}
