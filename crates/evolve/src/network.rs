//! A network with one hidden layer, laid out so that the compiler can work on eight nodes at once.

use fearless_simd::{Simd, f32x4, f32x8};

pub(super) const LANES: usize = 8;
pub const OUTPUTS: usize = 4;
pub const MAX_HIDDEN: usize = 64;

/// One value for each of eight nodes that are computed together.
pub type Lanes = [f32; LANES];

/// Adds `weights` times `value` to `sums`, lane by lane.
#[inline(always)]
pub fn add(sums: Lanes, weights: Lanes, value: f32) -> Lanes {
    std::array::from_fn(|lane| sums[lane] + weights[lane] * value)
}

/// Sparse inputs: the index and value of each input that is not zero.
pub type Inputs = [(u16, f32)];

/// A feed-forward network with one hidden layer.
///
/// Its weights come as one vector. First, each input and then the bias has a weight to every hidden node. After those,
/// each hidden node and then the bias has a weight to every output.
#[derive(Clone)]
pub struct Network {
    /// The weights into each group of eight hidden nodes, with a row for each input and the bias.
    into_hidden: Vec<Vec<Lanes>>,
    into_outputs: Vec<[f32; OUTPUTS]>,
    /// The weights from the first group of hidden nodes, transposed so that each output has one row.
    by_output: [Lanes; OUTPUTS],
}

/// The length of the weight vector for a network of this size.
pub fn weight_count(inputs: usize, hidden: usize) -> usize {
    (inputs + 1) * hidden + (hidden + 1) * OUTPUTS
}

impl Network {
    pub fn new(weights: &[f32], inputs: usize, hidden: usize) -> Self {
        let (first, second) = weights.split_at((inputs + 1) * hidden);
        let group = |start: usize| {
            first
                .chunks(hidden)
                .map(|row| std::array::from_fn(|lane| row.get(start + lane).copied().unwrap_or(0.0)))
                .collect()
        };
        Self {
            into_hidden: (0..hidden).step_by(LANES).map(group).collect(),
            into_outputs: second.as_chunks().0.to_vec(),
            by_output: std::array::from_fn(|output| {
                std::array::from_fn(|lane| if lane < hidden { second[lane * OUTPUTS + output] } else { 0.0 })
            }),
        }
    }

    /// Computes the outputs. Hidden nodes use the ReLU activation, and outputs are linear.
    #[inline]
    pub fn run(&self, inputs: &Inputs) -> [f32; OUTPUTS] {
        let (bias, onward) = self.into_outputs.split_last().expect("there is a bias");
        let mut outputs = *bias;
        for (rows, onward) in self.into_hidden.iter().zip(onward.chunks(LANES)) {
            let mut sums = rows[rows.len() - 1];
            for &(index, value) in inputs {
                sums = add(sums, rows[usize::from(index)], value);
            }
            for (sum, weights) in sums.into_iter().zip(onward) {
                outputs = std::array::from_fn(|output| outputs[output] + sum.max(0.0) * weights[output]);
            }
        }
        outputs
    }
}

/// The steps of [`Network::run`] as separate functions, for a network with at most eight hidden nodes.
impl Network {
    /// Whether the hidden nodes fit in one group, as the other functions of this block require.
    pub fn is_narrow(&self) -> bool {
        self.into_hidden.len() == 1
    }

    /// The weights from one input to the hidden nodes.
    #[inline(always)]
    pub fn weights_from(&self, input: usize) -> Lanes {
        self.into_hidden[0][input]
    }

    #[inline(always)]
    pub fn biases(&self) -> Lanes {
        self.weights_from(self.into_hidden[0].len() - 1)
    }

    /// Computes the outputs from the hidden nodes' weighted sums.
    #[inline(always)]
    pub fn outputs_for<S: Simd>(&self, sums: f32x8<S>) -> [f32; OUTPUTS] {
        #[inline(always)]
        fn folded<S: Simd>(a: f32x4<S>, b: f32x4<S>) -> f32x4<S> {
            a.simd.zip_low_f32x4(a, b) + a.simd.zip_high_f32x4(a, b)
        }
        let simd = sums.simd;
        let passed = simd.max_f32x8(sums, simd.splat_f32x8(0.0));
        let mut parts = [simd.splat_f32x4(0.0); OUTPUTS];
        for (part, weights) in parts.iter_mut().zip(&self.by_output) {
            let (low, high) = simd.split_f32x8(passed * simd.load_array_ref_f32x8(weights));
            *part = low + high;
        }
        // Folding twice leaves each part's total in its own lane.
        let totals = folded(folded(parts[0], parts[2]), folded(parts[1], parts[3]));
        simd.as_array_f32x4(simd.load_array_ref_f32x4(&self.into_outputs[self.into_outputs.len() - 1]) + totals)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_matches_the_plain_formula() {
        let (inputs, hidden) = (3, 11);
        let weights: Vec<f32> =
            (0..weight_count(inputs, hidden)).map(|index| (index * 7 % 11) as f32 / 4.0 - (index % 3) as f32).collect();
        let node =
            |node: usize| (2.0 * weights[node] - weights[2 * hidden + node] + weights[3 * hidden + node]).max(0.0);
        let second = &weights[4 * hidden..];
        let expected: [f32; OUTPUTS] = std::array::from_fn(|output| {
            (0..hidden).map(|at| node(at) * second[at * 4 + output]).sum::<f32>() + second[hidden * 4 + output]
        });
        assert_eq!(Network::new(&weights, inputs, hidden).run(&[(0, 2.0), (2, -1.0)]), expected);
    }
}
