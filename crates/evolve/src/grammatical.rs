//! Grammatical evolution, with the settings of Shaker et al.

use levelsmith_core::seed::{RandomDraws, Rng};
use rand::RngExt;

use super::fittest;
use super::grammar::{Codon, Grammar};

const POPULATION: usize = 10;
const CROSSOVER: f32 = 0.9;
/// The chance that each codon is mutated.
const MUTATION: f32 = 0.1;
/// The first trees are ramped over this many depths.
const FIRST_DEPTHS: usize = 7;

/// Makes the first population by ramped half-and-half initialisation.
pub fn first_generation(grammar: &Grammar, rng: &mut Rng) -> Vec<Vec<Codon>> {
    let first = rng.between(0, FIRST_DEPTHS as i32 - 1) as usize;
    (0..POPULATION)
        .map(|index| grammar.random_codons((first + index / 2) % FIRST_DEPTHS, index % 2 == 0, rng))
        .collect()
}

/// Breeds the next generation by tournaments of two, one-point crossover and int-flip mutation.
pub fn next_generation(population: &[Vec<Codon>], fitnesses: &[f32], rng: &mut Rng) -> Vec<Vec<Codon>> {
    let child = |_| {
        let [mother, father] = [(); 2].map(|()| {
            let rivals = [(); 2].map(|()| rng.random_range(0..population.len()));
            &population[rivals[fittest(&rivals.map(|rival| fitnesses[rival]))]]
        });
        let mut child = mother.clone();
        if rng.chance(CROSSOVER) {
            let cut = rng.random_range(0..=mother.len().min(father.len()));
            child.splice(cut.., father[cut..].iter().copied());
        }
        for codon in &mut child {
            if rng.chance(MUTATION) {
                *codon = rng.random();
            }
        }
        child
    };
    (0..population.len()).map(child).collect()
}

#[cfg(test)]
mod tests {
    use levelsmith_core::seed::stream;

    use super::*;

    #[test]
    fn selection_fills_a_word_with_the_wanted_letter() {
        let grammar = Grammar::parse("<word> ::= <l><l><l><l><l><l>\n<l> ::= a | b | c | d").unwrap();
        let score = |codons: &Vec<Codon>| grammar.sentence(codons).unwrap().matches('a').count() as f32;
        let mut rng = stream(1, 0);
        let (mut population, mut total) = (first_generation(&grammar, &mut rng), 0.0);
        for _ in 0..100 {
            let fitnesses: Vec<f32> = population.iter().map(score).collect();
            total += fitnesses.iter().sum::<f32>();
            population = next_generation(&population, &fitnesses, &mut rng);
        }
        // Random words would average 1.5 such letters.
        assert!(total / 1000.0 > 3.0, "{total}");
    }
}
