//! A population of generators, and one generation of its evolution.

use levelsmith_core::seed::{Rng, stream};
use levelsmith_evolve::ga::next_generation;
use levelsmith_evolve::history::Record;
use rand::RngExt;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::config::{Config, Fitness};
use super::episode::{PreparedLevel, play};
use super::player::{Brain, Player};
use crate::generator::Generator;
use crate::metrics;
use crate::solver::reference_bots::{REFERENCE_BOTS, Trial};
use crate::tilemap::Tilemap;

/// How many of a generator's levels are measured for complexity and linearity, which vary little between them.
const LEVELS_MEASURED: usize = 2;
/// The complexity that counts as 1, which is about the most that evolution gets out of either generator.
const MAX_COMPLEX_BYTES_PER_COLUMN: f64 = 2.2;

/// The weight of variety and hardness in the fitness of a generator with places. It makes roulette selection favour a
/// small gain.
const PLACES_WEIGHT: f32 = 4.0;

/// The player to whose skill a generator is fitted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Opponent {
    Evolved(Player),
    /// One of the reference bots, by its index.
    Reference(usize),
}

/// An [`Opponent`] that is ready to play.
enum PreparedOpponent {
    Brain(Box<Brain>),
    Reference(usize),
}

/// A population of generators, with the best first.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Generators(pub Vec<Generator>);

impl Generators {
    /// Evolves one generation. Returns its record, and how many levels it judged. The record's objective is the fit, or
    /// the single metric.
    pub fn evolve(&mut self, opponent: &Opponent, config: &Config, round: u32, rng: &mut Rng) -> (Record, u64) {
        let prepared = match opponent {
            Opponent::Evolved(player) => PreparedOpponent::Brain(Box::new(player.brain())),
            Opponent::Reference(skill) => PreparedOpponent::Reference(*skill),
        };
        let common = rng.random();
        let seeded: Vec<(&Generator, u64)> = self
            .0
            .iter()
            .map(|generator| (generator, if config.common_seeds { common } else { rng.random() }))
            .collect();
        let (fitnesses, objectives): (Vec<f32>, Vec<f32>) = seeded
            .into_par_iter()
            .map(|(generator, seed)| judge(generator, seed, &prepared, config, config.target_in(round)))
            .unzip();
        self.0 = next_generation(&self.0, &fitnesses, rng, |generator, rng| {
            generator.mutate(config.generator_mutation, config.chain_mutation, rng)
        });
        (Record::new(round, &fitnesses, &objectives), (self.0.len() * config.generator_levels) as u64)
    }
}

/// A generator's fitness and its objective.
fn judge(generator: &Generator, seed: u64, prepared: &PreparedOpponent, config: &Config, target: f32) -> (f32, f32) {
    let levels =
        |count: usize| (0..count as u64).map(|index| generator.sample(config.length, &mut stream(seed, index)));
    let mean = |count: usize, of: &dyn Fn(&Tilemap) -> f64| {
        (levels(count).map(|tiles| of(&tiles)).sum::<f64>() / count as f64) as f32
    };
    let linearity = |tiles: &Tilemap| metrics::linearity(tiles).min(1.0);
    let complexity = |tiles: &Tilemap| {
        (metrics::complexity(tiles) as f64 / f64::from(tiles.cols()) / MAX_COMPLEX_BYTES_PER_COLUMN).min(1.0)
    };
    let wins = |tiles: &Tilemap| match prepared {
        PreparedOpponent::Brain(brain) => play(brain, &PreparedLevel::new(tiles), |_| {}).won,
        PreparedOpponent::Reference(skill) => {
            Trial::new(tiles).is_won_by(&REFERENCE_BOTS[*skill], &mut stream(seed, tiles.cols() as u64))
        }
    };
    // Hardly anything but an unwinnable draft trips a player that looks ahead, so with places the target is only a
    // floor.
    let ceiling = if config.places { target } else { 1.0 };
    let fit = || fit(mean(config.generator_levels, &|tiles| f64::from(u8::from(wins(tiles)))).min(ceiling), target);
    let objective = match config.fitness {
        Fitness::Linearity => mean(config.generator_levels, &linearity),
        Fitness::Difficulty => mean(config.generator_levels, &metrics::hazard_density),
        Fitness::Complexity => mean(config.generator_levels, &complexity),
        Fitness::Fit | Fitness::Combined => fit(),
    };
    // Between places, complexity and linearity say only which place it is.
    let bonus = || match generator {
        Generator::Places(mix) => {
            let hardness =
                mix.pressure + mix.enemies / 2.0 + 2.0 * mean(config.generator_levels, &metrics::hazard_density);
            PLACES_WEIGHT * (mix.variety() + hardness)
        }
        _ => mean(LEVELS_MEASURED.min(config.generator_levels), &|tiles| complexity(tiles) + linearity(tiles)),
    };
    (if config.fitness == Fitness::Combined { objective * (1.0 + bonus()) } else { objective }, objective)
}

/// How well a win rate fits the target: 1 at the target, falling evenly to 0 at whichever end is further from it.
fn fit(win_rate: f32, target: f32) -> f32 {
    1.0 - (win_rate - target).abs() / target.max(1.0 - target)
}
