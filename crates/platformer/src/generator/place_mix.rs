//! A generator for evolution that makes whole places. Its genes say how often each place and idea comes, how hard its
//! scenes are, and how its ground is laid.

use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_evolve::ga::Gaussian;

use super::Generator;
use super::ideas::Idea;
use super::places::Place;
use super::settings::Settings;
use crate::theme::Theme;

/// The size of a mutation, per unit of deviation. These genes run from 0 to 1, so they take larger steps than the
/// ground's small probabilities per column.
const PRESSURE_STEP_PER_DEVIATION: f32 = 3.0;
const WEIGHT_STEP_PER_DEVIATION: f32 = 12.0;
const WEIGHT_MUTATION_PROBABILITY: f32 = 0.3;
const MAX_ENEMIES: f32 = 2.0;
const FIRST_WEIGHT: f32 = 0.2;

/// The genes of a generator that makes whole places.
#[derive(Clone, Debug, PartialEq)]
pub struct PlaceMix {
    /// The difficulty of the scenes, from 0 to 1.
    pub pressure: f32,
    /// The amount of enemies: 0 for none but an idea's own, and 1 for the most that the `enemies` dial allows.
    pub enemies: f32,
    pub places: [f32; Place::ALL.len()],
    pub ideas: [f32; Idea::ALL.len()],
    pub ground: Generator,
}

impl PlaceMix {
    /// The mix that evolution starts from: only overland, with the easiest scenes and all ideas equally likely.
    pub(super) fn gentle(ground: Generator) -> Self {
        let places = Place::ALL.map(|place| if place == Place::Overland { FIRST_WEIGHT } else { 0.0 });
        Self { pressure: 0.0, enemies: FIRST_WEIGHT, places, ideas: [FIRST_WEIGHT; _], ground }
    }

    pub(super) fn mutate(&mut self, deviation: f32, rng: &mut Rng) {
        let gaussian = |probability, step: f32| Gaussian { probability, deviation: step * deviation, bounds: 0.0..1.0 };
        for gene in [&mut self.pressure, &mut self.enemies] {
            gaussian(1.0, PRESSURE_STEP_PER_DEVIATION).mutate(std::slice::from_mut(gene), rng);
        }
        for weights in [&mut self.places[..], &mut self.ideas] {
            gaussian(WEIGHT_MUTATION_PROBABILITY, WEIGHT_STEP_PER_DEVIATION).mutate(weights, rng);
        }
    }

    /// Draws the settings of one level.
    pub(super) fn settings(&self, cols: i32, rng: &mut Rng) -> Settings {
        let place = rng.weighted(&self.places).map_or(Place::Overland, |index| Place::ALL[index]);
        let plain = Settings {
            difficulty: self.pressure.min(1.0),
            enemies: MAX_ENEMIES * self.enemies,
            theme: rng.one_of(&Theme::OVERLAND),
            ..Settings::paper(cols)
        };
        plain.in_place(place).with_ideas(None, self.ideas, rng)
    }

    /// How varied the levels are: 0 for one place and one idea, and 1 when all come equally often.
    pub fn variety(&self) -> f32 {
        let evenness = |weights: &[f32]| {
            let (sum, squares) = weights.iter().fold((0.0, 0.0), |(sum, squares), it| (sum + it, squares + it * it));
            if sum > 0.0 { (sum * sum / squares - 1.0) / (weights.len() - 1) as f32 } else { 0.0 }
        };
        (evenness(&self.places) + evenness(&self.ideas)) / 2.0
    }
}
