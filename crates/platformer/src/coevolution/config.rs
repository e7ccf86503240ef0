//! Every setting of an evolution of players or generators.

use clap::ValueEnum;
use levelsmith_evolve::network::MAX_HIDDEN;
use levelsmith_evolve::settings;
pub use levelsmith_evolve::settings::Preset;
use levelsmith_evolve::settings::check_ranges;
use serde::{Deserialize, Serialize};

use super::senses::Senses;
use crate::generator::Generator;
pub use crate::generator::Method;

/// The kind of network that plays: one of fixed shape whose weights evolve, or one that NEAT grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub enum PlayerKind {
    Weights,
    Neat,
}

/// What improves a network's weights: a genetic algorithm, or an evolution strategy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub(crate) enum Optimiser {
    Ga,
    Strategy,
}

/// What a generator is scored by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum, Serialize, Deserialize)]
pub(crate) enum Fitness {
    Linearity,
    Difficulty,
    Complexity,
    /// How near the player's win rate is to the target
    Fit,
    /// fit x (1 + complexity + linearity)
    Combined,
}

settings! {
    "Platformer settings";
    /// What kind of network plays
    player: PlayerKind,
    /// What kind of generator makes the levels
    generator: Method,
    /// Rounds of coevolution, each a phase for the players and one for the generators
    rounds: u32,
    /// How many of the latest generators the players train on
    window: usize,
    /// The columns of a multipass level, or the chunks of a chunked one
    length: i32,
    /// How many players evolve
    player_population: usize,
    /// Generations in a phase for the players
    player_generations: u32,
    /// Levels that each player is tried on
    player_levels: usize,
    /// What improves the weights; NEAT has its own optimiser
    optimiser: Optimiser,
    /// Hidden nodes in a network of the weights kind
    hidden: usize,
    /// The side, in tiles, of the grids that a player sees
    grid: u8,
    /// Give the grids four cells to a tile
    #[arg(num_args = 0..=1, default_missing_value = "true")]
    dense_input: bool,
    /// Give each cell an input for each kind of enemy
    #[arg(num_args = 0..=1, default_missing_value = "true")]
    one_hot_enemies: bool,
    /// Replace the grids by the lie of the land, the hazards round the player and its own motion
    #[arg(num_args = 0..=1, default_missing_value = "true")]
    rich_input: bool,
    /// Replace the other senses: a player simulates each of 24 steps and jumps, and its network picks one
    #[arg(num_args = 0..=1, default_missing_value = "true")]
    lookahead: bool [or "bool::default"],
    /// Let the fourth output run, where otherwise it only throws fire
    #[arg(num_args = 0..=1, default_missing_value = "true")]
    sprint: bool,
    /// Tiles of distance that each jump costs
    jump_penalty: f32,
    /// Give everyone in a generation the same levels
    #[arg(num_args = 0..=1, default_missing_value = "true")]
    common_seeds: bool,
    /// The share of levels, those highest in p(1-p), that stay for the next generation; needs common seeds
    replay_share: f32,
    /// The standard deviation of a mutation that the generator of each training level gets first
    variety: f32,
    /// Let generators also evolve how often each place and idea comes, and how hard its scenes are
    #[arg(num_args = 0..=1, default_missing_value = "true")]
    places: bool [or "bool::default"],
    /// How many generators evolve
    generator_population: usize,
    /// Generations in a phase for the generators
    generator_generations: u32,
    /// Levels that each generator is judged by
    generator_levels: usize,
    /// The standard deviation of a generator's mutation
    generator_mutation: f32,
    /// The chance that a mutation changes each entry of a Markov chain
    chain_mutation: f32 [or "first_chain_mutation"],
    /// What makes a generator fit
    fitness: Fitness,
    /// The share of its levels that the player should win
    target_win_rate: f32,
    /// How much higher the target win rate is in the first round; it comes down evenly to the last
    head_start: f32,
    /// Levels on which the reference bots try each candidate rung, to order and thin them; 0 keeps every round
    panel_levels: usize,
    /// How many rungs to thin the ladder to
    rungs: usize,
    /// Generations for which each rung's champion then trains on proven levels of that rung; 0 keeps its round's
    coaching: u32 [or "u32::default"],
}

/// The `chain_mutation` of files from release 1, which lack that key.
///
/// It is not the default. The paper's mutation can only flatten a row, and at this rate it does so faster than
/// selection can hold.
fn first_chain_mutation() -> f32 {
    0.03
}

impl Config {
    /// Applies changes to a preset, with later changes winning, and checks the result.
    ///
    /// The kinds of player and generator are settled first, as the presets depend on them. The players of a ladder look
    /// ahead, unless they are given other senses.
    pub fn new(preset: Preset, is_ladder: bool, changes: &[&Changes]) -> Result<Self, String> {
        let player = changes.iter().rev().find_map(|changes| changes.player).unwrap_or(PlayerKind::Weights);
        let generator = changes.iter().rev().find_map(|changes| changes.generator).unwrap_or(Method::Multipass);
        let names_other_senses = changes.iter().any(|it| {
            it.grid.is_some() || [it.dense_input, it.one_hot_enemies, it.rich_input].iter().any(Option::is_some)
        });
        let looks_ahead =
            changes.iter().rev().find_map(|changes| changes.lookahead).unwrap_or(is_ladder && !names_other_senses);
        let base = if looks_ahead && preset != Preset::Paper { Self::for_ladder } else { Self::preset };
        let config = changes.iter().fold(base(preset, player, generator), |config, changes| config.with(changes));
        let config = Self {
            places: changes.iter().rev().find_map(|it| it.places).unwrap_or(config.places && is_ladder),
            ..config
        };
        config.check().map(|()| config)
    }

    /// The settings of a preset, for players that do not look ahead.
    pub fn preset(preset: Preset, player: PlayerKind, generator: Method) -> Self {
        let (is_neat, is_chunks) = (player == PlayerKind::Neat, generator == Method::Chunks);
        let paper = Self {
            player,
            generator,
            rounds: if is_neat { 10 } else { 20 },
            window: 5,
            length: if is_chunks { 55 } else { 300 },
            player_population: if is_neat { 100 } else { 50 },
            player_generations: if is_neat { 400 } else { 50 },
            player_levels: 25,
            optimiser: Optimiser::Ga,
            hidden: 7,
            grid: if is_neat { 7 } else { 5 },
            dense_input: false,
            one_hot_enemies: false,
            rich_input: false,
            lookahead: false,
            places: false,
            coaching: 0,
            sprint: false,
            jump_penalty: 0.0,
            common_seeds: true,
            replay_share: 0.0,
            variety: 0.0,
            generator_population: 50,
            generator_generations: if is_chunks { 15 } else { 35 },
            generator_levels: if is_chunks { 36 } else { 30 },
            generator_mutation: 0.01,
            chain_mutation: 0.003,
            fitness: Fitness::Combined,
            target_win_rate: 0.5,
            head_start: 0.0,
            panel_levels: 0,
            rungs: 12,
        };
        let best = Self {
            rounds: 24,
            window: 24,
            length: if is_chunks { 10 } else { 70 },
            player_population: 96,
            player_generations: 70,
            player_levels: 16,
            optimiser: Optimiser::Strategy,
            hidden: 24,
            rich_input: true,
            sprint: true,
            jump_penalty: 3.0,
            variety: 0.1,
            generator_population: 24,
            generator_generations: 6,
            generator_levels: 40,
            target_win_rate: 0.3,
            head_start: 0.7,
            panel_levels: 100,
            ..paper.clone()
        };
        match preset {
            Preset::Paper => paper,
            Preset::Best => best,
            Preset::Quick => Self {
                rounds: 8,
                player_generations: 20,
                player_population: 48,
                generator_levels: 20,
                generator_mutation: 0.02,
                panel_levels: 12,
                rungs: 6,
                ..best
            },
        }
    }

    /// The presets for players that look ahead.
    ///
    /// Such a player takes a hundred times as long over a level, and learns from a hundredth as many. So the
    /// populations are small, and the levels are those that people play.
    pub fn for_ladder(preset: Preset, player: PlayerKind, generator: Method) -> Self {
        let plain = Self::preset(preset, player, generator);
        let best = Self {
            lookahead: true,
            places: true,
            rounds: 20,
            window: 6,
            length: if generator == Method::Chunks { 38 } else { 190 },
            player_population: 20,
            player_generations: 6,
            player_levels: 6,
            hidden: 8,
            jump_penalty: 0.0,
            variety: 0.02,
            generator_population: 10,
            generator_generations: 5,
            generator_levels: 10,
            generator_mutation: 0.014,
            target_win_rate: 0.6,
            head_start: 0.3,
            coaching: 16,
            ..plain.clone()
        };
        match preset {
            Preset::Paper => plain,
            Preset::Best => best,
            Preset::Quick => Self {
                rounds: 6,
                player_population: 12,
                player_generations: 5,
                player_levels: 3,
                generator_population: 6,
                generator_generations: 3,
                generator_levels: 3,
                generator_mutation: 0.03,
                coaching: 2,
                ..best
            },
        }
    }

    /// The generator that evolution starts from, which makes only flat ground.
    pub(crate) fn first_generator(&self) -> Generator {
        let flat = Generator::flat(self.generator);
        if self.places { flat.among_places() } else { flat }
    }

    /// These settings, changed for fitting a generator to a reference bot.
    ///
    /// A bot takes a thousand times as long over a level as a network does, so the search is small and bold. Its levels
    /// are as long as a rung's, so that the win rate carries over.
    pub fn for_reference_player(self) -> Self {
        let length = if self.generator == Method::Chunks { 35 } else { 190 };
        let small = Self { rounds: 4, generator_generations: 3, generator_population: 8, generator_levels: 16, ..self };
        Self { length, generator_mutation: 0.035, common_seeds: true, ..small }
    }

    /// The target win rate in a round. Rounds count from 1.
    pub(crate) fn target_in(&self, round: u32) -> f32 {
        let still_to_come = (self.rounds - round) as f32 / (self.rounds - 1).max(1) as f32;
        (self.target_win_rate + self.head_start * still_to_come).min(1.0)
    }

    pub(crate) fn senses(&self) -> Senses {
        if self.lookahead {
            Senses::Lookahead
        } else if self.rich_input {
            Senses::Rich
        } else {
            Senses::Grids { size: self.grid, dense: self.dense_input, one_hot: self.one_hot_enemies }
        }
    }

    pub fn check(&self) -> Result<(), String> {
        let shortest = if self.generator == Method::Chunks { 2.0 } else { 40.0 };
        check_ranges(&[
            ("rounds", f64::from(self.rounds), 1.0, 1000.0),
            ("window", self.window as f64, 1.0, 1000.0),
            ("length", f64::from(self.length), shortest, 1000.0),
            ("player_population", self.player_population as f64, 4.0, 10_000.0),
            ("player_generations", f64::from(self.player_generations), 1.0, 100_000.0),
            ("player_levels", self.player_levels as f64, 1.0, 1000.0),
            ("hidden", self.hidden as f64, 1.0, MAX_HIDDEN as f64),
            ("grid", f64::from(self.grid), 3.0, f64::from(Senses::WIDEST_GRID)),
            ("jump_penalty", f64::from(self.jump_penalty), 0.0, 100.0),
            ("replay_share", f64::from(self.replay_share), 0.0, 0.9),
            ("variety", f64::from(self.variety), 0.0, 1.0),
            ("generator_population", self.generator_population as f64, 4.0, 10_000.0),
            ("generator_generations", f64::from(self.generator_generations), 1.0, 100_000.0),
            ("generator_levels", self.generator_levels as f64, 1.0, 1000.0),
            ("generator_mutation", f64::from(self.generator_mutation), 0.0, 1.0),
            ("chain_mutation", f64::from(self.chain_mutation), 0.0, 1.0),
            ("coaching", f64::from(self.coaching), 0.0, 100_000.0),
            ("target_win_rate", f64::from(self.target_win_rate), 0.0, 1.0),
            ("head_start", f64::from(self.head_start), 0.0, 1.0),
            ("panel_levels", self.panel_levels as f64, 0.0, 10_000.0),
            ("rungs", self.rungs as f64, 2.0, 1000.0),
        ])
    }
}
