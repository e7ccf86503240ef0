//! An elevator, which carries one character and lets the other through.

use levelsmith_core::geometry::{Block, Vec2};
use levelsmith_core::mode_level::Lesson;
use levelsmith_core::simulation::TICK_SECONDS;
use serde::{Deserialize, Serialize};

use super::descriptor::{Descriptor, Piece, tag};
use super::properties::{Drive, Mover, MoverState};
use crate::room::{INTERIOR, Room, Who};
use crate::sim::bodies::{Bodies, Handle};
use crate::sim::circle::{Circle, GIVE};
use crate::sim::rectangle::Rectangle;

const PIXELS_PER_SECOND: f32 = 50.0;
/// An elevator with a heading turns round when it is this near to an end.
const TURNING_PIXELS: f32 = 10.0;

/// An elevator as a room stores it. Lengths are in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Elevator {
    /// The character that the elevator carries. The other passes through it.
    pub carries: Who,
    pub size: [f32; 2],
    /// The elevator's top left at the start of its track. `to` is the same corner at the end.
    pub from: [f32; 2],
    pub to: [f32; 2],
    /// How many diamonds must be taken before the elevator sets off.
    #[serde(default)]
    pub diamonds_needed: u32,
    /// Whether the elevator goes to and fro, and not only once.
    #[serde(default)]
    pub repeats: bool,
    /// The direction of an elevator that moves as in Geometry Friends. It sets off this way wherever `to` lies, turns
    /// just short of each end if it repeats, and otherwise never stops. An elevator without a heading goes straight to
    /// `to`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub heading: Option<Heading>,
}

/// The direction in which an elevator sets off.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Heading {
    Left,
    Right,
    Up,
    Down,
}

impl Heading {
    pub fn direction(self) -> Vec2 {
        [Vec2::NEG_X, Vec2::X, Vec2::NEG_Y, Vec2::Y][self as usize]
    }
}

impl Elevator {
    /// Returns the elevator's block where it starts, and where it turns, stops or has left the room.
    pub fn ends(&self) -> [Block; 2] {
        let start = Block::at(self.from, self.size);
        let to_end = Vec2::from(self.to) - start.min;
        let track = self.heading.map(Heading::direction).map_or(to_end, |direction| {
            let to_wall = (INTERIOR.max - start.min).dot(direction).max((INTERIOR.min - start.max).dot(direction));
            let length = Some(to_end.dot(direction)).filter(|&length| self.repeats && length > -TURNING_PIXELS);
            direction * length.unwrap_or(to_wall).max(0.0)
        });
        [start, start.moved(track)]
    }

    fn drive(&self) -> Drive {
        Drive::Timer { diamonds_needed: self.diamonds_needed, repeats: self.repeats }
    }
}

impl Piece for Elevator {
    const DESCRIPTOR: Descriptor = Descriptor {
        can_move: true,
        count_metric: Some("elevators"),
        lesson: Some(Lesson {
            title: "The lock",
            tip: "A locked door shows how many diamonds it still needs. Take them, and it opens.",
        }),
        ..Descriptor::new("elevator", 50)
    };

    fn numbers(&self) -> Vec<f32> {
        let motion = 2 * u8::from(self.repeats) + self.heading.map_or(0, |heading| 4 * (1 + heading as u8));
        let rules = [tag(Some(self.carries)) + f32::from(motion), self.diamonds_needed as f32];
        [self.size, self.from, self.to, rules].concat()
    }

    fn size(&self) -> Option<[f32; 2]> {
        Some(self.size)
    }

    fn movers(room: &Room) -> Vec<Mover> {
        room.elevators.iter().map(|it| Mover { ends: it.ends(), only: Some(it.carries), drive: it.drive() }).collect()
    }
}

/// An elevator's state in play.
#[derive(Clone, Copy, Debug)]
pub struct MovingElevator {
    pub block: Block,
    pub velocity: Vec2,
    pub carries: Who,
    is_returning: bool,
    handle: Handle,
}

impl MovingElevator {
    pub(in crate::sim) fn new(elevator: &Elevator, bodies: &mut Bodies) -> Self {
        let block = Block::at(elevator.from, elevator.size);
        let handle = bodies.add_mover(&block, Some(elevator.carries));
        Self { block, velocity: Vec2::ZERO, carries: elevator.carries, is_returning: false, handle }
    }

    pub(super) fn state(&self, elevator: &Elevator) -> MoverState {
        let stops_by_itself = !elevator.repeats && elevator.heading.is_none();
        MoverState { block: self.block, velocity: self.velocity, drive: elevator.drive(), stops_by_itself }
    }

    /// Returns the elevator's next step if nothing holds it back, and whether it is at the end of its track.
    fn course(&self, elevator: &Elevator) -> (Vec2, bool) {
        let to_end = Vec2::from(if self.is_returning { elevator.from } else { elevator.to }) - self.block.min;
        let Some(heading) = elevator.heading else {
            let step = to_end.clamp_length_max(PIXELS_PER_SECOND * TICK_SECONDS);
            return (step, step.length_squared() < 1e-6);
        };
        let direction = if self.is_returning { -heading.direction() } else { heading.direction() };
        (direction * PIXELS_PER_SECOND * TICK_SECONDS, to_end.dot(direction).abs() < TURNING_PIXELS)
    }

    /// Moves the elevator by one tick. `taken` is the number of diamonds taken so far.
    pub(in crate::sim) fn drive(
        &mut self,
        elevator: &Elevator,
        taken: u32,
        circle: Option<&Circle>,
        rectangle: Option<&Rectangle>,
        bodies: &mut Bodies,
    ) {
        let (step, is_at_end) = self.course(elevator);
        let depth = |block: Block| match self.carries {
            Who::Circle => circle.map_or(0.0, |circle| circle.radius - block.offset_to(circle.centre).length()),
            Who::Rectangle => rectangle.map_or(0.0, |rectangle| rectangle.shape.depth_in(&block.into())),
        };
        // A character that has not given way is pinned. The elevator stops, and turns back if it can.
        let would_crush = depth(self.block) > GIVE / 2.0 && depth(self.block.moved(step)) > depth(self.block) + 0.01;
        let is_waiting = taken < elevator.diamonds_needed;
        let is_stopped = is_waiting || would_crush;
        // An elevator with a heading sets off that way, whatever touched it while it waited.
        let may_turn = elevator.repeats && !(is_waiting && elevator.heading.is_some());
        self.is_returning ^= may_turn && (would_crush || is_at_end);
        let step = if is_stopped { Vec2::ZERO } else { step };
        (self.block, self.velocity) = (self.block.moved(step), step / TICK_SECONDS);
        bodies.move_to(self.handle, self.block.centre());
    }
}
