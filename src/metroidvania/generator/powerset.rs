//! The powerset species: which power-ups there are, and where.

use serde::{Deserialize, Serialize};

use super::config::Config;
use super::layout::{nudged, random_cell};
use crate::base::seed::{Dice, Rng};
use crate::metroidvania::cave::Spot;
use crate::metroidvania::power::Power;

// For each power-up of a child.
const FRESH_CHANCE: f32 = 0.15;
const MUTATION_CHANCE: f32 = 0.2;

/// Each drops to the floor under it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Powerset(pub Vec<Spot>);

fn random_spot(config: &Config, rng: &mut Rng) -> Spot {
    Spot { at: random_cell(config, rng), power: rng.one_of(&Power::ALL) }
}

impl Powerset {
    pub fn random(config: &Config, rng: &mut Rng) -> Self {
        Self((0..config.powerups).map(|_| random_spot(config, rng)).collect())
    }

    pub fn child(&self, other: &Self, config: &Config, rng: &mut Rng) -> Self {
        let inherit = |(&own, &others): (&Spot, &Spot)| {
            let mut spot = if rng.chance(FRESH_CHANCE) { random_spot(config, rng) } else { rng.one_of(&[own, others]) };
            if rng.chance(MUTATION_CHANCE) {
                spot.power = rng.one_of(spot.power.kin());
            }
            if config.fine_mutation && rng.chance(MUTATION_CHANCE) {
                spot.at = nudged(spot.at, config, rng);
            }
            spot
        };
        Self(self.0.iter().zip(&other.0).map(inherit).collect())
    }
}
