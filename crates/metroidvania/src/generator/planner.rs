//! Plans a cave of templates for evolution to start from: a group of rooms for each stage, and a gate between each
//! stage and those before it. The planner of carved caves builds on the same [`Plan`].

use levelsmith_core::grid::{Cell, Grid, cell};
use levelsmith_core::seed::{RandomDraws, Rng};
use rand::seq::SliceRandom;

use super::config::Config;
use super::map::{Map, Opening, Side};
use crate::power::Power;

/// The chance that two power-ups can be taken in either order.
const PARALLEL_CHANCE: f32 = 0.5;
/// The share of the rooms that is dealt out to stages. Some of the rest become side rooms.
const FILL: f32 = 0.65;
const SIDE_ROOM_CHANCE: f32 = 0.25;
const LOOP_CHANCE: f32 = 0.2;
const SHORTCUT_CHANCE: f32 = 0.35;
/// The chance that a stage grows from its newest room, and not from any of its rooms.
const WINDING_CHANCE: f32 = 0.65;
/// The weights of growing sideways, and up or down. Running is pleasanter than climbing.
const LEANING: [f32; 2] = [2.0, 1.0];
const MAX_HALL_CHANCE: f32 = 0.8;

/// A map whose rooms are joined and assigned to stages, but have no inner templates yet.
pub(super) struct Plan {
    pub map: Map,
    /// The power-ups in order. The first opens stage 1, and so on.
    pub powers: Vec<Power>,
    /// The stage that each room belongs to, or `None` for solid rock.
    pub stages: Grid<Option<usize>>,
    /// The rooms whose inner template must bar one side, each with that side and the index of the power-up that opens
    /// it.
    pub gates: Vec<(Cell, Side, usize)>,
    pub start: Cell,
    /// The room of each power-up, and then of the exit.
    pub prizes: Vec<Cell>,
}

/// Draws the power-ups of a cave of templates. Unless there is only one, at least one and at most half are keys. At
/// most two raise the jump, since two already reach every ceiling.
pub(super) fn choose_powers(count: usize, rng: &mut Rng) -> Vec<Power> {
    loop {
        let spring = rng.one_of(&[Power::Spring, Power::Spring, Power::GreatSpring]);
        let mut powers = vec![spring, rng.one_of(Power::Feather.kin()), Power::Wings];
        powers.shuffle(rng);
        powers.splice(2.., [Power::Dash, Power::RedKey, Power::GoldKey, Power::BlueKey]);
        powers.shuffle(rng);
        powers.truncate(count);
        let keys = powers.iter().filter(|power| power.is_key()).count();
        if count == 1 || (1..=count / 2).contains(&keys) {
            return powers;
        }
    }
}

impl Plan {
    /// Begins a plan that holds only the start room.
    pub fn begin(config: &Config, powers: &[Power], rng: &mut Rng) -> Self {
        let (cols, rows) = (i32::from(config.columns), i32::from(config.rows));
        let start = cell(rng.between(0, cols - 1), rng.between(0, rows - 1));
        let stages = Grid::from_fn(cols, rows, |at| (at == start).then_some(0));
        Self { map: Map::solid(config), powers: powers.to_vec(), stages, gates: Vec::new(), start, prizes: Vec::new() }
    }

    /// Makes one attempt at a whole plan. It fails if a stage finds no room.
    pub fn new(config: &Config, powers: &[Power], rng: &mut Rng) -> Option<Self> {
        let mut plan = Self::begin(config, powers, rng);
        let early =
            (powers.len() > 1 && rng.chance(PARALLEL_CHANCE)).then(|| rng.between(1, powers.len() as i32 - 1) as usize);
        let mut entrance = plan.start;
        for stage in 0..=powers.len() {
            let unused = plan.stages.iter().filter(|(_, stage)| stage.is_none()).count() + 1;
            let fair_size = unused as f32 * FILL / (powers.len() + 1 - stage) as f32;
            plan.grow(stage, entrance, (fair_size + rng.span(-0.3, 1.3)).max(2.0) as usize, LEANING, rng);
            // An early power-up lies a stage sooner, and its gate lies behind the gate before.
            let prize = plan.remotest_room(if early == Some(stage) { stage - 1 } else { stage }, rng)?;
            plan.prizes.push(prize);
            if stage < powers.len() {
                entrance = plan.open_gate(stage, early == Some(stage), rng)?;
            }
        }
        plan.add_side_rooms(rng);
        plan.add_links(rng);
        Some(plan)
    }

    fn is_gate(&self, at: Cell) -> bool {
        self.map[at].is_set_piece() || self.gates.iter().any(|gate| gate.0 == at)
    }

    /// Whether this room lies in the map and belongs to no stage.
    pub fn is_unused(&self, at: Cell) -> bool {
        self.stages.get(at) == Some(&None)
    }

    /// The sides on which a room that may still get openings meets an unused one.
    pub fn frontier(&self, is_wanted: impl Fn(Cell) -> bool) -> Vec<(Cell, Side)> {
        let rooms = self.map.cells().filter(|&at| self.stages[at].is_some() && !self.is_gate(at) && is_wanted(at));
        rooms
            .flat_map(|at| Side::ALL.map(|side| (at, side)))
            .filter(|&(at, side)| self.is_unused(side.beyond(at)))
            .collect()
    }

    /// Opens a side of a room, adds the room beyond it to a stage, and returns that room.
    pub fn annex(&mut self, (at, side): (Cell, Side), stage: Option<usize>) -> Cell {
        self.map.set_open(at, side, true);
        self.stages[side.beyond(at)] = stage;
        side.beyond(at)
    }

    /// Grows a stage from its first room to at most `size` rooms. `leaning` weighs a step sideways, and one up or down.
    pub fn grow(&mut self, stage: usize, mut newest: Cell, size: usize, leaning: [f32; 2], rng: &mut Rng) {
        for _ in 1..size {
            let onward = self.frontier(|at| at == newest);
            let ways = if onward.is_empty() || !rng.chance(WINDING_CHANCE) {
                self.frontier(|at| self.stages[at] == Some(stage))
            } else {
                onward
            };
            // Hugging what is built leaves no scraps of space.
            let weight = |&(at, side): &(Cell, Side)| {
                let walls = Side::ALL.into_iter().filter(|next| !self.is_unused(next.beyond(side.beyond(at)))).count();
                walls as f32 * leaning[usize::from(!side.is_sideways())]
            };
            let Some(way) = rng.weighted(&ways.iter().map(weight).collect::<Vec<_>>()) else { return };
            newest = self.annex(ways[way], Some(stage));
        }
    }

    /// The distance of each room from the nearest source, counted in rooms along open sides.
    pub fn distances_from(&self, sources: impl IntoIterator<Item = Cell>) -> Grid<u8> {
        let mut distances = self.stages.map(|_| u8::MAX);
        let mut open: std::collections::VecDeque<(Cell, u8)> = sources.into_iter().map(|at| (at, 0)).collect();
        while let Some((at, distance)) = open.pop_front() {
            if distance < distances[at] {
                distances[at] = distance;
                open.extend(self.map.exits(at).map(|side| (side.beyond(at), distance + 1)));
            }
        }
        distances
    }

    fn remotest_room(&self, stage: usize, rng: &mut Rng) -> Option<Cell> {
        let distances = self.distances_from(self.prizes.iter().copied().chain([self.start]));
        let mut rooms: Vec<Cell> =
            self.map.cells().filter(|&at| self.stages[at] == Some(stage) && distances[at] > 0).collect();
        rooms.shuffle(rng);
        rooms.into_iter().max_by_key(|&at| distances[at] + 2 * u8::from(self.map.exits(at).count() == 1))
    }

    /// Adds the gate for a power-up, and returns the room behind it. The gate is preferably far from the power-up, so
    /// that the hero sees it first and has to come back.
    fn open_gate(&mut self, power: usize, is_in_newest_stage: bool, rng: &mut Rng) -> Option<Cell> {
        let lock = self.powers[power].lock();
        // The dash's gate need not be a veil, since a dash also crosses spikes.
        let lock = lock.filter(|_| self.powers[power] != Power::Dash || rng.chance(0.6));
        let ways = self.frontier(|at| !is_in_newest_stage || self.stages[at] == Some(power));
        let distances = self.distances_from([self.prizes[power]]);
        let weight = |&(at, side): &(Cell, Side)| {
            let has_space = Side::ALL.into_iter().any(|next| self.is_unused(next.beyond(side.beyond(at))));
            let suits = side.is_sideways() || (side == Side::Top && self.powers[power].lock().is_none());
            let is_clear = lock.is_some() || !(self.prizes.contains(&at) || at == self.start);
            let back = f32::from(distances[at].min(7));
            if has_space && suits && is_clear { 0.2 + back * back } else { 0.0 }
        };
        let (at, side) = ways[rng.weighted(&ways.iter().map(weight).collect::<Vec<_>>())?];
        match lock {
            Some(lock) => self.map[if side == Side::Right { at } else { side.beyond(at) }].right = Opening::Door(lock),
            None => self.gates.push((at, side, power)),
        }
        Some(self.annex((at, side), Some(power + 1)))
    }

    fn add_side_rooms(&mut self, rng: &mut Rng) {
        let mut ways = self.frontier(|at| !self.prizes.contains(&at));
        ways.shuffle(rng);
        for (at, side) in ways {
            if self.is_unused(side.beyond(at)) && rng.chance(SIDE_ROOM_CHANCE) {
                self.annex((at, side), self.stages[at]);
            }
        }
    }

    /// Adds loops and halls within stages, and doors that make a short way back from a later stage.
    fn add_links(&mut self, rng: &mut Rng) {
        let hall_chance = rng.span(0.1, MAX_HALL_CHANCE);
        for (at, side) in self.map.cells().flat_map(|at| [(at, Side::Right), (at, Side::Bottom)]) {
            let other = side.beyond(at);
            let (Some(here), Some(&Some(there))) = (self.stages[at], self.stages.get(other)) else { continue };
            let is_private = |at| self.prizes.contains(&at);
            if self.is_gate(at) || self.is_gate(other) {
                continue;
            } else if self.map.is_open(at, side) {
                if here == there && side == Side::Right && rng.chance(hall_chance) {
                    self.map[at].right = Opening::Hall;
                }
            } else if here == there {
                self.map.set_open(at, side, !is_private(at) && !is_private(other) && rng.chance(LOOP_CHANCE));
            } else if let Some(lock) = self.powers.get(here.max(there)).and_then(|power| power.lock())
                && side == Side::Right
                && rng.chance(SHORTCUT_CHANCE)
            {
                self.map.set_open(at, side, true);
                self.map[at].right = Opening::Door(lock);
            }
        }
    }
}
