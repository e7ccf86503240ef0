//! A bot that plays a cave for the first time. It takes what it has seen, and otherwise goes to the nearest unseen room.

use rustc_hash::FxHashSet;

use super::guide::Guide;
use super::{DOGGED, HUMAN, Walk};
use crate::base::grid::{Cell, cell};
use crate::base::job_control::JobControl;
use crate::base::simulation::{Simulation, Status};
use crate::metroidvania::World;
use crate::metroidvania::cave::{Cave, room_of};
use crate::metroidvania::survey::{Outlook, Survey};

/// The ticks that it takes to win. It never fumbles and never tries a gate that is shut, so a person takes longer.
pub(crate) fn first_play_ticks(cave: &Cave) -> Option<u32> {
    let (survey, job) = (Survey::of(&cave.tiles), JobControl::default());
    let (mut walk, mut seen) = (Walk::new(cave), FxHashSet::default());
    while walk.world.status() == Status::Playing {
        let (world, here) = (&walk.world, walk.world.hero.foothold(&cave.tiles)?);
        seen.insert(room_of(here));
        let powerups = world.powerups_left().map(|spot| spot.at);
        let prizes: Vec<Cell> =
            powerups.chain(world.hearts_left()).chain([cave.exit]).filter(|&at| seen.contains(&room_of(at))).collect();
        let floors = survey.floors.iter().filter(|floor| !seen.contains(&room_of(floor.middle())));
        let unseen = floors.flat_map(|floor| (floor.from..=floor.to).map(|col| cell(col, floor.row)));
        let guide = Guide::new(&survey, prizes.into_iter().chain(unseen), world.hero.gear, Outlook::Sure);
        let taken = (world.powerups_taken, world.hearts_taken);
        let is_goal = |world: &World| {
            (world.powerups_taken, world.hearts_taken) != taken
                || world.hero.foothold(&cave.tiles).is_some_and(|at| !seen.contains(&room_of(at)))
        };
        walk.go(&guide, is_goal, HUMAN, &job).or_else(|_| walk.go(&guide, is_goal, DOGGED, &job)).ok()?;
    }
    Some(walk.world.ticks())
}
