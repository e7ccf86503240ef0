//! The solver. The reachability analysis says where to go next, and a search in the simulation finds the inputs that
//! get there.

mod fights;
pub(crate) mod flood;
mod flow_field;
mod limits;
pub mod reference_bot;
mod search;

use std::sync::Arc;

use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::grid::{Cell, Grid};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::simulation::{Simulation, Status};

use self::fights::{field_to_next_blow, guardian_strength, has_escape};
use self::flow_field::{FlowField, NavGraph};
use self::search::{SearchSettings, search};
use super::cave::Cave;
use super::reachability::progression::{Objectives, Progression};
use super::reachability::{Bound, Reachability, bolts};
use super::tile::Tile;
use super::{Input, World};

const HUMAN: SearchSettings = SearchSettings { is_human: true, patience: 4000 };
const ANY_MEANS: SearchSettings = SearchSettings { is_human: false, patience: 40_000 };

/// The estimated time that travel between lanterns takes.
const TRAVEL_TICKS: i32 = 120;

/// Whether a solution may travel between lanterns.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Transport {
    Feet,
    Lanterns,
}

/// The inputs found so far, and the world that they lead to.
struct PartialSolution {
    world: World,
    replay: Replay,
}

impl PartialSolution {
    fn new(cave: &Cave) -> Self {
        Self { world: World::new(Arc::new(cave.clone())), replay: Replay::default() }
    }

    /// Searches on until `is_goal` holds. The error is the cell nearest to the goal that the search came to.
    fn go(
        &mut self,
        field: &FlowField,
        is_goal: impl Fn(&World) -> bool,
        settings: SearchSettings,
        job: &JobControl,
    ) -> Result<(), Cell> {
        if self.world.status() == Status::Playing && !is_goal(&self.world) {
            let (world, way) = search((&self.world, self.world.safe_ground), field, is_goal, settings, job)?;
            self.replay.append(&way);
            self.world = world;
        }
        Ok(())
    }

    /// Presses a button and lets it go, each for as long as a move.
    fn tap(&mut self, button: Input) {
        for input in [button, Input::default()] {
            (0..HOLD_TICKS).for_each(|_| self.world.step(input));
            self.replay.hold(input.to_buttons(), HOLD_TICKS);
        }
    }

    /// Goes to the power-up with this index, or to the exit for `None`, and first beats the guardian that holds it.
    fn fetch(
        &mut self,
        powerup: Option<usize>,
        (graph, field): (&NavGraph, &FlowField),
        settings: SearchSettings,
        job: &JobControl,
    ) -> Result<(), Cell> {
        let goal = goal_cell(powerup, &self.world.cave);
        while let Some(field) =
            field_to_next_blow(&self.world, goal, graph).filter(|_| self.world.status() == Status::Playing)
        {
            let before = guardian_strength(&self.world);
            self.go(
                &field,
                |world| guardian_strength(world) < before && has_escape(world, settings.is_human),
                settings,
                job,
            )?;
        }
        self.go(field, |world| powerup.is_some_and(|index| has_taken(world, index)), settings, job)
    }

    /// Fetches a power-up, or else reaches the exit, by lantern where that is allowed and quicker.
    fn leg(
        &mut self,
        powerup: Option<usize>,
        graph: &NavGraph,
        (settings, transport): (SearchSettings, Transport),
        job: &JobControl,
    ) -> Result<(), Cell> {
        let field = FlowField::new(graph, [goal_cell(powerup, &self.world.cave)]);
        if transport == Transport::Lanterns {
            self.travel(&field, graph, settings, job);
        }
        self.fetch(powerup, (graph, &field), settings, job)
    }

    /// Walks through every bolted door that it can get to, so that each stays open.
    fn unbolt_all(&mut self, graph: &NavGraph, settings: SearchSettings, job: &JobControl) {
        for (foot, _) in graph.reachability.bolts().take_while(|_| !job.should_stop()) {
            self.go(&FlowField::new(graph, [foot]), |world| world.cave.tiles[foot] == Tile::Air, settings, job).ok();
        }
    }

    /// Travels to the lantern nearest to the goal, if that saves time.
    fn travel(
        &mut self,
        onward: &FlowField,
        graph: &NavGraph,
        settings: SearchSettings,
        job: &JobControl,
    ) -> Option<()> {
        let (world, to_lantern) = (&self.world, FlowField::new(graph, self.world.lit_lanterns()));
        let here = world.hero.foothold(&world.cave.tiles)?;
        let (ticks_on, goal) = world.lit_lanterns().filter_map(|at| Some((onward.ticks_at(at)?, at))).min()?;
        if to_lantern.ticks_at(here)? + TRAVEL_TICKS + ticks_on >= onward.ticks_at(here)? {
            return None;
        }
        self.go(&to_lantern, |world| world.departure().is_some(), settings, job).ok()?;
        let (world, from) = (&self.world, self.world.departure()?);
        let presses = |way| {
            let lanterns = std::iter::successors(Some(from), |&at| Some(world.lantern_after(at, way)));
            lanterns.take_while(|&at| at != goal).count()
        };
        let (presses, button) =
            [(presses(-1), Input::LEFT), (presses(1), Input::RIGHT)].into_iter().min_by_key(|it| it.0)?;
        let buttons = std::iter::repeat_n(button, presses).chain([Input::TRAVEL]);
        std::iter::once(Input::TRAVEL).chain(buttons).for_each(|button| self.tap(button));
        Some(())
    }
}

/// Finds a solution within human limits. The error is the cell from which the search got no further.
pub(crate) fn prove(cave: &Cave, transport: Transport, job: &JobControl) -> Result<Replay, Cell> {
    let (mut walk, reachability) = (PartialSolution::new(cave), Reachability::of(&cave.tiles));
    for powerup in itinerary(cave, &reachability, Bound::Sure) {
        walk.leg(powerup, &NavGraph::new(&reachability, walk.world.hero.gear, Bound::Sure), (HUMAN, transport), job)?;
    }
    Ok(walk.replay)
}

/// Finds a solution by any means, and tries the fairest first. The error is the attempt that took the most power-ups.
pub(crate) fn solve(cave: &Cave, job: &JobControl) -> Result<Replay, Replay> {
    let (mut best, passed) = (PartialSolution::new(cave), bolts::without_those_passed(cave, job));
    let tries = [(Bound::Sure, HUMAN), (Bound::Sure, ANY_MEANS), (Bound::Generous, ANY_MEANS)];
    let plain = tries.into_iter().map(|(bound, settings)| (bound, settings, false));
    // A door that is not the only way in may still be the only way back, if it is opened beforehand.
    let unbolting =
        tries.into_iter().skip(1).filter(|_| bolts::has_any(&passed)).map(|(bound, settings)| (bound, settings, true));
    for (bound, settings, unbolts) in plain.chain(unbolting).take_while(|_| !job.should_stop()) {
        let planned_tiles = if unbolts { &bolts::without(&passed, |_| true) } else { &passed };
        let mut walk = PartialSolution::new(cave);
        if follow_trace(&mut walk, planned_tiles, (bound, settings, unbolts), job).is_ok() {
            return Ok(walk.replay);
        }
        best = std::cmp::max_by_key(walk, best, |walk| walk.world.powerups_taken());
    }
    Err(best.replay)
}

/// Finds a way to win from the middle of play. It always goes for the first goal of the itinerary that the gear in hand
/// can reach.
pub(crate) fn solve_from(world: &World, job: &JobControl) -> Option<Replay> {
    let mut walk = PartialSolution { world: world.clone(), replay: Replay::default() };
    while walk.world.down_ticks > 0 || walk.world.is_travelling {
        walk.tap(if walk.world.is_travelling { Input::TRAVEL } else { Input::default() });
    }
    let cave = &*world.cave;
    let mut wanted = itinerary(cave, &Reachability::within(&bolts::without_those_passed(cave, job), job), Bound::Sure);
    wanted.extend((0..cave.powerups.len()).map(Some));
    while walk.world.status() == Status::Playing {
        let reachability = Reachability::within(&walk.world.cave.tiles, job);
        let (world, graph) = (&walk.world, NavGraph::new(&reachability, walk.world.hero.gear, Bound::Sure));
        let here = world.hero.foothold(&cave.tiles).unwrap_or(world.safe_ground);
        let left = wanted.iter().filter(|powerup| powerup.is_none_or(|index| !has_taken(world, index)));
        let mut guides = left.map(|&powerup| (powerup, FlowField::new(&graph, [goal_cell(powerup, cave)])));
        let (powerup, field) = guides.find(|(_, field)| field.bearing_at(here).is_some())?;
        walk.travel(&field, &graph, HUMAN, job);
        [HUMAN, ANY_MEANS]
            .into_iter()
            .find_map(|settings| walk.fetch(powerup, (&graph, &field), settings, job).ok())?;
    }
    Some(walk.replay)
}

fn has_taken(world: &World, powerup: usize) -> bool {
    world.powerups_taken >> powerup & 1 == 1
}

fn goal_cell(powerup: Option<usize>, cave: &Cave) -> Cell {
    powerup.map_or(cave.exit, |index| cave.powerups[index].at)
}

/// The indices of the power-ups to fetch, in order, and last `None` for the exit.
fn itinerary(cave: &Cave, reachability: &Reachability, bound: Bound) -> Vec<Option<usize>> {
    let objectives = Objectives::of(cave, reachability);
    let progression = Progression::new(reachability, &objectives, bound);
    if reachability.is_cut_short() {
        // Half an analysis gives no plan, so this heads straight for the exit.
        return vec![None];
    }
    // The generous bound may take the exit to be open too soon, so with it every power-up is fetched first.
    let needed = progression.needed(&objectives).filter(|_| bound == Bound::Sure);
    let stages = needed.map_or(&progression.stages[..], |needed| &progression.stages[..=needed]);
    stages.iter().filter_map(|stage| stage.powerup).map(Some).chain([None]).collect()
}

/// Plays a whole itinerary. The order of the power-ups comes from `planned_tiles`, and each leg's way from the tiles as
/// they are by then.
fn follow_trace(
    walk: &mut PartialSolution,
    planned_tiles: &Grid<Tile>,
    (bound, settings, unbolts): (Bound, SearchSettings, bool),
    job: &JobControl,
) -> Result<(), Cell> {
    let goals = itinerary(&walk.world.cave, &Reachability::within(planned_tiles, job), bound);
    for powerup in goals {
        let gear = walk.world.hero.gear;
        if unbolts {
            walk.unbolt_all(
                &NavGraph::new(&Reachability::within(&walk.world.cave.tiles, job), gear, bound),
                settings,
                job,
            );
        }
        let reachability = Reachability::within(&walk.world.cave.tiles, job);
        walk.leg(powerup, &NavGraph::new(&reachability, gear, bound), (settings, Transport::Lanterns), job)?;
    }
    Ok(())
}
