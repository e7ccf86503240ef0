//! The layout species: the start, the exit, the archetypes and the enemies.

use serde::{Deserialize, Serialize};

use super::config::Config;
use crate::base::grid::{Cell, cell};
use crate::base::seed::{Dice, Rng};
use crate::metroidvania::cave::{ARCHETYPES, Archetype, Enemy, Movement, room_of};
use crate::metroidvania::tile::{ROOM_COLS, ROOM_ROWS};

// For each child.
const END_MUTATION_CHANCE: f32 = 0.2;
const ARCHETYPE_MUTATION_CHANCE: f32 = 0.4;
const MOST_MUTATED_ENEMIES: i32 = 3;
/// A nudge is now and then a leap to anywhere.
const LEAP_CHANCE: f32 = 0.3;

pub(super) fn random_cell(config: &Config, rng: &mut Rng) -> Cell {
    let [cols, rows] = config.tiles();
    cell(rng.between(0, cols - 1), rng.between(0, rows - 1))
}

pub(super) fn nudged(at: Cell, config: &Config, rng: &mut Rng) -> Cell {
    if rng.chance(LEAP_CHANCE) {
        return random_cell(config, rng);
    }
    let [cols, rows] = config.tiles();
    let moved = at.offset(rng.between(-ROOM_COLS / 2, ROOM_COLS / 2), rng.between(-ROOM_ROWS / 2, ROOM_ROWS / 2));
    cell(moved.col.clamp(0, cols - 1), moved.row.clamp(0, rows - 1))
}

pub(super) fn random_archetype(rng: &mut Rng) -> Archetype {
    let [turret, pounce, missile] = [(); 3].map(|()| rng.chance(0.35));
    Archetype { movement: rng.one_of(&[Movement::Static, Movement::Patrols, Movement::Flies]), turret, pounce, missile }
}

fn random_archetype_index(rng: &mut Rng) -> u8 {
    rng.between(0, ARCHETYPES as i32 - 1) as u8
}

/// Everything drops to the floor under it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Layout {
    pub start: Cell,
    pub exit: Cell,
    /// In the order in which they should be met.
    pub archetypes: [Archetype; ARCHETYPES],
    pub enemies: Vec<Enemy>,
}

impl Layout {
    pub fn random(config: &Config, rng: &mut Rng) -> Self {
        let enemy = |_| Enemy { at: random_cell(config, rng), archetype: random_archetype_index(rng) };
        Self {
            enemies: (0..config.enemies()).map(enemy).collect(),
            start: random_cell(config, rng),
            exit: random_cell(config, rng),
            archetypes: [(); ARCHETYPES].map(|()| random_archetype(rng)),
        }
    }

    pub fn fits(&self, config: &Config) -> bool {
        self.enemies.len() == config.enemies()
            && self.enemies.iter().all(|enemy| usize::from(enemy.archetype) < ARCHETYPES)
    }

    /// The enemies of alternating rows or columns of rooms are the other's.
    pub fn child(&self, other: &Self, config: &Config, rng: &mut Rng) -> Self {
        let by_rows = rng.chance(0.5);
        let is_others = |enemy: &Enemy| if by_rows { room_of(enemy.at).row } else { room_of(enemy.at).col } % 2 == 1;
        let mut child = Self {
            start: rng.one_of(&[self.start, other.start]),
            exit: rng.one_of(&[self.exit, other.exit]),
            archetypes: std::array::from_fn(|index| rng.one_of(&[self.archetypes[index], other.archetypes[index]])),
            enemies: self
                .enemies
                .iter()
                .zip(&other.enemies)
                .map(|(own, others)| if is_others(others) { *others } else { *own })
                .collect(),
        };
        child.mutate(config, rng);
        child
    }

    fn mutate(&mut self, config: &Config, rng: &mut Rng) {
        for end in [&mut self.start, &mut self.exit] {
            if rng.chance(END_MUTATION_CHANCE) {
                *end = nudged(*end, config, rng);
            }
        }
        if rng.chance(ARCHETYPE_MUTATION_CHANCE) {
            let archetype = &mut self.archetypes[usize::from(random_archetype_index(rng))];
            match rng.between(0, 3) {
                0 => archetype.movement = random_archetype(rng).movement,
                1 => archetype.turret ^= true,
                2 => archetype.pounce ^= true,
                _ => archetype.missile ^= true,
            }
        }
        for _ in 0..rng.between(0, MOST_MUTATED_ENEMIES) {
            let index = rng.between(0, self.enemies.len() as i32 - 1) as usize;
            match &mut self.enemies[index] {
                enemy if rng.chance(0.7) => enemy.at = nudged(enemy.at, config, rng),
                enemy => enemy.archetype = random_archetype_index(rng),
            }
        }
    }
}
