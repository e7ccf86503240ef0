//! The generators as evolution sees them: vectors to store and mutate, and sample levels to judge them by.

use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::Generated;
use levelsmith_core::seed::{RandomDraws, Rng, stream};
use levelsmith_evolve::ga::{Gaussian, mutate_distributions};
use serde::{Deserialize, Serialize};

use super::chunks::{self, Chunks};
use super::draft::Draft;
use super::multipass::Multipass;
use super::place_mix::PlaceMix;
use super::plan::{CLOSING_COLUMNS, Plan};
use super::settings::{Method, Settings};
use super::{Generator, coins, enemies, gems, names};
use crate::solver::Proof;
use crate::theme::Theme;
use crate::tilemap::Tilemap;
use crate::{Course, solver};

const MUTATION_PROBABILITY: f32 = 0.3;
/// The size of a Markov chain's mutation, per unit of deviation. A chain has so many entries that each is mutated more
/// rarely, and by more.
const ENTRY_STEP_PER_DEVIATION: f32 = 25.0;
const WIDEST_CHUNK_COLUMNS: i32 = 7;
const USUAL_CHUNK_COLUMNS: i32 = 5;
const SHORTEST_PLACE_COLUMNS: i32 = 60;
const RUNG_COLUMNS: i32 = 190;
const MAX_DRAFTS: u64 = 200;

/// How a generator is written in a file.
#[derive(Serialize, Deserialize)]
pub(super) enum Genes {
    Multipass(Vec<f32>),
    Chunks(Vec<f32>),
    Places { pressure: f32, enemies: f32, places: Vec<f32>, ideas: Vec<f32>, ground: Box<Genes> },
}

impl From<Generator> for Genes {
    fn from(generator: Generator) -> Self {
        match generator {
            Generator::Multipass(multipass) => Self::Multipass(multipass.0.into()),
            Generator::Chunks(chunks) => Self::Chunks(chunks.0.into()),
            Generator::Places(mix) => Self::Places {
                pressure: mix.pressure,
                enemies: mix.enemies,
                places: mix.places.into(),
                ideas: mix.ideas.into(),
                ground: Box::new(mix.ground.into()),
            },
        }
    }
}

impl TryFrom<Genes> for Generator {
    type Error = String;

    fn try_from(genes: Genes) -> Result<Self, String> {
        fn checked<const N: usize>(values: Vec<f32>) -> Result<[f32; N], String> {
            match values.iter().find(|value| !(0.0..=1.001).contains(*value)) {
                Some(value) => Err(format!("a generator holds probabilities, and {value} is none")),
                None => values
                    .try_into()
                    .map_err(|values: Vec<f32>| format!("this generator takes {N} numbers, not {}", values.len())),
            }
        }
        Ok(match genes {
            Genes::Multipass(values) => Self::Multipass(Multipass(checked(values)?)),
            Genes::Chunks(values) => Self::Chunks(Box::new(Chunks(checked(values)?))),
            Genes::Places { ground, .. } if matches!(*ground, Genes::Places { .. }) => {
                return Err("the ground of places is laid by Multipass or Chunks".to_owned());
            }
            Genes::Places { pressure, enemies, places, ideas, ground } => {
                let ([pressure, enemies], ground) = (checked(vec![pressure, enemies])?, Self::try_from(*ground)?);
                Self::Places(Box::new(PlaceMix {
                    pressure,
                    enemies,
                    places: checked(places)?,
                    ideas: checked(ideas)?,
                    ground,
                }))
            }
        })
    }
}

impl Generator {
    /// A generator that makes nothing but level ground.
    pub fn flat(method: Method) -> Self {
        match method {
            Method::Multipass => Self::Multipass(Multipass([0.0; 13])),
            Method::Chunks => Self::Chunks(Box::new(Chunks::flat())),
        }
    }

    /// Wraps this generator in one that also has places and ideas, starting from their gentlest settings.
    pub(crate) fn among_places(self) -> Self {
        Self::Places(Box::new(PlaceMix::gentle(self)))
    }

    /// The generator that players train on when no other is named.
    pub fn stock(method: Method) -> Self {
        Self::tuned_to(method, 0.2)
    }

    /// Mutates the generator. `entry_probability` is the chance that each entry of a Markov chain changes.
    pub(crate) fn mutate(&mut self, deviation: f32, entry_probability: f32, rng: &mut Rng) {
        let gaussian = Gaussian { probability: MUTATION_PROBABILITY, deviation, bounds: 0.0..1.0 };
        match self {
            Self::Multipass(multipass) => gaussian.mutate(&mut multipass.0, rng),
            Self::Places(mix) => {
                mix.mutate(deviation, rng);
                mix.ground.mutate(deviation, entry_probability, rng);
            }
            Self::Chunks(chunks) => {
                let (rows, rest) = chunks.0.split_at_mut(chunks::HEIGHT_CHANGE);
                mutate_distributions(
                    rows,
                    chunks::KINDS,
                    entry_probability,
                    (deviation * ENTRY_STEP_PER_DEVIATION).min(1.0),
                    rng,
                );
                gaussian.mutate(rest, rng);
            }
        }
    }

    /// Makes one level without proving it. `length` is in columns, or in chunks for a Markov chain.
    pub fn sample(&self, length: i32, rng: &mut Rng) -> Tilemap {
        let (mut draft, plan);
        let odds = match self {
            Self::Places(mix) => {
                let cols = if matches!(mix.ground, Self::Chunks(_)) { length * USUAL_CHUNK_COLUMNS } else { length };
                let plan = Plan::new(&mix.settings(cols.max(SHORTEST_PLACE_COLUMNS), rng), rng);
                return self.draft(&plan, false, rng).tiles;
            }
            Self::Multipass(multipass) => {
                (draft, plan) = (Draft::new(length), Plan::bare(length));
                multipass.shape(&mut draft, &plan, rng)
            }
            Self::Chunks(chunks) => {
                let roomy = Plan::bare(length * WIDEST_CHUNK_COLUMNS + 3 * CLOSING_COLUMNS);
                draft = Draft::new(roomy.cols);
                let end = chunks.chain(&mut draft, &roomy, length, rng);
                plan = Plan::bare(end + CLOSING_COLUMNS);
                draft.lay_ground(end..plan.cols, draft.ground(end - 1));
                draft.cut(plan.cols);
                chunks.enemy_odds()
            }
        };
        enemies::populate(&mut draft, odds, &plan, rng);
        draft.place_markers(&plan);
        draft.tiles
    }

    /// A copy of the generator whose levels can be shown as one still picture: overland, and with no blocks that come
    /// and go.
    pub fn for_show(&self) -> Self {
        use super::Place;
        use super::ideas::Idea;
        let Self::Places(mix) = self else { return self.clone() };
        let places = Place::ALL.map(|place| f32::from(u8::from(place == Place::Overland)));
        let ideas = Idea::ALL.map(|idea| if idea.subject().changes_terrain() { 0.0 } else { mix.ideas[idea as usize] });
        Self::Places(Box::new(PlaceMix { places, ideas, ..PlaceMix::clone(mix) }))
    }

    /// Makes a proven level for a person to play. Levels of the paper's generators also get a checkpoint and coins.
    pub fn proven_level(&self, seed: u64, job: &JobControl) -> Option<Generated<Course>> {
        let settings = match self {
            Self::Places(mix) => mix.settings(RUNG_COLUMNS, &mut stream(seed, 0)),
            _ => Settings { theme: stream(seed, 0).one_of(&Theme::OVERLAND), ..Settings::paper(RUNG_COLUMNS) },
        };
        (1..=MAX_DRAFTS).take_while(|_| !job.should_stop()).find_map(|index| {
            let mut rng = stream(seed, index);
            let plan = Plan::new(&settings, &mut rng);
            let mut draft = self.draft(&plan, false, &mut rng);
            if !settings.has_gems {
                coins::scatter(&mut draft, &plan, &mut rng);
            } else if !gems::are_all_in(&draft) {
                return None;
            }
            let Proof { solution, gem_route } = solver::prove(&draft.tiles, plan.needs_running(), job)?;
            Some(Generated {
                name: names::name(settings.theme, &plan, seed, &mut rng),
                level: Course { theme: settings.theme, tiles: draft.tiles, gem_route },
                solution,
            })
        })
    }
}
