//! Explains why a cave cannot be won: what certainly prevents it, and what probably does.

use levelsmith_core::grid::{Cell, Grid};
use levelsmith_core::job_control::JobControl;

use super::cave::Cave;
use super::reachability::progression::Objectives;
use super::reachability::{Reachability, bolts};
use super::tile::{Lock, Tile};

/// The budget in steps of the reachability analysis in [`likely_cause`]. The budget is separate from the solver's,
/// since the search before it may have used up the time limit.
const REACHABILITY_STEPS: u64 = 2_000_000;

/// A reason why not even a hero who could fly would reach the exit, if there is one.
pub(super) fn certain_cause(cave: &Cave) -> Option<&'static str> {
    // A veil bars only a step sideways.
    let has_opener = |lock: Lock, way: i32| {
        (lock, way) == (Lock::Veil, 0)
            || lock.opener().is_none_or(|key| cave.powerups.iter().any(|spot| spot.power == key))
    };
    let reaches_exit = |opens: &dyn Fn(Lock, i32) -> bool| flown_to(cave, opens)[cave.exit];
    match () {
        () if reaches_exit(&|lock, way| has_opener(lock, way) && !is_bolted(lock, way)) => None,
        () if reaches_exit(&|lock, way| has_opener(lock, way)) => {
            Some("a door on the way to the exit is bolted from its far side")
        }
        () if reaches_exit(&|_, _| true) => {
            Some("a door on the way to the exit needs a power-up that the cave does not hold")
        }
        () => Some("rock parts the start from the exit"),
    }
}

/// A message if the generous bound finds the exit out of reach. There is none if the analysis cannot be trusted for
/// this cave.
pub(super) fn likely_cause(cave: &Cave) -> Option<&'static str> {
    has_only_upright_doors(&cave.tiles).then_some(())?;
    let flown_to = flown_to(cave, &|lock, way| !is_bolted(lock, way));
    let job = JobControl::default().with_steps(REACHABILITY_STEPS);
    let reachability =
        Reachability::within(&without_loose_spikes(&bolts::without(&cave.tiles, |at| flown_to[at])), &job);
    let objectives = Objectives::of(cave, &reachability);
    let is_out_of_reach =
        !reachability.utmost_reach(&objectives, None)[objectives.exit?] && !reachability.is_cut_short();
    is_out_of_reach.then_some("the exit seems to be out of reach, with every power-up that can be had")
}

/// Whether every door reaches from a floor to a ceiling. The analysis knows only those, since any other can be stood on
/// or dropped through.
fn has_only_upright_doors(tiles: &Grid<Tile>) -> bool {
    let mut doors = tiles.iter().filter(|(_, tile)| matches!(tile, Tile::Door(_)));
    doors.all(|(at, &door)| {
        [at.above(), at.below()].into_iter().all(|end| [door, Tile::Rock].contains(&tiles.tile(end)))
    })
}

/// Removes the spikes that might not bar the way. Spikes prick only the hero's feet, and only in the middle of their
/// tile. So those in the air or in a stack can be slipped past, and the hero can stand on the lip of the first or last
/// of a row.
fn without_loose_spikes(tiles: &Grid<Tile>) -> Grid<Tile> {
    let is_spiked = |at: Cell| tiles.tile(at) == Tile::Spikes;
    let is_loose = |at: Cell| {
        !tiles.tile(at.below()).is_floor()
            || is_spiked(at.above())
            || !is_spiked(at.offset(-1, 0))
            || !is_spiked(at.offset(1, 0))
    };
    Grid::from_fn(tiles.cols(), tiles.rows(), |at| {
        if tiles[at] == Tile::Spikes && is_loose(at) { Tile::Air } else { tiles[at] }
    })
}

/// Whether a bolt bars a step, which it only does sideways. `way` is negative to the left, and 0 for a step up or down.
fn is_bolted(lock: Lock, way: i32) -> bool {
    way != 0 && lock.is_bolted_against(way)
}

/// The cells that a hero who could fly would get to. `opens` is asked for each step into a door.
fn flown_to(cave: &Cave, opens: &dyn Fn(Lock, i32) -> bool) -> Grid<bool> {
    let (mut is_reached, mut pending) = (cave.tiles.map(|_| false), vec![cave.start]);
    is_reached[cave.start] = true;
    while let Some(at) = pending.pop() {
        for next in [at.offset(-1, 0), at.offset(1, 0), at.above(), at.below()] {
            let is_open = match cave.tiles.tile(next) {
                Tile::Door(lock) => opens(lock, next.col - at.col),
                tile => tile != Tile::Rock,
            };
            pending.extend((is_open && !std::mem::replace(&mut is_reached[next], true)).then_some(next));
        }
    }
    is_reached
}
