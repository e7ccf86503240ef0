//! All randomness comes from a seed, through a generator that is the same on every platform.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub type Rng = Xoshiro256PlusPlus;

/// One of a seed's many independent streams.
pub fn stream(seed: u64, index: u64) -> Rng {
    let mixed: u64 = Rng::seed_from_u64(seed).random();
    Rng::seed_from_u64(mixed.wrapping_add(index))
}

/// A seed that nobody chose, short enough to read out.
pub fn fresh_seed() -> u64 {
    rand::random_range(0..2_000_000)
}

/// Seeds that follow one another, as in a Journey, never get the same.
pub fn in_turn<T: Copy>(options: &[T], seed: u64) -> T {
    options[(seed % options.len() as u64) as usize]
}

/// Draws that generators make all the time.
pub trait Dice {
    /// Probabilities outside 0..1 mean never and always.
    fn chance(&mut self, probability: f32) -> bool;
    /// Both ends are included; `low` wins if they cross.
    fn between(&mut self, low: i32, high: i32) -> i32;
    /// From `low` up to `high`; `low` if they cross.
    fn span(&mut self, low: f32, high: f32) -> f32;
    fn one_of<T: Copy>(&mut self, options: &[T]) -> T;
    /// Close to the standard normal distribution, from arithmetic that is the same on every platform.
    fn normal(&mut self) -> f32;
    /// An index, in proportion to its weight; nothing if no weight is positive.
    fn weighted(&mut self, weights: &[f32]) -> Option<usize>;
}

impl Dice for Rng {
    #[inline(always)]
    fn chance(&mut self, probability: f32) -> bool {
        self.random::<f32>() < probability
    }

    /// Canon's method, drawn as `rand` draws it. Its own is not inlined, and generators call this for every column.
    #[inline(always)]
    fn between(&mut self, low: i32, high: i32) -> i32 {
        let count = u64::from(high.max(low).abs_diff(low)) + 1;
        let scaled = u64::from(self.random::<u32>()) * count;
        let is_close = scaled as u32 > (count as u32).wrapping_neg();
        let finer = if is_close { (u64::from(self.random::<u32>()) * count) >> 32 } else { 0 };
        low.wrapping_add(((scaled + finer) >> 32) as i32)
    }

    fn span(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low).max(0.0) * self.random::<f32>()
    }

    fn one_of<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.between(0, options.len() as i32 - 1) as usize]
    }

    fn normal(&mut self) -> f32 {
        // The mean and the standard deviation of a sum of eight random bytes.
        let sum: u32 = self.random::<u64>().to_le_bytes().into_iter().map(u32::from).sum();
        (sum as f32 - 1020.0) / 209.02
    }

    fn weighted(&mut self, weights: &[f32]) -> Option<usize> {
        let mut left = self.random::<f32>() * weights.iter().sum::<f32>();
        let drawn = weights.iter().position(|weight| {
            left -= weight;
            left < 0.0
        });
        drawn.or_else(|| weights.iter().rposition(|&weight| weight > 0.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn between_draws_what_rand_draws() {
        let (mut ours, mut theirs) = (stream(1, 0), stream(1, 0));
        for (low, high) in [(0, 0), (2, 4), (-7, 300), (-5, 1 << 30), (i32::MIN, 1 << 30)].repeat(200) {
            assert_eq!(ours.between(low, high), theirs.random_range(low..=high));
        }
    }
}
