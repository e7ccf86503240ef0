//! Finds inputs that win a level, by searching the real simulation.

mod action_search;
mod fight;
pub(crate) mod heuristic;
mod limits;
pub(crate) mod macro_action;
pub mod reference_bots;
mod search;
mod tile_graph;
pub(crate) mod unavoidable_death;

use std::cell::LazyCell;
use std::time::Duration;

use levelsmith_core::collision::tile_of;
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::{Simulation, Status};

use self::action_search::{ActionSearch, Goal};
use self::heuristic::{Heuristic, Pace};
use self::search::{SearchSettings, best_try, search};
use super::sim::layout::Layout;
use super::sim::{Input, World};
use super::symbol::{Symbol, Tile};
use super::tilemap::Tilemap;

/// The searches that the solver tries, from quick and coarse to slow and fine. Each starts afresh, which gets out of
/// traps that more effort would not.
const PORTFOLIO: [SearchSettings; 5] = [
    SearchSettings {
        hold_ticks: 6,
        grain_pixels: 4,
        revisit_cost: 2,
        expansions_per_column: 30,
        ..SearchSettings::FREE
    },
    SearchSettings {
        hold_ticks: 3,
        grain_pixels: 4,
        revisit_cost: 2,
        expansions_per_column: 100,
        ..SearchSettings::FREE
    },
    SearchSettings {
        hold_ticks: 6,
        grain_pixels: 8,
        revisit_cost: 24,
        expansions_per_column: 400,
        ..SearchSettings::FREE
    },
    SearchSettings {
        hold_ticks: 3,
        grain_pixels: 2,
        revisit_cost: 6,
        expansions_per_column: 800,
        ..SearchSettings::FREE
    },
    SearchSettings {
        hold_ticks: 2,
        grain_pixels: 1,
        revisit_cost: 1,
        expansions_per_column: 1500,
        ..SearchSettings::FREE
    },
];

/// How long the search for a best try may run past a time limit. That try is only ever shown, and proves nothing.
const BEST_TRY_TIME: Duration = Duration::from_millis(100);
const BEST_TRY: SearchSettings = SearchSettings { expansions_per_column: 8, ..PORTFOLIO[0] };

/// The ticks for which a hero who has just appeared must be safe, as a player may take this long to get going.
const SAFE_ARRIVAL_TICKS: u32 = 120;

// Patience is counted in macro-actions that gain nothing. A generator is quicker to draft again than to insist.
const PROVING_PATIENCE: usize = 4000;
const SOLVING_PATIENCE: usize = 150_000;

/// The most gems for which a proof finds a route. Each gem takes a map of the whole level.
const MAX_GEMS: usize = 6;

/// Searches for any win, however tight its timing. If there is none, the error holds the try that got furthest.
pub fn solve(tiles: &Tilemap, job: &JobControl) -> Result<Replay, Replay> {
    let world = World::new(tiles);
    let heuristic = Heuristic::within(world.layout(), Pace::Run, job);
    let route = ActionSearch { heuristic: &heuristic, goal: Goal::Finish, is_human: false, patience: SOLVING_PATIENCE };
    let found = world.mechanism_state.are_present.then(|| route.find(&world, job)).flatten();
    let found = found.or_else(|| PORTFOLIO.iter().find_map(|settings| search(&world, &heuristic, settings, job)));
    found.ok_or_else(|| best_try(&world, &heuristic, &BEST_TRY, &JobControl::for_at_most(BEST_TRY_TIME)))
}

/// Searches for a win from the middle of play, within human limits if it can.
pub fn solve_from(world: &World, job: &JobControl) -> Option<Replay> {
    let heuristic = Heuristic::within(world.layout(), Pace::Run, job);
    let route =
        |is_human| ActionSearch { heuristic: &heuristic, goal: Goal::Finish, is_human, patience: PROVING_PATIENCE };
    let fair = match world.mechanism_state.are_present {
        true => [true, false].into_iter().find_map(|is_human| route(is_human).find(world, job)),
        false => search(world, &heuristic, &SearchSettings::HUMAN, job),
    };
    fair.or_else(|| PORTFOLIO[..2].iter().find_map(|settings| search(world, &heuristic, settings, job)))
}

/// The inputs that prove a level winnable within human limits.
pub(crate) struct Proof {
    /// A win that takes no gem.
    pub solution: Replay,
    /// A win that takes every gem, if the level has any and not too many.
    pub gem_route: Option<Replay>,
}

/// Proves a level winnable within human limits, both from its start and from its checkpoint. Both must also be safe to
/// appear at.
pub(crate) fn prove(tiles: &Tilemap, may_run: bool, job: &JobControl) -> Option<Proof> {
    let start = World::new(tiles);
    let heuristic = Heuristic::new(start.layout(), if may_run { Pace::Run } else { Pace::Walk });
    let find = |world: &World, goal| match world.mechanism_state.are_present {
        true => {
            ActionSearch { heuristic: &heuristic, goal, is_human: true, patience: PROVING_PATIENCE }.find(world, job)
        }
        false => search(world, &heuristic, &SearchSettings::HUMAN, job),
    };
    let resumed = start.at_checkpoint();
    if !std::iter::once(&start).chain(&resumed).all(is_safe_to_arrive_in) {
        return None;
    }
    let solution = find(&start, Goal::FinishPastGems)?;
    let gems = Some(start.layout().mechanisms.gems.clone()).filter(|gems| gems.len() <= MAX_GEMS).unwrap_or_default();
    let gems: Vec<(Cell, Heuristic)> = gems.into_iter().map(|at| (at, heuristic.toward(at))).collect();
    let gem_route = if gems.is_empty() { None } else { Some(find(&start, Goal::FinishWithGems(&gems))?) };
    resumed.iter().all(|world| find(world, Goal::Finish).is_some()).then_some(Proof { solution, gem_route })
}

fn is_safe_to_arrive_in(world: &World) -> bool {
    let mut idle = world.clone();
    (0..SAFE_ARRIVAL_TICKS).for_each(|_| idle.step(Input::default()));
    idle.status() == Status::Playing
}

/// A quiet spot near the middle from which the finish looks reachable, for levels that come without a checkpoint.
pub(crate) fn suggest_checkpoint(tiles: &Tilemap) -> Option<Cell> {
    const SHORTEST_COURSE_COLUMNS: i32 = 60;
    const SEARCH_COLUMNS: i32 = 24;
    const QUIET_COLUMNS: i32 = 4;
    let (start, finish) = (tiles.start().col, tiles.finish().col);
    if finish - start < SHORTEST_COURSE_COLUMNS || tiles.is_vertical() {
        return None;
    }
    let layout = Layout::new(tiles);
    let heuristic = LazyCell::new(|| Heuristic::near_finish(&layout, finish - (start + finish) / 2 + SEARCH_COLUMNS));
    let arena =
        layout.mechanisms.arena.iter().flat_map(|arena| tile_of(arena.range[0]) - 1..=tile_of(arena.range[1]) + 1);
    let arena: Vec<i32> = arena.collect();
    let column = |col| (0..tiles.rows()).rev().map(move |row| cell(col, row));
    let is_quiet = |&col: &i32| {
        let mut around = (col - QUIET_COLUMNS..=col + QUIET_COLUMNS).flat_map(column);
        let is_restless =
            |tile: Tile| tile.is_obstacle_mechanism() || matches!(tile, Tile::Enemy { .. } | Tile::Cannon);
        !arena.contains(&col) && !around.any(|at| is_restless(tiles.tile(at)))
    };
    let is_roomy = |at: Cell| (-1..=1).all(|cols| tiles.can_stand_in(at.offset(cols, 0)));
    let middle = (start + finish) / 2;
    let mut spots =
        (0..SEARCH_COLUMNS).flat_map(|away| [middle + away, middle - away]).filter(is_quiet).flat_map(column);
    spots.find(|&at| tiles[at] == Symbol::AIR && is_roomy(at) && heuristic.has_direct_path_from(at))
}

#[cfg(test)]
mod tests {
    use levelsmith_core::tile_search::snapshots::Snapshots;

    use super::*;
    use crate::rows::tilemap;

    /// Whether a level is solved at all, proven at a run, and proven at a walk.
    fn trials(rows: &[&str]) -> [bool; 3] {
        let (tiles, job) = (tilemap(rows), JobControl::default());
        let (world, heuristic) = (World::new(&tiles), Heuristic::new(&Layout::new(&tiles), Pace::Run));
        let proven = |may_run| prove(&tiles, may_run, &job).map(|proof| proof.solution);
        let quick = PORTFOLIO[..3].iter().find_map(|settings| search(&world, &heuristic, settings, &job));
        [quick, proven(true), proven(false)]
            .map(|found| found.is_some_and(|replay| replay.play(World::new(&tiles), |_| {}).status() == Status::Won))
    }

    fn over_a_gap(width: usize, ceiling: &str) -> [bool; 3] {
        let floor = format!("{}{}XXXX", "X".repeat(12), "-".repeat(width));
        trials(&[ceiling, "-", "-M", &floor])
    }

    #[test]
    fn a_proof_asks_less_than_the_simulation_allows() {
        assert_eq!(over_a_gap(4, "-"), [true, true, true]);
        assert_eq!(over_a_gap(8, "-"), [true, true, false]);
        assert_eq!(over_a_gap(11, "-"), [true, false, false]);
        assert_eq!(over_a_gap(14, "-"), [false, false, false]);
    }

    #[test]
    fn a_ceiling_over_a_gap_is_noticed() {
        assert_eq!(over_a_gap(8, &"#".repeat(24)), [false, false, false]);
    }

    #[test]
    fn a_proof_needs_no_hidden_block() {
        let wall = |below: &str| format!("{below:-<8}#----");
        let rows = [wall(""), wall(""), wall(""), wall("-----2"), wall(""), wall("-M"), "X".repeat(13)];
        assert_eq!(trials(&rows.each_ref().map(String::as_str)), [true, false, false]);
    }

    #[test]
    fn a_proof_needs_a_safe_start_and_a_checkpoint_with_a_way_on() {
        assert_eq!(trials(&["-M--g------", "XXXXXXXXXXX"]), [true, false, false]);
        assert_eq!(trials(&["-M--------F", "XXXXXXXXXXX", "----P------", "XXXXXXXXXXX"]), [true; 3]);
        assert_eq!(trials(&["-M--------F", "XXXXXXXXXXX", "----P-#----", "XXXXXXXXXXX"]), [true, false, false]);
    }

    #[test]
    fn a_checkpoint_is_suggested_clear_of_mechanisms() {
        let suggested = |overhead: &str| {
            let rows = [format!("{:->41}", overhead), "-".to_owned(), "-M".to_owned(), "X".repeat(81)];
            suggest_checkpoint(&tilemap(&rows.each_ref().map(String::as_str))).unwrap().col
        };
        assert_eq!(["-", "V"].map(suggested), [40, 45]);
    }

    #[test]
    fn a_world_that_was_let_go_is_replayed_exactly() {
        let start = World::new(&tilemap(&["-M--------------g--------", "XXXXXXXXXXXXXXXXXXXXXXXXX"]));
        let came_by = |node: usize| Some((node.checked_sub(1)?, if node % 7 < 4 { Input::RIGHT } else { Input::JUMP }));
        let (mut snapshots, mut worlds) = (Snapshots::within(&start, 3 * size_of::<World>()), vec![start]);
        for node in 1..100 {
            let mut world = worlds[node - 1].clone();
            world.step(came_by(node).unwrap().1);
            snapshots.keep(node, world.clone());
            worlds.push(world);
        }
        for node in [50, 3, 99, 51, 0] {
            let world = snapshots.world(node, came_by, World::step);
            assert_eq!((world.hero, &world.actors), (worlds[node].hero, &worlds[node].actors));
            assert!(snapshots.iter().count() <= 4);
        }
    }

    #[test]
    fn the_search_walks_back_out_of_a_dead_end() {
        let rows = [
            "----------------------F",
            "----###################",
            "------------------#----",
            "%%---------------M#----",
            "XXXXXXXXXXXXXXXXXXXXXXX",
        ];
        assert_eq!(trials(&rows), [true; 3]);
    }
}
