//! The progression through a cave: every order in which the power-ups can be taken, and what each one opens.

use fixedbitset::FixedBitSet;

use super::{Bound, FloorId, Reachability};
use crate::cave::Cave;
use crate::power::{Gear, Power};

/// A set of a cave's power-ups, with a bit for each index.
pub(super) type Held = usize;

/// The floors of a cave's start, exit and power-ups. One that lies in rock has no floor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Objectives {
    pub start: Option<FloorId>,
    pub exit: Option<FloorId>,
    pub powerups: Vec<(Power, Option<FloorId>)>,
}

impl Objectives {
    pub fn of(cave: &Cave, reachability: &Reachability) -> Self {
        Self {
            start: reachability.floor_at(cave.start),
            exit: reachability.floor_at(cave.exit),
            powerups: cave.powerups.iter().map(|spot| (spot.power, reachability.floor_at(spot.at))).collect(),
        }
    }

    /// The gear of a hero who holds these power-ups.
    pub(super) fn gear(&self, held: Held) -> Gear {
        self.powerups
            .iter()
            .enumerate()
            .filter(|(index, _)| held >> index & 1 == 1)
            .map(|(_, powerup)| powerup.0)
            .collect()
    }

    /// The index and the floor of each power-up that is not held.
    pub(super) fn left(&self, held: Held) -> impl Iterator<Item = (usize, FloorId)> {
        let placed = self.powerups.iter().enumerate().filter_map(|(index, powerup)| Some((index, powerup.1?)));
        placed.filter(move |(index, _)| held >> index & 1 == 0)
    }
}

/// A state of the search: the power-ups that are held, and the floors that the hero can then move among.
struct Visit {
    held: Held,
    area: FixedBitSet,
    /// The number of orders of power-ups that lead here.
    ways: u32,
    /// The index of the visit before, in the order whose smallest gain is the greatest.
    came_from: Option<usize>,
    least_gain: u32,
}

/// A step of the progression: the start, or the taking of one power-up.
#[derive(Clone, Debug)]
pub(crate) struct Stage {
    pub powerup: Option<usize>,
    pub floor_id: FloorId,
    pub gear: Gear,
    /// The tiles of floor that the stage opens.
    pub gain: u32,
}

/// The stages in which a cave opens up.
#[derive(Clone, Debug, Default)]
pub(crate) struct Progression {
    /// The stages along a legitimate trace if there is one, and then through whatever else can be taken.
    pub stages: Vec<Stage>,
    /// The stage that opens each floor.
    pub stage_of: Vec<Option<u8>>,
    /// The number of legitimate traces: orders of power-ups that open the exit, and hold none that could be done
    /// without.
    pub traces: u32,
}

impl Progression {
    /// Explores every order of power-ups. Of the shortest legitimate traces, it follows the one whose smallest gain is
    /// the greatest.
    pub fn new(reachability: &Reachability, objectives: &Objectives, bound: Bound) -> Self {
        let mut progression = Self { stage_of: vec![None; reachability.floors.len()], ..Self::default() };
        let Some(start) = objectives.start else { return progression };
        let visits = explore(reachability, objectives, start, bound);
        let wins = |visit: &Visit| objectives.exit.is_some_and(|exit| visit.area[exit]);
        let has_spares =
            |held: Held| visits.iter().any(|other| other.held != held && other.held & !held == 0 && wins(other));
        let legitimate: Vec<usize> =
            (0..visits.len()).filter(|&index| wins(&visits[index]) && !has_spares(visits[index].held)).collect();
        progression.traces = legitimate.iter().map(|&index| visits[index].ways).sum();

        let merit = |&index: &usize| (std::cmp::Reverse(visits[index].held.count_ones()), visits[index].least_gain);
        let last = legitimate.into_iter().max_by_key(merit).unwrap_or(visits.len() - 1);
        let mut trace: Vec<&Visit> =
            std::iter::successors(Some(last), |&index| visits[index].came_from).map(|index| &visits[index]).collect();
        trace.reverse();
        for visit in &visits[last..] {
            let before = trace[trace.len() - 1];
            if objectives.left(before.held).any(|(index, floor_id)| {
                before.area[floor_id] && visit.held == before.held | 1 << index && visit.area[floor_id]
            }) {
                trace.push(visit);
            }
        }
        let mut held = 0;
        for (visit, number) in trace.into_iter().zip(0..) {
            let powerup = (visit.held != held).then(|| (visit.held ^ held).trailing_zeros() as usize);
            let mut gain = 0;
            for floor_id in visit.area.ones() {
                if progression.stage_of[floor_id].is_none() {
                    progression.stage_of[floor_id] = Some(number);
                    gain += reachability.floors[floor_id].tiles();
                }
            }
            let floor_id = powerup.and_then(|index| objectives.powerups[index].1).unwrap_or(start);
            progression.stages.push(Stage { powerup, floor_id, gear: objectives.gear(visit.held), gain });
            held = visit.held;
        }
        progression
    }

    /// How many power-ups it takes to reach the exit, if it can be reached.
    pub fn needed(&self, objectives: &Objectives) -> Option<usize> {
        self.stage_of[objectives.exit?].map(usize::from)
    }

    /// The length in tiles of each leg of the path: from the start to each needed power-up in turn, and on to the exit.
    pub fn legs(&self, reachability: &Reachability, objectives: &Objectives) -> Vec<u32> {
        let stages = &self.stages[..self.needed(objectives).map_or(self.stages.len(), |needed| needed + 1)];
        let goals = stages
            .iter()
            .skip(1)
            .map(|stage| stage.floor_id)
            .chain(objectives.exit.filter(|_| self.needed(objectives).is_some()));
        stages
            .iter()
            .zip(goals)
            .filter_map(|(stage, goal)| reachability.distance(stage.floor_id, goal, stage.gear))
            .collect()
    }
}

/// Finds every visit by breadth-first search, so those with fewer power-ups come first.
fn explore(reachability: &Reachability, objectives: &Objectives, start: FloorId, bound: Bound) -> Vec<Visit> {
    let area = reachability.reach([start], Gear::default(), bound);
    let mut visits = vec![Visit { held: 0, area, ways: 1, came_from: None, least_gain: u32::MAX }];
    for from in (0..).take_while(|_| !reachability.is_cut_short()) {
        let Some(&Visit { held, ways, least_gain, .. }) = visits.get(from) else { break };
        for (index, floor_id) in objectives.left(held) {
            if !visits[from].area[floor_id] {
                continue;
            }
            let held = held | 1 << index;
            let area = reachability.reach([floor_id], objectives.gear(held), bound);
            let gain = area.difference(&visits[from].area).map(|floor_id| reachability.floors[floor_id].tiles()).sum();
            let (least_gain, came_from) = (least_gain.min(gain), Some(from));
            match visits[from..].iter_mut().find(|visit| visit.held == held && visit.area == area) {
                Some(same) if same.least_gain >= least_gain => same.ways += ways,
                Some(same) => *same = Visit { held, area, ways: same.ways + ways, came_from, least_gain },
                None => visits.push(Visit { held, area, ways, came_from, least_gain }),
            }
        }
    }
    visits
}
