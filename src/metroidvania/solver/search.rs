//! Weighted A* over clones of the world, to one goal.

use std::cmp::Reverse;
use std::collections::VecDeque;

use arrayvec::ArrayVec;
use rustc_hash::FxHashSet;

use super::guide::{Bearing, Guide};
use crate::base::collision::{PIXEL, Sub, TILE};
use crate::base::feel::{HAZARD_MARGIN, HOLD_TICKS};
use crate::base::frontier::Frontier;
use crate::base::grid::Cell;
use crate::base::job_control::JobControl;
use crate::base::simulation::{Simulation, Status};
use crate::metroidvania::sim::event::Happening;
use crate::metroidvania::sim::hero::Hero;
use crate::metroidvania::sim::shots::Kind;
use crate::metroidvania::sim::{Input, World};
use crate::metroidvania::tile::Tile;

/// Ticks still to go count this many times as much as ticks spent.
const GREED: i32 = 2;
// Small prices, in ticks, that keep a solution from fidgeting.
const PRESS_COST: i32 = 14;
const CHANGE_COST: i32 = 3;
const TURN_COST: i32 = 12;
/// For each earlier expansion in the same tile. It pushes the search out of dead ends.
const REVISIT_COST: i32 = 6;
const HURT_COST: i32 = 600;
const PLACE_GRAIN: Sub = 4 * PIXEL;
const SPEED_GRAIN: Sub = 240;
/// Near a threat, the same place at another time is another state.
const COMPANY_RANGE: Sub = 6 * TILE;
const MOMENT_TICKS: u32 = 12;
/// It shoots at what is ahead of it within this, sideways and upright.
const FIRING_RANGE: [Sub; 2] = [9 * TILE, 2 * TILE];
/// Each takes about 1.5 kB, so on a long way the oldest are let go, and the leads from them too.
const MOST_WORLDS_KEPT: usize = 65_536;

#[derive(Clone, Copy)]
pub(super) struct Tactics {
    /// Unhurt, with margins, and never jumping late.
    pub is_human: bool,
    /// It gives up after this many expansions that get no nearer.
    pub patience: usize,
}

struct Node {
    cost: i32,
    bearing: Bearing,
    came_by: Option<(usize, Input)>,
}

/// A move that was tried and not yet followed. Playing it again is cheaper than keeping its world.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Lead {
    parent: usize,
    action: Reverse<usize>,
    cost: i32,
    bearing: Bearing,
}

/// The world at the goal and the moves that lead there; or else the nearest cell that it stood in.
pub(super) fn search(
    start: &World,
    guide: &Guide,
    is_goal: impl Fn(&World) -> bool,
    tactics: Tactics,
    job: &JobControl,
) -> Result<(World, Vec<Input>), Cell> {
    let tiles = &start.cave.tiles;
    let mut nearest = (i32::MAX, start.hero.foothold(tiles).unwrap_or(start.hero.body.cell()), 0);
    let bearing = guide.bearing_at(nearest.1).ok_or(nearest.1)?;
    let mut nodes = vec![Node { cost: 0, bearing, came_by: None }];
    // Those of the latest nodes.
    let mut worlds = VecDeque::from([start.clone()]);
    let (mut leads, mut seen) = (Frontier::new(REVISIT_COST), FxHashSet::default());
    while nodes.len() < nearest.2 + tactics.patience && !(nodes.len() % 64 == 1 && job.should_stop()) {
        let parent = nodes.len() - 1;
        let (node, before) = (&nodes[parent], &worlds[worlds.len() - 1]);
        for (action, input) in actions(before).into_iter().enumerate() {
            let mut world = before.clone();
            if !hold(&mut world, input, tactics) {
                continue;
            }
            let foothold = world.hero.foothold(tiles);
            if world.status() == Status::Won || (foothold.is_some() && is_goal(&world)) {
                let moves = std::iter::successors(Some((parent, input)), |&(index, _)| nodes[index].came_by);
                let mut inputs: Vec<Input> = moves.map(|(_, input)| input).collect();
                inputs.reverse();
                return Ok((world, inputs));
            }
            let Some(bearing) = foothold.map_or(Some(node.bearing), |at| guide.bearing_at(at)) else { continue };
            if let Some((ticks, at)) =
                foothold.and_then(|at| Some((guide.ticks_at(at)?, at))).filter(|(ticks, _)| *ticks < nearest.0)
            {
                nearest = (ticks, at, parent);
            }
            if seen.insert(signature(&world)) {
                let cost = node.cost + move_cost(before, &world);
                let price = cost + GREED * bearing.ticks_from(&world.hero.body);
                leads.push(Lead { parent, action: Reverse(action), cost, bearing }, price, world.hero.body.cell());
            }
        }
        let oldest = nodes.len() - worlds.len();
        let Lead { parent, action, cost, bearing } =
            std::iter::from_fn(|| leads.pop()).find(|lead| lead.parent >= oldest).ok_or(nearest.1)?;
        let mut world = worlds[parent - oldest].clone();
        let input = actions(&world)[action.0];
        hold(&mut world, input, tactics);
        nodes.push(Node { cost, bearing, came_by: Some((parent, input)) });
        if worlds.len() == MOST_WORLDS_KEPT {
            worlds.pop_front();
        }
        worlds.push_back(world);
    }
    Err(nearest.1)
}

/// The inputs that can make a difference to the hero, apart from shooting.
pub(super) fn moves(hero: &Hero, is_on_ledge: bool) -> ArrayVec<Input, 12> {
    let mut moves = ArrayVec::new();
    for steering in [Input::RIGHT, Input::LEFT, Input::default()] {
        moves.push(steering);
        if hero.grounded || hero.vy < 0 || hero.can_flap() {
            moves.push(steering | Input::JUMP);
        }
        if hero.can_dash() && steering != Input::default() {
            moves.push(steering | Input::DASH);
        }
        if is_on_ledge {
            moves.push(steering | Input::DOWN);
        }
    }
    moves
}

fn actions(world: &World) -> ArrayVec<Input, 12> {
    let (hero, tiles) = (&world.hero, &world.cave.tiles);
    let is_on_ledge = hero.foothold(tiles).is_some_and(|at| tiles.get(at.below()) == Some(&Tile::Ledge));
    let mut actions = moves(hero, is_on_ledge);
    for input in &mut actions {
        let facing = Some(input.axis(Input::LEFT, Input::RIGHT)).filter(|&way| way != 0).unwrap_or(hero.facing.into());
        let missiles = world.shots.iter().filter(|shot| shot.kind == Kind::Missile).map(|shot| &shot.body);
        let has_target = world.foes.iter().map(|foe| &foe.body).chain(missiles).any(|target| {
            (0..FIRING_RANGE[0]).contains(&((target.x - hero.body.x) * facing))
                && (target.y - hero.body.y).abs() < FIRING_RANGE[1]
        });
        if has_target {
            *input = *input | Input::SHOOT;
        }
    }
    actions
}

/// Plays one move, and tells whether it may be kept.
fn hold(world: &mut World, input: Input, tactics: Tactics) -> bool {
    (0..HOLD_TICKS).all(|_| {
        let was_grounded = world.hero.grounded;
        world.step(input);
        world.status() == Status::Won
            || if tactics.is_human { is_within_human_limits(world, was_grounded) } else { world.down_ticks == 0 }
    })
}

/// Judges the tick that has just been played.
pub(crate) fn is_within_human_limits(world: &World, was_grounded: bool) -> bool {
    // Coyote time is there to forgive a late jump, so a proof may not spend it.
    (was_grounded || world.events.iter().all(|event| event.what != Happening::Jumped))
        && world.threat_within(HAZARD_MARGIN).is_none()
        && !world.hero.is_near_spikes(&world.cave.tiles, HAZARD_MARGIN)
}

fn move_cost(before: &World, after: &World) -> i32 {
    let (was, is) = (before.hero.held, after.hero.held);
    let presses =
        [Input::JUMP, Input::DASH].into_iter().filter(|&button| is.holds(button) && !was.holds(button)).count();
    HOLD_TICKS as i32
        + PRESS_COST * presses as i32
        + CHANGE_COST * i32::from(is != was)
        + TURN_COST * i32::from(after.hero.facing != before.hero.facing)
        + HURT_COST * i32::from(after.health < before.health)
}

/// Heroes with the same one are taken to have the same future.
pub(super) fn hero_signature(hero: &Hero, place_grain: Sub) -> u64 {
    let flags = [hero.held.holds(Input::JUMP), hero.has_flapped, hero.can_dash(), hero.is_dashing(), hero.grounded];
    let numbers = [hero.body.x / place_grain, hero.body.y / place_grain, hero.vx / SPEED_GRAIN, hero.vy / SPEED_GRAIN];
    let packed = numbers.into_iter().fold(0, |all, number| all << 12 | (number & 0xfff) as u64);
    flags.into_iter().fold(packed, |all, flag| all << 1 | u64::from(flag))
}

fn signature(world: &World) -> (u64, u32, u8, u8) {
    let company = world.threat_within(COMPANY_RANGE).is_some();
    let foes_health = world.foes.iter().map(|foe| foe.health).sum();
    let (moment, foes_health) = if company { (1 + world.ticks() / MOMENT_TICKS, foes_health) } else { (0, 0) };
    (hero_signature(&world.hero, PLACE_GRAIN), moment, foes_health, world.health)
}
