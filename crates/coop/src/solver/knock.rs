//! The knock manoeuvre: the circle hits the rectangle from below, and the rectangle steers on from there.

use serde::{Deserialize, Serialize};

use super::control::{Approach, Rollout, SLIDING, morph, roll, slide};
use super::manoeuvre::{drive, roll_to};
use crate::sim::Input;

const SECONDS_PER_JUMP: f32 = 2.6;
/// A rectangle that rises this fast has been hit. The speed is in pixels a second.
const KNOCKED_SPEED: f32 = 40.0;

/// The parameters of one knock. Lengths are in pixels.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Knock {
    /// The x from which the circle jumps. The rectangle waits at `rectangle_x`.
    pub x: f32,
    pub rectangle_x: f32,
    /// The rectangle's height before the blow, and after it.
    pub heights: [f32; 2],
    /// Whether the circle grows on the way up, which keeps its speed and adds to its weight.
    pub grows: bool,
    pub jumps: u8,
    /// The x that the rectangle steers for once it is hit.
    pub then_x: f32,
}

impl Knock {
    pub fn perform(self, rollout: &mut Rollout) {
        roll_to(rollout, self.x);
        drive(rollout, Approach::new(self.rectangle_x, 0.0), self.heights[0]);
        rollout
            .steer(1.0, |world| Some(morph(&world.rectangle?, self.heights[0])).filter(|&it| it != Input::default()));
        let (mut jumps_left, mut is_hit) = (self.jumps, false);
        rollout.steer(SECONDS_PER_JUMP * f32::from(self.jumps), |world| {
            let (circle, rectangle) = world.circle.zip(world.rectangle)?;
            is_hit |= rectangle.velocity.y < -KNOCKED_SPEED && rectangle.morph == 0.0;
            let jumps = circle.footing.is_some() && jumps_left > 0 && circle.radius < 42.0;
            jumps_left -= u8::from(jumps);
            let circles = match () {
                () if jumps => Input::JUMP,
                () if self.grows && circle.footing.is_none() && circle.velocity.y < 0.0 => Input::GROW,
                () => roll(&circle, rectangle.shape.centre.x - circle.centre.x, 0.0),
            };
            let onward = slide(&rectangle, SLIDING.to_stop(self.then_x - rectangle.shape.centre.x));
            Some(if is_hit { circles | onward | morph(&rectangle, self.heights[1]) } else { circles })
        });
    }
}
