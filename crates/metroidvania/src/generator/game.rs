//! A game, which is one member of each species put together, and its analysis.

use levelsmith_core::grid::Cell;

use super::layout::Layout;
use super::map::Map;
use super::powerset::Powerset;
use crate::cave::{Enemy, Movement, room_of};
use crate::power::Power;
use crate::reachability::progression::{Objectives, Progression};
use crate::reachability::{Bound, FloorId, Reachability};
use crate::tile::{ROOM_COLS, ROOM_ROWS};

/// The tiles of floor that a power-up must open for that to count as new ground.
pub(crate) const MIN_GAIN: u32 = 12;
// The distances that an enemy keeps, in steps along the rows and columns.
const CALM_ROUND_START: i32 = 12;
const CALM_ROUND_PRIZES: i32 = 4;
const BETWEEN_ENEMIES: i32 = 4;
const MIN_PATROL_TILES: u32 = 4;
const HOVER_ROWS: i32 = 2;
/// The columns of a room's top and bottom openings, and one more to each side. A climbing hero arrives there blind.
const SHAFT_COLS: std::ops::RangeInclusive<i32> = 7..=12;

/// A map, a powerset and a layout, with the map's reachability.
#[derive(Clone, Copy)]
pub(super) struct Game<'a> {
    pub map: &'a Map,
    pub reachability: &'a Reachability,
    pub powerset: &'a Powerset,
    pub layout: &'a Layout,
}

/// The analysis of a game. It depends on where the start, the exit and the power-ups are, but not on the enemies.
#[derive(Clone)]
pub(super) struct Analysis {
    pub objectives: Objectives,
    pub progression: Progression,
    /// The length in tiles of each leg of the path to the exit.
    pub legs: Vec<u32>,
    /// The number of floors that are dead ends. This and `unskippable` are only counted if the exit can be reached.
    pub dead_ends: usize,
    /// How many power-ups even the best player needs, and finds to open new ground.
    pub unskippable: usize,
}

impl Analysis {
    /// Whether every power-up is needed and opens new ground, most cannot be skipped by skill, and there is no dead
    /// end.
    pub fn is_valid(&self) -> bool {
        self.progression.needed(&self.objectives) == Some(self.objectives.powerups.len())
            && self.dead_ends == 0
            && 2 * self.unskippable > self.objectives.powerups.len()
            && self.progression.stages.iter().all(|stage| stage.gain >= MIN_GAIN)
    }
}

/// Where a thing two tiles high comes to rest if it is dropped here. It gives `None` in doorways, shafts and water.
pub(super) fn resting_spot(reachability: &Reachability, at: Cell) -> Option<(Cell, FloorId)> {
    let is_roomy = |at: Cell| {
        let (col, row) = (at.col % ROOM_COLS, at.row % ROOM_ROWS);
        let is_in_shaft =
            SHAFT_COLS.contains(&col) && (row < 2 || row == ROOM_ROWS - 2 && reachability.is_free(at.below()));
        let is_afloat =
            reachability.floor_at(at.below()).is_some_and(|it| reachability.floors[it].needs == Some(Power::Fins));
        (2..ROOM_COLS - 2).contains(&col)
            && !is_in_shaft
            && !is_afloat
            && (-1..=1).all(|cols| reachability.is_free(at.offset(cols, -1)))
    };
    reachability.settle(at).filter(|&(at, _)| is_roomy(at))
}

impl Game<'_> {
    /// The floors on which the start, the exit and the power-ups come to rest.
    pub fn objectives(&self) -> Objectives {
        let floor_id = |at| resting_spot(self.reachability, at).map(|(_, floor_id)| floor_id);
        let powerups = self.powerset.0.iter().map(|spot| (spot.power, floor_id(spot.at))).collect();
        Objectives { start: floor_id(self.layout.start), exit: floor_id(self.layout.exit), powerups }
    }

    /// Works out the game's stages, path lengths and dead ends.
    pub fn analyse(&self) -> Analysis {
        let objectives = self.objectives();
        let progression = Progression::new(self.reachability, &objectives, Bound::Sure);
        let (mut dead_ends, mut unskippable) = (0, 0);
        if progression.needed(&objectives).is_some() {
            let experts = Progression::new(self.reachability, &objectives, Bound::Generous);
            let needed = experts.stages.iter().skip(1).take(experts.needed(&objectives).unwrap_or(0));
            unskippable = needed.filter(|stage| stage.gain >= MIN_GAIN).count();
            dead_ends = self.reachability.dead_ends(&objectives).count_ones(..);
        }
        let grain = self.map.style().path_grain_tiles;
        let legs = progression
            .legs(self.reachability, &objectives)
            .into_iter()
            .map(|tiles| tiles.next_multiple_of(grain))
            .collect();
        Analysis { legs, dead_ends, unskippable, objectives, progression }
    }

    /// The cells in which the start, the exit and then each power-up come to rest.
    pub fn landmarks(&self) -> Vec<Option<Cell>> {
        let cells = [self.layout.start, self.layout.exit].into_iter().chain(self.powerset.0.iter().map(|spot| spot.at));
        cells.map(|at| resting_spot(self.reachability, at).map(|(at, _)| at)).collect()
    }

    /// The enemies that are in legal places, as they come to rest, each with the stage in which it is met.
    pub fn placed_enemies(&self, progression: &Progression) -> Vec<(Enemy, u8)> {
        let (landmarks, mut placed) = (self.landmarks(), Vec::with_capacity(self.layout.enemies.len()));
        for &enemy in &self.layout.enemies {
            placed.extend(self.place_enemy(enemy, progression, &landmarks, &placed));
        }
        placed
    }

    /// Drops an enemy to its floor, and returns it with the stage in which it is met. It gives `None` if that place is
    /// in a set piece, out of reach, too narrow, or too near to a landmark or another enemy.
    pub fn place_enemy(
        &self,
        enemy: Enemy,
        progression: &Progression,
        landmarks: &[Option<Cell>],
        others: &[(Enemy, u8)],
    ) -> Option<(Enemy, u8)> {
        let (mut at, floor_id) = resting_spot(self.reachability, enemy.at)?;
        let room = self.map.get(room_of(at)).filter(|room| !room.is_set_piece())?;
        let enemy = Enemy { archetype: room.carving.map_or(enemy.archetype, |carving| carving.district), ..enemy };
        let movement = self.layout.archetype(enemy.archetype).movement;
        if movement == Movement::Flies && self.reachability.is_free(at.offset(0, -HOVER_ROWS)) {
            at.row -= HOVER_ROWS;
        }
        let calm = |index| if index == 0 { CALM_ROUND_START } else { CALM_ROUND_PRIZES };
        let is_legal = (movement == Movement::Flies || self.reachability.floors[floor_id].tiles() >= MIN_PATROL_TILES)
            && landmarks
                .iter()
                .enumerate()
                .all(|(index, mark)| mark.is_none_or(|mark| mark.steps_to(at) > calm(index)))
            && others.iter().all(|(other, _)| other.at.steps_to(at) > BETWEEN_ENEMIES);
        is_legal.then_some((Enemy { at, ..enemy }, progression.stage_of[floor_id]?))
    }
}
