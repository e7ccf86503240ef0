//! A live partner for either character, and reference bots that model the people who play with it.

pub mod agent;
pub mod pair;
pub mod question;
mod reference_bot;
pub mod signal;
#[cfg(test)]
mod tests;

use levelsmith_core::simulation::Simulation;
use serde::{Deserialize, Serialize};

use self::agent::Agent;
use super::room::Who;
use super::solver::live::HOLD_TICKS;
use super::{Input, World};

/// Whether the partner takes the initiative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Role {
    /// The partner plays by its own plan, and shows the other player's part in it.
    Leads,
    /// The partner goes for the diamond that the other player is nearest to, and shows its plan only when they are
    /// stuck.
    Follows,
}

/// A bot that plays one character of a room beside whoever plays the other. It sees only the world, and has one
/// attempt.
pub struct Partner {
    #[doc(hidden)]
    pub agent: Agent,
    held: Input,
}

impl Partner {
    /// Makes a partner that plays the circle in this world's room.
    pub fn circle(world: &World) -> Self {
        Self::new(world, Who::Circle, 0)
    }

    /// Makes a partner that plays the rectangle in this world's room.
    pub fn rectangle(world: &World) -> Self {
        Self::new(world, Who::Rectangle, 0)
    }

    #[doc(hidden)]
    pub fn new(world: &World, who: Who, seed: u64) -> Self {
        Self { agent: Agent::new(world, who, seed), held: Input::default() }
    }

    /// Returns the partner's buttons for the next tick. Call this once before each tick. Now and then a call stops to
    /// think for up to a few seconds.
    pub fn input(&mut self, world: &World) -> Input {
        let input = self.input_without_thinking(world);
        self.agent.think(world);
        input
    }

    /// Returns the partner's buttons for the next tick without ever searching. The caller must answer the agent's
    /// questions.
    #[doc(hidden)]
    pub fn input_without_thinking(&mut self, world: &World) -> Input {
        if world.ticks().is_multiple_of(HOLD_TICKS) {
            self.held = self.agent.play(world);
        }
        self.held
    }

    /// Returns the buttons for the next tick of a partner that does what another partner, the `leader`, signals.
    #[doc(hidden)]
    pub fn input_beside(&mut self, leader: &Self, world: &World) -> Input {
        if world.ticks().is_multiple_of(HOLD_TICKS) {
            self.held = self.agent.obey(world, leader.agent.signal);
            self.agent.think(world);
        }
        self.held
    }

    /// Returns where the partner wants the other character just now: the centre and the size of the box around it, in
    /// pixels.
    pub fn wanted_place(&self) -> Option<([f32; 2], [f32; 2])> {
        self.agent.signal.target.map(|target| (target.centre().into(), target.size().into()))
    }
}
