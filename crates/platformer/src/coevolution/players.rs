//! A population of players, and one generation of its training.

use levelsmith_core::seed::{RandomDraws, Rng, stream};
use levelsmith_evolve::fittest;
use levelsmith_evolve::ga::{Gaussian, next_generation};
use levelsmith_evolve::history::Record;
use levelsmith_evolve::neat::Neat;
use levelsmith_evolve::network::weight_count;
use levelsmith_evolve::strategy::Strategy;
use rand::RngExt;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::config::{Config, Optimiser, PlayerKind};
use super::episode::{Outcome, PreparedLevel, play};
use super::lockstep::play_together;
use super::player::{Brain, Player, shape_for};
use crate::generator::Generator;
use crate::tilemap::Tilemap;

/// The mutation of weights, from table 3.3 of the thesis.
const WEIGHT_MUTATION: Gaussian = Gaussian { probability: 0.65, deviation: 1.0, bounds: -25.0..25.0 };
const FIRST_GA_WEIGHTS: f32 = 2.0;
const FIRST_STRATEGY_WEIGHTS: f32 = 0.1;
/// What any win adds to the fitness of a player that looks ahead, where covering the whole level is worth 1. The
/// quickest win adds [`QUICKNESS_WORTH`] more.
const WIN_WORTH: f32 = 0.5;
const QUICKNESS_WORTH: f32 = 0.2;

/// The state of the algorithm that evolves the players.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
enum Population {
    Ga(Vec<Vec<f32>>),
    Strategy(Strategy),
    Neat(Neat),
}

/// The levels that players train on.
#[derive(Clone, Copy)]
pub(super) enum TrainingSet<'a> {
    Generators(&'a [Generator]),
    /// Fixed levels, all of which are played in every generation.
    Levels(&'a [Tilemap]),
    /// Fixed levels, of which a few are drawn in each generation.
    Pool(&'a [Tilemap]),
}

/// One level of a training set: the index of a generator or a level, and a seed.
type LevelChoice = (usize, u64);

/// A population of players, with its best one so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Players {
    population: Population,
    pub champion: Player,
    /// The levels that are kept from the last generation, because some players won them and some did not.
    learnable: Vec<LevelChoice>,
}

impl TrainingSet<'_> {
    fn draw(self, count: usize, rng: &mut Rng) -> Vec<LevelChoice> {
        match self {
            Self::Generators(generators) => {
                let first = rng.between(0, generators.len() as i32 - 1) as usize;
                (first..first + count).map(|index| (index % generators.len(), rng.random())).collect()
            }
            Self::Levels(levels) => (0..levels.len()).map(|index| (index, 0)).collect(),
            Self::Pool(levels) => (0..count).map(|_| (rng.between(0, levels.len() as i32 - 1) as usize, 0)).collect(),
        }
    }

    pub fn level(self, (index, seed): LevelChoice, config: &Config) -> Tilemap {
        match self {
            Self::Generators(generators) => {
                let mut generator = generators[index].clone();
                if config.variety > 0.0 {
                    generator.mutate(config.variety, config.chain_mutation, &mut stream(seed, 1));
                }
                generator.sample(config.length, &mut stream(seed, 0))
            }
            Self::Levels(levels) | Self::Pool(levels) => levels[index].clone(),
        }
    }
}

impl Players {
    pub fn new(config: &Config, rng: &mut Rng) -> Self {
        let count = weight_count(config.senses().inputs(), config.hidden);
        let mut weights = |most: f32| (0..count).map(|_| rng.span(-most, most)).collect::<Vec<f32>>();
        let population = match (config.player, config.optimiser) {
            (PlayerKind::Weights, Optimiser::Ga) => {
                Population::Ga((0..config.player_population).map(|_| weights(FIRST_GA_WEIGHTS)).collect())
            }
            (PlayerKind::Weights, Optimiser::Strategy) => {
                Population::Strategy(Strategy::new(weights(FIRST_STRATEGY_WEIGHTS)))
            }
            (PlayerKind::Neat, _) => {
                Population::Neat(Neat::new(shape_for(config.senses()), config.player_population, rng))
            }
        };
        Self { population, champion: Player::GoingRight, learnable: Vec::new() }
    }

    /// Checks that a population from a file matches its settings.
    pub fn check(&self, config: &Config) -> Result<(), String> {
        let members = self.members(config, &mut stream(0, 0));
        let is_misshapen = match &self.population {
            Population::Neat(neat) => {
                neat.shape != shape_for(config.senses()) || neat.genomes.iter().any(|genome| genome.0.is_empty())
            }
            _ => false,
        };
        if members.len() < config.player_population || is_misshapen {
            return Err("its players do not match its settings".to_owned());
        }
        members.iter().chain([&self.champion]).try_for_each(Player::check)
    }

    /// Forgets what was learnt about the training set, which is about to change.
    pub fn begin_phase(&mut self) {
        self.learnable.clear();
        if let Population::Neat(neat) = &mut self.population {
            neat.forget_records();
        }
    }

    pub fn members(&self, config: &Config, rng: &mut Rng) -> Vec<Player> {
        match &self.population {
            Population::Ga(all) => all.iter().map(|weights| with_weights(config, weights.clone())).collect(),
            Population::Strategy(strategy) => strategy
                .ask(config.player_population, rng)
                .into_iter()
                .map(|weights| with_weights(config, weights))
                .collect(),
            Population::Neat(neat) => neat
                .genomes
                .iter()
                .map(|genome| Player::Neat { senses: config.senses(), sprint: config.sprint, genome: genome.clone() })
                .collect(),
        }
    }

    /// Trains one generation. Returns its record, and how many episodes it took. The record's objective is the share of
    /// levels won.
    pub fn train(&mut self, training_set: TrainingSet, config: &Config, round: u32, rng: &mut Rng) -> (Record, u64) {
        let members = self.members(config, rng);
        let outcomes = self.examine(&members, training_set, config, rng);
        let mean = |of: &dyn Fn(&Outcome) -> f32| {
            outcomes.iter().map(|own| own.iter().map(of).sum::<f32>() / own.len() as f32).collect::<Vec<f32>>()
        };
        let fitnesses = mean(&|outcome| fitness(outcome, config));
        let record = Record::new(round, &fitnesses, &mean(&|outcome| f32::from(u8::from(outcome.won))));
        self.champion = members[fittest(&fitnesses)].clone();
        match &mut self.population {
            Population::Ga(all) => {
                *all = next_generation(all, &fitnesses, rng, |weights, rng| WEIGHT_MUTATION.mutate(weights, rng))
            }
            Population::Strategy(strategy) => {
                let samples: Vec<&[f32]> = members.iter().map(Player::weights).collect();
                strategy.tell(&samples, &fitnesses);
                self.champion = with_weights(config, strategy.estimate.clone());
            }
            Population::Neat(neat) => neat.tell(&fitnesses, rng),
        }
        (record, outcomes.iter().map(|own| own.len() as u64).sum())
    }

    /// Has every member play this generation's levels, and returns each member's outcomes.
    fn examine(
        &mut self,
        members: &[Player],
        training_set: TrainingSet,
        config: &Config,
        rng: &mut Rng,
    ) -> Vec<Vec<Outcome>> {
        let start = |choice| PreparedLevel::new(&training_set.level(choice, config));
        let is_fixed = matches!(training_set, TrainingSet::Levels(_));
        if !config.common_seeds && !is_fixed {
            let assignments: Vec<_> =
                members.iter().map(|member| (member, training_set.draw(config.player_levels, rng))).collect();
            return assignments
                .into_par_iter()
                .map(|(member, choices)| play_alone(member, choices.into_iter().map(start)))
                .collect();
        }
        let mut choices = std::mem::take(&mut self.learnable);
        choices.extend(training_set.draw(config.player_levels - choices.len(), rng));
        let brains: Vec<Brain> = members.par_iter().map(Player::brain).collect();
        let by_level: Vec<Vec<Outcome>> =
            choices.par_iter().map(|&choice| play_together(&brains, &start(choice))).collect();
        let outcomes: Vec<Vec<Outcome>> =
            (0..members.len()).map(|member| by_level.iter().map(|level| level[member]).collect()).collect();
        if !is_fixed {
            let wins = |level: usize| outcomes.iter().filter(|own| own[level].won).count();
            let mut by_promise: Vec<_> =
                (0..choices.len()).map(|level| (wins(level) * (members.len() - wins(level)), choices[level])).collect();
            by_promise.sort_by_key(|&(promise, _)| std::cmp::Reverse(promise));
            let kept = by_promise.into_iter().take((config.replay_share * choices.len() as f32) as usize);
            self.learnable = kept.filter(|&(promise, _)| promise > 0).map(|(_, choice)| choice).collect();
        }
        outcomes
    }
}

fn play_alone(player: &Player, prepared_levels: impl Iterator<Item = PreparedLevel>) -> Vec<Outcome> {
    let brain = player.brain();
    prepared_levels.map(|prepared_level| play(&brain, &prepared_level, |_| {})).collect()
}

/// The fitness that one episode earns, from 0 to 1.
pub(super) fn fitness(outcome: &Outcome, config: &Config) -> f32 {
    let progress =
        (outcome.progress * (1.0 - config.jump_penalty * outcome.jumps as f32 / outcome.tiles.max(1.0))).max(0.0);
    if config.lookahead {
        (progress + WIN_WORTH * f32::from(u8::from(outcome.won)) + QUICKNESS_WORTH * outcome.quickness)
            / (1.0 + WIN_WORTH + QUICKNESS_WORTH)
    } else {
        progress
    }
}

fn with_weights(config: &Config, weights: Vec<f32>) -> Player {
    Player::Weights { senses: config.senses(), sprint: config.sprint, hidden: config.hidden, weights }
}
