//! Detects helping through mechanisms: one character passes a door or rides a lift that the other worked, or stops a
//! crate for the other.

use levelsmith_coop::room::Who;
use levelsmith_coop::sim::pieces::gate::plate_block;
use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::simulation::TICK_SECONDS;

use super::{Detection, TickState};
use crate::event::Kind;

/// The distance that a moving part must carry a character for it to count as a ride.
const RIDE: f32 = 60.0;
/// How deep a character must be in a doorway to count as going through.
const DOORWAY_DEPTH: f32 = 12.0;
/// The speed, in pixels per second, below which a crate would have stopped without help.
const ROLLING_SPEED: f32 = 25.0;

/// Detects help with elevators, gates and crates.
#[derive(Default)]
pub(super) struct MechanismDetector {
    /// The number of diamonds that each character has taken, indexed by [`Who`].
    diamonds: [u32; 2],
    /// Each character's use of each elevator and then each gate. The inner index is [`Who`].
    passages: Vec<[Passage; 2]>,
    /// Each crate's sideways speed in the previous tick.
    crate_speeds: Vec<f32>,
}

/// One character's use of one elevator or gate.
#[derive(Clone, Copy, Default)]
struct Passage {
    carried: f32,
    has_counted: bool,
}

/// An elevator or a gate in this tick.
struct MovingPart {
    /// Where the part was at the level's start.
    start: Block,
    /// Where the part is now, and its velocity.
    now: (Block, Vec2),
    /// How the other character is making the part work for each character, if it is. The index is [`Who`].
    causes: [Option<&'static str>; 2],
}

impl MechanismDetector {
    pub fn watch(&mut self, state: &TickState) -> Vec<Detection> {
        Who::BOTH
            .into_iter()
            .for_each(|who| self.diamonds[who as usize] += u32::from(state.diamond_taken(who).is_some()));
        let (parts, mut found) = (self.parts(state), Vec::new());
        self.passages.resize(parts.len(), Default::default());
        for (MovingPart { start, now: (block, velocity), causes }, passages) in
            parts.into_iter().zip(&mut self.passages)
        {
            for (who, passage) in Who::BOTH.into_iter().zip(passages) {
                let Some(cause) = causes[who as usize] else { continue };
                let top = Block::around(vec2(block.centre().x, block.min.y), vec2(block.size().x / 2.0, 2.0));
                passage.carried +=
                    if state.world.depth_in(who, &top) > 0.0 { velocity.length() * TICK_SECONDS } else { 0.0 };
                let is_through = passage.carried >= RIDE || state.world.depth_in(who, &start) >= DOORWAY_DEPTH;
                if is_through && !std::mem::replace(&mut passage.has_counted, true) {
                    found.push(state.detection(Kind::Helping, who.other(), cause));
                }
            }
        }
        let crates = &state.world.crates;
        if crates.iter().zip(&self.crate_speeds).any(|(it, &speed)| it.is_braked && speed > ROLLING_SPEED) {
            found.push(state.detection(Kind::Helping, Who::Circle, "brake"));
        }
        self.crate_speeds = crates.iter().map(|it| it.velocity.x.abs()).collect();
        found
    }

    fn parts(&self, state: &TickState) -> Vec<MovingPart> {
        let (world, room) = (state.world, &state.world.layout.room);
        let elevators = room.elevators.iter().zip(&world.elevators).map(|(elevator, moving)| {
            let is_unlocked = |who: Who| {
                who == elevator.carries
                    && (self.diamonds[who as usize] + 1..=world.diamonds_taken()).contains(&elevator.diamonds_needed)
            };
            let causes = Who::BOTH.map(|who| is_unlocked(who).then_some("lock"));
            MovingPart { start: elevator.ends()[0], now: (moving.block, moving.velocity), causes }
        });
        let gates = room.gates.iter().zip(&world.gates).map(|(gate, moving)| {
            let cause = |who: Who| match () {
                () if gate.plates.iter().any(|&plate| world.depth_in(who.other(), &plate_block(plate)) > 0.0) => {
                    Some("plate")
                }
                () => (who == Who::Circle && gate.plates.iter().any(|&plate| world.is_weighed_down(plate)))
                    .then_some("crate"),
            };
            MovingPart { start: gate.ends()[0], now: (moving.block, moving.velocity), causes: Who::BOTH.map(cause) }
        });
        elevators.chain(gates).collect()
    }
}
