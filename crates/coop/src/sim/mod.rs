//! The co-op mode's one simulation. Rapier moves the bodies; the rules on top of it work in pixels and seconds.

mod bodies;
pub mod circle;
mod fresh_contacts;
mod input;
mod observation;
pub mod pieces;
pub mod rectangle;
mod spawn;
#[cfg(test)]
pub(crate) mod tests;

use std::sync::Arc;

use arrayvec::ArrayVec;
pub(crate) use bodies::{MIN_BOUNCING_SPEED, RESTITUTION};
pub use input::Input;
use levelsmith_core::geometry::{Block, Vec2};
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};

use self::bodies::Bodies;
use self::circle::Circle;
use self::pieces::elevator::MovingElevator;
use self::pieces::gate::MovingGate;
use self::pieces::wheeled_crate::{Crate, MovingCrate};
use self::rectangle::Rectangle;
use super::room::{DIAMOND_HALF_SIDE, Room, Who};

pub(crate) const GRAVITY: f32 = 300.0;
/// The most events in a tick. That is enough for every gate, a jump, two bumps and some diamonds.
const MAX_EVENTS_PER_TICK: usize = 16;

/// Something that happened in a tick, for the window to show or sound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    Jumped,
    /// A character hit something, with this sudden change of velocity.
    Bumped(Who, Vec2),
    Took {
        who: Who,
        diamond: usize,
    },
    /// A gate began or ceased to be held.
    Plate {
        is_down: bool,
    },
}

/// The unchanging part of a room in play.
pub struct Layout {
    pub room: Room,
    /// The fixed blocks that stop each character, indexed by [`Who`].
    pub solids: [Vec<Block>; 2],
    diamond_half_side: f32,
}

/// A co-op level in play. It is won when every diamond is taken, and lost only when a time limit runs out.
#[derive(Clone)]
pub struct World {
    #[doc(hidden)]
    pub layout: Arc<Layout>,
    pub circle: Option<Circle>,
    #[doc(hidden)]
    pub rectangle: Option<Rectangle>,
    #[doc(hidden)]
    pub elevators: Vec<MovingElevator>,
    #[doc(hidden)]
    pub gates: Vec<MovingGate>,
    #[doc(hidden)]
    pub crates: Vec<MovingCrate>,
    /// A bit set of the diamonds that are still there.
    #[doc(hidden)]
    pub remaining: u64,
    #[doc(hidden)]
    pub events: ArrayVec<Event, MAX_EVENTS_PER_TICK>,
    bodies: Bodies,
    ticks: u32,
    status: Status,
}

impl World {
    #[doc(hidden)]
    pub fn new(room: &Room) -> Self {
        Self::with_diamonds_shrunk(room, 0.0)
    }

    /// Starts a room with every side of every diamond `pixels` further in.
    pub(crate) fn with_diamonds_shrunk(room: &Room, pixels: f32) -> Self {
        let solids = Who::BOTH.map(|who| room.solids(who));
        let layout = Layout { room: room.clone(), solids, diamond_half_side: DIAMOND_HALF_SIDE - pixels };
        let mut bodies = Bodies::new(&layout);
        let elevators = room.elevators.iter().map(|elevator| MovingElevator::new(elevator, &mut bodies)).collect();
        let gates = room.gates.iter().map(|gate| MovingGate::new(gate, &mut bodies)).collect();
        let crates = Crate::start_blocks(room).into_iter().map(|block| MovingCrate::new(block, &mut bodies)).collect();
        let (centre, shape) = spawn::places(&layout);
        Self {
            circle: centre.map(|centre| Circle::new(centre, room.heavy_circle, &mut bodies)),
            rectangle: shape.map(|shape| Rectangle::new(shape, &mut bodies)),
            remaining: u64::MAX.checked_shr(64 - room.diamonds.len() as u32).unwrap_or(0),
            layout: Arc::new(layout),
            events: ArrayVec::new(),
            elevators,
            gates,
            crates,
            bodies,
            ticks: 0,
            status: Status::Playing,
        }
    }

    /// Returns the same moment of play, with every side of every diamond `pixels` further in.
    pub(crate) fn with_slack(&self, pixels: f32) -> Self {
        let (room, solids) = (self.layout.room.clone(), self.layout.solids.clone());
        Self {
            layout: Arc::new(Layout { room, solids, diamond_half_side: DIAMOND_HALF_SIDE - pixels }),
            ..self.clone()
        }
    }

    /// Estimates the memory that a clone takes. Most of that is Rapier's, which copies even the fixed colliders.
    #[doc(hidden)]
    pub fn bytes(&self) -> usize {
        size_of::<Self>() + self.bodies.bytes()
    }

    fn surroundings(&self, who: Who) -> Surroundings<'_> {
        Surroundings::of(who, &self.layout, &self.elevators, &self.gates, &self.crates)
    }

    /// Returns every block that stops this character right now, apart from the other character.
    #[doc(hidden)]
    pub fn solids(&self, who: Who) -> impl Iterator<Item = Block> {
        self.surroundings(who).blocks()
    }

    /// Returns the moving pieces that stop this character, each with its velocity.
    pub(crate) fn movers(&self, who: Who) -> impl Iterator<Item = (Block, Vec2)> {
        self.surroundings(who).movers()
    }

    /// Returns the upright box around a character, if it takes part.
    #[doc(hidden)]
    pub fn bounds(&self, who: Who) -> Option<Block> {
        match who {
            Who::Circle => self.circle.map(|it| Block::around(it.centre, Vec2::splat(it.radius))),
            Who::Rectangle => self.rectangle.map(|it| it.shape.bounds()),
        }
    }

    /// Returns how far a character reaches into a box. The result is negative if the character is clear of it, or
    /// absent.
    #[doc(hidden)]
    pub fn depth_in(&self, who: Who, block: &Block) -> f32 {
        let depth = match who {
            Who::Circle => self.circle.map(|it| it.radius - block.offset_to(it.centre).length()),
            Who::Rectangle => self.rectangle.map(|it| it.shape.depth_in(&(*block).into())),
        };
        depth.unwrap_or(f32::MIN)
    }

    fn deepest_in(&self, block: &Block) -> f32 {
        self.depth_in(Who::Circle, block).max(self.depth_in(Who::Rectangle, block))
    }

    /// Returns the index and the centre of each diamond that is still there.
    #[doc(hidden)]
    pub fn diamonds(&self) -> impl Iterator<Item = (usize, Vec2)> {
        let all = self.layout.room.diamonds.iter().map(|&at| Vec2::from(at)).enumerate();
        all.filter(|(index, _)| self.remaining >> index & 1 == 1)
    }

    #[doc(hidden)]
    pub fn diamond_half_side(&self) -> f32 {
        self.layout.diamond_half_side
    }

    #[doc(hidden)]
    pub fn time_limit_ticks(&self) -> Option<u32> {
        self.layout.room.time_limit_seconds.map(|seconds| (seconds * TICKS_PER_SECOND as f32) as u32)
    }
}

/// The blocks that one character can touch, apart from the other character.
#[derive(Clone, Copy)]
struct Surroundings<'a> {
    who: Who,
    fixed: &'a [Block],
    elevators: &'a [MovingElevator],
    gates: &'a [MovingGate],
    crates: &'a [MovingCrate],
}

impl<'a> Surroundings<'a> {
    fn of(
        who: Who,
        layout: &'a Layout,
        elevators: &'a [MovingElevator],
        gates: &'a [MovingGate],
        crates: &'a [MovingCrate],
    ) -> Self {
        Self { who, fixed: &layout.solids[who as usize], elevators, gates, crates }
    }

    fn movers(self) -> impl Iterator<Item = (Block, Vec2)> {
        let elevators =
            self.elevators.iter().filter(move |moving| moving.carries == self.who).map(|it| (it.block, it.velocity));
        let gates = self.gates.iter().map(|it| (it.block, it.velocity));
        elevators.chain(gates).chain(self.crates.iter().map(|it| (it.block, it.velocity)))
    }

    /// Returns the fixed and the moving blocks, each with its velocity.
    fn moving_blocks(self) -> impl Iterator<Item = (Block, Vec2)> {
        self.fixed.iter().map(|&block| (block, Vec2::ZERO)).chain(self.movers())
    }

    fn blocks(self) -> impl Iterator<Item = Block> {
        self.moving_blocks().map(|(block, _)| block)
    }
}

impl Simulation for World {
    type Input = Input;

    fn step(&mut self, input: Input) {
        if self.status != Status::Playing {
            return;
        }
        self.ticks += 1;
        self.events.clear();
        let taken = self.diamonds_taken();
        for (moving, elevator) in self.elevators.iter_mut().zip(&self.layout.room.elevators) {
            moving.drive(elevator, taken, self.circle.as_ref(), self.rectangle.as_ref(), &mut self.bodies);
        }
        self.drive_gates();
        self.drive_crates(input);
        let around = |who| Surroundings::of(who, &self.layout, &self.elevators, &self.gates, &self.crates);
        if let Some(rectangle) = &mut self.rectangle {
            rectangle.drive(input, around(Who::Rectangle), self.circle.as_ref(), &mut self.bodies);
        }
        if let Some(circle) = &mut self.circle
            && circle.drive(input, around(Who::Circle), self.rectangle.as_ref(), &mut self.bodies)
        {
            self.events.push(Event::Jumped);
        }
        self.bodies.step();
        if let Some(rectangle) = &mut self.rectangle {
            let jolt = rectangle.settle(around(Who::Rectangle), &mut self.bodies);
            self.events.extend(jolt.map(|jolt| Event::Bumped(Who::Rectangle, jolt)));
        }
        if let Some(circle) = &mut self.circle {
            let jolt = circle.settle(around(Who::Circle), self.rectangle.as_ref(), &self.bodies);
            self.events.extend(jolt.map(|jolt| Event::Bumped(Who::Circle, jolt)));
        }
        self.take_diamonds();
        if self.remaining == 0 {
            self.status = Status::Won;
        } else if self.time_limit_ticks().is_some_and(|limit| self.ticks >= limit) {
            self.status = Status::Lost;
        }
    }

    fn status(&self) -> Status {
        self.status
    }

    fn ticks(&self) -> u32 {
        self.ticks
    }
}
