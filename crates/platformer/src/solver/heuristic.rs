//! The searches' heuristic: a rough map of the ticks from anywhere to the finish. It steers a search and proves
//! nothing.

use std::sync::Arc;

use levelsmith_core::collision::{PIXEL, Sub, TILE, tile_of};
use levelsmith_core::feel::{ACCELERATION, FALLING_GRAVITY, RISING_GRAVITY};
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::job_control::JobControl;

use super::fight;
use super::tile_graph::{FULL_RISE, GraphState, OVERDRAFT_TICKS, SKY_ROWS, TileGraph, UNREACHED};
use crate::sim::hero::{RUN_SPEED, WALK_SPEED};
use crate::sim::layout::Layout;
use crate::sim::{PIT_ROWS, World};

/// The estimate where the map sees no way at all. The straight distance is added to it.
pub(super) const NO_WAY_TICKS: i32 = 1 << 20;
/// How far from a gem its own map reaches, in ticks.
const DETOUR_TICKS: u32 = 280;

/// Whether the hero may run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    Walk,
    Run,
}

impl Pace {
    fn speed(self) -> Sub {
        if self == Self::Run { RUN_SPEED } else { WALK_SPEED }
    }

    fn full_drift(self) -> i32 {
        if self == Self::Run { 8 } else { 3 }
    }

    fn ticks_per_tile(self) -> i32 {
        (TILE + self.speed() / 2) / self.speed()
    }
}

/// The estimated ticks from every state of a level to one goal.
pub(crate) struct Heuristic {
    pub pace: Pace,
    graph: Arc<TileGraph>,
    goal_col: i32,
    ticks: Vec<u32>,
}

impl Heuristic {
    pub fn new(layout: &Layout, pace: Pace) -> Self {
        Self::within(layout, pace, &JobControl::default())
    }

    /// Makes the map under a job's control. If the job stops, the map covers only what lies nearest the finish.
    pub fn within(layout: &Layout, pace: Pace, job: &JobControl) -> Self {
        Self::up_to(layout, pace, UNREACHED, job)
    }

    /// Makes only the part of the map that [`Self::has_direct_path_from`] needs within `cols` columns of the finish.
    pub(super) fn near_finish(layout: &Layout, cols: i32) -> Self {
        let most_ticks = (cols * Pace::Run.ticks_per_tile()) as u32 + OVERDRAFT_TICKS;
        Self::up_to(layout, Pace::Run, most_ticks, &JobControl::default())
    }

    fn up_to(layout: &Layout, pace: Pace, most_ticks: u32, job: &JobControl) -> Self {
        let (graph, finish) =
            (Arc::new(TileGraph::new(layout, pace.full_drift(), pace.ticks_per_tile())), layout.finish);
        let lowest_row = if layout.is_vertical { finish.row } else { layout.rows() + PIT_ROWS - 1 };
        let ticks = graph.flood((-SKY_ROWS..=lowest_row).map(|row| cell(finish.col, row)), most_ticks, job);
        Self { pace, graph, goal_col: finish.col, ticks }
    }

    /// Makes a map of the same level that leads to a gem, from near it.
    pub(super) fn toward(&self, gem: Cell) -> Self {
        let ticks = self.graph.flood(std::iter::once(gem), DETOUR_TICKS, &JobControl::default());
        Self { pace: self.pace, graph: Arc::clone(&self.graph), goal_col: gem.col, ticks }
    }

    fn standing(&self, at: Cell, is_switched: bool) -> GraphState {
        GraphState { at, rise: FULL_RISE, drift: self.pace.full_drift(), is_switched }
    }

    fn ticks_from(&self, state: GraphState) -> i32 {
        match self.graph.index(state).map(|index| self.ticks[index]) {
            Some(ticks) if ticks != UNREACHED => ticks as i32,
            _ => NO_WAY_TICKS + (self.goal_col - state.at.col).abs() * self.pace.ticks_per_tile(),
        }
    }

    /// Whether the path to the goal from standing in this cell needs no impossible jump and no long detour.
    pub(super) fn has_direct_path_from(&self, at: Cell) -> bool {
        let ticks = self.ticks_from(self.standing(at, false));
        ticks < (self.goal_col - at.col).abs() * self.pace.ticks_per_tile() + OVERDRAFT_TICKS as i32
    }

    /// The estimated ticks to the finish, including the fight with any guardian that bars it.
    pub fn estimate(&self, world: &World) -> i32 {
        fight::with_fight(world, self.pace.speed(), || self.bearing(world).0)
    }

    /// The direction in which the hero should go: -1 for left or 1 for right.
    pub fn heading(&self, world: &World) -> i32 {
        fight::heading(world).unwrap_or_else(|| self.bearing(world).1)
    }

    /// The estimated ticks to the goal without any fight, and the direction in which to go.
    pub(super) fn bearing(&self, world: &World) -> (i32, i32) {
        let (hero, state) = (&world.hero, self.state_of(world));
        let here = self.ticks_from(state);
        let beside = |cols| self.ticks_from(GraphState { at: state.at.offset(cols, 0), ..state });
        let onward = match (beside(-1), beside(1)) {
            (left, right) if right < here && right <= left => 1,
            (left, _) if left < here => -1,
            _ => return (here + self.pace.ticks_per_tile() / 2, hero.facing.into()),
        };
        let speed = self.pace.speed();
        let past_middle = onward * (hero.body.x.rem_euclid(TILE) - TILE / 2);
        let speed_lacking = speed - onward * hero.vx;
        (here - past_middle / speed + speed_lacking * speed_lacking / (2 * ACCELERATION * speed), onward)
    }

    /// The estimate that the hero would have this many tiles further on. Being in a bad spot now does not make it
    /// easier to reach.
    pub(super) fn estimate_tiles_on(&self, world: &World, tiles: i32) -> i32 {
        let GraphState { at, is_switched, .. } = self.state_of(world);
        let here = || self.bearing(world).0.min(self.ticks_from(self.standing(at, is_switched)));
        fight::with_fight(world, self.pace.speed(), here) - tiles * self.pace.ticks_per_tile()
    }

    /// The state of the simplified model that is nearest to the real hero's.
    fn state_of(&self, world: &World) -> GraphState {
        let (hero, feet) = (&world.hero, world.hero.body.cell());
        let mut state = self.standing(cell(feet.col, feet.row.max(-SKY_ROWS)), world.mechanism_state.is_switched);
        if hero.grounded {
            return state;
        }
        let (up, down) = ((-hero.vy).max(0), hero.vy.max(0));
        let height_to_gain = up * (up + RISING_GRAVITY) / (2 * RISING_GRAVITY);
        let rows = feet.row - tile_of(hero.body.y - height_to_gain - 3 * PIXEL - 1);
        let rise = rows.min(FULL_RISE);
        for _ in (rise..rows).filter(|_| world.mechanism_state.are_present) {
            let higher = GraphState { at: state.at.above(), ..state };
            state = if self.graph.is_free(higher) { higher } else { state };
        }
        let fall = height_to_gain + (feet.row + 1) * TILE - hero.body.y;
        let air_ticks =
            up / RISING_GRAVITY + ((down * down + 2 * FALLING_GRAVITY * fall).isqrt() - down) / FALLING_GRAVITY;
        let speed = hero.vx.abs();
        let reach = air_ticks * self.pace.speed().min(speed + ACCELERATION * air_ticks / 2);
        GraphState { rise, drift: (tile_of(reach) + 2 - rise).clamp(0, self.pace.full_drift()), ..state }
    }
}
