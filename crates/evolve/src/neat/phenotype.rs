//! The runnable network that a NEAT genome encodes.

use std::ops::Range;

use super::{Genome, Shape};
use crate::network::{Inputs, LANES, Lanes, add};

/// A genome's network, laid out for fast evaluation. A link from a neuron that has not yet fired carries that neuron's
/// previous value, which is how the network remembers.
pub struct Phenotype {
    shape: Shape,
    /// The weights from each input and the bias to every neuron, in groups of `LANES`. Most inputs are zero, and their
    /// weights are never read.
    from_inputs: Vec<Lanes>,
    groups: usize,
    /// Each neuron's range within `links`.
    neurons: Vec<Range<usize>>,
    /// The links between neurons, each as its source neuron and its weight.
    links: Vec<(usize, f32)>,
}

/// The state that a network keeps from one run to the next.
#[derive(Default)]
pub struct Memory {
    values: Vec<f32>,
    /// What the bias and the constant inputs add to each group of neurons.
    constant_sums: Vec<Lanes>,
    /// Whether the last run had only constant inputs and changed nothing, so that another such run can be skipped.
    is_settled: bool,
}

impl Phenotype {
    pub fn new(genome: &Genome, shape: Shape) -> Self {
        let order = genome.neurons(shape);
        let (groups, place) =
            (order.len().div_ceil(LANES), |node: u32| order.iter().position(|&neuron| neuron == node));
        let mut from_inputs = vec![Lanes::default(); shape.first_output() as usize * groups];
        let (mut neurons, mut links) = (Vec::new(), Vec::new());
        for (to, &node) in order.iter().enumerate() {
            let first = links.len();
            for link in genome.0.iter().filter(|link| link.enabled && link.to == node) {
                if let Some(from) = place(link.from) {
                    links.push((from, link.weight));
                } else if let Some(weights) = from_inputs.get_mut(link.from as usize * groups + to / LANES) {
                    weights[to % LANES] += link.weight;
                }
            }
            neurons.push(first..links.len());
        }
        Self { shape, from_inputs, groups, neurons, links }
    }

    /// Computes the outputs for these inputs alone, as if the network had never run before.
    pub fn run_afresh<'a>(&self, inputs: &Inputs, memory: &'a mut Memory) -> &'a [f32] {
        memory.values.clear();
        self.set_constant_inputs(inputs, memory);
        self.run(&[], memory)
    }

    /// Sets the inputs that count in every run until others are set. Call this before the first run.
    #[inline(always)]
    pub fn set_constant_inputs(&self, inputs: &Inputs, memory: &mut Memory) {
        memory.values.resize(self.neurons.len(), 0.0);
        memory.constant_sums.resize(self.groups, Lanes::default());
        memory.is_settled = false;
        for (group, sums) in memory.constant_sums.iter_mut().enumerate() {
            *sums = self.with(inputs, group, self.from_inputs[self.shape.inputs as usize * self.groups + group]);
        }
    }

    /// Fires every neuron once, and returns the outputs, each between -1 and 1.
    #[inline(always)]
    pub fn run<'a>(&self, inputs: &Inputs, memory: &'a mut Memory) -> &'a [f32] {
        let values = &mut memory.values;
        if !(memory.is_settled && inputs.is_empty()) {
            memory.is_settled = inputs.is_empty();
            for (group, neurons) in self.neurons.chunks(LANES).enumerate() {
                let sums = self.with(inputs, group, memory.constant_sums[group]);
                for (lane, own) in neurons.iter().enumerate() {
                    let links = self.links[own.clone()].iter();
                    let sum = links.fold(sums[lane], |sum, &(from, weight)| sum + values[from] * weight);
                    let value = sum / (0.4 + sum.abs());
                    memory.is_settled &= std::mem::replace(&mut values[group * LANES + lane], value) == value;
                }
            }
        }
        &values[values.len() - self.shape.outputs as usize..]
    }

    /// Adds the weighted inputs to the sums of one group of neurons.
    #[inline(always)]
    fn with(&self, inputs: &Inputs, group: usize, mut sums: Lanes) -> Lanes {
        for &(input, value) in inputs {
            sums = add(sums, self.from_inputs[usize::from(input) * self.groups + group], value);
        }
        sums
    }
}
