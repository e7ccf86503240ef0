//! A best-first search over macro-actions, for levels with mechanisms.
//!
//! It branches only where the hero stands, tries the plain actions before the odd ones, and counts waiting as cheap. So
//! a lift costs it little more than a gap does.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use levelsmith_core::collision::{PIXEL, Sub, TILE};
use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::grid::Cell;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_core::tile_search::MOMENT_TICKS;
use levelsmith_core::tile_search::snapshots::Snapshots;
use rustc_hash::FxHashSet;

use super::fight::must_outlast_guardian;
use super::heuristic::{Heuristic, NO_WAY_TICKS};
use super::macro_action::MacroAction;
use crate::sim::column::Role;
use crate::sim::mechanisms::PERIOD_TICKS;
use crate::sim::{Input, World};

/// The weight of the estimated ticks still to go, against 1 for the ticks spent.
const HEURISTIC_WEIGHT: i32 = 4;
const WAIT_COST_TICKS: i32 = 1;
const PLACE_GRAIN: Sub = 6 * PIXEL;
const SPEED_GRAIN: Sub = 300;
/// Within this many tiles of a moving thing, the same place at another time is another state.
const MOVING_THING_TILES: i32 = 6;
/// What each gem that is still to take adds to the estimate. It is more than the way from one gem to the next can be.
const GEM_TICKS: i32 = 1 << 16;
/// The estimate's base where a gem's own map does not reach. It is more than any value in that map.
const FAR_FROM_GEM_TICKS: i32 = 1 << 10;
const MAX_NODES: usize = 100_000;
const TRIES_BETWEEN_STOPS: usize = 256;

/// What a search must achieve.
pub(super) enum Goal<'a> {
    /// Reach the finish by any way.
    Finish,
    /// Reach the finish without taking a gem, which shows that all gems lie off the main path.
    FinishPastGems,
    /// Reach the finish after taking all of these gems, in this order. Each comes with the map that leads to it.
    FinishWithGems(&'a [(Cell, Heuristic)]),
    /// Stand anywhere at which the estimate is at most this.
    Horizon(i32),
}

/// The settings of one search over macro-actions.
pub(super) struct ActionSearch<'a> {
    pub heuristic: &'a Heuristic,
    pub goal: Goal<'a>,
    pub is_human: bool,
    /// The search gives up after this many actions in a row that bring it no nearer than it has been.
    pub patience: usize,
}

/// One state that the search has reached.
struct Node {
    cost: i32,
    /// The cost plus the weighted estimate.
    price: i32,
    heading: i32,
    /// The parent's index, and the action that led here from it.
    came_by: Option<(usize, MacroAction)>,
}

impl ActionSearch<'_> {
    /// Runs the search, and returns the inputs that reach its goal.
    pub fn find(&self, start: &World, job: &JobControl) -> Option<Replay> {
        let actions = MacroAction::priced(self.heuristic.pace);
        let (mut nearest, heading) = self.bearing(start);
        let mut nodes = vec![Node { cost: 0, price: HEURISTIC_WEIGHT * nearest, heading, came_by: None }];
        let mut worlds = Snapshots::new(start);
        // Each entry is a price, a node, and the next of its actions to try. Of equal prices, the newest node goes
        // first.
        let mut leads = BinaryHeap::from([(Reverse(nodes[0].price), 0, 0)]);
        let (mut seen, mut last_gain) = (FxHashSet::default(), 0);
        for tries in 0.. {
            let is_stopped = tries % TRIES_BETWEEN_STOPS == 0 && job.should_stop();
            if is_stopped || tries > last_gain + self.patience || nodes.len() == MAX_NODES {
                break;
            }
            let (_, parent, turn) = leads.pop()?;
            let node = &nodes[parent];
            if let Some((price, _)) = actions.get(turn + 1) {
                leads.push((Reverse(node.price + price), parent, turn + 1));
            }
            let replay = |world: &mut World, action: MacroAction| _ = action.play(world, false, |_| {});
            let mut world = worlds.world(parent, |node| nodes[node].came_by, replay).clone();
            let (action, began) = (action_at(&actions, turn, &world).heading(node.heading), world.ticks());
            let is_sound = action.play(&mut world, self.is_human, |_| {});
            let ticks = (world.ticks() - began) as i32;
            if !job.spend(ticks as usize) {
                break;
            }
            if !is_sound || !self.allows(&world) {
                continue;
            }
            let (estimate, heading) = self.bearing(&world);
            let is_far_enough = matches!(self.goal, Goal::Horizon(bar) if estimate <= bar && world.can_stop());
            if world.status() == Status::Won || is_far_enough {
                return Some(self.inputs(start, &nodes, (parent, action)));
            }
            if seen.insert(signature(&world)) {
                let cost = node.cost + if action.is_wait() { WAIT_COST_TICKS } else { ticks };
                (nearest, last_gain) = if estimate < nearest { (estimate, tries) } else { (nearest, last_gain) };
                let price = cost + HEURISTIC_WEIGHT * estimate;
                leads.push((Reverse(price), nodes.len(), 0));
                worlds.keep(nodes.len(), world);
                nodes.push(Node { cost, price, heading, came_by: Some((parent, action)) });
            }
        }
        None
    }

    fn allows(&self, world: &World) -> bool {
        // The finish counts at any height, but falling past it is no way to show a person.
        let is_under_finish = world.status() == Status::Won && world.hero.body.cell().row > world.layout().finish.row;
        match self.goal {
            _ if self.is_human && is_under_finish => false,
            Goal::FinishPastGems => world.gems == 0,
            Goal::FinishWithGems(gems) => world.status() != Status::Won || world.gems as usize == gems.len(),
            Goal::Finish | Goal::Horizon(_) => true,
        }
    }

    /// The estimated ticks to the goal, and the direction in which to go.
    fn bearing(&self, world: &World) -> (i32, i32) {
        let onward = || (self.heuristic.estimate(world), self.heuristic.heading(world));
        let Goal::FinishWithGems(gems) = self.goal else { return onward() };
        let Some((_, map)) = gems.iter().find(|(at, _)| world.terrain.has(*at, Role::Coin)) else { return onward() };
        let (ticks, heading) = match map.bearing(world) {
            near @ (..FAR_FROM_GEM_TICKS, _) => near,
            _ => {
                (FAR_FROM_GEM_TICKS + self.heuristic.bearing(world).0.min(NO_WAY_TICKS), self.heuristic.heading(world))
            }
        };
        (ticks + (gems.len() as i32 - world.gems as i32) * GEM_TICKS, heading)
    }

    fn inputs(&self, start: &World, nodes: &[Node], last: (usize, MacroAction)) -> Replay {
        let steps = std::iter::successors(Some(last), |&(parent, _)| nodes[parent].came_by);
        let (mut world, mut moves) = (start.clone(), Vec::new());
        for (_, action) in steps.collect::<Vec<_>>().into_iter().rev() {
            action.play(&mut world, false, |input| moves.push(input.to_buttons()));
        }
        let ticks = (world.ticks() - start.ticks()) as usize;
        moves.into_iter().flat_map(|held| [held; HOLD_TICKS as usize]).take(ticks).collect()
    }
}

/// The action that a node tries in this turn. A hero who must only outlast the guardian tries waiting first, and so
/// does not fidget.
fn action_at(actions: &[(i32, MacroAction)], turn: usize, world: &World) -> MacroAction {
    let wait = || actions.iter().position(|(_, action)| action.is_wait());
    let turn = match must_outlast_guardian(world).then(wait).flatten() {
        Some(wait) if turn == 0 => wait,
        Some(wait) if turn <= wait => turn - 1,
        _ => turn,
    };
    actions[turn].1
}

/// A coarse summary of a world. Worlds with the same signature are taken to have the same future.
fn signature(world: &World) -> [i32; 6] {
    let (hero, mechanism_state) = (&world.hero, &world.mechanism_state);
    let is_near = |x: Sub, y: Sub| (x - hero.body.x).abs().max((y - hero.body.y).abs()) < MOVING_THING_TILES * TILE;
    let has_company = world.actors.iter().any(|actor| actor.is_harmful() && is_near(actor.body.x, actor.body.y));
    let moment = match mechanism_state.guardian {
        Some(guardian) if guardian.is_fighting() => (world.ticks() / MOMENT_TICKS) * 4 + u32::from(guardian.hits),
        _ if has_company => 1 + world.ticks() % (2 * PERIOD_TICKS) / MOMENT_TICKS,
        _ if world.is_among_moving_mechanisms() => 1 + world.ticks() % PERIOD_TICKS / MOMENT_TICKS,
        _ => 0,
    };
    let flags = [mechanism_state.is_switched, hero.held.holds(Input::JUMP), hero.is_big()];
    let condition = flags.into_iter().fold(world.gems as i32, |all, flag| 2 * all + i32::from(flag));
    let (x, y) = (hero.body.x / PLACE_GRAIN, hero.body.y / PLACE_GRAIN);
    [x, y, hero.vx / SPEED_GRAIN, hero.vy / SPEED_GRAIN, moment as i32, condition]
}
