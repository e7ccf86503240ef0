//! An evolution strategy, which estimates a gradient from mirrored samples around one mean and follows it with Adam.

use levelsmith_core::seed::{RandomDraws, Rng};
use serde::{Deserialize, Serialize};

use super::ranking;

const DEVIATION: f32 = 0.1;
const LEARNING_RATE: f32 = 0.04;
/// The weight decay, which keeps the weights small enough for the samples to still differ.
const DECAY: f32 = 0.03;
const MOMENTUM: f32 = 0.9;
const ESTIMATE_MEMORY: f32 = 0.96;
const VARIANCE_MEMORY: f32 = 0.99;

/// The state of an evolution strategy.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Strategy {
    mean: Vec<f32>,
    /// A running average of the mean. It is steadier than the mean, and so performs better.
    pub estimate: Vec<f32>,
    /// Running means of the gradient and of its square.
    moments: Vec<[f32; 2]>,
}

impl Strategy {
    pub fn new(mean: Vec<f32>) -> Self {
        Self { moments: vec![[0.0; 2]; mean.len()], estimate: mean.clone(), mean }
    }

    /// Draws `count` samples, rounded up to an even number, in pairs that mirror each other about the mean.
    pub fn ask(&self, count: usize, rng: &mut Rng) -> Vec<Vec<f32>> {
        let pair = |_| {
            let noise: Vec<f32> = self.mean.iter().map(|_| DEVIATION * rng.normal()).collect();
            [1.0, -1.0].map(|sign| self.mean.iter().zip(&noise).map(|(mean, noise)| mean + sign * noise).collect())
        };
        (0..count.div_ceil(2)).flat_map(pair).collect()
    }

    /// Moves the mean toward the fitter samples. Only the ranking of the fitnesses counts.
    pub fn tell(&mut self, samples: &[impl AsRef<[f32]>], fitnesses: &[f32]) {
        let mut gradient = vec![0.0; self.mean.len()];
        let order = ranking(fitnesses);
        let mut rank = 0;
        for equals in order.chunk_by(|&a, &b| fitnesses[a] == fitnesses[b]) {
            let weight = 0.5 - (rank as f32 + equals.len() as f32 / 2.0) / order.len() as f32;
            for &index in equals {
                gradient
                    .iter_mut()
                    .zip(samples[index].as_ref())
                    .zip(&self.mean)
                    .for_each(|((sum, gene), mean)| *sum += weight * (gene - mean));
            }
            rank += equals.len();
        }
        for ((mean, [first, second]), slope) in self.mean.iter_mut().zip(&mut self.moments).zip(gradient) {
            *first += (1.0 - MOMENTUM) * (slope - *first);
            *second += (1.0 - VARIANCE_MEMORY) * (slope * slope - *second);
            *mean += LEARNING_RATE * (*first / (second.sqrt() + 1e-6) - DECAY * *mean);
        }
        self.estimate
            .iter_mut()
            .zip(&self.mean)
            .for_each(|(gene, mean)| *gene += (1.0 - ESTIMATE_MEMORY) * (mean - *gene));
    }
}

#[cfg(test)]
mod tests {
    use levelsmith_core::seed::stream;

    use super::*;

    #[test]
    fn it_finds_the_bottom_of_a_bowl() {
        let (mut rng, mut strategy) = (stream(1, 0), Strategy::new(vec![0.0; 40]));
        for _ in 0..300 {
            let samples = strategy.ask(40, &mut rng);
            let fitnesses: Vec<f32> =
                samples.iter().map(|genes| -genes.iter().map(|gene| (gene - 2.0).powi(2)).sum::<f32>()).collect();
            strategy.tell(&samples, &fitnesses);
        }
        assert!(strategy.estimate.iter().all(|gene| (gene - 2.0).abs() < 0.2), "{:?}", strategy.mean);
    }
}
