//! A breadth-first search over every order and timing of presses, with the fewest presses first. Nearly equal states
//! are merged, so the search ends. It ignores timed parts, because waiting changes what they do.

mod win_graph;

use levelsmith_core::geometry::Vec2;
use levelsmith_core::simulation::{Simulation, Status};
use rustc_hash::FxHashMap;

use self::win_graph::{Edge, GOAL, PlaceMasks, START};
pub(crate) use self::win_graph::{MAX_PLACES, WinGraph};
use super::World;
use super::puzzle::{Part, Puzzle};
use super::script::{Press, Script};
use super::sim::parts::{CATCHING_REACH, Rules, State, with_part};
use super::sim::{MOUTH_REACH, STAR_REACH};

/// A sweet that stays in one cell for this long is at rest.
const RESTING_TICKS: u32 = 45;
/// A flight that lasts longer than this is checked for repeated states, because it may be a loop.
const LONGEST_FLIGHT_TICKS: u32 = 200;

/// How finely the exhaustive search times presses and tells states apart, and the leeway that makes up for that
/// coarseness.
#[derive(Clone, Copy)]
pub struct Resolution {
    /// The interval between the ticks at which a press is tried.
    pub stride_ticks: u32,
    /// The size of the cells within which positions count as equal.
    pub cell_tiles: f32,
    /// The size of the cells within which velocities count as equal, in tiles per second.
    pub cell_speed: f32,
    /// Extra reach for the stars and the mouth, which makes up for the timings that lie between those tried.
    pub leeway_tiles: f32,
}

impl Resolution {
    pub const COARSE: Self = Self { stride_ticks: 5, cell_tiles: 0.7, cell_speed: 1.0, leeway_tiles: 0.6 };
    pub const FINE: Self = Self { stride_ticks: 1, cell_tiles: 0.12, cell_speed: 0.2, leeway_tiles: 0.0 };
}

/// How a search ended.
#[derive(Debug, PartialEq)]
pub(crate) enum Verdict {
    Found(Script),
    /// Every state was tried, and no win was accepted.
    Exhausted,
    /// The search ran out of ticks.
    OutOfBudget,
}

/// The settings of one search.
#[derive(Clone, Copy)]
pub(crate) struct ExhaustiveSearch {
    pub resolution: Resolution,
    pub most_presses: usize,
    /// The part that must be pressed first, if any.
    pub first: Option<usize>,
    pub most_ticks: u64,
}

/// A state in which some button is useful.
struct Branch {
    world: World,
    node: u32,
    /// The index of the last press in `SearchState::presses`.
    last_press: Option<u32>,
}

/// A set of nearly equal states, which is one node of the graph.
#[derive(Clone, Copy)]
struct Cell {
    node: u32,
    /// The number of the run that first reached the cell.
    run: u32,
}

/// The working memory of a search.
struct SearchState {
    search: ExhaustiveSearch,
    cells: FxHashMap<u64, Cell>,
    /// Every press tried, each with the index of the press before it.
    presses: Vec<(Press, Option<u32>)>,
    branches: Vec<Branch>,
    places: PlaceMasks,
    edges: Vec<Edge>,
    /// A bit for each rope that must be cut before the creature can be fed.
    binding: u16,
    runs: u32,
    ticks: u64,
}

impl ExhaustiveSearch {
    /// Offers each win that the search finds to `accept`, until that returns true.
    pub fn find(self, start: &World, accept: impl FnMut(&Script) -> bool) -> Verdict {
        SearchState::new(self, start, &[]).explore(start, accept)
    }

    /// Builds the graph of all wins, noting which of these places each passes within a star's reach.
    pub fn win_graph(self, start: &World, places: &[Vec2]) -> WinGraph {
        let mut it = SearchState::new(self, start, places);
        let is_complete = it.explore(start, |_| false) == Verdict::Exhausted;
        WinGraph::new(it.edges, it.cells.len() + 2, self.most_presses as u8, is_complete)
    }
}

impl SearchState {
    fn new(search: ExhaustiveSearch, start: &World, places: &[Vec2]) -> Self {
        Self {
            search,
            cells: FxHashMap::default(),
            presses: Vec::new(),
            branches: Vec::new(),
            places: PlaceMasks::new(places, STAR_REACH + search.resolution.leeway_tiles),
            edges: Vec::new(),
            binding: binding_ropes(&start.puzzle),
            runs: 0,
            ticks: 0,
        }
    }

    fn explore(&mut self, start: &World, mut accept: impl FnMut(&Script) -> bool) -> Verdict {
        let (ExhaustiveSearch { first, most_presses, most_ticks, .. }, mut world) = (self.search, start.clone());
        for (state, part) in world.states.iter_mut().zip(&start.puzzle.parts) {
            *state = if part.properties().is_timed { State::Spent } else { *state };
        }
        if let Some(script) = self.run(Branch { world, node: START, last_press: None }, None, 0, &mut accept) {
            return Verdict::Found(script);
        }
        // Only one button will be tried from the cells so far, so a run that comes back to them must go on.
        if first.is_some() {
            self.cells.clear();
        }
        for presses in 1..=most_presses {
            for branch in std::mem::take(&mut self.branches) {
                for part in branch.world.useful_parts().filter(|&part| presses > 1 || first.is_none_or(|it| it == part))
                {
                    let from = Branch { world: branch.world.clone(), ..branch };
                    if let Some(script) = self.run(from, Some(part), presses, &mut accept) {
                        return Verdict::Found(script);
                    }
                }
                if self.ticks > most_ticks {
                    return Verdict::OutOfBudget;
                }
            }
        }
        Verdict::Exhausted
    }

    /// Presses the part and plays on without further presses, adding a branch at each new state. Returns an accepted
    /// win.
    fn run(
        &mut self,
        Branch { mut world, node, mut last_press }: Branch,
        part: Option<usize>,
        presses: usize,
        accept: &mut impl FnMut(&Script) -> bool,
    ) -> Option<Script> {
        let (Resolution { stride_ticks, leeway_tiles, .. }, began) = (self.search.resolution, world.ticks());
        let mut input = part.map(|part| world.button_of(part)).unwrap_or_default();
        if let Some(part) = part {
            self.presses.push((Press { tick: began, part }, last_press));
            last_press = Some(self.presses.len() as u32 - 1);
        }
        self.runs += 1;
        let (mouth, mouth_reach) = (Vec2::from(world.puzzle.creature), MOUTH_REACH + leeway_tiles);
        let mut edge = Edge { from: node, to: GOAL, presses: part.is_some().into(), places: 0 };
        let (mut is_offered, mut resting) = (false, (0, began));
        while world.status() == Status::Playing {
            world.step(std::mem::take(&mut input));
            self.ticks += 1;
            edge.places |= self.places.near(world.sweet.at);
            if world.sweet.at.distance_squared(mouth) < mouth_reach * mouth_reach {
                self.edges.push(edge);
                let script = (!std::mem::replace(&mut is_offered, true)).then(|| self.script_to(last_press));
                if let Some(script) = script.filter(|script| accept(script)) {
                    return Some(script);
                }
            }
            if (world.ticks() - began) % stride_ticks != 0 || world.status() != Status::Playing {
                continue;
            }
            let can_act = world.useful_parts().next().is_some();
            if !can_act && world.ticks() < began + LONGEST_FLIGHT_TICKS {
                continue;
            }
            let is_binding = |&part: &usize| self.binding >> part & 1 == 1 && world.states[part] == State::Tied;
            let key = self.key(&world);
            resting = if key == resting.0 { resting } else { (key, world.ticks()) };
            if presses + (0..world.states.len()).filter(is_binding).count() > self.search.most_presses
                || world.ticks() > resting.1 + RESTING_TICKS
            {
                break;
            }
            let fresh = Cell { node: self.cells.len() as u32 + 2, run: self.runs };
            let Cell { node, run } = *self.cells.entry(key).or_insert(fresh);
            self.edges.push(Edge { to: node, ..edge });
            edge = Edge { from: node, to: GOAL, presses: 0, places: 0 };
            if run != self.runs {
                break;
            }
            if node == fresh.node && can_act && presses < self.search.most_presses {
                self.branches.push(Branch { world: world.clone(), node, last_press });
            }
        }
        None
    }

    /// Hashes the world's state at the search's resolution.
    fn key(&self, world: &World) -> u64 {
        let Resolution { cell_tiles, cell_speed, stride_ticks, .. } = self.search.resolution;
        let code = |(state, &part): (&State, &Part)| match state {
            State::Ready | State::Active | State::OnRail { is_outward: false, .. } => 0,
            State::Tied | State::Passing | State::OnRail { .. } => 1,
            State::Holding => {
                with_part!(part, part => part.aim_phase(world.ticks())).map_or(1, |phase| 8 + phase / stride_ticks)
            }
            State::Flying { .. } | State::Refilling { .. } => 2,
            State::Spent => 3,
        };
        let cell = |of: Vec2, size: f32| (of / size + Vec2::splat(1024.5)).to_array().map(|number| number as u32);
        let motion = [cell(world.sweet.at, cell_tiles), cell(world.sweet.velocity, cell_speed)];
        let numbers = world.states.iter().zip(&world.puzzle.parts).map(code).chain(motion.into_iter().flatten());
        numbers
            .fold(world.sweet.down.to_bits().into(), |key: u64, number| key.wrapping_mul(1_000_003) ^ u64::from(number))
    }

    fn script_to(&self, last_press: Option<u32>) -> Script {
        let entry = |index: Option<u32>| index.map(|index| self.presses[index as usize]);
        let mut presses: Vec<Press> =
            std::iter::successors(entry(last_press), |&(_, before)| entry(before)).map(|(press, _)| press).collect();
        presses.reverse();
        Script(presses)
    }
}

/// A bit for each rope that must be cut before a win: it reaches neither the mouth nor a part that unties the sweet,
/// and nothing carries it.
fn binding_ropes(puzzle: &Puzzle) -> u16 {
    let is_binding = |rope: Part, length: f32| {
        let reaches = |place: Vec2| rope.at().distance(place) < length + MOUTH_REACH.max(CATCHING_REACH) + 1.0;
        let frees = |&other: &Part| {
            other.properties().unties && other.places().any(reaches) || with_part!(other, other => other.carries(rope))
        };
        !reaches(puzzle.creature.into()) && !puzzle.parts.iter().any(frees)
    };
    let bit = |(index, &part): (usize, &Part)| {
        let has_fixed_length = part.is_rope() && !part.properties().stretches;
        u16::from(has_fixed_length && is_binding(part, part.length().unwrap_or(0.0))) << index
    };
    puzzle.parts.iter().enumerate().map(bit).sum()
}
