//! Finds a way through a cave: the survey says where to go next, and a search in the real simulation gets there.

mod errand;
pub(crate) mod flood;
mod guide;
mod limits;
mod search;
pub mod stand_in;

use std::sync::Arc;

use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::grid::{Cell, Grid};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::simulation::{Simulation, Status};

use self::errand::{attack, has_escape, resistance};
use self::guide::{Chart, Guide};
use self::search::{Tactics, search};
use super::cave::Cave;
use super::reachability::tour::{Quest, Tour};
use super::reachability::{Bound, Reachability, bolts};
use super::tile::Tile;
use super::{Input, World};

const HUMAN: Tactics = Tactics { is_human: true, patience: 4000 };
const DOGGED: Tactics = Tactics { is_human: false, patience: 40_000 };

/// Travel is taken to last this long.
const TRAVEL_TICKS: i32 = 120;

/// Whether a solution may travel between lanterns. Those of revision 1 do not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Transport {
    Feet,
    Lanterns,
}

/// A way that has been played so far.
struct Walk {
    world: World,
    replay: Replay,
}

impl Walk {
    fn new(cave: &Cave) -> Self {
        Self { world: World::new(Arc::new(cave.clone())), replay: Replay::default() }
    }

    /// Fails with the nearest cell that it came to.
    fn go(
        &mut self,
        guide: &Guide,
        is_goal: impl Fn(&World) -> bool,
        tactics: Tactics,
        job: &JobControl,
    ) -> Result<(), Cell> {
        if self.world.status() == Status::Playing && !is_goal(&self.world) {
            let (world, way) = search((&self.world, self.world.safe_ground), guide, is_goal, tactics, job)?;
            self.replay.append(&way);
            self.world = world;
        }
        Ok(())
    }

    /// Presses and lets go, each for as long as a move.
    fn tap(&mut self, button: Input) {
        for input in [button, Input::default()] {
            (0..HOLD_TICKS).for_each(|_| self.world.step(input));
            self.replay.hold(input.to_buttons(), HOLD_TICKS);
        }
    }

    /// A power-up by its index, or else the exit, past whatever guardian holds it.
    fn fetch(
        &mut self,
        powerup: Option<usize>,
        (chart, guide): (&Chart, &Guide),
        tactics: Tactics,
        job: &JobControl,
    ) -> Result<(), Cell> {
        let goal = place_of(powerup, &self.world.cave);
        while let Some(guide) = attack(&self.world, goal, chart).filter(|_| self.world.status() == Status::Playing) {
            let before = resistance(&self.world);
            self.go(&guide, |world| resistance(world) < before && has_escape(world, tactics.is_human), tactics, job)?;
        }
        self.go(guide, |world| powerup.is_some_and(|index| has_taken(world, index)), tactics, job)
    }

    /// Fetches a power-up, or else reaches the exit, by lantern where that is allowed and quicker.
    fn leg(
        &mut self,
        powerup: Option<usize>,
        chart: &Chart,
        (tactics, transport): (Tactics, Transport),
        job: &JobControl,
    ) -> Result<(), Cell> {
        let guide = Guide::new(chart, [place_of(powerup, &self.world.cave)]);
        if transport == Transport::Lanterns {
            self.travel(&guide, chart, tactics, job);
        }
        self.fetch(powerup, (chart, &guide), tactics, job)
    }

    /// Walks through every bolted door that it can get to, so that each stays open.
    fn unbolt_all(&mut self, chart: &Chart, tactics: Tactics, job: &JobControl) {
        for (foot, _) in chart.reachability.bolts().take_while(|_| !job.should_stop()) {
            self.go(&Guide::new(chart, [foot]), |world| world.cave.tiles[foot] == Tile::Air, tactics, job).ok();
        }
    }

    /// To the lantern nearest the goal, if that saves time.
    fn travel(&mut self, onward: &Guide, chart: &Chart, tactics: Tactics, job: &JobControl) -> Option<()> {
        let (world, to_lantern) = (&self.world, Guide::new(chart, self.world.lit_lanterns()));
        let here = world.hero.foothold(&world.cave.tiles)?;
        let (ticks_on, goal) = world.lit_lanterns().filter_map(|at| Some((onward.ticks_at(at)?, at))).min()?;
        if to_lantern.ticks_at(here)? + TRAVEL_TICKS + ticks_on >= onward.ticks_at(here)? {
            return None;
        }
        self.go(&to_lantern, |world| world.departure().is_some(), tactics, job).ok()?;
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

/// Within human limits. Fails with the cell from which it got no further.
pub(crate) fn prove(cave: &Cave, transport: Transport, job: &JobControl) -> Result<Replay, Cell> {
    let (mut walk, reachability) = (Walk::new(cave), Reachability::of(&cave.tiles));
    for powerup in itinerary(cave, &reachability, Bound::Sure) {
        walk.leg(powerup, &Chart::new(&reachability, walk.world.hero.gear, Bound::Sure), (HUMAN, transport), job)?;
    }
    Ok(walk.replay)
}

/// By any means, the fairest first. It fails with the try that took the most power-ups.
pub fn solve(cave: &Cave, job: &JobControl) -> Result<Replay, Replay> {
    let (mut best, passed) = (Walk::new(cave), bolts::without_those_passed(cave, job));
    let tries = [(Bound::Sure, HUMAN), (Bound::Sure, DOGGED), (Bound::Generous, DOGGED)];
    let plain = tries.into_iter().map(|(bound, tactics)| (bound, tactics, false));
    // A door that is not the only way in may still be the only way back, if it is opened beforehand.
    let unbolting =
        tries.into_iter().skip(1).filter(|_| bolts::has_any(&passed)).map(|(bound, tactics)| (bound, tactics, true));
    for (bound, tactics, unbolts) in plain.chain(unbolting).take_while(|_| !job.should_stop()) {
        let planned_tiles = if unbolts { &bolts::without(&passed, |_| true) } else { &passed };
        let mut walk = Walk::new(cave);
        if follow_trace(&mut walk, planned_tiles, (bound, tactics, unbolts), job).is_ok() {
            return Ok(walk.replay);
        }
        best = std::cmp::max_by_key(walk, best, |walk| walk.world.powerups_taken());
    }
    Err(best.replay)
}

/// From the middle of play. It goes for the first thing on its list that the gear in hand can reach.
pub(crate) fn way_on(world: &World, job: &JobControl) -> Option<Replay> {
    let mut walk = Walk { world: world.clone(), replay: Replay::default() };
    while walk.world.down_ticks > 0 || walk.world.is_travelling {
        walk.tap(if walk.world.is_travelling { Input::TRAVEL } else { Input::default() });
    }
    let cave = &*world.cave;
    let mut wanted = itinerary(cave, &Reachability::within(&bolts::without_those_passed(cave, job), job), Bound::Sure);
    wanted.extend((0..cave.powerups.len()).map(Some));
    while walk.world.status() == Status::Playing {
        let reachability = Reachability::within(&walk.world.cave.tiles, job);
        let (world, chart) = (&walk.world, Chart::new(&reachability, walk.world.hero.gear, Bound::Sure));
        let here = world.hero.foothold(&cave.tiles).unwrap_or(world.safe_ground);
        let left = wanted.iter().filter(|powerup| powerup.is_none_or(|index| !has_taken(world, index)));
        let mut guides = left.map(|&powerup| (powerup, Guide::new(&chart, [place_of(powerup, cave)])));
        let (powerup, guide) = guides.find(|(_, guide)| guide.bearing_at(here).is_some())?;
        walk.travel(&guide, &chart, HUMAN, job);
        [HUMAN, DOGGED].into_iter().find_map(|tactics| walk.fetch(powerup, (&chart, &guide), tactics, job).ok())?;
    }
    Some(walk.replay)
}

fn has_taken(world: &World, powerup: usize) -> bool {
    world.powerups_taken >> powerup & 1 == 1
}

fn place_of(powerup: Option<usize>, cave: &Cave) -> Cell {
    powerup.map_or(cave.exit, |index| cave.powerups[index].at)
}

/// The power-ups to fetch, in order, and last the exit.
fn itinerary(cave: &Cave, reachability: &Reachability, bound: Bound) -> Vec<Option<usize>> {
    let quest = Quest::of(cave, reachability);
    let tour = Tour::new(reachability, &quest, bound);
    if reachability.is_cut_short() {
        // Half a tour is no plan, so this heads straight for the exit.
        return vec![None];
    }
    // The generous outlook may think the exit open too soon, so it takes every power-up first.
    let needed = tour.needed(&quest).filter(|_| bound == Bound::Sure);
    let stages = needed.map_or(&tour.stages[..], |needed| &tour.stages[..=needed]);
    stages.iter().filter_map(|stage| stage.powerup).map(Some).chain([None]).collect()
}

/// Takes the order of the power-ups from `planned_tiles`, and each leg's way from the tiles as they then are.
fn follow_trace(
    walk: &mut Walk,
    planned_tiles: &Grid<Tile>,
    (bound, tactics, unbolts): (Bound, Tactics, bool),
    job: &JobControl,
) -> Result<(), Cell> {
    let goals = itinerary(&walk.world.cave, &Reachability::within(planned_tiles, job), bound);
    for powerup in goals {
        let gear = walk.world.hero.gear;
        if unbolts {
            walk.unbolt_all(&Chart::new(&Reachability::within(&walk.world.cave.tiles, job), gear, bound), tactics, job);
        }
        let reachability = Reachability::within(&walk.world.cave.tiles, job);
        walk.leg(powerup, &Chart::new(&reachability, gear, bound), (tactics, Transport::Lanterns), job)?;
    }
    Ok(())
}
