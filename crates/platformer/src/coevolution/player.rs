//! A player that needs no person: a baseline, or an evolved network.

use std::path::Path;

use fearless_simd::Simd;
use levelsmith_core::error::Error;
use levelsmith_core::files::read_text;
use levelsmith_core::versioned::{from_ron, to_ron};
use levelsmith_evolve::neat::{Genome, Memory, Phenotype, Shape};
use levelsmith_evolve::network::{Inputs, MAX_HIDDEN, Network, OUTPUTS, weight_count};
use serde::{Deserialize, Serialize};

use super::lookup_network::{LookupNetwork, TileSums};
use super::senses::{Observation, Senses};
use crate::sim::hero::Power;
use crate::{Input, World};

/// A player as it is stored: one of two fixed baselines, or an evolved network.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Player {
    GoingRight,
    GoingRightAndJumping,
    Weights { senses: Senses, sprint: bool, hidden: usize, weights: Vec<f32> },
    Neat { senses: Senses, sprint: bool, genome: Genome },
}

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct PlayerFile {
    version: u32,
    player: Player,
}

pub(crate) fn shape_for(senses: Senses) -> Shape {
    Shape { inputs: senses.inputs() as u32, outputs: OUTPUTS as u32 }
}

impl Player {
    pub fn load(path: &Path) -> Result<Self, Error> {
        let PlayerFile { player, .. } = from_ron(&read_text(path)?, VERSION).map_err(|error| error.in_file(path))?;
        player.check().map(|()| player).map_err(|cause| Error::invalid(cause).in_file(path))
    }

    pub fn to_ron(&self) -> String {
        to_ron(&PlayerFile { version: VERSION, player: self.clone() }, 2)
    }

    /// Checks that a player from a file has a valid shape.
    pub fn check(&self) -> Result<(), String> {
        match *self {
            Self::Weights { senses: Senses::Grids { size, .. }, .. }
            | Self::Neat { senses: Senses::Grids { size, .. }, .. }
                if size > Senses::WIDEST_GRID =>
            {
                Err(format!("a player's grid may be at most {} tiles wide", Senses::WIDEST_GRID))
            }
            Self::Weights { hidden, .. } if !(1..=MAX_HIDDEN).contains(&hidden) => {
                Err(format!("a player has 1 to {MAX_HIDDEN} hidden nodes"))
            }
            Self::Weights { senses, hidden, ref weights, .. }
                if weights.len() != weight_count(senses.inputs(), hidden) =>
            {
                Err(format!(
                    "this player takes {} weights, not {}",
                    weight_count(senses.inputs(), hidden),
                    weights.len()
                ))
            }
            _ => Ok(()),
        }
    }

    /// The player's weights. They are empty unless it is a network of fixed shape.
    pub(crate) fn weights(&self) -> &[f32] {
        if let Self::Weights { weights, .. } = self { weights } else { &[] }
    }

    pub fn brain(&self) -> Brain {
        match *self {
            Self::GoingRight => Brain::Constant(Input::RIGHT),
            Self::GoingRightAndJumping => Brain::Constant(Input::RIGHT | Input::JUMP),
            Self::Weights { senses, sprint, hidden, ref weights } => {
                let network = Network::new(weights, senses.inputs(), hidden);
                let lookup = match senses {
                    Senses::Grids { size, dense: false, one_hot } => LookupNetwork::new(&network, size, one_hot),
                    _ => None,
                };
                lookup.map_or(Brain::Layered(senses, sprint, network), |it| Brain::Tabled(sprint, it))
            }
            Self::Neat { senses, sprint, ref genome } => {
                Brain::Grown(senses, sprint, Phenotype::new(genome, shape_for(senses)))
            }
        }
    }
}

/// A player that is prepared for play. The flag in each variant says whether it may sprint.
pub enum Brain {
    Constant(Input),
    Layered(Senses, bool, Network),
    Tabled(bool, LookupNetwork),
    Grown(Senses, bool, Phenotype),
}

/// What a brain keeps during one level.
#[derive(Default)]
pub struct BrainState {
    observation: Observation,
    tile_sums: TileSums,
    memory: Memory,
}

impl Brain {
    pub(super) fn looks_ahead(&self) -> bool {
        matches!(self, Self::Layered(Senses::Lookahead, ..) | Self::Grown(Senses::Lookahead, ..))
    }

    /// How much a player that looks ahead likes an action with these features. It is the network's first output.
    pub(super) fn appeal(&self, features: &Inputs, state: &mut BrainState) -> f32 {
        match self {
            Self::Constant(_) | Self::Tabled(..) => 0.0,
            Self::Layered(.., network) => network.run(features)[0],
            // What the network made of one action must not affect the next.
            Self::Grown(.., phenotype) => phenotype.run_afresh(features, &mut state.memory)[0],
        }
    }

    /// Chooses the next input. The network's outputs are left, right, jump, and run or throw.
    #[inline(always)]
    pub(crate) fn decide(&self, simd: impl Simd, world: &World, state: &mut BrainState) -> Input {
        let (outputs, sprint): ([f32; OUTPUTS], bool) = match self {
            Self::Constant(input) => return *input,
            Self::Tabled(sprint, lookup) => (lookup.answer(simd, world, &mut state.tile_sums), *sprint),
            Self::Layered(senses, sprint, network) => {
                senses.look(world, &mut state.observation);
                (network.run(&state.observation.inputs), *sprint)
            }
            Self::Grown(senses, sprint, phenotype) => {
                let sees_other_tiles = senses.look(world, &mut state.observation);
                let (tiles, moving) = state.observation.inputs.split_at(state.observation.from_tiles);
                if sees_other_tiles {
                    phenotype.set_constant_inputs(tiles, &mut state.memory);
                }
                let outputs = phenotype.run(moving, &mut state.memory);
                (std::array::from_fn(|index| outputs[index]), *sprint)
            }
        };
        // Running and throwing share a button, so without sprint it is only tapped, and only when there is fire.
        let may_press_run = sprint || (world.hero.power == Power::Fire && !world.hero.held.holds(Input::RUN));
        let pressed = |button: Input, is_pressed: bool| button.to_bits() * u16::from(is_pressed);
        let [left, right, jump, run] = outputs.map(|output| output > 0.0);
        Input::from_bits(
            pressed(Input::LEFT, left)
                | pressed(Input::RIGHT, right)
                | pressed(Input::JUMP, jump)
                | pressed(Input::RUN, run & may_press_run),
        )
    }
}
