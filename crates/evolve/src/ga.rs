//! A genetic algorithm on vectors: roulette selection, two elites, and no crossover.

use std::ops::Range;

use levelsmith_core::seed::{RandomDraws, Rng};

use super::ranking;

const ELITES: usize = 2;

/// Breeds the next generation by roulette selection and mutation. The elites come first, with the best at the front.
pub fn next_generation<G: Clone>(
    population: &[G],
    fitnesses: &[f32],
    rng: &mut Rng,
    mutate: impl Fn(&mut G, &mut Rng),
) -> Vec<G> {
    let shares: Vec<f32> = fitnesses.iter().map(|fitness| fitness.max(0.0)).collect();
    let mut next: Vec<G> = ranking(fitnesses).into_iter().take(ELITES).map(|index| population[index].clone()).collect();
    while next.len() < population.len() {
        let parent = rng.weighted(&shares).unwrap_or_else(|| rng.between(0, population.len() as i32 - 1) as usize);
        let mut child = population[parent].clone();
        mutate(&mut child, rng);
        next.push(child);
    }
    next
}

/// A mutation that adds normally distributed noise to genes, and clamps them to bounds.
#[derive(Clone, Debug)]
pub struct Gaussian {
    /// The chance that each gene is mutated.
    pub probability: f32,
    pub deviation: f32,
    pub bounds: Range<f32>,
}

impl Gaussian {
    pub fn mutate(&self, genes: &mut [f32], rng: &mut Rng) {
        for gene in genes {
            if rng.chance(self.probability) {
                *gene = (*gene + self.deviation * rng.normal()).clamp(self.bounds.start, self.bounds.end);
            }
        }
    }
}

/// Mutates a table whose rows are probability distributions. It moves a random amount from some entries to the rest of
/// their row, and may swap two rows.
pub fn mutate_distributions(rows: &mut [f32], width: usize, probability: f32, most_taken: f32, rng: &mut Rng) {
    for row in rows.chunks_exact_mut(width) {
        for index in 0..width {
            if rng.chance(probability) {
                let taken = rng.span(0.0, most_taken).min(row[index]);
                row.iter_mut().enumerate().for_each(|(other, entry)| {
                    *entry += if other == index { -taken } else { taken / (width - 1) as f32 }
                });
            }
        }
    }
    if rng.chance(probability) {
        let [a, b] = [(); 2].map(|()| rng.between(0, (rows.len() / width) as i32 - 1) as usize * width);
        (0..width).for_each(|column| rows.swap(a + column, b + column));
    }
}

#[cfg(test)]
mod tests {
    use levelsmith_core::seed::stream;

    use super::*;

    #[test]
    fn it_climbs_and_never_loses_its_best() {
        let (mut rng, mut population, mut best) = (stream(1, 0), vec![vec![0.0_f32; 5]; 30], 0.0);
        let mutation = Gaussian { probability: 0.5, deviation: 0.1, bounds: 0.0..1.0 };
        for _ in 0..80 {
            let fitnesses: Vec<f32> = population.iter().map(|genes| genes.iter().sum()).collect();
            population = next_generation(&population, &fitnesses, &mut rng, |genes, rng| mutation.mutate(genes, rng));
            assert!(population[0].iter().sum::<f32>() >= best);
            best = population[0].iter().sum();
        }
        assert!(best > 4.8 && best <= 5.0, "{best}");
    }

    #[test]
    fn rows_stay_distributions() {
        let (mut rng, mut rows) = (stream(1, 0), [1.0, 0.0, 0.0, 0.0, 0.5, 0.5]);
        (0..500).for_each(|_| mutate_distributions(&mut rows, 3, 0.3, 1.0, &mut rng));
        assert!(rows[0] < 1.0 && rows.iter().all(|&entry| entry >= 0.0));
        assert!(rows.chunks(3).all(|row| (row.iter().sum::<f32>() - 1.0).abs() < 1e-4), "{rows:?}");
    }
}
