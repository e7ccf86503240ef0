//! Breeding for one species of a co-operative coevolution. The caller evaluates each member together with the best of
//! the other species.

use levelsmith_core::seed::{RandomDraws, Rng};

use super::ranking;

/// One member in this many becomes a parent.
const PARENT_RATIO: usize = 10;

/// Breeds the next generation from the fittest tenth. The parents survive and come first, with the best at the front.
pub fn next_generation<G: Clone>(
    population: &[G],
    fitnesses: &[f32],
    rng: &mut Rng,
    breed: impl Fn(&G, &G, &mut Rng) -> G,
) -> Vec<G> {
    // The younger of two equally fit members wins, so that a species drifts across a plateau.
    let youngest_first: Vec<f32> = fitnesses.iter().rev().copied().collect();
    let parents = ranking(&youngest_first).into_iter().take(population.len().div_ceil(PARENT_RATIO));
    let mut next: Vec<G> = parents.map(|index| population[population.len() - 1 - index].clone()).collect();
    let last_parent = next.len() as i32 - 1;
    while next.len() < population.len() {
        let [mother, father] = [(); 2].map(|()| rng.between(0, last_parent) as usize);
        next.push(breed(&next[mother], &next[father], rng));
    }
    next
}

#[cfg(test)]
mod tests {
    use levelsmith_core::seed::stream;

    use super::*;

    #[test]
    fn the_top_tenth_survive_and_are_the_only_parents() {
        let population: Vec<u32> = (0..30).map(|index| index * 7 % 30).collect();
        let fitnesses: Vec<f32> = population.iter().map(|&member| member as f32).collect();
        let next = next_generation(&population, &fitnesses, &mut stream(1, 0), |a, b, _| 100 + a.min(b));
        assert_eq!((&next[..3], next.len()), (&[29, 28, 27][..], 30));
        assert!(next[3..].iter().all(|child| (127..=129).contains(child)));
    }
}
