//! Weighted A* over clones of the world.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::guide::{Guide, Pace};
use super::limits::is_within_human_limits;
use crate::base::collision::{PIXEL, Sub, TILE};
use crate::base::feel::HOLD_TICKS;
use crate::base::frontier::Frontier;
use crate::base::job_control::JobControl;
use crate::base::replay::{Recordable, Replay};
use crate::base::simulation::{Simulation, Status};
use crate::platformer::sim::{Input, World};

/// Ticks still to go count this many times as much as ticks spent.
const GREED: i32 = 2;
// Small prices, in ticks, that keep a solution from fidgeting.
const JUMP_COST: i32 = 8;
const CHANGE_COST: i32 = 1;
/// Each expansion keeps a world of about 2 kB.
const MAX_EXPANSIONS: usize = 250_000;
/// Short levels get the budget of one this long, since a single hard spot costs the same in any level.
const LEAST_BUDGET_COLUMNS: i32 = 100;
/// Near a moving thing, the same place at another time is another state.
const MOVING_THING_RANGE: Sub = 6 * TILE;
const MOMENT_TICKS: u32 = 12;
const SPEED_GRAIN: Sub = 160;

pub(super) struct Tactics {
    pub hold_ticks: u32,
    /// Places closer than this count as the same.
    pub grain_pixels: i32,
    /// The price in ticks for each earlier expansion in the same tile. It pushes the search out of dead ends.
    pub revisit_cost: i32,
    pub expansions_per_column: i32,
    pub human: bool,
    /// If given, it is enough to stand this much nearer to the finish.
    pub horizon_tiles: Option<i32>,
}

impl Tactics {
    pub const HUMAN: Self = Self {
        hold_ticks: HOLD_TICKS,
        grain_pixels: 3,
        revisit_cost: 2,
        expansions_per_column: 25,
        human: true,
        horizon_tiles: None,
    };
    pub const FREE: Self = Self { human: false, ..Self::HUMAN };
}

struct Node {
    world: World,
    cost: i32,
    /// The parent's index and the move from there.
    came_by: Option<(usize, usize)>,
}

/// A move that was tried and not yet followed. Playing it again is cheaper than keeping its world.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Lead {
    parent: usize,
    action: Reverse<usize>,
    cost: i32,
}

pub(super) fn search(start: &World, guide: &Guide, tactics: &Tactics, job: &JobControl) -> Option<Replay> {
    search_from(&mut Vec::new(), start, guide, tactics, job)
}

/// The way to the furthest footing that a short search finds.
pub(super) fn best_try(start: &World, guide: &Guide, tactics: &Tactics) -> Replay {
    let mut nodes = Vec::new();
    search_from(&mut nodes, start, guide, tactics, &JobControl::default()).unwrap_or_else(|| {
        let shortfall = |node: &Node| {
            (!node.world.hero.grounded, (node.world.hero.body.x - start.layout().finish.col * TILE).abs())
        };
        nodes.truncate((0..nodes.len()).min_by_key(|&index| shortfall(&nodes[index])).unwrap_or(0) + 1);
        retrace(&nodes, &actions(guide.pace, tactics.human), tactics.hold_ticks, (Input::default(), 0))
    })
}

fn search_from(
    nodes: &mut Vec<Node>,
    start: &World,
    guide: &Guide,
    tactics: &Tactics,
    job: &JobControl,
) -> Option<Replay> {
    let actions = actions(guide.pace, tactics.human);
    let columns = tactics.horizon_tiles.unwrap_or(start.layout().tiles.cols()).max(LEAST_BUDGET_COLUMNS);
    let far_enough = tactics.horizon_tiles.map(|tiles| guide.estimate_tiles_on(&start.hero, tiles));
    let budget = MAX_EXPANSIONS.min((columns * tactics.expansions_per_column) as usize);
    nodes.push(Node { world: start.clone(), cost: 0, came_by: None });
    let mut leads = Frontier::new(tactics.revisit_cost);
    let mut seen = FxHashSet::default();

    while nodes.len() < budget && !(nodes.len() % 64 == 1 && job.should_stop()) {
        let parent = nodes.len() - 1;
        let node = &nodes[parent];
        for (action, &input) in actions.iter().enumerate() {
            let mut world = node.world.clone();
            if !hold(&mut world, input, tactics) {
                continue;
            }
            let is_far_enough =
                far_enough.is_some_and(|estimate| world.hero.grounded && guide.estimate(&world.hero) <= estimate);
            if world.status() == Status::Won || is_far_enough {
                let last_ticks = world.ticks() - node.world.ticks();
                return Some(retrace(nodes, &actions, tactics.hold_ticks, (input, last_ticks)));
            }
            if seen.insert(signature(&world, tactics)) {
                let cost = node.cost + move_cost(node.world.hero.held, input, tactics);
                let price = cost + GREED * guide.estimate(&world.hero);
                leads.push(Lead { parent, action: Reverse(action), cost }, price, world.hero.body.cell());
            }
        }
        let lead = leads.pop()?;
        let mut world = nodes[lead.parent].world.clone();
        hold(&mut world, actions[lead.action.0], tactics);
        nodes.push(Node { world, cost: lead.cost, came_by: Some((lead.parent, lead.action.0)) });
    }
    None
}

/// The most useful come first, since they win ties.
fn actions(pace: Pace, human: bool) -> Vec<Input> {
    let mut steering = vec![Input::RIGHT, Input::default(), Input::LEFT];
    if pace == Pace::Run {
        steering = vec![Input::RIGHT | Input::RUN, Input::default(), Input::LEFT | Input::RUN, Input::RIGHT];
    }
    let mut actions: Vec<Input> = steering.into_iter().flat_map(|input| [input, input | Input::JUMP]).collect();
    if !human {
        // A grown hero needs this to get through low passages.
        actions.push(Input::RIGHT | Input::DUCK);
    }
    actions
}

/// Plays one move, and tells whether it may be kept.
pub(super) fn hold(world: &mut World, input: Input, tactics: &Tactics) -> bool {
    if input.holds(Input::DUCK) && !world.hero.is_big() {
        return false;
    }
    (0..tactics.hold_ticks).all(|_| {
        let was_grounded = world.hero.grounded;
        world.step(input);
        match world.status() {
            Status::Lost => false,
            Status::Won => true,
            Status::Playing => !tactics.human || is_within_human_limits(world, was_grounded),
        }
    })
}

fn move_cost(before: Input, input: Input, tactics: &Tactics) -> i32 {
    let jumps = input.holds(Input::JUMP) && !before.holds(Input::JUMP);
    tactics.hold_ticks as i32 + JUMP_COST * i32::from(jumps) + CHANGE_COST * i32::from(input != before)
}

/// Worlds with the same signature are taken to have the same future.
fn signature(world: &World, tactics: &Tactics) -> [i32; 6] {
    let hero = &world.hero;
    let grain = tactics.grain_pixels * PIXEL;
    let in_company = world.actors.iter().any(|actor| (actor.body.x - hero.body.x).abs() < MOVING_THING_RANGE);
    let moment = if in_company { 1 + world.ticks() / MOMENT_TICKS } else { 0 };
    let opened = if tactics.human { 0 } else { world.terrain.blocks_changed };
    let condition = (opened * 3 + hero.power as i32) * 2 + i32::from(hero.held.holds(Input::JUMP));
    [hero.body.x / grain, hero.body.y / grain, hero.vx / SPEED_GRAIN, hero.vy / SPEED_GRAIN, moment as i32, condition]
}

/// The moves that led to the newest node, and then `last`.
fn retrace(nodes: &[Node], actions: &[Input], hold_ticks: u32, last: (Input, u32)) -> Replay {
    let steps = std::iter::successors(nodes[nodes.len() - 1].came_by, |&(parent, _)| nodes[parent].came_by);
    let moves: Vec<_> = std::iter::once(last).chain(steps.map(|(_, action)| (actions[action], hold_ticks))).collect();
    let mut replay = Replay::default();
    moves.into_iter().rev().for_each(|(input, ticks)| replay.hold(input.to_buttons(), ticks));
    replay
}
