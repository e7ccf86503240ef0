//! A player that needs no person: a baseline, or an evolved network.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::senses::{Senses, Sight};
use crate::base::error::Error;
use crate::base::files::{read_text, write_atomically};
use crate::base::versioned::{from_ron, to_ron};
use crate::evolve::neat::{Circuit, Genome, Shape};
use crate::evolve::network::{MOST_HIDDEN, Network, OUTPUTS, weight_count};
use crate::platformer::sim::hero::Power;
use crate::platformer::{Input, World};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) enum Player {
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

    pub fn save(&self, path: &Path) -> Result<(), Error> {
        write_atomically(path, to_ron(&PlayerFile { version: VERSION, player: self.clone() }, 2).as_bytes())
    }

    /// For one that comes from a file.
    pub fn check(&self) -> Result<(), String> {
        match *self {
            Self::Weights { senses: Senses::Grids { size, .. }, .. }
            | Self::Neat { senses: Senses::Grids { size, .. }, .. }
                if size > Senses::WIDEST_GRID =>
            {
                Err(format!("a player's grid may be at most {} tiles wide", Senses::WIDEST_GRID))
            }
            Self::Weights { hidden, .. } if !(1..=MOST_HIDDEN).contains(&hidden) => {
                Err(format!("a player has 1 to {MOST_HIDDEN} hidden nodes"))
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

    /// Empty, unless it is a network of fixed shape.
    pub fn weights(&self) -> &[f32] {
        if let Self::Weights { weights, .. } = self { weights } else { &[] }
    }

    pub fn brain(&self) -> Brain {
        match *self {
            Self::GoingRight => Brain::Constant(Input::RIGHT),
            Self::GoingRightAndJumping => Brain::Constant(Input::RIGHT | Input::JUMP),
            Self::Weights { senses, sprint, hidden, ref weights } => {
                Brain::Layered(senses, sprint, Network::new(weights, senses.inputs(), hidden))
            }
            Self::Neat { senses, sprint, ref genome } => {
                Brain::Grown(senses, sprint, Circuit::new(genome, shape_for(senses)))
            }
        }
    }
}

/// A network, for drawing. Nodes are named by their layer and their place in it.
#[cfg(feature = "game")]
pub(crate) struct Wiring {
    /// How many inputs with the bias, hidden nodes and outputs.
    pub layers: [usize; 3],
    pub links: Vec<(Node, Node, f32)>,
}

#[cfg(feature = "game")]
type Node = (usize, usize);

#[cfg(feature = "game")]
impl Player {
    pub fn wiring(&self) -> Option<Wiring> {
        match *self {
            Self::GoingRight | Self::GoingRightAndJumping => None,
            Self::Weights { senses, hidden, ref weights, .. } => {
                let (inputs, (first, second)) = (senses.inputs() + 1, weights.split_at((senses.inputs() + 1) * hidden));
                let first =
                    first.iter().enumerate().map(|(index, &weight)| ((0, index / hidden), (1, index % hidden), weight));
                let second = second[..hidden * OUTPUTS]
                    .iter()
                    .enumerate()
                    .map(|(index, &weight)| ((1, index / OUTPUTS), (2, index % OUTPUTS), weight));
                Some(Wiring { layers: [inputs, hidden, OUTPUTS], links: first.chain(second).collect() })
            }
            Self::Neat { senses, ref genome, .. } => {
                let neurons = genome.neurons(shape_for(senses));
                let hidden = neurons.len() - OUTPUTS;
                let node = |id: u32| match neurons.iter().position(|&neuron| neuron == id) {
                    None => (0, id as usize),
                    Some(place) if place < hidden => (1, place),
                    Some(place) => (2, place - hidden),
                };
                let links = genome
                    .0
                    .iter()
                    .filter(|link| link.enabled)
                    .map(|link| (node(link.from), node(link.to), link.weight));
                Some(Wiring { layers: [senses.inputs() + 1, hidden, OUTPUTS], links: links.collect() })
            }
        }
    }
}

/// A player made ready to play. The flag says whether it may sprint.
pub(crate) enum Brain {
    Constant(Input),
    Layered(Senses, bool, Network),
    Grown(Senses, bool, Circuit),
}

/// What a brain keeps during one level.
#[derive(Default)]
pub(crate) struct Mind {
    sight: Sight,
    memory: Vec<f32>,
}

impl Brain {
    /// The outputs are left, right, jump, and run or throw.
    #[inline(always)]
    pub fn decide(&self, world: &World, mind: &mut Mind) -> Input {
        let (outputs, sprint): ([f32; OUTPUTS], bool) = match self {
            Self::Constant(input) => return *input,
            Self::Layered(senses, sprint, network) => {
                senses.look(world, &mut mind.sight);
                (network.run(&mind.sight.inputs), *sprint)
            }
            Self::Grown(senses, sprint, circuit) => {
                senses.look(world, &mut mind.sight);
                let outputs = circuit.run(&mind.sight.inputs, &mut mind.memory);
                (std::array::from_fn(|index| outputs[index]), *sprint)
            }
        };
        // Running and throwing share a button, so without sprint it is only tapped, and only when there is fire.
        let may_press_run = sprint || (world.hero.power == Power::Fire && !world.hero.held.holds(Input::RUN));
        let buttons =
            [Input::LEFT, Input::RIGHT, Input::JUMP, if may_press_run { Input::RUN } else { Input::default() }];
        buttons
            .into_iter()
            .zip(outputs)
            .filter(|&(_, output)| output > 0.0)
            .fold(Input::default(), |all, (button, _)| all | button)
    }
}
