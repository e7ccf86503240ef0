//! Random numbers. All randomness comes from a seed, through a generator that is the same on every platform.

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

pub type Rng = Xoshiro256PlusPlus;

/// One of a seed's many independent streams of random numbers.
pub fn stream(seed: u64, index: u64) -> Rng {
    let mixed: u64 = Rng::seed_from_u64(seed).random();
    Rng::seed_from_u64(mixed.wrapping_add(index))
}

/// A random seed, short enough to read out.
pub fn fresh_seed() -> u64 {
    rand::random_range(0..2_000_000)
}

/// Picks an option by the seed, so that consecutive seeds, as in a Journey, never get the same one.
pub fn in_turn<T: Copy>(options: &[T], seed: u64) -> T {
    options[(seed % options.len() as u64) as usize]
}

/// The random draws that generators make most often.
pub trait RandomDraws {
    /// Returns true with this probability. Values below 0 mean never, and values above 1 mean always.
    fn chance(&mut self, probability: f32) -> bool;
    /// An integer from `low` to `high`, both included. The result is `low` if `high` is smaller.
    fn between(&mut self, low: i32, high: i32) -> i32;
    /// A number from `low` up to `high`. The result is `low` if `high` is smaller.
    fn span(&mut self, low: f32, high: f32) -> f32;
    fn one_of<T: Copy>(&mut self, options: &[T]) -> T;
    /// A number from roughly the standard normal distribution, by arithmetic that is the same on every platform.
    fn normal(&mut self) -> f32;
    /// An index into `weights`, drawn in proportion to its weight. Returns `None` if no weight is positive.
    fn weighted(&mut self, weights: &[f32]) -> Option<usize>;
}

impl RandomDraws for Rng {
    #[inline(always)]
    fn chance(&mut self, probability: f32) -> bool {
        self.random::<f32>() < probability
    }

    /// Draws by Canon's method, exactly as `rand` does. The version in `rand` is not inlined, and generators call this
    /// for every column.
    #[inline(always)]
    fn between(&mut self, low: i32, high: i32) -> i32 {
        let count = u64::from(high.max(low).abs_diff(low)) + 1;
        let scaled = u64::from(self.random::<u32>()) * count;
        let is_close = scaled as u32 > (count as u32).wrapping_neg();
        let finer = if is_close { (u64::from(self.random::<u32>()) * count) >> 32 } else { 0 };
        low.wrapping_add(((scaled + finer) >> 32) as i32)
    }

    #[inline]
    fn span(&mut self, low: f32, high: f32) -> f32 {
        low + (high - low).max(0.0) * self.random::<f32>()
    }

    fn one_of<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.between(0, options.len() as i32 - 1) as usize]
    }

    #[inline]
    fn normal(&mut self) -> f32 {
        // The mean and the standard deviation of a sum of eight random bytes.
        let sum: u32 = self.random::<u64>().to_le_bytes().into_iter().map(u32::from).sum();
        (sum as f32 - 1020.0) / 209.02
    }

    #[inline]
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
