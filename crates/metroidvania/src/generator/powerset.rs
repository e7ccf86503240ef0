//! The powerset species: which power-ups there are, and where.

use levelsmith_core::seed::{RandomDraws, Rng};
use serde::{Deserialize, Serialize};

use super::config::Config;
use super::layout::{nudged, random_cell};
use super::revisions::{HIGHER_JUMPS, TEMPLATE_POWERS};
use crate::cave::Spot;

// The chances, for each power-up of a child, that it is drawn anew and that it is mutated.
const FRESH_CHANCE: f32 = 0.15;
const MUTATION_CHANCE: f32 = 0.2;

/// The chance that a child in a carved cave has two power-ups traded.
const TRADE_CHANCE: f32 = 0.2;

/// A member of the powerset species. Each power-up drops from its cell to the floor below.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Powerset(pub Vec<Spot>);

fn random_spot(config: &Config, rng: &mut Rng) -> Spot {
    Spot { at: random_cell(config, rng), power: rng.one_of(TEMPLATE_POWERS) }
}

impl Powerset {
    pub fn random(config: &Config, rng: &mut Rng) -> Self {
        Self((0..config.powerups).map(|_| random_spot(config, rng)).collect())
    }

    /// Mutates the powerset of a carved cave, whose rooms are built round the power-ups' places. Either two abilities
    /// trade places, together with their lessons, gates and wards, or a higher jump or a key becomes another of its
    /// kind.
    fn traded(mut self, rng: &mut Rng) -> Self {
        let [a, b] = [(); 2].map(|()| rng.between(0, self.0.len() as i32 - 1) as usize);
        let (own, other) = (self.0[a].power, self.0[b].power);
        if own.is_key() {
            self.0[a].power = rng.one_of(own.kin());
        } else if other.is_key() && HIGHER_JUMPS.contains(&own) {
            self.0[a].power = rng.one_of(&HIGHER_JUMPS);
        } else if !other.is_key() {
            (self.0[a].power, self.0[b].power) = (other, own);
        }
        self
    }

    /// Makes a child of two powersets, in the way of the cave's style.
    pub fn child(&self, other: &Self, config: &Config, rng: &mut Rng) -> Self {
        (config.style().breed_powersets)(self, other, config, rng)
    }

    /// Makes a child that is a copy of one parent, now and then with two power-ups traded.
    pub fn picked_and_traded(&self, other: &Self, rng: &mut Rng) -> Self {
        let parent = rng.one_of(&[self, other]).clone();
        if rng.chance(TRADE_CHANCE) { parent.traded(rng) } else { parent }
    }

    /// Makes a child by uniform crossover, and mutates its power-ups and their places.
    pub fn crossed(&self, other: &Self, config: &Config, rng: &mut Rng) -> Self {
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
