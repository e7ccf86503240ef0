//! One member of each species, put together and looked over.

use levelsmith_core::grid::Cell;

use super::layout::Layout;
use super::map::Map;
use super::powerset::Powerset;
use crate::cave::{Enemy, Movement, room_of};
use crate::power::Power;
use crate::reachability::tour::{Quest, Tour};
use crate::reachability::{Bound, Place, Reachability};
use crate::tile::{ROOM_COLS, ROOM_ROWS};

/// In tiles of floor: less than this is no new ground.
pub(crate) const LEAST_GAIN: u32 = 12;
// In steps along the rows and columns.
const CALM_ROUND_START: i32 = 12;
const CALM_ROUND_PRIZES: i32 = 4;
const BETWEEN_ENEMIES: i32 = 4;
const SHORTEST_BEAT_TILES: u32 = 4;
const HOVER_ROWS: i32 = 2;
/// Of a room: the columns of its top and bottom openings and one more each way, where a climbing hero arrives blind.
const SHAFT_COLS: std::ops::RangeInclusive<i32> = 7..=12;

#[derive(Clone, Copy)]
pub(super) struct Game<'a> {
    pub map: &'a Map,
    pub reachability: &'a Reachability,
    pub powerset: &'a Powerset,
    pub layout: &'a Layout,
}

/// All that depends on where the start, the exit and the power-ups are, and not on the enemies.
#[derive(Clone)]
pub(super) struct Outline {
    pub quest: Quest,
    pub tour: Tour,
    pub legs: Vec<u32>,
    /// Floors. This and the next are only counted if the exit can be reached.
    pub dead_ends: usize,
    /// How many power-ups even the best player needs, and finds to open new ground.
    pub unskippable: usize,
}

impl Outline {
    /// Every power-up is needed and opens new ground, most cannot be skipped by skill, and nowhere is a dead end.
    pub fn is_sound(&self) -> bool {
        self.tour.needed(&self.quest) == Some(self.quest.powerups.len())
            && self.dead_ends == 0
            && 2 * self.unskippable > self.quest.powerups.len()
            && self.tour.stages.iter().all(|stage| stage.gain >= LEAST_GAIN)
    }
}

/// Where a thing two tiles high comes to rest, clear of doorways, shafts and water.
pub(super) fn pedestal(reachability: &Reachability, at: Cell) -> Option<(Cell, Place)> {
    let is_roomy = |at: Cell| {
        let (col, row) = (at.col % ROOM_COLS, at.row % ROOM_ROWS);
        let is_in_shaft =
            SHAFT_COLS.contains(&col) && (row < 2 || row == ROOM_ROWS - 2 && reachability.is_free(at.below()));
        let is_afloat =
            reachability.place_of(at.below()).is_some_and(|it| reachability.floors[it].needs == Some(Power::Fins));
        (2..ROOM_COLS - 2).contains(&col)
            && !is_in_shaft
            && !is_afloat
            && (-1..=1).all(|cols| reachability.is_free(at.offset(cols, -1)))
    };
    reachability.settle(at).filter(|&(at, _)| is_roomy(at))
}

impl Game<'_> {
    pub fn quest(&self) -> Quest {
        let place = |at| pedestal(self.reachability, at).map(|(_, place)| place);
        let powerups = self.powerset.0.iter().map(|spot| (spot.power, place(spot.at))).collect();
        Quest { start: place(self.layout.start), exit: place(self.layout.exit), powerups }
    }

    pub fn outline(&self) -> Outline {
        let quest = self.quest();
        let tour = Tour::new(self.reachability, &quest, Bound::Sure);
        let (mut dead_ends, mut unskippable) = (0, 0);
        if tour.needed(&quest).is_some() {
            let experts = Tour::new(self.reachability, &quest, Bound::Generous);
            let needed = experts.stages.iter().skip(1).take(experts.needed(&quest).unwrap_or(0));
            unskippable = needed.filter(|stage| stage.gain >= LEAST_GAIN).count();
            dead_ends = self.reachability.dead_ends(&quest).count_ones(..);
        }
        let grain = self.map.style().path_grain_tiles;
        let legs =
            tour.legs(self.reachability, &quest).into_iter().map(|tiles| tiles.next_multiple_of(grain)).collect();
        Outline { legs, dead_ends, unskippable, quest, tour }
    }

    /// The start, the exit and then the power-ups, as they come to rest.
    pub fn landmarks(&self) -> Vec<Option<Cell>> {
        let cells = [self.layout.start, self.layout.exit].into_iter().chain(self.powerset.0.iter().map(|spot| spot.at));
        cells.map(|at| pedestal(self.reachability, at).map(|(at, _)| at)).collect()
    }

    /// The enemies that are in legal places, as they come to rest, each with the stage in which it is met.
    pub fn posted_enemies(&self, tour: &Tour) -> Vec<(Enemy, u8)> {
        let (landmarks, mut posted) = (self.landmarks(), Vec::with_capacity(self.layout.enemies.len()));
        for &enemy in &self.layout.enemies {
            posted.extend(self.post(enemy, tour, &landmarks, &posted));
        }
        posted
    }

    pub fn post(
        &self,
        enemy: Enemy,
        tour: &Tour,
        landmarks: &[Option<Cell>],
        others: &[(Enemy, u8)],
    ) -> Option<(Enemy, u8)> {
        let (mut at, place) = pedestal(self.reachability, enemy.at)?;
        let room = self.map.get(room_of(at)).filter(|room| !room.is_set_piece())?;
        let enemy = Enemy { archetype: room.carving.map_or(enemy.archetype, |carving| carving.district), ..enemy };
        let movement = self.layout.archetype(enemy.archetype).movement;
        if movement == Movement::Flies && self.reachability.is_free(at.offset(0, -HOVER_ROWS)) {
            at.row -= HOVER_ROWS;
        }
        let calm = |index| if index == 0 { CALM_ROUND_START } else { CALM_ROUND_PRIZES };
        let is_legal = (movement == Movement::Flies || self.reachability.floors[place].tiles() >= SHORTEST_BEAT_TILES)
            && landmarks
                .iter()
                .enumerate()
                .all(|(index, mark)| mark.is_none_or(|mark| mark.steps_to(at) > calm(index)))
            && others.iter().all(|(other, _)| other.at.steps_to(at) > BETWEEN_ENEMIES);
        is_legal.then_some((Enemy { at, ..enemy }, tour.stage_of[place]?))
    }
}
