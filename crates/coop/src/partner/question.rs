//! The searches that take too long to run between two ticks. Their budgets are counted in manoeuvres, so a question
//! always gets the same answer.

use levelsmith_core::geometry::Block;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::stream;
use serde::{Deserialize, Serialize};

use crate::World;
use crate::reachability::Reachability;
use crate::room::Who;
use crate::solver::live::{Move, Plan, improvise, plan, pursue};

/// A search that an agent asks for. No two questions of one agent have the same seed.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Question {
    /// Asks how to win, going for the diamonds in `first` before the others.
    Plan { first: u64, seed: u64 },
    /// Asks how to get a character to a box. `hint` is the move that the plan had for that.
    Pursue { who: Who, corner: [f32; 2], size: [f32; 2], hint: Option<Move>, seed: u64 },
    /// Asks what a character can do while it waits for the other.
    Improvise { who: Who, among: u64, may_mount: bool, seed: u64 },
}

/// The result of a [`Question`]. Each holds `None` if the search failed.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Answer {
    Plan(Option<Plan>),
    Move(Option<Move>),
    Improvised(Option<Move>),
}

impl Question {
    /// Runs the search.
    pub fn answer(self, world: &World, reachability: &Reachability, job: &JobControl) -> Answer {
        match self {
            // A reference bot thinks about the world as it expects it to be, and that world may be won already.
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
