//! A stand-in for a person: it sees the world late, its buttons change late or not at all, and it has ideas of its own.

use levelsmith_core::fumbling::Fumbler;
use levelsmith_core::geometry::Block;
use levelsmith_core::seed::{Dice, Rng, stream};
use levelsmith_core::skill::Skill;

use super::mind::Mind;
use super::signal::Signal;
use crate::room::Who;
use crate::solver::live::{HOLD_TICKS, is_at_rest};
use crate::{Input, World};

/// That it first goes for a diamond of its own choosing, at the start and after each that is taken.
const CHANCE_OF_AN_IDEA: f32 = 0.5;

pub(super) type Hold = [Input; HOLD_TICKS as usize];

pub(super) struct StandIn {
    pub mind: Mind,
    fumbler: Fumbler<World, Option<Signal>>,
    rng: Rng,
    /// The diamonds that were left when it last wondered what to go for.
    wondered_at: u64,
}

impl StandIn {
    pub fn new(world: &World, who: Who, skill: Skill, seed: u64) -> Self {
        let (mind, rng) = (Mind::new(world, who, seed), stream(seed, 0));
        Self { mind, fumbler: Fumbler::new(skill), rng, wondered_at: 0 }
    }

    /// With no signal to heed, it plays by a plan of its own.
    pub fn play(&mut self, world: &World, signal: Option<Signal>) -> Hold {
        let believed = self.fumbler.belief(world);
        let meant = match self.fumbler.seen_cue(signal) {
            Some(signal) => {
                self.wonder(&believed);
                self.mind.obey(&believed, signal)
            }
            None => self.mind.play(&believed),
        };
        self.mind.think(&believed);
        self.fumbler.press(world, signal, meant, None, &mut self.rng)
    }

    fn wonder(&mut self, world: &World) {
        if !is_at_rest(world) || std::mem::replace(&mut self.wondered_at, world.remaining) == world.remaining {
            return;
        }
        let Some(bounds) = world.bounds(self.mind.who) else { return };
        // Nobody jumps off a floor without asking.
        let diamonds: Vec<_> = world.diamonds().map(|(_, at)| at).filter(|at| at.y < bounds.max.y).collect();
        if !diamonds.is_empty() && self.rng.chance(CHANCE_OF_AN_IDEA) {
            self.mind.pursue(world, Block::around(self.rng.one_of(&diamonds), bounds.size() / 2.0), None);
        }
    }
}
