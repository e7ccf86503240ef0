//! Helping by moving parts: one gets through a door or up a lift that the other worked, or stops a crate for it.

use levelsmith_coop::room::Who;
use levelsmith_coop::sim::pieces::gate::plate_block;
use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::simulation::TICK_SECONDS;

use super::{Finding, Scene};
use crate::event::Kind;

/// In pixels: carried this far, it is a ride, and this deep in a doorway, it is going through.
const RIDE: f32 = 60.0;
const DOORWAY_DEPTH: f32 = 12.0;
/// In pixels a second: a slower crate would have stopped by itself.
const ROLLING_SPEED: f32 = 25.0;

#[derive(Default)]
pub(super) struct MechanismState {
    /// By [`Who`].
    diamonds: [u32; 2],
    /// For each elevator and then each gate, by [`Who`].
    passages: Vec<[Passage; 2]>,
    crate_speeds: Vec<f32>,
}

#[derive(Clone, Copy, Default)]
struct Passage {
    carried: f32,
    has_counted: bool,
}

/// A moving part, where it started, and how it serves each character through the other's doing, if it does.
struct Part {
    start: Block,
    now: (Block, Vec2),
    causes: [Option<&'static str>; 2],
}

impl MechanismState {
    pub fn watch(&mut self, scene: &Scene) -> Vec<Finding> {
        Who::BOTH.into_iter().for_each(|who| self.diamonds[who as usize] += u32::from(scene.prize(who).is_some()));
        let (parts, mut found) = (self.parts(scene), Vec::new());
        self.passages.resize(parts.len(), Default::default());
        for (Part { start, now: (block, velocity), causes }, passages) in parts.into_iter().zip(&mut self.passages) {
            for (who, passage) in Who::BOTH.into_iter().zip(passages) {
                let Some(cause) = causes[who as usize] else { continue };
                let top = Block::around(vec2(block.centre().x, block.min.y), vec2(block.size().x / 2.0, 2.0));
                passage.carried +=
                    if scene.world.depth_in(who, &top) > 0.0 { velocity.length() * TICK_SECONDS } else { 0.0 };
                let is_through = passage.carried >= RIDE || scene.world.depth_in(who, &start) >= DOORWAY_DEPTH;
                if is_through && !std::mem::replace(&mut passage.has_counted, true) {
                    found.push(scene.finding(Kind::Helping, who.other(), cause));
                }
            }
        }
        let crates = &scene.world.crates;
        if crates.iter().zip(&self.crate_speeds).any(|(it, &speed)| it.is_braked && speed > ROLLING_SPEED) {
            found.push(scene.finding(Kind::Helping, Who::Circle, "brake"));
        }
        self.crate_speeds = crates.iter().map(|it| it.velocity.x.abs()).collect();
        found
    }

    fn parts(&self, scene: &Scene) -> Vec<Part> {
        let (world, room) = (scene.world, &scene.world.layout.room);
        let elevators = room.elevators.iter().zip(&world.lifts).map(|(elevator, lift)| {
            let is_unlocked = |who: Who| {
                who == elevator.carries
                    && (self.diamonds[who as usize] + 1..=world.diamonds_taken()).contains(&elevator.diamonds_needed)
            };
            let causes = Who::BOTH.map(|who| is_unlocked(who).then_some("lock"));
            Part { start: elevator.ends()[0], now: (lift.block, lift.velocity), causes }
        });
        let gates = room.gates.iter().zip(&world.gates).map(|(gate, moving)| {
            let cause = |who: Who| match () {
                () if gate.plates.iter().any(|&plate| world.depth_in(who.other(), &plate_block(plate)) > 0.0) => {
                    Some("plate")
                }
                () => {
                    (who == Who::Circle && gate.plates.iter().any(|&plate| world.is_crate_on(plate))).then_some("crate")
                }
            };
            Part { start: gate.ends()[0], now: (moving.block, moving.velocity), causes: Who::BOTH.map(cause) }
        });
        elevators.chain(gates).collect()
    }
}
