//! The layout species: the start, the exit, the archetypes, the enemies and the hazards.

use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::seed::{RandomDraws, Rng};
use serde::{Deserialize, Serialize};

use super::config::Config;
use super::revisions::ATTACKS;
use crate::cave::{Archetype, Enemy, Movement, room_of};
use crate::tile::{ROOM_COLS, ROOM_ROWS};

/// The number of archetypes that every layout has. Any others are its `later_archetypes`.
pub(super) const FIRST_ARCHETYPES: usize = 4;
// The chances of each mutation, for each child.
const END_MUTATION_CHANCE: f32 = 0.2;
const ARCHETYPE_MUTATION_CHANCE: f32 = 0.4;
const MAX_MUTATED_ENEMIES: i32 = 3;
/// The chance that a nudge is a leap to anywhere in the map.
const LEAP_CHANCE: f32 = 0.3;
/// The chance that a random archetype has each attack.
const ATTACK_CHANCE: f32 = 0.35;

pub(super) fn random_cell(config: &Config, rng: &mut Rng) -> Cell {
    let [cols, rows] = config.tiles();
    cell(rng.between(0, cols - 1), rng.between(0, rows - 1))
}

/// Moves a cell by up to half a room, or now and then to anywhere.
pub(super) fn nudged(at: Cell, config: &Config, rng: &mut Rng) -> Cell {
    if rng.chance(LEAP_CHANCE) {
        return random_cell(config, rng);
    }
    let [cols, rows] = config.tiles();
    let moved = at.offset(rng.between(-ROOM_COLS / 2, ROOM_COLS / 2), rng.between(-ROOM_ROWS / 2, ROOM_ROWS / 2));
    cell(moved.col.clamp(0, cols - 1), moved.row.clamp(0, rows - 1))
}

pub(super) fn random_archetype(rng: &mut Rng) -> Archetype {
    let armed = ATTACKS.map(|attack| (attack, rng.chance(ATTACK_CHANCE)));
    let mut archetype = Archetype::unarmed(rng.one_of(&[Movement::Static, Movement::Patrols, Movement::Flies]));
    armed.into_iter().for_each(|(attack, is_had)| archetype.set(attack, is_had));
    archetype
}

fn random_archetype_index(config: &Config, rng: &mut Rng) -> u8 {
    rng.between(0, config.archetypes() as i32 - 1) as u8
}

/// A member of the layout species. Each of its things drops from its cell to the floor below.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Layout {
    pub start: Cell,
    pub exit: Cell,
    /// The first archetypes, in the order in which they should be met.
    pub archetypes: [Archetype; FIRST_ARCHETYPES],
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub later_archetypes: Vec<Archetype>,
    /// The enemies. In a carved cave each is of its district's archetype, whichever it names.
    pub enemies: Vec<Enemy>,
    /// The cells of the hazards. A hazard's kind comes from its region.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub hazards: Vec<Cell>,
}

impl Layout {
    pub fn random(config: &Config, rng: &mut Rng) -> Self {
        let enemy = |_| Enemy { at: random_cell(config, rng), archetype: random_archetype_index(config, rng) };
        Self {
            enemies: (0..config.enemies()).map(enemy).collect(),
            start: random_cell(config, rng),
            exit: random_cell(config, rng),
            archetypes: [(); FIRST_ARCHETYPES].map(|()| random_archetype(rng)),
            later_archetypes: (FIRST_ARCHETYPES..config.archetypes()).map(|_| random_archetype(rng)).collect(),
            hazards: (0..config.hazards()).map(|_| random_cell(config, rng)).collect(),
        }
    }

    pub fn all_archetypes(&self) -> Vec<Archetype> {
        [&self.archetypes[..], &self.later_archetypes].concat()
    }

    /// The archetype with this index, or the first if there is none.
    pub fn archetype(&self, index: u8) -> Archetype {
        let mut all = self.archetypes.iter().chain(&self.later_archetypes);
        all.nth(index.into()).copied().unwrap_or(self.archetypes[0])
    }

    /// Checks that a layout from a file agrees with the settings.
    pub fn fits(&self, config: &Config) -> bool {
        (self.enemies.len(), self.hazards.len()) == (config.enemies(), config.hazards())
            && self.all_archetypes().len() == config.archetypes()
            && self.enemies.iter().all(|enemy| usize::from(enemy.archetype) < config.archetypes())
    }

    /// Makes a mutated child of two layouts. The enemies in alternate rows or columns of rooms come from `other`.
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
            later_archetypes: other.later_archetypes.clone(),
            hazards: self.hazards.clone(),
        };
        child.mutate(config, rng);
        child
    }

    fn mutate(&mut self, config: &Config, rng: &mut Rng) {
        for end in [&mut self.start, &mut self.exit].into_iter().filter(|_| config.style().mutates_start_and_exit) {
            if rng.chance(END_MUTATION_CHANCE) {
                *end = nudged(*end, config, rng);
            }
        }
        if rng.chance(ARCHETYPE_MUTATION_CHANCE) {
            let index = usize::from(random_archetype_index(config, rng));
            let archetype =
                self.archetypes.iter_mut().chain(&mut self.later_archetypes).nth(index).expect("it fits the settings");
            match rng.between(0, ATTACKS.len() as i32) as usize {
                0 => archetype.movement = random_archetype(rng).movement,
                number => archetype.set(ATTACKS[number - 1], !archetype.has(ATTACKS[number - 1])),
            }
        }
        if !self.hazards.is_empty() {
            let index = rng.between(0, self.hazards.len() as i32 - 1) as usize;
            self.hazards[index] = nudged(self.hazards[index], config, rng);
        }
        for _ in 0..rng.between(0, MAX_MUTATED_ENEMIES) {
            let index = rng.between(0, self.enemies.len() as i32 - 1) as usize;
            match &mut self.enemies[index] {
                enemy if rng.chance(0.7) => enemy.at = nudged(enemy.at, config, rng),
                enemy => enemy.archetype = random_archetype_index(config, rng),
            }
        }
    }
}
