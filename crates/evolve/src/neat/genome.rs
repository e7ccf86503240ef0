//! A NEAT genome, with its mutation, crossover and compatibility distance.

use std::collections::BTreeMap;

use levelsmith_core::seed::{RandomDraws, Rng};
use serde::{Deserialize, Serialize};

const MUTATE_WEIGHTS: f32 = 0.8;
const REPLACE_WEIGHT: f32 = 0.1;
const WEIGHT_DEVIATION: f32 = 0.5;
const HEAVIEST_WEIGHT: f32 = 8.0;
const ADD_LINK: f32 = 0.3;
const ADD_NODE: f32 = 0.04;
/// Each link beyond `FREE_LINKS` adds this to the chance that one is pruned. Without pruning, networks grow for ever.
const PRUNE_CHANCE_PER_LINK: f32 = 0.008;
const FREE_LINKS: usize = 32;
const STAYS_DISABLED: f32 = 0.75;
/// The coefficient of weight differences in the distance between genomes. A link that only one genome has counts 1.
const WEIGHT_DISTANCE: f32 = 0.4;

/// A network's numbers of inputs and outputs. Nodes are numbered in the order inputs, bias, outputs, hidden nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shape {
    pub inputs: u32,
    pub outputs: u32,
}

/// A connection gene. Links with the same innovation number join the same nodes in every genome.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Link {
    pub innovation: u32,
    pub from: u32,
    pub to: u32,
    pub weight: f32,
    pub enabled: bool,
}

/// A network's links, sorted by innovation number. A link may lead backward or to its own node.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Genome(pub Vec<Link>);

/// The registry that gives the same number to the same structural change, in whichever genome it arises.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) struct Innovations {
    links: BTreeMap<(u32, u32), u32>,
    /// The hidden node that splits each link, counted from 0.
    splits: BTreeMap<u32, u32>,
}

impl Shape {
    pub(super) fn first_output(self) -> u32 {
        self.inputs + 1
    }

    fn first_hidden(self) -> u32 {
        self.first_output() + self.outputs
    }
}

impl Genome {
    /// Makes a starting genome, which links the bias and one random input to each output.
    pub(super) fn minimal(shape: Shape, innovations: &mut Innovations, rng: &mut Rng) -> Self {
        let mut genome = Self::default();
        for output in shape.first_output()..shape.first_hidden() {
            for from in [shape.inputs, rng.between(0, shape.inputs as i32 - 1) as u32] {
                genome.connect(from, output, rng.normal(), innovations);
            }
        }
        genome
    }

    fn connect(&mut self, from: u32, to: u32, weight: f32, innovations: &mut Innovations) {
        let next = innovations.links.len() as u32;
        let innovation = *innovations.links.entry((from, to)).or_insert(next);
        match self.0.binary_search_by_key(&innovation, |link| link.innovation) {
            Ok(index) => self.0[index].enabled = true,
            Err(index) => self.0.insert(index, Link { innovation, from, to, weight, enabled: true }),
        }
    }

    fn find(&self, innovation: u32) -> Option<&Link> {
        self.0.binary_search_by_key(&innovation, |link| link.innovation).ok().map(|index| &self.0[index])
    }

    pub(super) fn mutate(&mut self, shape: Shape, innovations: &mut Innovations, rng: &mut Rng) {
        if rng.chance(MUTATE_WEIGHTS) {
            for link in &mut self.0 {
                let weight = if rng.chance(REPLACE_WEIGHT) {
                    2.0 * rng.normal()
                } else {
                    link.weight + WEIGHT_DEVIATION * rng.normal()
                };
                link.weight = weight.clamp(-HEAVIEST_WEIGHT, HEAVIEST_WEIGHT);
            }
        }
        if rng.chance(ADD_LINK) {
            let neurons = self.neurons(shape);
            let from = if rng.chance(0.25) { rng.one_of(&neurons) } else { rng.between(0, shape.inputs as i32) as u32 };
            self.connect(from, rng.one_of(&neurons), rng.normal(), innovations);
        }
        let index = rng.between(0, self.0.len() as i32 - 1) as usize;
        if rng.chance(ADD_NODE) && self.0[index].enabled {
            let (old, next) = (self.0[index], innovations.splits.len() as u32);
            let node = shape.first_hidden() + *innovations.splits.entry(old.innovation).or_insert(next);
            self.0[index].enabled = false;
            self.connect(old.from, node, 1.0, innovations);
            self.connect(node, old.to, old.weight, innovations);
        }
        if self.0.len() > FREE_LINKS && rng.chance(PRUNE_CHANCE_PER_LINK * (self.0.len() - FREE_LINKS) as f32) {
            self.prune(shape, rng);
        }
    }

    /// Removes the weaker of two random links, and then the links into hidden nodes that feed nothing else.
    fn prune(&mut self, shape: Shape, rng: &mut Rng) {
        let strength = |link: Link| if link.enabled { link.weight.abs() } else { 0.0 };
        let [a, b] = [(); 2].map(|()| rng.between(0, self.0.len() as i32 - 1) as usize);
        self.0.remove(if strength(self.0[a]) < strength(self.0[b]) { a } else { b });
        let is_heard = |node: u32, links: &[Link]| {
            node < shape.first_hidden() || links.iter().any(|link| link.from == node && link.to != node)
        };
        while self.0.len() > 1
            && let Some(index) = self.0.iter().position(|link| !is_heard(link.to, &self.0))
        {
            self.0.remove(index);
        }
    }

    /// Makes a child. Matching links come from either parent, and the rest from `self`, which must be the fitter.
    pub(super) fn crossed_with(&self, other: &Self, rng: &mut Rng) -> Self {
        let inherit = |own: &Link| {
            let Some(theirs) = other.find(own.innovation) else { return *own };
            let enabled = (own.enabled && theirs.enabled) || !rng.chance(STAYS_DISABLED);
            Link { enabled, ..if rng.chance(0.5) { *own } else { *theirs } }
        };
        Self(self.0.iter().map(inherit).collect())
    }

    /// The compatibility distance, by which genomes are sorted into species.
    pub(super) fn distance_to(&self, other: &Self) -> f32 {
        let differences = self.0.iter().filter_map(|own| Some((own.weight - other.find(own.innovation)?.weight).abs()));
        let (matching, sum) = differences.fold((0, 0.0), |(count, sum), difference| (count + 1, sum + difference));
        (self.0.len() + other.0.len() - 2 * matching) as f32 + WEIGHT_DISTANCE * sum / matching.max(1) as f32
    }

    /// The neurons in firing order: the hidden ones from newest to oldest, and then the outputs.
    pub fn neurons(&self, shape: Shape) -> Vec<u32> {
        let mut hidden: Vec<u32> =
            self.0.iter().flat_map(|link| [link.from, link.to]).filter(|&node| node >= shape.first_hidden()).collect();
        hidden.sort_by(|a, b| b.cmp(a));
        hidden.dedup();
        hidden.into_iter().chain(shape.first_output()..shape.first_hidden()).collect()
    }
}
