//! The generators as evolution sees them: vectors to mutate, and levels to try them by.

use serde::{Deserialize, Serialize};

use super::chunks::{self, Chunks};
use super::draft::Draft;
use super::multipass::Multipass;
use super::plan::{CLOSING_COLUMNS, Plan};
use super::settings::{Method, Settings};
use super::{Generator, coins, enemies, names};
use crate::base::job_control::JobControl;
use crate::base::mode_level::Generated;
use crate::base::seed::{Dice, Rng, stream};
use crate::evolve::ga::{Gaussian, mutate_distributions};
use crate::platformer::theme::Theme;
use crate::platformer::tilemap::Tilemap;
use crate::platformer::{Course, solver};

const MUTATION_PROBABILITY: f32 = 0.3;
/// A Markov chain has so many more entries that each is mutated more rarely, and by more.
const ENTRY_MUTATION_PROBABILITY: f32 = 0.03;
const ENTRY_STEP_A_DEVIATION: f32 = 25.0;
const WIDEST_CHUNK_COLUMNS: i32 = 7;
const RUNG_COLUMNS: i32 = 190;
const MOST_DRAFTS: u64 = 200;

/// How a generator is written in a file.
#[derive(Serialize, Deserialize)]
pub(super) enum Genes {
    Multipass(Vec<f32>),
    Chunks(Vec<f32>),
}

impl From<Generator> for Genes {
    fn from(generator: Generator) -> Self {
        match generator {
            Generator::Multipass(multipass) => Self::Multipass(multipass.0.into()),
            Generator::Chunks(chunks) => Self::Chunks(chunks.0.into()),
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
        })
    }
}

impl Generator {
    /// It makes nothing but level ground.
    pub fn flat(method: Method) -> Self {
        match method {
            Method::Multipass => Self::Multipass(Multipass([0.0; 13])),
            Method::Chunks => Self::Chunks(Box::new(Chunks::flat())),
        }
    }

    /// What players train on when nothing else is named.
    pub fn stock(method: Method) -> Self {
        Self::tuned_to(method, 0.2)
    }

    pub fn mutate(&mut self, deviation: f32, rng: &mut Rng) {
        let gaussian = Gaussian { probability: MUTATION_PROBABILITY, deviation, bounds: 0.0..1.0 };
        match self {
            Self::Multipass(multipass) => gaussian.mutate(&mut multipass.0, rng),
            Self::Chunks(chunks) => {
                let (rows, rest) = chunks.0.split_at_mut(chunks::HEIGHT_CHANGE);
                mutate_distributions(
                    rows,
                    chunks::KINDS,
                    ENTRY_MUTATION_PROBABILITY,
                    (deviation * ENTRY_STEP_A_DEVIATION).min(1.0),
                    rng,
                );
                gaussian.mutate(rest, rng);
            }
        }
    }

    /// A level as in the paper, unproven. Its length is in columns, or for a Markov chain in chunks.
    pub fn sample(&self, length: i32, rng: &mut Rng) -> Tilemap {
        let (mut draft, plan);
        let odds = match self {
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

    /// A level to play: the paper's, with a checkpoint and coins, and proven.
    pub fn proven_level(&self, seed: u64, job: &JobControl) -> Option<Generated<Course>> {
        let theme = stream(seed, 0).one_of(&Theme::ALL);
        (1..=MOST_DRAFTS).take_while(|_| !job.should_stop()).find_map(|index| {
            let mut rng = stream(seed, index);
            let plan = Plan::new(&Settings::paper(RUNG_COLUMNS), &mut rng);
            let mut draft = self.draft(&plan, &mut rng);
            coins::scatter(&mut draft, &plan, &mut rng);
            let solution = solver::prove(&draft.tiles, true, job)?;
            Some(Generated {
                name: names::name(theme, plan.motif, seed, &mut rng),
                level: Course { theme, tiles: draft.tiles },
                solution,
            })
        })
    }
}
