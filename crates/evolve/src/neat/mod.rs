//! NEAT (Stanley and Miikkulainen): networks that grow, in species that shelter new structure.

mod genome;
mod phenotype;

pub use genome::{Genome, Shape};
use levelsmith_core::seed::{RandomDraws, Rng};
pub use phenotype::{Memory, Phenotype};
use serde::{Deserialize, Serialize};

use self::genome::Innovations;
use super::{fittest, ranking};

const WANTED_SPECIES: usize = 10;
const FIRST_THRESHOLD: f32 = 4.0;
const THRESHOLD_STEP: f32 = 0.3;
const STALE_AFTER_GENERATIONS: u32 = 15;
const PARENT_SHARE: f32 = 0.25;
const CROSSOVER: f32 = 0.75;
/// A species with at least this many offspring keeps its best unchanged.
const ELITE_FROM_OFFSPRING: usize = 4;

/// A NEAT population with its species.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Neat {
    pub shape: Shape,
    pub genomes: Vec<Genome>,
    species: Vec<Species>,
    /// The distance within which genomes belong to one species. It adapts to keep the number of species steady.
    threshold: f32,
    innovations: Innovations,
}

/// A group of similar genomes, which compete mainly among themselves.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Species {
    representative: Genome,
    best_fitness: f32,
    stale_generations: u32,
}

impl Neat {
    pub fn new(shape: Shape, size: usize, rng: &mut Rng) -> Self {
        let mut innovations = Innovations::default();
        let genomes = (0..size).map(|_| Genome::minimal(shape, &mut innovations, rng)).collect();
        Self { shape, genomes, species: Vec::new(), threshold: FIRST_THRESHOLD, innovations }
    }

    /// Resets each species' best fitness and stagnation count. Old fitnesses mean nothing once the task has changed.
    pub fn forget_records(&mut self) {
        self.species.iter_mut().for_each(|species| (species.best_fitness, species.stale_generations) = (0.0, 0));
    }

    /// Takes the genomes' fitnesses and breeds the next generation. The best genome survives, at the front.
    pub fn tell(&mut self, fitnesses: &[f32], rng: &mut Rng) {
        let members = self.speciate(fitnesses);
        let champion = fittest(fitnesses);
        // Fitness is shared within a species, so each earns offspring by its mean.
        let share = |(species, members): (&Species, &Vec<usize>)| match species.stale_generations {
            STALE_AFTER_GENERATIONS.. if members[0] != champion => 0.0,
            _ => members.iter().map(|&index| fitnesses[index].max(1e-6)).sum::<f32>() / members.len() as f32,
        };
        let shares: Vec<f32> = self.species.iter().zip(&members).map(share).collect();
        let (total, places) = (shares.iter().sum::<f32>(), self.genomes.len() - 1);
        let mut next = vec![self.genomes[champion].clone()];
        let mut earned = 0.0;
        for (members, share) in members.iter().zip(shares) {
            earned += share;
            let offspring = (1 + (earned / total * places as f32).round() as usize).saturating_sub(next.len());
            let keeps_elite = offspring >= ELITE_FROM_OFFSPRING && members[0] != champion;
            next.extend(keeps_elite.then(|| self.genomes[members[0]].clone()));
            let parents = &members[..(members.len() as f32 * PARENT_SHARE).ceil() as usize];
            for _ in usize::from(keeps_elite)..offspring {
                let [a, b] = [(); 2].map(|()| rng.between(0, parents.len() as i32 - 1) as usize);
                let (fitter, other) = (&self.genomes[parents[a.min(b)]], &self.genomes[parents[a.max(b)]]);
                let mut child = if rng.chance(CROSSOVER) { fitter.crossed_with(other, rng) } else { fitter.clone() };
                child.mutate(self.shape, &mut self.innovations, rng);
                next.push(child);
            }
        }
        self.genomes = next;
    }

    /// Sorts the genomes into species, and returns each species' members from the fittest down.
    fn speciate(&mut self, fitnesses: &[f32]) -> Vec<Vec<usize>> {
        let mut members = vec![Vec::new(); self.species.len()];
        for index in ranking(fitnesses) {
            let genome = &self.genomes[index];
            match self.species.iter().position(|species| species.representative.distance_to(genome) < self.threshold) {
                Some(species) => members[species].push(index),
                None => {
                    self.species.push(Species {
                        representative: genome.clone(),
                        best_fitness: 0.0,
                        stale_generations: 0,
                    });
                    members.push(vec![index]);
                }
            }
        }
        let mut of_each = members.iter();
        self.species.retain_mut(|species| {
            let Some(&best) = of_each.next().and_then(|members| members.first()) else { return false };
            species.stale_generations =
                if fitnesses[best] > species.best_fitness { 0 } else { species.stale_generations + 1 };
            (species.representative, species.best_fitness) =
                (self.genomes[best].clone(), species.best_fitness.max(fitnesses[best]));
            true
        });
        self.threshold = (self.threshold + THRESHOLD_STEP * self.species.len().cmp(&WANTED_SPECIES) as i8 as f32)
            .max(THRESHOLD_STEP);
        members.retain(|members| !members.is_empty());
        members
    }
}

#[cfg(test)]
mod tests {
    use levelsmith_core::seed::stream;

    use super::genome::Link;
    use super::*;

    const SHAPE: Shape = Shape { inputs: 2, outputs: 1 };

    /// How far the output leans toward the right answer in each case of XOR. Each case starts afresh, so that their
    /// order cannot give the answer away.
    fn margins(genome: &Genome) -> [f32; 4] {
        let phenotype = Phenotype::new(genome, SHAPE);
        [(0.0, 0.0, -1.0), (0.0, 1.0, 1.0), (1.0, 0.0, 1.0), (1.0, 1.0, -1.0)]
            .map(|(a, b, wanted)| wanted * phenotype.run_afresh(&[(0, a), (1, b)], &mut Memory::default())[0])
    }

    #[test]
    fn it_solves_xor_by_growing_a_hidden_node() {
        for seed in 0..5 {
            let mut rng = stream(seed, 0);
            let mut neat = Neat::new(SHAPE, 150, &mut rng);
            let solver = (0..400).find_map(|_| {
                let fitness = |genome| {
                    (4.0 - margins(genome).iter().map(|margin| (1.0 - margin).powi(2) / 4.0).sum::<f32>()).powi(2)
                };
                neat.tell(&neat.genomes.iter().map(fitness).collect::<Vec<_>>(), &mut rng);
                assert_eq!(neat.genomes.len(), 150);
                neat.genomes.iter().find(|genome| margins(genome).iter().all(|&margin| margin > 0.1)).cloned()
            });
            assert!(solver.expect("a solution").neurons(SHAPE).len() > 1, "seed {seed}");
        }
    }

    #[test]
    fn networks_stay_small_while_size_gains_nothing() {
        let rng = &mut stream(1, 0);
        let mut neat = Neat::new(Shape { inputs: 98, outputs: 4 }, 20, rng);
        for _ in 0..3000 {
            neat.tell(&[(); 20].map(|()| rng.span(0.0, 1.0)), rng);
        }
        let most = neat.genomes.iter().map(|genome| genome.0.len()).max().unwrap();
        assert!((30..150).contains(&most), "{most} links");
    }

    #[test]
    fn constant_inputs_give_what_the_same_give_in_every_run() {
        let (rng, shape) = (&mut stream(2, 0), Shape { inputs: 6, outputs: 4 });
        let mut neat = Neat::new(shape, 20, rng);
        (0..200).for_each(|_| neat.tell(&[1.0; 20], rng));
        for phenotype in neat.genomes.iter().map(|genome| Phenotype::new(genome, shape)) {
            let [mut quick, mut plain] = [(); 2].map(|()| Memory::default());
            phenotype.set_constant_inputs(&[], &mut plain);
            for input in 0..5 {
                phenotype.set_constant_inputs(&[(input, 1.0)], &mut quick);
                for run in 0..60 {
                    let all = &[(input, 1.0), (5, 1.0)][..1 + usize::from(run == 50)];
                    assert_eq!(phenotype.run(&all[1..], &mut quick), phenotype.run(all, &mut plain));
                }
            }
        }
    }

    #[test]
    fn a_link_to_itself_remembers() {
        let link = |innovation, from| Link { innovation, from, to: 3, weight: 4.0, enabled: true };
        let (phenotype, mut memory) = (Phenotype::new(&Genome(vec![link(0, 0), link(1, 3)]), SHAPE), Memory::default());
        phenotype.set_constant_inputs(&[], &mut memory);
        let outputs = [0.0, 1.0, 0.0].map(|input| phenotype.run(&[(0, input)], &mut memory)[0]);
        assert!(outputs[0] == 0.0 && outputs[2] > 0.8, "{outputs:?}");
    }
}
