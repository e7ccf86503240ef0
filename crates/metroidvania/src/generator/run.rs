//! One run of a cave's evolution. A run is plain data, and each generation's randomness comes from the seed and the
//! generation's number. So a run that is saved and resumed goes on exactly as it would have.

use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::{Rng, stream};
use levelsmith_core::sketch::Sketch;
use levelsmith_evolve::cooperative::next_generation;
use levelsmith_evolve::fittest;
use levelsmith_evolve::history::Record;
use levelsmith_evolve::resumable::Resumable;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::config::Config;
use super::fitness::Fitness;
use super::game::{Analysis, Game};
use super::initial_game::planned_game;
use super::layout::Layout;
use super::locked_rooms::LockedRooms;
use super::map::Map;
use super::powerset::Powerset;
use super::proof::{Draft, Proven, prove_draft, prove_draft_as_it_is};
use super::revisions::CHECKPOINT_SLEEP_RULE;
use super::sketch::sketch;
use crate::power::Power;
use crate::reachability::Reachability;
use crate::sim::guardian::SleepRule;

/// The names of the three species, in the order of a run's histories.
pub const SPECIES: [&str; 3] = ["map", "powerset", "layout"];
const GENERATIONS_BETWEEN_CHECKPOINTS: u32 = 50;

/// The three populations of an evolution and their histories. A checkpoint is this, serialised.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Run {
    version: u32,
    pub seed: u64,
    pub config: Config,
    // The best of each species comes first.
    maps: Vec<Map>,
    powersets: Vec<Powerset>,
    layouts: Vec<Layout>,
    /// The history of each species. A record's fitness is the whole game's, and its objective is the species' own part
    /// of that.
    pub histories: [Vec<Record>; 3],
    /// The rooms that a designer has locked. Only the workshop has any, and it keeps no checkpoints.
    #[serde(skip)]
    locks: Option<LockedRooms>,
}

/// One member of each species, which together make a game.
pub(super) type Genome = (Map, Powerset, Layout);

fn random_genome(config: &Config, rng: &mut Rng) -> Genome {
    (Map::random(config, rng), Powerset::random(config, rng), Layout::random(config, rng))
}

fn judge(map: &Map, powerset: &Powerset, layout: &Layout, config: &Config) -> Fitness {
    let game = Game { map, reachability: &Reachability::new(map.bitboard(&powerset.0)), powerset, layout };
    Fitness::of(game, &game.analyse(), config)
}

impl Run {
    /// Begins a run, from a planned cave or from random ones as the settings say.
    pub fn new(config: Config, seed: u64) -> Self {
        Self::with_powers(config, seed, &[])
    }

    /// Begins a run whose planned cave has these power-ups, or random ones if none are given.
    pub(super) fn with_powers(config: Config, seed: u64, powers: &[Power]) -> Self {
        let rng = &mut stream(seed, 0);
        let plan = (config.planned && !config.random_search)
            .then(|| planned_game(&config.clone().with_region_of(seed), powers, rng))
            .flatten();
        if let Some(fallback) = config.fallback().filter(|_| plan.is_none()) {
            return Self::with_powers(fallback, seed, &[]);
        }
        Self::populate(config, seed, plan, None, rng)
    }

    /// Begins a run from a designer's cave.
    pub(super) fn from_game(config: Config, seed: u64, locks: LockedRooms) -> Self {
        Self::populate(config, seed, Some(locks.original.clone()), Some(locks), &mut stream(seed, 0))
    }

    fn populate(config: Config, seed: u64, plan: Option<Genome>, locks: Option<LockedRooms>, rng: &mut Rng) -> Self {
        let member = |index| match &plan {
            None => random_genome(&config, rng),
            Some(plan) if index == 0 => plan.clone(),
            Some((map, powerset, layout)) => (
                map.child(map, &config, rng),
                powerset.child(powerset, &config, rng),
                layout.child(layout, &config, rng),
            ),
        };
        let (maps, powersets, layouts) = (0..config.population).map(member).collect();
        Self { version: Self::VERSION, seed, config, maps, powersets, layouts, histories: Default::default(), locks }
    }

    /// The number of games that have been judged so far.
    pub fn evaluations(&self) -> u64 {
        u64::from(self.generations().0) * (SPECIES.len() * self.config.population) as u64
    }

    fn with_best<T>(&self, look: impl FnOnce(Game) -> T) -> T {
        let (map, powerset) = (&self.maps[0], &self.powersets[0]);
        look(Game {
            map,
            reachability: &Reachability::new(map.bitboard(&powerset.0)),
            powerset,
            layout: &self.layouts[0],
        })
    }

    /// The fitness of the game that the best member of each species make together.
    pub fn best_fitness(&self) -> f32 {
        judge(&self.maps[0], &self.powersets[0], &self.layouts[0], &self.config).total()
    }

    /// A picture of the best game so far, coloured by stage.
    pub fn sketch(&self) -> Sketch {
        let (done, all) = self.generations();
        self.with_best(|game| sketch(game, format!("Generation {done} of {all}, fitness {:.3}", self.best_fitness())))
    }

    /// Makes a draft of the best game so far, and proves it under a revision's rule.
    pub(super) fn draft(&self, sleep_rule: SleepRule, job: &JobControl) -> Result<Draft, &'static str> {
        self.with_best(|game| prove_draft(game, &self.config, sleep_rule, &mut stream(self.seed, u64::MAX), job))
    }

    /// Makes a proven cave of the best game so far, or says which check it fails.
    pub fn cave(&self, job: &JobControl) -> Proven {
        self.draft(CHECKPOINT_SLEEP_RULE, job).map(|draft| draft.finish(job))
    }

    /// Like [`Self::cave`], for callers that cannot turn to another run. If walling up the unreachable rooms and doors
    /// spoils the cave, it tries again with them left in, where the style allows that.
    pub fn cave_even_with_false_leads(&self, job: &JobControl) -> Proven {
        self.cave(job).or_else(|fault| match self.config.style().may_keep_false_leads && !job.should_stop() {
            true => self.with_best(|game| {
                let rng = &mut stream(self.seed, u64::MAX);
                prove_draft_as_it_is(game, &self.config, CHECKPOINT_SLEEP_RULE, rng, job).map(|draft| draft.finish(job))
            }),
            false => Err(fault),
        })
    }

    fn record(&mut self, species: usize, fitnesses: &[Fitness]) -> Vec<f32> {
        let (totals, parts): (Vec<f32>, Vec<f32>) =
            fitnesses.iter().map(|fitness| (fitness.total(), fitness.parts[species])).unzip();
        self.histories[species].push(Record::new(1, &totals, &parts));
        totals
    }

    /// Runs one generation. The species take turns, so that each is judged beside the newest best of the others.
    fn coevolve(&mut self, rng: &mut Rng) {
        if let Some(locks) = &self.locks {
            self.maps.iter_mut().for_each(|map| locks.restore_map(map));
            self.powersets.iter_mut().for_each(|powerset| locks.restore_powerset(powerset));
            self.layouts.iter_mut().for_each(|layout| locks.restore_layout(layout));
        }
        // A checkpoint holds no tiles, and the best map may survive for good, so its caverns are cached here.
        self.maps[0].keep_caverns(&[]);
        let config = &self.config.clone();
        let fitnesses: Vec<Fitness> =
            self.maps.par_iter().map(|map| judge(map, &self.powersets[0], &self.layouts[0], config)).collect();
        let totals = self.record(0, &fitnesses);
        self.maps = next_generation(&self.maps, &totals, rng, |a, b, rng| a.child(b, config, rng));

        // The map stays as it is from here on, and so do the moves that were worked out in it.
        let map = &self.maps[0].clone();
        let mut looked_over: Option<(Powerset, Reachability, Analysis)> = None;
        let mut judge_all = |pairs: Vec<(&Powerset, &Layout)>| -> Vec<Fitness> {
            let first = pairs[0];
            looked_over.take_if(|(powerset, ..)| powerset != first.0);
            let (_, reachability, known) = &*looked_over.get_or_insert_with(|| {
                let reachability = Reachability::new(map.bitboard(&first.0.0));
                let analysis = Game { map, reachability: &reachability, powerset: first.0, layout: first.1 }.analyse();
                (first.0.clone(), reachability, analysis)
            });
            let games = pairs.into_par_iter().map(|(powerset, layout)| Game { map, reachability, powerset, layout });
            games
                .map(|game| {
                    if config.style().tiles_depend_on_powerset && game.powerset != first.0 {
                        // Other abilities have other gates, so the tiles must be built again.
                        judge(map, game.powerset, game.layout, config)
                    } else if game.objectives() == known.objectives {
                        Fitness::of(game, known, config)
                    } else {
                        Fitness::of(game, &game.analyse(), config)
                    }
                })
                .collect()
        };
        let fitnesses = judge_all(self.powersets.iter().map(|powerset| (powerset, &self.layouts[0])).collect());
        let totals = self.record(1, &fitnesses);
        self.powersets = next_generation(&self.powersets, &totals, rng, |a, b, rng| a.child(b, config, rng));

        let fitnesses = judge_all(self.layouts.iter().map(|layout| (&self.powersets[0], layout)).collect());
        let totals = self.record(2, &fitnesses);
        self.layouts = next_generation(&self.layouts, &totals, rng, |a, b, rng| a.child(b, config, rng));
    }

    fn search_at_random(&mut self, rng: &mut Rng) {
        let mut games = vec![(self.maps[0].clone(), self.powersets[0].clone(), self.layouts[0].clone())];
        games.extend((0..SPECIES.len() * self.config.population).map(|_| random_genome(&self.config, rng)));
        let fitnesses: Vec<Fitness> =
            games.par_iter().map(|(map, powerset, layout)| judge(map, powerset, layout, &self.config)).collect();
        let [totals, ..] = [0, 1, 2].map(|species| self.record(species, &fitnesses));
        (self.maps[0], self.powersets[0], self.layouts[0]) = games.swap_remove(fittest(&totals));
    }
}

impl Resumable for Run {
    const VERSION: u32 = 1;

    fn check(&self) -> Result<(), String> {
        let config = &self.config;
        config.check()?;
        let fits = [self.maps.len(), self.powersets.len(), self.layouts.len()] == [config.population; 3]
            && self.maps.iter().all(|map| map.fits(config))
            && self.powersets.iter().all(|powerset| powerset.0.len() == usize::from(config.powerups))
            && self.layouts.iter().all(|layout| layout.fits(config))
            && self.histories.iter().all(|history| history.len() == self.histories[0].len());
        fits.then_some(()).ok_or_else(|| "its species do not match its settings".to_owned())
    }

    fn seed(&self) -> u64 {
        self.seed
    }

    fn has_settings_of(&self, other: &Self) -> bool {
        self.config == other.config
    }

    fn generations(&self) -> (u32, u32) {
        (self.histories[0].len() as u32, self.config.generations)
    }

    fn step(&mut self) -> bool {
        let generation = self.generations().0 + 1;
        let rng = &mut stream(self.seed, generation.into());
        if self.config.random_search {
            self.search_at_random(rng)
        } else {
            self.coevolve(rng)
        }
        generation.is_multiple_of(GENERATIONS_BETWEEN_CHECKPOINTS) || self.is_finished()
    }
}
