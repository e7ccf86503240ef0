//! A network with one hidden layer, laid out so that the compiler can work on eight nodes at once.

use fearless_simd::{Simd, f32x4, f32x8};

pub(super) const LANES: usize = 8;
pub const OUTPUTS: usize = 4;
pub const MOST_HIDDEN: usize = 64;

pub type Lanes = [f32; LANES];

#[inline(always)]
pub fn add(sums: Lanes, weights: Lanes, value: f32) -> Lanes {
    std::array::from_fn(|lane| sums[lane] + weights[lane] * value)
}

/// The inputs that are not zero, by index.
pub type Inputs = [(u16, f32)];

/// Its weights come as one vector: for each input and then the bias a weight to every hidden node, and after those
/// for each hidden node and then the bias a weight to every output.
#[derive(Clone)]
pub struct Network {
    /// For each group of eight hidden nodes, a row for each input and the bias.
    into_hidden: Vec<Vec<Lanes>>,
    into_outputs: Vec<[f32; OUTPUTS]>,
    /// The same for the first group, by output.
    by_output: [Lanes; OUTPUTS],
}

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

    /// Hidden nodes pass on only what is positive.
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

/// The steps of [`Network::run`] one by one, for a network whose hidden nodes are one group.
impl Network {
    pub fn is_narrow(&self) -> bool {
        self.into_hidden.len() == 1
    }

    #[inline(always)]
    pub fn weights_from(&self, input: usize) -> Lanes {
        self.into_hidden[0][input]
    }

    #[inline(always)]
    pub fn biases(&self) -> Lanes {
        self.weights_from(self.into_hidden[0].len() - 1)
    }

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
