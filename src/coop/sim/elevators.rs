//! Elevators in motion.

use super::bodies::{Bodies, Handle};
use super::circle::{Circle, GIVE};
use super::rectangle::Rectangle;
use crate::base::geometry::{Block, Vec2};
use crate::base::simulation::TICK_SECONDS;
use crate::coop::room::{Elevator, Who};

const PIXELS_A_SECOND: f32 = 50.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Lift {
    pub block: Block,
    pub velocity: Vec2,
    pub carries: Who,
    is_returning: bool,
    handle: Handle,
}

impl Lift {
    pub(super) fn new(elevator: &Elevator, bodies: &mut Bodies) -> Self {
        let block = Block { min: elevator.from.into(), max: Vec2::from(elevator.from) + Vec2::from(elevator.size) };
        let handle = bodies.add_lift(&block, elevator.carries);
        Self { block, velocity: Vec2::ZERO, carries: elevator.carries, is_returning: false, handle }
    }

    pub(super) fn drive(
        &mut self,
        elevator: &Elevator,
        taken: u32,
        circle: Option<&Circle>,
        rectangle: Option<&Rectangle>,
        bodies: &mut Bodies,
    ) {
        let target = Vec2::from(if self.is_returning { elevator.from } else { elevator.to });
        let step = (target - self.block.min).clamp_length_max(PIXELS_A_SECOND * TICK_SECONDS);
        let depth = |block: Block| match self.carries {
            Who::Circle => circle.map_or(0.0, |circle| circle.radius - block.offset_to(circle.centre).length()),
            Who::Rectangle => rectangle.map_or(0.0, |rectangle| rectangle.shape.depth_in(&block.into())),
        };
        // A character that has not given way is pinned. The elevator stops, and turns back if it can.
        let would_crush = depth(self.block) > GIVE / 2.0 && depth(self.block.moved(step)) > depth(self.block) + 0.01;
        let is_stopped = taken < elevator.diamonds_needed || would_crush;
        if elevator.repeats && (would_crush || step.length_squared() < 1e-6) {
            self.is_returning ^= true;
        }
        let step = if is_stopped { Vec2::ZERO } else { step };
        (self.block, self.velocity) = (self.block.moved(step), step / TICK_SECONDS);
        bodies.move_lift(self.handle, self.block.centre());
    }
}
