//! Bolted doors. [`Reachability`] takes each for a one-way door, but one that the hero has passed stays open, and this
//! file makes up for that.

use fixedbitset::FixedBitSet;
use levelsmith_core::grid::{Cell, Grid};
use levelsmith_core::job_control::JobControl;

use super::progression::Objectives;
use super::{Bound, FloorId, Reachability};
use crate::cave::Cave;
use crate::power::Gear;
use crate::tile::Tile;

impl Reachability {
    /// Every floor that the hero might get to without entering `barred`, with all the power-ups that lie on those
    /// floors. A lantern or a lost life may lead back from anywhere, so no floor is ever given up.
    pub fn utmost_reach(&self, objectives: &Objectives, barred: Option<FloorId>) -> FixedBitSet {
        let (mut reached, mut gear) = (self.empty_floor_set(), Gear::default());
        reached.extend(objectives.start);
        loop {
            let mut closed = self.empty_floor_set();
            closed.extend(barred);
            reached = self.reach_outside(closed, reached.ones(), gear, Bound::Generous);
            let found =
                objectives.powerups.iter().filter(|(_, floor_id)| floor_id.is_some_and(|floor_id| reached[floor_id]));
            let more = found.fold(gear, |gear, &(power, _)| gear.with(power));
            if std::mem::replace(&mut gear, more) == more {
                return reached;
            }
        }
    }

    /// The foot of each bolted door that stands on a floor, with that floor.
    pub fn bolts(&self) -> impl Iterator<Item = (Cell, FloorId)> {
        let bolts = self.floors.iter().zip(0..).filter(|(floor, _)| floor.lock.is_some_and(|it| it.opener().is_none()));
        bolts.map(|(floor, floor_id)| (floor.middle(), floor_id))
    }
}

fn is_bolt(tile: Tile) -> bool {
    matches!(tile, Tile::Door(lock) if lock.opener().is_none())
}

/// Whether the tiles have a bolted door.
pub(crate) fn has_any(tiles: &Grid<Tile>) -> bool {
    tiles.iter().any(|(_, &tile)| is_bolt(tile))
}

fn open(tiles: &mut Grid<Tile>, foot: Cell) {
    let door = std::iter::successors(Some(foot), |at| Some(at.above()));
    let door: Vec<Cell> = door.take_while(|&at| is_bolt(tiles.tile(at))).collect();
    door.into_iter().for_each(|at| tiles[at] = Tile::Air);
}

/// The cave's tiles without the bolted doors that are the only way to their far side. Whoever is on that side has
/// opened the door, so it bars nobody.
pub(crate) fn without_those_passed(cave: &Cave, job: &JobControl) -> Grid<Tile> {
    let mut tiles = cave.tiles.clone();
    if !has_any(&tiles) {
        return tiles;
    }
    let reachability = Reachability::within(&cave.tiles, job);
    let objectives = Objectives::of(cave, &reachability);
    for (foot, floor_id) in reachability.bolts() {
        let is_barred = |from: &Cell| reachability.floors[floor_id].is_bolted_from(from.col);
        let reached = reachability.utmost_reach(&objectives, Some(floor_id));
        if reachability.is_cut_short() {
            break;
        }
        let far_side = [-1, 1].map(|cols| foot.offset(cols, 0)).into_iter().filter(is_barred);
        // The hero may also come down on the door's far side where that has no floor.
        let mut floors = far_side.map(|at| reachability.floor_at(at).or_else(|| Some(reachability.settle(at)?.1)));
        if floors.all(|floor| floor.is_none_or(|floor| !reached[floor])) {
            open(&mut tiles, foot);
        }
    }
    tiles
}

/// The cave's tiles without the bolted doors in the cells that pass this test.
pub(crate) fn without(tiles: &Grid<Tile>, is_opened: impl Fn(Cell) -> bool) -> Grid<Tile> {
    Grid::from_fn(
        tiles.cols(),
        tiles.rows(),
        |at| if is_bolt(tiles[at]) && is_opened(at) { Tile::Air } else { tiles[at] },
    )
}
