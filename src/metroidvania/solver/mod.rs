//! Finds a way through a cave: the survey says where to go next, and a search in the real simulation gets there.

pub(crate) mod explorer;
pub(crate) mod flood;
mod guide;
mod limits;
mod search;

use std::sync::Arc;

use self::guide::Guide;

use self::search::{Tactics, search};
use super::World;
use super::cave::Cave;
use super::survey::tour::{Quest, Tour};
use super::survey::{Outlook, Survey};

use crate::base::grid::Cell;
use crate::base::job_control::JobControl;
use crate::base::replay::Replay;
use crate::base::simulation::{Simulation, Status};

const HUMAN: Tactics = Tactics { is_human: true, patience: 4000 };
const DOGGED: Tactics = Tactics { is_human: false, patience: 40_000 };

/// A way that has been played so far.
struct Walk {
    world: World,
    replay: Replay,
}

impl Walk {
    fn new(cave: &Cave) -> Self {
        Self { world: World::new(Arc::new(cave.clone())), replay: Replay::default() }
    }

    /// Fails with the nearest cell that it came to.
    fn go(
        &mut self,
        guide: &Guide,
        is_goal: impl Fn(&World) -> bool,
        tactics: Tactics,
        job: &JobControl,
    ) -> Result<(), Cell> {
        if self.world.status() == Status::Playing && !is_goal(&self.world) {
            let (world, way) = search(&self.world, guide, is_goal, tactics, job)?;
            self.replay.append(&way);
            self.world = world;
        }
        Ok(())
    }
}

/// Within human limits. Fails with the cell from which it got no further.
pub(crate) fn prove(cave: &Cave, job: &JobControl) -> Result<Replay, Cell> {
    let mut walk = Walk::new(cave);
    follow_trace(&mut walk, cave, Outlook::Sure, HUMAN, job).map(|()| walk.replay)
}

/// By any means, the fairest first. It fails with the try that took the most power-ups.
pub(crate) fn solve(cave: &Cave, job: &JobControl) -> Result<Replay, Replay> {
    let mut best = Walk::new(cave);
    for (outlook, tactics) in [(Outlook::Sure, HUMAN), (Outlook::Sure, DOGGED), (Outlook::Generous, DOGGED)] {
        let mut walk = Walk::new(cave);
        if follow_trace(&mut walk, cave, outlook, tactics, job).is_ok() {
            return Ok(walk.replay);
        }
        best = std::cmp::max_by_key(walk, best, |walk| walk.world.powerups_taken());
    }
    Err(best.replay)
}

fn follow_trace(
    walk: &mut Walk,
    cave: &Cave,
    outlook: Outlook,
    tactics: Tactics,
    job: &JobControl,
) -> Result<(), Cell> {
    let survey = Survey::of(&cave.tiles);
    let quest = Quest::of(cave, &survey);
    let tour = Tour::new(&survey, &quest, outlook);
    // The generous outlook may think the exit open too soon, so it takes every power-up first.
    let needed = tour.needed(&quest).filter(|_| outlook == Outlook::Sure);
    let stages = needed.map_or(&tour.stages[..], |needed| &tour.stages[..=needed]);
    for powerup in stages.iter().filter_map(|stage| stage.powerup).map(Some).chain([None]) {
        let goal = powerup.map_or(cave.exit, |index| cave.powerups[index].at);
        let is_goal = |world: &World| powerup.is_some_and(|index| world.powerups_taken >> index & 1 == 1);
        walk.go(&Guide::new(&survey, [goal], walk.world.hero.gear, outlook), is_goal, tactics, job)?;
    }
    Ok(())
}
