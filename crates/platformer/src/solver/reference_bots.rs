//! The reference bots, which plan well but act like people: they see the world late, and their timing is off.

use std::collections::VecDeque;

use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::fumbling::{Fumbler, held};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::Rng;
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
pub use levelsmith_core::skill::{REFERENCE_BOTS, Skill};
use levelsmith_core::tile_search::limits::hold;

use super::action_search::{ActionSearch, Goal};
use super::heuristic::{Heuristic, Pace};
use super::search::{SearchSettings, search};
use crate::sim::{Input, World};
use crate::tilemap::Tilemap;

/// A bot gives up after getting no further for this long.
const PATIENCE_TICKS: u32 = 10 * TICKS_PER_SECOND;
/// A bot plans about this many tiles ahead, and plans again when fewer than [`FEWEST_MOVES_LEFT`] moves are left.
const HORIZON_TILES: i32 = 6;
const FEWEST_MOVES_LEFT: usize = 4;
const CAREFUL: SearchSettings =
    SearchSettings { horizon_tiles: Some(HORIZON_TILES), expansions_per_column: 1, ..SearchSettings::HUMAN };
const DESPERATE: SearchSettings = SearchSettings { human: false, ..CAREFUL };

/// How many macro-actions in a row may gain nothing before planning fails, in a level with mechanisms.
const PLANNING_PATIENCE: usize = 500;

/// A level that is prepared for the reference bots to play.
pub struct Trial {
    start: World,
    /// The heuristics for walking and for running. The bots walk unless they have to run, as people do.
    heuristics: [Heuristic; 2],
}

impl Trial {
    pub fn new(tiles: &Tilemap) -> Self {
        let start = World::new(tiles);
        Self { heuristics: [Pace::Walk, Pace::Run].map(|pace| Heuristic::new(start.layout(), pace)), start }
    }

    /// Has a bot of this skill play the level with one life, and returns whether it wins.
    pub fn is_won_by(&self, skill: &Skill, rng: &mut Rng) -> bool {
        let mut world = self.start.clone();
        let mut hands = Fumbler::new(*skill);
        let (mut plan, mut expected) = (VecDeque::new(), world.hero);
        let mut furthest = (i32::MIN, 0);
        // Among mechanisms, a fall can cost much ground, and a fight much time.
        let patience_ticks = if world.mechanism_state.are_present { 3 * PATIENCE_TICKS } else { PATIENCE_TICKS };
        while world.status() == Status::Playing && world.ticks() < furthest.1 + patience_ticks {
            let believed = hands.belief(&world);
            if plan.len() < FEWEST_MOVES_LEFT || (believed.hero != expected && !self.still_works(&believed, &plan)) {
                plan = self.plan(&believed).unwrap_or(plan);
            }
            let meant = plan.pop_front().unwrap_or(if world.mechanism_state.are_present {
                Input::default()
            } else {
                Input::RIGHT
            });
            expected = held(believed, meant).hero;
            hands.play(&mut world, [meant, plan.front().copied().unwrap_or(meant)], rng);
            let progress = if world.mechanism_state.are_present {
                -self.heuristics[0].estimate(&world)
            } else {
                world.hero.body.cell().col
            };
            if progress > furthest.0 {
                furthest = (progress, world.ticks());
            }
        }
        world.status() == Status::Won
    }

    fn still_works(&self, believed: &World, plan: &VecDeque<Input>) -> bool {
        let mut world = believed.clone();
        let is_safe = plan.iter().all(|&input| hold(&mut world, input, CAREFUL.hold_ticks, CAREFUL.human));
        let gains = || self.heuristics[0].estimate(&world) < self.heuristics[0].estimate(believed);
        is_safe && world.hero.grounded && if world.mechanism_state.are_present { gains() } else { world.hero.vx != 0 }
    }

    fn plan(&self, from: &World) -> Option<VecDeque<Input>> {
        let ways = [(0, &CAREFUL), (1, &CAREFUL), (1, &DESPERATE)];
        let found = ways.into_iter().find_map(|(pace, settings)| {
            let (heuristic, job) = (&self.heuristics[pace], JobControl::default());
            if !from.mechanism_state.are_present {
                return search(from, heuristic, settings, &job);
            }
            let goal = Goal::Horizon(heuristic.estimate_tiles_on(from, HORIZON_TILES));
            ActionSearch { heuristic, goal, is_human: settings.human, patience: PLANNING_PATIENCE }.find(from, &job)
        })?;
        Some(found.inputs().step_by(HOLD_TICKS as usize).collect())
    }
}

#[cfg(test)]
mod tests {
    use levelsmith_core::seed::stream;

    use super::*;
    use crate::rows::tilemap;

    #[test]
    fn everyone_wins_a_walk_and_skill_tells_on_narrow_pillars() {
        let wins = |floor: &str| {
            let trial = Trial::new(&tilemap(&["-M", &format!("XXXXXXXX{}XXXX", floor.repeat(12))]));
            REFERENCE_BOTS.map(|skill| (0..40).filter(|&seed| trial.is_won_by(&skill, &mut stream(seed, 0))).count())
        };
        assert_eq!(wins("XXXX"), [40; 3]);
        let [novice, _, expert] = wins("----X");
        assert!(novice + 10 < expert, "{novice} {expert}");
    }
}
