//! Finds inputs that win a level, by searching the real simulation.

mod guide;
mod limits;
pub(crate) mod panel;
mod search;

use self::guide::{Guide, Pace};
use self::search::{Tactics, best_try, search};
use super::sim::{Input, World};
use super::symbol::{Symbol, Tile};
use super::tilemap::Tilemap;
use crate::base::grid::{Cell, cell};
use crate::base::job_control::JobControl;
use crate::base::replay::Replay;
use crate::base::simulation::{Simulation, Status};

/// From quick and coarse to slow and fine. Each starts afresh, which gets out of traps that more effort would not.
const PORTFOLIO: [Tactics; 5] = [
    Tactics { hold_ticks: 6, grain_pixels: 4, revisit_cost: 2, expansions_per_column: 30, ..Tactics::FREE },
    Tactics { hold_ticks: 3, grain_pixels: 4, revisit_cost: 2, expansions_per_column: 100, ..Tactics::FREE },
    Tactics { hold_ticks: 6, grain_pixels: 8, revisit_cost: 24, expansions_per_column: 400, ..Tactics::FREE },
    Tactics { hold_ticks: 3, grain_pixels: 2, revisit_cost: 6, expansions_per_column: 800, ..Tactics::FREE },
    Tactics { hold_ticks: 2, grain_pixels: 1, revisit_cost: 1, expansions_per_column: 1500, ..Tactics::FREE },
];

/// So short that it may run past a time limit.
const GLANCE: Tactics = Tactics { expansions_per_column: 8, ..PORTFOLIO[0] };

/// Whoever has just appeared may take this long to get going.
const SAFE_ARRIVAL_TICKS: u32 = 120;

/// Any win will do, however tight. It fails with its best try.
pub(crate) fn solve(tiles: &Tilemap, job: &JobControl) -> Result<Replay, Replay> {
    let (world, guide) = (World::new(tiles), Guide::new(tiles, Pace::Run));
    let found = PORTFOLIO.iter().find_map(|tactics| search(&world, &guide, tactics, job));
    found.ok_or_else(|| best_try(&world, &guide, &GLANCE))
}

/// A win within human limits. The level must also be safe to arrive in and winnable from its checkpoint.
pub(crate) fn prove(tiles: &Tilemap, may_run: bool, job: &JobControl) -> Option<Replay> {
    let guide = Guide::new(tiles, if may_run { Pace::Run } else { Pace::Walk });
    let prove_from = |world: &World| {
        let mut idle = world.clone();
        (0..SAFE_ARRIVAL_TICKS).for_each(|_| idle.step(Input::default()));
        (idle.status() == Status::Playing).then(|| search(world, &guide, &Tactics::HUMAN, job))?
    };
    let mut world = World::new(tiles);
    let solution = prove_from(&world)?;
    if world.layout().checkpoint.is_some() {
        world.passed_checkpoint = true;
        world.respawn();
        prove_from(&world)?;
    }
    Some(solution)
}

/// A quiet spot near the middle from which the finish looks reachable, for levels that come without a checkpoint.
pub(crate) fn suggest_checkpoint(tiles: &Tilemap) -> Option<Cell> {
    const SHORTEST_COURSE_COLUMNS: i32 = 60;
    const SEARCH_COLUMNS: i32 = 24;
    const QUIET_COLUMNS: i32 = 4;
    let (start, finish) = (tiles.start().col, tiles.finish().col);
    if finish - start < SHORTEST_COURSE_COLUMNS {
        return None;
    }
    let guide = Guide::new(tiles, Pace::Run);
    let column = |col| (0..tiles.rows()).rev().map(move |row| cell(col, row));
    let is_quiet = |&col: &i32| {
        let mut around = (col - QUIET_COLUMNS..=col + QUIET_COLUMNS).flat_map(column);
        !around.any(|at| matches!(tiles.tile(at), Tile::Enemy { .. } | Tile::Cannon))
    };
    let is_roomy = |at: Cell| (-1..=1).all(|cols| tiles.can_stand_in(at.offset(cols, 0)));
    let middle = (start + finish) / 2;
    let mut spots =
        (0..SEARCH_COLUMNS).flat_map(|away| [middle + away, middle - away]).filter(is_quiet).flat_map(column);
    spots.find(|&at| tiles[at] == Symbol::AIR && is_roomy(at) && guide.is_plain_sailing_from(at))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::platformer::rows::tilemap;

    /// Whether it is solved at all, proven at a run, and proven at a walk.
    fn trials(rows: &[&str]) -> [bool; 3] {
        let (tiles, job) = (tilemap(rows), JobControl::default());
        let (world, guide) = (World::new(&tiles), Guide::new(&tiles, Pace::Run));
        let quick = PORTFOLIO[..3].iter().find_map(|tactics| search(&world, &guide, tactics, &job));
        [quick, prove(&tiles, true, &job), prove(&tiles, false, &job)]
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
