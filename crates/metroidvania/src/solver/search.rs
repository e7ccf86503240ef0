//! A cave's moves, costs and budgets, for the shared search in `levelsmith_core::tile_search`.

use levelsmith_core::collision::{PIXEL, Sub, TILE};
use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::grid::{Cell, Grid};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::Simulation;
use levelsmith_core::tile_search::{MOMENT_TICKS, Moves, Problem, Search, SearchOptions};

use super::flow_field::{Bearing, FlowField};
use crate::sim::hero::Hero;
use crate::sim::{Input, World};
use crate::tile::Tile;

// Small costs, in ticks, that keep a solution from fidgeting.
const PRESS_COST: i32 = 14;
const CHANGE_COST: i32 = 3;
const TURN_COST: i32 = 12;

const REVISIT_COST: i32 = 6;
const HURT_COST: i32 = 600;
const PLACE_GRAIN: Sub = 4 * PIXEL;
const SPEED_GRAIN: Sub = 240;
/// Within this distance of a threat, the same place at another time counts as another state.
const THREAT_RANGE: Sub = 6 * TILE;

/// The solver shoots at whatever is ahead of the hero within these distances, sideways and vertically.
const FIRING_RANGE: [Sub; 2] = [9 * TILE, 2 * TILE];

/// How fair and how persistent a search is.
#[derive(Clone, Copy)]
pub(super) struct SearchSettings {
    /// Whether the hero must stay unhurt, keep margins, and never jump late.
    pub is_human: bool,
    /// The search gives up after this many expansions that get no nearer.
    pub patience: usize,
}

/// The search problem of getting to one goal.
struct Leg<'a, G> {
    field: &'a FlowField,
    is_goal: G,
    patience: usize,
    nearest: Nearest,
}

/// The cell nearest to the goal that the search has stood in, and when it got there.
struct Nearest {
    ticks_to_go: i32,
    at: Cell,
    expansion: usize,
}

/// Searches for a goal, and returns the world there with the inputs that lead to it. The error is the nearest cell that
/// the hero stood in. A hero who starts in the air follows the way from `last_footing`.
pub(super) fn search(
    (start, last_footing): (&World, Cell),
    field: &FlowField,
    is_goal: impl Fn(&World) -> bool,
    SearchSettings { is_human, patience }: SearchSettings,
    job: &JobControl,
) -> Result<(World, Replay), Cell> {
    let at = start.hero.foothold(&start.cave.tiles).unwrap_or(last_footing);
    let leg = Leg { field, is_goal, patience, nearest: Nearest { ticks_to_go: i32::MAX, at, expansion: 0 } };
    let manner = SearchOptions { hold_ticks: HOLD_TICKS, is_human, revisit_cost: REVISIT_COST };
    let mut search = Search::new(leg, manner, start, field.bearing_at(at).ok_or(at)?);
    search.run(job).ok_or(search.problem.nearest.at)
}

impl<G: Fn(&World) -> bool> Problem for Leg<'_, G> {
    type World = World;
    type Bearing = Bearing;
    type Signature = (u64, u32, u8, u8);

    fn moves(&self, world: &World) -> Moves<Input> {
        actions(world)
    }

    fn is_goal(&self, world: &World) -> bool {
        world.hero.foothold(&world.cave.tiles).is_some() && (self.is_goal)(world)
    }

    fn bearing(&mut self, world: &World, before: Bearing, expansion: usize) -> Option<Bearing> {
        let Some(at) = world.hero.foothold(&world.cave.tiles) else { return Some(before) };
        let bearing = self.field.bearing_at(at)?;
        if let Some(ticks_to_go) = self.field.ticks_at(at).filter(|&ticks| ticks < self.nearest.ticks_to_go) {
            self.nearest = Nearest { ticks_to_go, at, expansion };
        }
        Some(bearing)
    }

    fn signature(&self, world: &World) -> Self::Signature {
        let is_threat_near = world.threat_within(THREAT_RANGE).is_some();
        // Guardians and hazards move on a timer and must be waited for, so near them every move leads to a new state.
        let waits = world.guardian_at(world.hero.body.cell()).is_some() || is_near_hazard(world);
        let healths = world
            .enemies
            .iter()
            .map(|enemy| enemy.health)
            .chain(world.guardians.iter().map(|guardian| guardian.health));
        let (moment, healths) =
            (1 + world.ticks() / if waits { HOLD_TICKS } else { MOMENT_TICKS }, healths.fold(0, u8::wrapping_add));
        let (moment, enemy_health) = if is_threat_near || waits { (moment, healths) } else { (0, 0) };
        (hero_signature(&world.hero, PLACE_GRAIN), moment, enemy_health, world.health)
    }

    fn move_cost(&self, before: &World, _: Input, after: &World) -> i32 {
        let (was, is) = (before.hero.held, after.hero.held);
        let presses =
            [Input::JUMP, Input::DASH].into_iter().filter(|&button| is.holds(button) && !was.holds(button)).count();
        HOLD_TICKS as i32
            + PRESS_COST * presses as i32
            + CHANGE_COST * i32::from(is != was)
            + TURN_COST * i32::from(after.hero.facing != before.hero.facing)
            + HURT_COST * i32::from(after.health < before.health)
    }

    fn estimate(&self, world: &World, bearing: Bearing) -> i32 {
        bearing.ticks_from(&world.hero.body)
    }

    fn budget(&self) -> usize {
        self.nearest.expansion + self.patience
    }
}

fn is_near_hazard(world: &World) -> bool {
    world.hazards.iter().any(|state| state.body.is_within(THREAT_RANGE, &world.hero.body))
}

/// The inputs that can make a difference to the hero, apart from shooting.
pub(super) fn moves(hero: &Hero, is_on_ledge: bool, tiles: &Grid<Tile>) -> Moves<Input> {
    let may_hold_down = is_on_ledge || hero.has_use_for_down(tiles);
    let mut moves = Moves::new();
    for steering in [Input::RIGHT, Input::LEFT, Input::default()] {
        moves.push(steering);
        if hero.grounded || hero.vy < 0 || hero.can_flap() || hero.ability.is_hold() {
            moves.push(steering | Input::JUMP);
        }
        let way = steering.axis(Input::LEFT, Input::RIGHT);
        if way != 0 && hero.has_use_for_dash(way, tiles) {
            moves.push(steering | Input::DASH);
        }
        if may_hold_down {
            moves.push(steering | Input::DOWN);
        }
    }
    moves
}

/// The hero's moves, with shooting added to each that faces a target.
pub(super) fn actions(world: &World) -> Moves<Input> {
    let (hero, tiles) = (&world.hero, &world.cave.tiles);
    let is_on_ledge = hero.foothold(tiles).is_some_and(|at| tiles.get(at.below()) == Some(&Tile::Ledge));
    let mut actions = moves(hero, is_on_ledge, tiles);
    for input in &mut actions {
        let facing = Some(input.axis(Input::LEFT, Input::RIGHT)).filter(|&way| way != 0).unwrap_or(hero.facing.into());
        let shots = world.shots.iter().filter(|shot| shot.kind.rules().can_be_shot_down).map(|shot| &shot.body);
        let guardians =
            world.guardians.iter().filter(|guardian| !guardian.is_shielded()).map(|guardian| &guardian.body);
        let has_target = world.enemies.iter().map(|enemy| &enemy.body).chain(shots).chain(guardians).any(|target| {
            (0..FIRING_RANGE[0]).contains(&((target.x - hero.body.x) * facing))
                && (target.y - hero.body.y).abs() < FIRING_RANGE[1]
        });
        if has_target {
            *input = *input | Input::SHOOT;
        }
    }
    actions
}

/// Packs the hero's state into a number. Heroes with the same signature are taken to have the same future.
pub(super) fn hero_signature(hero: &Hero, place_grain: Sub) -> u64 {
    let flags = [hero.held.holds(Input::JUMP), hero.has_flapped, hero.can_dash(), hero.is_dashing(), hero.grounded];
    let numbers = [hero.body.x / place_grain, hero.body.y / place_grain, hero.vx / SPEED_GRAIN, hero.vy / SPEED_GRAIN];
    let packed = numbers.into_iter().fold(0, |all, number| all << 12 | (number & 0xfff) as u64);
    hero.with_ability_bits(flags.into_iter().fold(packed, |all, flag| all << 1 | u64::from(flag)))
}
