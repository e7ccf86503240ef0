//! A gate, which is a door or a lift that is held only for as long as one of its plates is pressed. It stops both
//! characters.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::mode_level::Lesson;
use levelsmith_core::simulation::TICK_SECONDS;
use serde::{Deserialize, Serialize};

use super::descriptor::{Descriptor, Piece};
use super::properties::{Drive, Mover, MoverState};
use crate::room::Room;
use crate::sim::bodies::{Bodies, Handle};
use crate::sim::circle::GIVE;
use crate::sim::{Event, World};

const HELD_PIXELS_PER_SECOND: f32 = 120.0;
/// The speed at which a released gate returns. It is too quick for whoever left the plate to get through.
const RELEASED_PIXELS_PER_SECOND: f32 = 300.0;
pub(crate) const PLATE_SIZE: Vec2 = vec2(80.0, 10.0);
const MAX_PLATES: usize = 4;
/// The reachability analysis keeps a bit of a `u8` for each gate.
const MAX_GATES: usize = 8;

/// A gate as a room stores it. Lengths are in pixels.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Gate {
    pub size: [f32; 2],
    /// The gate's top left at rest. `to` is the same corner while the gate is held.
    pub from: [f32; 2],
    pub to: [f32; 2],
    /// The middle of each plate's foot.
    pub plates: Vec<[f32; 2]>,
}

impl Gate {
    /// Returns the gate's block at rest, and while it is held.
    pub fn ends(&self) -> [Block; 2] {
        [self.from, self.to].map(|corner| Block::at(corner, self.size))
    }
}

impl Piece for Gate {
    const DESCRIPTOR: Descriptor = Descriptor {
        can_move: true,
        count_metric: Some("gates"),
        lost_in_xml: Some("gates and their plates"),
        lesson: Some(Lesson {
            title: "The plate",
            tip: "The door stays open only while one of you stays on its plate. Say when you are out.",
        }),
        ..Descriptor::new("gate", MAX_GATES)
    };

    fn numbers(&self) -> Vec<f32> {
        [&[self.size, self.from, self.to, [self.plates.len() as f32, 0.0]], &self.plates[..]].concat().concat()
    }

    fn size(&self) -> Option<[f32; 2]> {
        Some(self.size)
    }

    fn fault(&self) -> Option<String> {
        let count = self.plates.len();
        (count > MAX_PLATES).then(|| format!("has {count} plates, but may have at most {MAX_PLATES}"))
    }

    fn movers(room: &Room) -> Vec<Mover> {
        let gates = room.gates.iter().enumerate();
        gates.map(|(gate, it)| Mover { ends: it.ends(), only: None, drive: Drive::Plates { gate } }).collect()
    }
}

/// Returns the box of a plate. Whatever reaches into it presses the plate.
pub fn plate_block([x, y]: [f32; 2]) -> Block {
    Block::around(vec2(x, y - PLATE_SIZE.y / 2.0), PLATE_SIZE / 2.0)
}

/// A gate's state in play.
#[derive(Clone, Copy, Debug)]
pub struct MovingGate {
    pub block: Block,
    pub velocity: Vec2,
    pub is_held: bool,
    handle: Handle,
}

impl MovingGate {
    pub(in crate::sim) fn new(gate: &Gate, bodies: &mut Bodies) -> Self {
        let [block, _] = gate.ends();
        Self { block, velocity: Vec2::ZERO, is_held: false, handle: bodies.add_mover(&block, None) }
    }

    pub(super) fn state(&self, gate: usize) -> MoverState {
        MoverState { block: self.block, velocity: self.velocity, drive: Drive::Plates { gate }, stops_by_itself: true }
    }
}

impl World {
    /// Whether a pushable piece holds the plate down.
    #[doc(hidden)]
    pub fn is_weighed_down(&self, plate: [f32; 2]) -> bool {
        self.pushables().any(|it| it.block.overlaps(&plate_block(plate)))
    }

    /// Whether a character or a pushable piece presses the plate.
    #[doc(hidden)]
    pub fn is_pressed(&self, plate: [f32; 2]) -> bool {
        self.deepest_in(&plate_block(plate)) > 0.0 || self.is_weighed_down(plate)
    }

    /// Moves every gate by one tick.
    pub(in crate::sim) fn drive_gates(&mut self) {
        for (index, gate) in self.layout.room.gates.iter().enumerate() {
            let MovingGate { block, is_held: was_held, handle, .. } = self.gates[index];
            let is_held = gate.plates.iter().any(|&plate| self.is_pressed(plate));
            let (end, speed) =
                if is_held { (gate.to, HELD_PIXELS_PER_SECOND) } else { (gate.from, RELEASED_PIXELS_PER_SECOND) };
            let step = (Vec2::from(end) - block.min).clamp_length_max(speed * TICK_SECONDS);
            let (before, after) = (self.deepest_in(&block), self.deepest_in(&block.moved(step)));
            // A held gate pushes whoever gives way. A released gate pushes nobody, and a pushable piece props it open.
            let is_propped = || self.pushables().any(|it| it.block.overlaps(&block.moved(step)));
            let is_stopped =
                if is_held { before > GIVE && after > before + 0.01 } else { after > before.max(0.0) || is_propped() };
            let step = if is_stopped || step.length_squared() < 1e-6 { Vec2::ZERO } else { step };
            self.gates[index] = MovingGate { block: block.moved(step), velocity: step / TICK_SECONDS, is_held, handle };
            self.bodies.move_to(handle, block.centre() + step);
            if is_held != was_held {
                self.events.try_push(Event::Plate { is_down: is_held }).ok();
            }
        }
    }
}
