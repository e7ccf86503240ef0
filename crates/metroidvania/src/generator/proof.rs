//! Checks an evolved game, and proves the cave that is made of it.

use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::{Generated, ModeLevel};
use levelsmith_core::replay::Replay;
use levelsmith_core::seed::Rng;
use levelsmith_core::simulation::{Simulation, Status};

use super::config::Config;
use super::furnish::{Furnisher, room_stages};
use super::game::Game;
use super::map::{Map, Opening, Side};
use super::names::name;
use crate::cave::{Cave, room_of};
use crate::pacing::Pacing;
use crate::reachability::progression::Progression;
use crate::reachability::{Bound, Reachability};
use crate::sim::guardian::SleepRule;
use crate::solver::flood::can_leave_empty_handed;
use crate::solver::{Transport, prove};

/// An enemy or a hazard within this many tiles of where the proof got stuck is taken to be the cause.
const IN_THE_WAY: i32 = 16;
const MAX_ENEMIES_IN_THE_WAY: usize = 8;

/// A proven cave, or else what is wrong with the game.
pub(super) type Proven = Result<Generated<Cave>, &'static str>;

/// A cave with a solution, both still under the [`SleepRule`] of the revision that made them.
pub(super) struct Draft {
    name: String,
    pub cave: Cave,
    solution: Replay,
    transport: Transport,
}

impl Draft {
    /// Whether the solution has a long walk back, or the cave a repeated room.
    pub fn is_tedious(&self) -> bool {
        Pacing::of(&self.cave, &self.solution).is_tedious()
    }

    /// Puts the cave under the current rule, and proves it again if the solution relied on the older one. If that
    /// fails, the old solution stays, and the catalog's proof gate searches for another by any means.
    pub fn finish(self, job: &JobControl) -> Generated<Cave> {
        let level = Cave { sleep_rule: SleepRule::Current, ..self.cave };
        let solution = match self.solution.play(level.start(), |_| {}).status() {
            Status::Won => self.solution,
            _ => prove(&level, self.transport, job).unwrap_or(self.solution),
        };
        Generated { name: self.name, level, solution }
    }
}

/// Walls up a game's unreachable rooms and doors, and then goes on as [`prove_draft_as_it_is`].
pub(super) fn prove_draft(
    game: Game,
    config: &Config,
    sleep_rule: SleepRule,
    rng: &mut Rng,
    job: &JobControl,
) -> Result<Draft, &'static str> {
    let map = &without_false_leads(game);
    let reachability = &Reachability::new(map.bitboard(&game.powerset.0));
    prove_draft_as_it_is(Game { map, reachability, ..game }, config, sleep_rule, rng, job)
}

/// Checks a game, furnishes it and finds a solution within human limits. The error says what is wrong with the game.
pub(super) fn prove_draft_as_it_is(
    game: Game,
    config: &Config,
    sleep_rule: SleepRule,
    rng: &mut Rng,
    job: &JobControl,
) -> Result<Draft, &'static str> {
    let analysis = game.analyse();
    match analysis.progression.needed(&analysis.objectives) {
        None => return Err("its exit cannot be reached"),
        Some(_) if analysis.dead_ends > 0 => return Err("it has dead ends"),
        Some(_) if !analysis.is_valid() => return Err("not all of its power-ups are needed and open new ground"),
        Some(_) => {}
    }
    let (furnished, transport) =
        (Furnisher::new(game, &analysis.progression, config).furnish(rng), game.map.style().transport);
    let mut cave = Cave { sleep_rule, ..furnished.clone() };
    match rayon::join(|| ease_until_proven(&mut cave, transport, job), || can_leave_empty_handed(&furnished)) {
        (_, true) => Err("its exit can be reached without power-ups"),
        (None, _) => Err("the solver found no fair way through it"),
        (Some(solution), _) => Ok(Draft { name: name(&cave, rng), cave, solution, transport }),
    }
}

/// Proves a cave, and makes it easier wherever the proof gets stuck. The guardian of that room gets earlier archetypes,
/// or else the nearest enemy or hazard is removed.
fn ease_until_proven(cave: &mut Cave, transport: Transport, job: &JobControl) -> Option<Replay> {
    for _ in 0..=MAX_ENEMIES_IN_THE_WAY {
        let stuck_at = match prove(cave, transport, job) {
            Ok(solution) => return Some(solution),
            Err(at) => at,
        };
        if let Some(guardian) = cave.guardians.iter_mut().find(|it| room_of(it.at) == room_of(stuck_at)) {
            guardian.archetypes = guardian.archetypes.map(|archetype| archetype.saturating_sub(1));
            continue;
        }
        let places = cave.enemies.iter().map(|enemy| enemy.at).chain(cave.hazards.iter().map(|hazard| hazard.at));
        let near = places.map(|at| at.steps_to(stuck_at)).zip(0_usize..);
        let Some((_, culprit)) = near.min().filter(|&(steps, _)| steps <= IN_THE_WAY && !job.should_stop()) else {
            break;
        };
        match culprit.checked_sub(cave.enemies.len()) {
            Some(hazard) => _ = cave.hazards.remove(hazard),
            None => _ = cave.enemies.remove(culprit),
        }
    }
    None
}

/// Walls up the rooms that are never reached, and the doors that nothing opens.
fn without_false_leads(game: Game) -> Map {
    let (mut map, stages) =
        (game.map.clone(), room_stages(game, &Progression::new(game.reachability, &game.objectives(), Bound::Sure)));
    for (at, side) in map.cells().flat_map(|at| Side::ALL.map(|side| (at, side))) {
        let is_missing = |key| game.powerset.0.iter().all(|spot| spot.power != key);
        let has_no_key = matches!(map[at].right, Opening::Door(lock) if lock.opener().is_some_and(is_missing));
        // A room of a cavern may have no floor, being all air or all rock, and must stay open.
        if (stages[at].is_none() && map.cavern_at(at).is_none()) || (side == Side::Right && has_no_key) {
            map.set_open(at, side, false);
        }
    }
    map
}
