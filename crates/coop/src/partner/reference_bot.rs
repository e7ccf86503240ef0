//! A reference bot, which models a person: it sees the world late, its buttons change late or not at all, and it
//! sometimes goes its own way.

use levelsmith_core::fumbling::Fumbler;
use levelsmith_core::geometry::Block;
use levelsmith_core::seed::{RandomDraws, Rng, stream};
use levelsmith_core::skill::Skill;

use super::agent::Agent;
use super::signal::Signal;
use crate::room::Who;
use crate::solver::live::{HOLD_TICKS, is_at_rest};
use crate::{Input, World};

/// The chance that the bot first goes for a diamond of its own choosing, at the start and after each diamond is taken.
const CHANCE_OF_OWN_DIAMOND: f32 = 0.5;

/// The inputs for each tick of one hold.
pub(super) type Hold = [Input; HOLD_TICKS as usize];

/// An agent that plays through the shared model of delays and slips.
pub(super) struct ReferenceBot {
    pub agent: Agent,
    fumbler: Fumbler<World, Option<Signal>>,
    rng: Rng,
    /// The diamonds that were left when the bot last considered going for one of its own.
    considered_at: u64,
}

impl ReferenceBot {
    pub fn new(world: &World, who: Who, skill: Skill, seed: u64) -> Self {
        let (agent, rng) = (Agent::new(world, who, seed), stream(seed, 0));
        Self { agent, fumbler: Fumbler::new(skill), rng, considered_at: 0 }
    }

    /// Returns the buttons for the next hold. The bot obeys the other player's signal, or plays by its own plan if
    /// there is none.
    pub fn play(&mut self, world: &World, signal: Option<Signal>) -> Hold {
        let believed = self.fumbler.belief(world);
        let meant = match self.fumbler.seen_cue(signal) {
            Some(signal) => {
                self.consider_own_diamond(&believed);
                self.agent.obey(&believed, signal)
            }
            None => self.agent.play(&believed),
        };
        self.agent.think(&believed);
        self.fumbler.press(world, signal, meant, None, &mut self.rng)
    }

    fn consider_own_diamond(&mut self, world: &World) {
        if !is_at_rest(world) || std::mem::replace(&mut self.considered_at, world.remaining) == world.remaining {
            return;
        }
        let Some(bounds) = world.bounds(self.agent.who) else { return };
        // Nobody jumps off a floor without asking.
        let diamonds: Vec<_> = world.diamonds().map(|(_, at)| at).filter(|at| at.y < bounds.max.y).collect();
        if !diamonds.is_empty() && self.rng.chance(CHANCE_OF_OWN_DIAMOND) {
            self.agent.pursue(world, Block::around(self.rng.one_of(&diamonds), bounds.size() / 2.0), None);
        }
    }
}
