//! What takes too long to work out between two ticks. Its budgets are in manoeuvres, so an answer is always the same.

use levelsmith_core::geometry::Block;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::stream;
use serde::{Deserialize, Serialize};

use crate::World;
use crate::reachability::Reachability;
use crate::room::Who;
use crate::solver::live::{Move, Plan, improvise, plan, pursue};

/// No two of one mind have the same seed.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Question {
    /// How to win, by way of these diamonds first.
    Plan { first: u64, seed: u64 },
    /// How to get to this box, perhaps as its plan had it.
    Pursue { who: Who, corner: [f32; 2], size: [f32; 2], hint: Option<Move>, seed: u64 },
    /// What to do while it waits for the other.
    Improvise { who: Who, among: u64, may_mount: bool, seed: u64 },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Answer {
    Plan(Option<Plan>),
    Move(Option<Move>),
    Improvised(Option<Move>),
}

impl Question {
    pub fn answer(self, world: &World, reachability: &Reachability, job: &JobControl) -> Answer {
        match self {
            // A stand-in thinks about the world as it expects it to be, and that may be won already.
            _ if world.remaining == 0 => Answer::Move(None),
            Self::Plan { first, seed } => Answer::Plan(plan(world, reachability, first, seed, job)),
            Self::Pursue { who, corner, size, hint, seed } => {
                Answer::Move(pursue(world, reachability, who, &Block::at(corner, size), hint, &mut stream(seed, 0)))
            }
            Self::Improvise { who, among, may_mount, seed } => {
                Answer::Improvised(improvise(world, reachability, who, among, may_mount, &mut stream(seed, 0)))
            }
        }
    }

    pub fn seed(self) -> u64 {
        let (Self::Plan { seed, .. } | Self::Pursue { seed, .. } | Self::Improvise { seed, .. }) = self;
        seed
    }
}
