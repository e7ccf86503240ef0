//! An evolution under way. It is plain data, and each generation's randomness comes from the seed and its number, so
//! a run that is saved and resumed goes on exactly as it would have.

use levelsmith_core::seed::stream;
use levelsmith_evolve::history::Record;
use levelsmith_evolve::resumable::Resumable;
use serde::{Deserialize, Serialize};

use super::config::{Config, Fitness};
use super::generators::Generators;
pub use super::generators::Opponent;
use super::player::Player;
use super::players::{Players, TrainingSet};
use crate::generator::Generator;
use crate::solver::reference_bots::REFERENCE_BOTS;
use crate::tilemap::Tilemap;

/// What a run evolves, and against what.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Task {
    Coevolve,
    PlayersOnGenerator(Generator),
    PlayersOnLevels(Vec<Tilemap>),
    Generators(Opponent),
}

/// The whole state of an evolution, as a checkpoint holds it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Run {
    version: u32,
    pub seed: u64,
    pub config: Config,
    pub task: Task,
    /// How many levels have been played or measured.
    #[serde(rename = "episodes")]
    pub evaluations: u64,
    pub(super) players: Players,
    generators: Generators,
    /// The best player and the best generator after each round of coevolution.
    pub rounds: Vec<(Player, Generator)>,
    /// The best generators on the way from the flat start to the first round's, which is already too hard for a first
    /// rung.
    pub first_steps: Vec<Generator>,
    pub player_history: Vec<Record>,
    pub generator_history: Vec<Record>,
}

impl Run {
    /// Begins a run. Its generators start flat.
    pub fn new(task: Task, config: Config, seed: u64) -> Self {
        Self {
            version: Self::VERSION,
            players: Players::new(&config, &mut stream(seed, 0)),
            generators: Generators(vec![config.first_generator(); config.generator_population]),
            evaluations: 0,
            rounds: Vec::new(),
            first_steps: Vec::new(),
            player_history: Vec::new(),
            generator_history: Vec::new(),
            seed,
            config,
            task,
        }
    }

    /// The generations of players in a round, those of generators in a round, and the number of rounds.
    fn schedule(&self) -> (u32, u32, u32) {
        let config = &self.config;
        match self.task {
            Task::Coevolve => (config.player_generations, config.generator_generations, config.rounds),
            Task::PlayersOnGenerator(_) | Task::PlayersOnLevels(_) => (config.player_generations, 0, config.rounds),
            Task::Generators(_) => (0, config.generator_generations, config.rounds),
        }
    }

    /// The generators that players train on now.
    fn window(&self) -> Vec<Generator> {
        if let Task::PlayersOnGenerator(generator) = &self.task {
            return vec![generator.clone()];
        }
        let all = std::iter::once(self.config.first_generator())
            .chain(self.rounds.iter().map(|(_, generator)| generator.clone()));
        all.skip((1 + self.rounds.len()).saturating_sub(self.config.window)).collect()
    }

    /// How many levels have been played. A fitness that is a metric only measures its levels, so those do not count.
    pub fn episodes(&self) -> u64 {
        let config = &self.config;
        let measured = self.generator_history.len() * config.generator_population * config.generator_levels;
        let is_played = matches!(config.fitness, Fitness::Fit | Fitness::Combined);
        self.evaluations.saturating_sub(if is_played { 0 } else { measured as u64 })
    }

    pub fn champion(&self) -> &Player {
        match &self.task {
            Task::Generators(Opponent::Evolved(player)) => player,
            _ => &self.players.champion,
        }
    }

    pub fn best_generator(&self) -> &Generator {
        if let Task::PlayersOnGenerator(generator) = &self.task { generator } else { &self.generators.0[0] }
    }

    /// The players that are being evolved, or else the one that generators are fitted to.
    pub fn population(&self) -> Vec<Player> {
        if self.player_history.is_empty() {
            vec![self.champion().clone()]
        } else {
            self.players.members(&self.config, &mut stream(self.seed, 0))
        }
    }
}

impl Resumable for Run {
    const VERSION: u32 = 1;

    fn check(&self) -> Result<(), String> {
        self.config.check()?;
        self.players.check(&self.config)?;
        self.rounds.iter().try_for_each(|(player, _)| player.check())?;
        match &self.task {
            _ if self.generators.0.len() != self.config.generator_population => {
                Err("its generators do not match its settings".to_owned())
            }
            Task::PlayersOnLevels(levels) if levels.is_empty() => Err("it has no levels to train on".to_owned()),
            Task::Generators(Opponent::Reference(skill)) if *skill >= REFERENCE_BOTS.len() => {
                Err(format!("there is no reference player {skill}"))
            }
            Task::Generators(Opponent::Evolved(player)) => player.check(),
            _ => Ok(()),
        }
    }

    fn seed(&self) -> u64 {
        self.seed
    }

    fn has_settings_of(&self, other: &Self) -> bool {
        (&self.config, &self.task) == (&other.config, &other.task)
    }

    fn generations(&self) -> (u32, u32) {
        let (players, generators, rounds) = self.schedule();
        ((self.player_history.len() + self.generator_history.len()) as u32, (players + generators) * rounds)
    }

    /// Evolves one generation. Returns whether a checkpoint is due, which it is at the end of each phase.
    fn step(&mut self) -> bool {
        let ((players, generators, _), (done, _)) = (self.schedule(), self.generations());
        let (round, place) = (done / (players + generators) + 1, done % (players + generators));
        let mut rng = stream(self.seed, u64::from(done) + 1);
        if place < players {
            if place == 0 && self.task == Task::Coevolve {
                self.players.begin_phase();
            }
            let window = self.window();
            let training_set = match &self.task {
                Task::PlayersOnLevels(levels) => TrainingSet::Levels(levels),
                _ => TrainingSet::Generators(&window),
            };
            let (record, evaluations) = self.players.train(training_set, &self.config, round, &mut rng);
            self.player_history.push(record);
            self.evaluations += evaluations;
            return place + 1 == players;
        }
        let opponent = match &self.task {
            Task::Generators(opponent) => opponent.clone(),
            _ => Opponent::Evolved(self.champion().clone()),
        };
        let (record, evaluations) = self.generators.evolve(&opponent, &self.config, round, &mut rng);
        self.generator_history.push(record);
        self.evaluations += evaluations;
        let ends_round = place + 1 == players + generators;
        if ends_round && self.task == Task::Coevolve {
            self.rounds.push((self.champion().clone(), self.best_generator().clone()));
        } else if round == 1 && place > players && self.task == Task::Coevolve {
            self.first_steps.push(self.best_generator().clone());
        }
        ends_round
    }
}
