//! Evolutionary algorithms that know no game. Each is told the fitnesses and gives the next generation, so the caller
//! owns evaluation and threads. None keeps a random generator, so a checkpoint of one is plain data.

pub(crate) mod cooperative;
pub(crate) mod ga;
pub(crate) mod grammar;
pub(crate) mod grammatical;
pub(crate) mod history;
pub(crate) mod neat;
pub(crate) mod network;
pub(crate) mod resumable;
pub(crate) mod settings;
pub(crate) mod strategy;

/// The index of the highest fitness; of equals, the first.
pub(crate) fn fittest(fitnesses: &[f32]) -> usize {
    ranking(fitnesses)[0]
}

/// Indices from the fittest down.
fn ranking(fitnesses: &[f32]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..fitnesses.len()).collect();
    order.sort_by(|&a, &b| fitnesses[b].total_cmp(&fitnesses[a]));
    order
}
