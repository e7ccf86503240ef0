//! The platformer's moves, costs and budgets for the search in `levelsmith_core::tile_search`.

use levelsmith_core::collision::{PIXEL, Sub, TILE};
use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::Simulation;
use levelsmith_core::tile_search::{MOMENT_TICKS, Moves, Problem, Search, SearchOptions};

use super::heuristic::{Heuristic, Pace};
use crate::sim::{Input, World};

// Small costs, in ticks, that keep a solution from fidgeting.
const JUMP_COST: i32 = 8;
const CHANGE_COST: i32 = 1;
const MAX_EXPANSIONS: usize = 250_000;
/// Shorter levels get the budget of a level this long, since a single hard spot costs the same in any level.
const MIN_BUDGET_COLUMNS: i32 = 100;
/// Within this distance of a moving thing, the same place at another time is another state.
const MOVING_THING_RANGE: Sub = 6 * TILE;

const SPEED_GRAIN: Sub = 160;

/// How finely and how long one search looks.
pub(super) struct SearchSettings {
    pub hold_ticks: u32,
    /// The size of the grid on which positions are compared. Positions in one square of it count as the same.
    pub grain_pixels: i32,
    /// The search's [`SearchOptions::revisit_cost`].
    pub revisit_cost: i32,
    pub expansions_per_column: i32,
    pub human: bool,
    /// If given, the search ends once the hero stands this many tiles nearer to the finish.
    pub horizon_tiles: Option<i32>,
}

impl SearchSettings {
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

/// The search problem of getting to the finish, or to the horizon.
struct ReachGoal<'a> {
    heuristic: &'a Heuristic,
    settings: &'a SearchSettings,
    moves: Moves<Input>,
    /// The heuristic's estimate at the horizon, if there is one.
    far_enough: Option<i32>,
    budget: usize,
}

fn begin<'a>(start: &World, heuristic: &'a Heuristic, settings: &'a SearchSettings) -> Search<ReachGoal<'a>> {
    let steering: &[Input] = match heuristic.pace {
        Pace::Run => &[Input::RIGHT | Input::RUN, Input::default(), Input::LEFT | Input::RUN, Input::RIGHT],
        Pace::Walk => &[Input::RIGHT, Input::default(), Input::LEFT],
    };
    let columns = settings.horizon_tiles.unwrap_or(start.layout().tiles.cols()).max(MIN_BUDGET_COLUMNS);
    let problem = ReachGoal {
        heuristic,
        settings,
        moves: steering.iter().flat_map(|&input| [input, input | Input::JUMP]).collect(),
        far_enough: settings.horizon_tiles.map(|tiles| heuristic.estimate_tiles_on(start, tiles)),
        budget: MAX_EXPANSIONS.min((columns * settings.expansions_per_column) as usize),
    };
    let SearchSettings { hold_ticks, human: is_human, revisit_cost, .. } = *settings;
    Search::new(problem, SearchOptions { hold_ticks, is_human, revisit_cost }, start, ())
}

/// Searches move by move for inputs that reach the finish, or the horizon if the settings have one.
pub(super) fn search(
    start: &World,
    heuristic: &Heuristic,
    settings: &SearchSettings,
    job: &JobControl,
) -> Option<Replay> {
    begin(start, heuristic, settings).run(job).map(|(_, way)| way)
}

/// The inputs that lead to the furthest place to stand that a short search finds.
pub(super) fn best_try(start: &World, heuristic: &Heuristic, settings: &SearchSettings, job: &JobControl) -> Replay {
    let (mut search, finish) = (begin(start, heuristic, settings), start.layout().finish.col * TILE);
    let shortfall = |world: &World| match world.mechanism_state.are_present {
        true => heuristic.estimate(world),
        false => (world.hero.body.x - finish).abs(),
    };
    match search.run(job) {
        Some((_, way)) => way,
        None => search.path_to_best(|world| (!world.hero.grounded, shortfall(world))),
    }
}

impl Problem for ReachGoal<'_> {
    type World = World;
    type Bearing = ();
    type Signature = [i32; 6];

    fn moves(&self, world: &World) -> Moves<Input> {
        let mut moves = self.moves.clone();
        // A grown hero needs this to get through low passages.
        moves.extend((!self.settings.human && world.hero.is_big()).then_some(Input::RIGHT | Input::DUCK));
        moves
    }

    fn is_goal(&self, world: &World) -> bool {
        self.far_enough.is_some_and(|estimate| world.hero.grounded && self.heuristic.estimate(world) <= estimate)
    }

    fn bearing(&mut self, _: &World, (): (), _: usize) -> Option<()> {
        Some(())
    }

    fn signature(&self, world: &World) -> [i32; 6] {
        let (hero, grain) = (&world.hero, self.settings.grain_pixels * PIXEL);
        let in_company = world.actors.iter().any(|actor| (actor.body.x - hero.body.x).abs() < MOVING_THING_RANGE)
            || (world.mechanism_state.are_present && world.is_among_moving_mechanisms());
        let moment = if in_company { 1 + world.ticks() / MOMENT_TICKS } else { 0 };
        let opened = if self.settings.human { 0 } else { world.terrain.blocks_changed };
        let opened = 2 * opened + i32::from(world.mechanism_state.is_switched);
        let condition = (opened * 3 + hero.power as i32) * 2 + i32::from(hero.held.holds(Input::JUMP));
        let (x, y) = (hero.body.x / grain, hero.body.y / grain);
        [x, y, hero.vx / SPEED_GRAIN, hero.vy / SPEED_GRAIN, moment as i32, condition]
    }

    fn move_cost(&self, before: &World, input: Input, _: &World) -> i32 {
        let jumps = input.holds(Input::JUMP) && !before.hero.held.holds(Input::JUMP);
        self.settings.hold_ticks as i32
            + JUMP_COST * i32::from(jumps)
            + CHANGE_COST * i32::from(input != before.hero.held)
    }

    fn estimate(&self, world: &World, (): ()) -> i32 {
        self.heuristic.estimate(world)
    }

    fn budget(&self) -> usize {
        self.budget
    }
}
