//! A ladder: generators from easy to hard, each with its champion.

use std::path::Path;

use levelsmith_core::error::{Error, Result};
use levelsmith_core::files::read_text;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::stream;
use levelsmith_core::versioned::{from_ron, to_ron};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::coaching::{champion_for, proven_levels};
use super::config::Config;
use super::episode::{PreparedLevel, play};
use super::player::Player;
use super::run::{Run, Task};
use crate::generator::Generator;
use crate::metrics;
use crate::solver::reference_bots::{REFERENCE_BOTS, Trial};
use crate::tilemap::Tilemap;

const VERSION: u32 = 1;
/// The first seed of the levels that order and rate the rungs. It is far from the seeds that people are likely to ask
/// for, so that theirs are fresh.
const ORDERING_SEED: u64 = 1 << 40;
/// The share of the time for making a ladder that ordering its rungs takes.
const ORDERING_SHARE: f32 = 0.55;
const RATING_LEVELS: usize = 50;

/// Generators in order from easy to hard, as a ladder file holds them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ladder {
    version: u32,
    /// The seed that, with the settings, makes this ladder again.
    pub seed: u64,
    pub settings: Config,
    /// The rungs from easy to hard. There is at least one.
    pub rungs: Vec<Rung>,
}

/// One step of a ladder: a generator, and the player that does best on its levels.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Rung {
    pub round: u32,
    pub generator: Generator,
    pub champion: Player,
    /// The share of this rung's proven levels that the champion wins with one life.
    pub champion_win_rate: f32,
}

/// How the reference bots and a champion fare on a set of proven levels. Each figure is a share from 0 to 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct TrialRates {
    pub failures_by_skill: [f64; REFERENCE_BOTS.len()],
    pub difficulty: f64,
    pub champion_win_rate: f64,
}

impl TrialRates {
    pub fn failure_rate(&self) -> f64 {
        self.failures_by_skill.iter().sum::<f64>() / REFERENCE_BOTS.len() as f64
    }

    /// Tries the levels of `count` seeds from `first` on. A seed that gives no level counts as lost by all.
    pub fn gather(first: u64, count: usize, champion: &Player, level: impl Fn(u64) -> Option<Tilemap> + Sync) -> Self {
        let brain = champion.brain();
        let try_level = |index: usize| {
            let seed = first.wrapping_add(index as u64);
            let Some(tiles) = level(seed) else {
                return Self {
                    failures_by_skill: [1.0; REFERENCE_BOTS.len()],
                    difficulty: 1.0,
                    champion_win_rate: 0.0,
                };
            };
            let (trial, mut rng) = (Trial::new(&tiles), stream(seed, u64::MAX - 1));
            let failures_by_skill = REFERENCE_BOTS.map(|skill| f64::from(u8::from(!trial.is_won_by(&skill, &mut rng))));
            let champion_win_rate = f64::from(u8::from(play(&brain, &PreparedLevel::new(&tiles), |_| {}).won));
            Self { failures_by_skill, difficulty: metrics::difficulty(&tiles), champion_win_rate }
        };
        let all: Vec<Self> = (0..count).into_par_iter().map(try_level).collect();
        let mean = |of: &dyn Fn(&Self) -> f64| all.iter().map(of).sum::<f64>() / count as f64;
        Self {
            failures_by_skill: std::array::from_fn(|skill| mean(&|one| one.failures_by_skill[skill])),
            difficulty: mean(&|one| one.difficulty),
            champion_win_rate: mean(&|one| one.champion_win_rate),
        }
    }
}

impl Rung {
    fn untried(round: u32, generator: &Generator, champion: &Player) -> Self {
        Self { round, generator: generator.clone(), champion: champion.clone(), champion_win_rate: 0.0 }
    }

    /// Has the reference bots and the champion try this many proven levels of the rung.
    pub fn try_out(&self, first_seed: u64, levels: usize, job: &JobControl) -> TrialRates {
        TrialRates::gather(first_seed, levels, &self.champion, |seed| {
            self.generator.proven_level(seed, job).map(|made| made.level.tiles)
        })
    }
}

impl Ladder {
    /// A ladder of one unrated rung: the run's best generator and its champion as they stand.
    pub fn so_far(run: &Run) -> Self {
        let rung = Rung::untried(run.rounds.len().max(1) as u32, run.best_generator(), run.champion());
        Self { version: VERSION, seed: run.seed, settings: run.config.clone(), rungs: vec![rung] }
    }

    /// Makes a run's ladder: orders and thins its rungs, coaches their champions and rates them. A run that is no
    /// coevolution gives one rung.
    pub fn of(run: &Run, job: &JobControl) -> Self {
        let so_far = Self::so_far(run);
        // A round's generator is made to trip that round's player, and it is the next one that learns it.
        let champions = run.rounds.iter().skip(1).map(|(player, _)| player).chain([run.champion()]);
        let rung = |(((_, generator), champion), round): ((&(_, _), _), _)| Rung::untried(round, generator, champion);
        let rounds: Vec<Rung> = run.rounds.iter().zip(champions).zip(1..).map(rung).collect();
        let mut rungs = match run.config.panel_levels {
            _ if rounds.is_empty() => so_far.rungs.clone(),
            0 => rounds,
            _ => {
                let gentle: Vec<Rung> =
                    run.first_steps.iter().map(|generator| Rung::untried(1, generator, &rounds[0].champion)).collect();
                ordered_by_failure_rate([gentle, rounds].concat(), &run.config, job)
            }
        };
        let count = rungs.len();
        for (index, rung) in rungs.iter_mut().enumerate() {
            job.report(ORDERING_SHARE + (1.0 - ORDERING_SHARE) * index as f32 / count as f32);
            if run.config.coaching > 0 && run.task == Task::Coevolve {
                rung.champion = champion_for(rung, run, job);
            }
            let (brain, levels) = (rung.champion.brain(), proven_levels(rung, ORDERING_SEED, RATING_LEVELS, job));
            let wins = levels.par_iter().filter(|tiles| play(&brain, &PreparedLevel::new(tiles), |_| {}).won).count();
            rung.champion_win_rate = wins as f32 / RATING_LEVELS as f32;
        }
        Self { rungs, ..so_far }
    }

    /// About how long [`Self::of`] takes, as a share of the run's own time.
    pub fn share_of_time(run: &Run) -> f32 {
        let config = &run.config;
        // What proving a level costs, and what the reference bots' tries add to that, counted in the run's own
        // episodes.
        let (proof, trial) = if config.lookahead { (3, 12) } else { (30, 120) };
        let players = config.player_population * config.player_levels;
        let generators = config.generator_population * config.generator_levels * config.generator_generations as usize;
        let evolving = config.rounds as usize * (players * config.player_generations as usize + generators);
        let candidates = (config.rounds + config.generator_generations) as usize;
        let each_rung = RATING_LEVELS * proof + config.coaching as usize * (players + 8 * proof);
        let rungs = if config.panel_levels > 0 { config.rungs } else { config.rounds as usize };
        if run.task == Task::Coevolve {
            (candidates * config.panel_levels * trial + rungs * each_rung) as f32 / evolving as f32
        } else {
            0.0
        }
    }

    /// A checksum of the ladder's generators. Saves keep it, so it may never change for a given ladder.
    pub fn fingerprint(&self) -> u32 {
        let generators: Vec<_> = self.rungs.iter().map(|rung| &rung.generator).collect();
        crc32fast::hash(to_ron(&generators, 0).as_bytes())
    }

    pub fn parse(text: &str) -> Result<Self> {
        let ladder: Self = from_ron(text, VERSION)?;
        if ladder.rungs.is_empty() {
            return Err(Error::invalid("a ladder needs at least one rung"));
        }
        for (rung, number) in ladder.rungs.iter().zip(1..) {
            rung.champion.check().map_err(|cause| Error::invalid(format!("rung {number}: {cause}")))?;
        }
        Ok(ladder)
    }

    pub fn load(path: &Path) -> Result<Self> {
        Self::parse(&read_text(path)?).map_err(|error| error.in_file(path))
    }

    pub fn to_ron(&self) -> String {
        to_ron(self, 3)
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        levelsmith_core::files::write_atomically(path, self.to_ron().as_bytes())
    }

    /// The rung with this number, counted from 1, or the top one if no number is given.
    pub fn rung(&self, number: Option<usize>) -> Result<&Rung> {
        let (number, count) = (number.unwrap_or(self.rungs.len()), self.rungs.len());
        let rung = number.checked_sub(1).and_then(|index| self.rungs.get(index));
        rung.ok_or_else(|| Error::invalid(format!("there is no rung {number}; the ladder has 1 to {count}")))
    }
}

/// Orders the rungs by the reference bots' failure rate, lowest first, and keeps those whose rates are most evenly
/// spread.
fn ordered_by_failure_rate(candidates: Vec<Rung>, config: &Config, job: &JobControl) -> Vec<Rung> {
    let count = candidates.len();
    let rate = |(index, rung): (usize, Rung)| {
        job.report(ORDERING_SHARE * index as f32 / count as f32);
        (rung.try_out(ORDERING_SEED, config.panel_levels, job).failure_rate(), rung)
    };
    let mut rated: Vec<(f64, Rung)> = candidates.into_iter().enumerate().map(rate).collect();
    rated.sort_by(|a, b| a.0.total_cmp(&b.0));
    while rated.len() > config.rungs {
        let crowding = |index: usize| (rated[index + 1].0 - rated[index].0) * (rated[index].0 - rated[index - 1].0);
        let most_crowded = (1..rated.len() - 1).min_by(|&a, &b| crowding(a).total_cmp(&crowding(b)));
        rated.remove(most_crowded.expect("at least three are left"));
    }
    rated.into_iter().map(|(_, rung)| rung).collect()
}
