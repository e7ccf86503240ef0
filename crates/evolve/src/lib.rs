//! Evolutionary algorithms that know no game. Each is told the fitnesses and gives the next generation, so the caller
//! owns evaluation and threads. None keeps a random generator, so a checkpoint is plain data.

pub mod cooperative;
pub mod ga;
pub mod grammar;
pub mod grammatical;
pub mod history;
pub mod neat;
pub mod network;
pub mod resumable;
pub mod settings;
pub mod strategy;

/// The index of the highest fitness. The first wins a tie.
pub fn fittest(fitnesses: &[f32]) -> usize {
    ranking(fitnesses)[0]
}

/// The indices of the fitnesses, from the highest down.
fn ranking(fitnesses: &[f32]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..fitnesses.len()).collect();
    order.sort_by(|&a, &b| fitnesses[b].total_cmp(&fitnesses[a]));
    order
}
