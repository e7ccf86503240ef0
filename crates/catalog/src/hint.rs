//! Hints: inputs that win from the middle of an attempt, or from the last moment at which it could still be won.

use std::time::Duration;

use levelsmith_core::help::{SHIELD, is_shielded};
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::playthrough::Playthrough;
use levelsmith_core::replay::{Buttons, Replay};
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
use serde::{Deserialize, Serialize};

use super::{Level, with_level};

const TIME_FOR_THE_PRESENT: Duration = Duration::from_secs(3);
const TIME_FOR_AN_EARLIER_MOMENT: Duration = Duration::from_secs(1);
/// The precision with which the last winnable moment is found.
const PRECISION_TICKS: usize = TICKS_PER_SECOND as usize / 4;
/// The length of the part of a hint that is shown, counted from its first press.
const SHOWN_TICKS: usize = 4 * TICKS_PER_SECOND as usize;

/// A way to win an attempt from one of its ticks.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hint {
    /// The number of the attempt's inputs that are played before the hint begins.
    pub from_tick: usize,
    /// The inputs from there to the win. They have been verified by a replay.
    pub way: Replay,
}

impl Hint {
    /// The first inputs of the hint, which the game shows to the player.
    pub fn opening(&self) -> Vec<Buttons> {
        let mut way = self.way.buttons_by_tick();
        let wait = way.iter().position(|buttons| buttons.letters().any(|letter| letter != SHIELD));
        way.truncate(wait.unwrap_or(0) + SHOWN_TICKS);
        way
    }
}

impl Level {
    /// Searches for a hint for the attempt that has these inputs. With `has_outside_lives`, play goes on after a loss
    /// even if the level's own lives are spent.
    #[doc(hidden)]
    pub fn hint(&self, inputs: &[Buttons], has_outside_lives: bool, job: &JobControl) -> Option<Hint> {
        with_level!(&self.content, level => hint(level, self.solution.as_ref(), inputs, has_outside_lives, job))
    }
}

fn hint<L: ModeLevel>(
    level: &L,
    solution: Option<&Replay>,
    inputs: &[Buttons],
    has_outside_lives: bool,
    job: &JobControl,
) -> Option<Hint> {
    let mut played = Playthrough::new(level, inputs.to_vec());
    let has_shield = inputs.last().copied().is_some_and(is_shielded);
    let mut from = |from_tick: usize, time: Duration| {
        played.go_to(from_tick);
        played.revive(has_outside_lives);
        let mut world = Some(played.world().clone()).filter(|world| world.status() == Status::Playing)?;
        L::shield(&mut world, has_shield);
        let proven = |way: Replay| {
            let way: Vec<Buttons> = way.buttons_by_tick().iter().map(|held| held.with(SHIELD, has_shield)).collect();
            let mut followed = played.fork(&way);
            while followed.world().status() == Status::Playing && followed.advance() {}
            (followed.world().status() == Status::Won).then(|| Hint { from_tick, way: way.into_iter().collect() })
        };
        let known = solution.filter(|_| from_tick == 0).cloned().and_then(proven);
        known.or_else(|| proven(level.solve_from(&world, solution, &job.for_no_more_than(time))?))
    };
    let (mut hopeless, mut stride) = (inputs.len(), 2 * PRECISION_TICKS);
    let mut found = from(hopeless, TIME_FOR_THE_PRESENT);
    while found.is_none() && hopeless > 0 && !job.should_stop() {
        let earlier = hopeless.saturating_sub(stride);
        found = from(earlier, TIME_FOR_AN_EARLIER_MOMENT);
        (hopeless, stride) = (if found.is_none() { earlier } else { hopeless }, 3 * stride);
    }
    let mut found = found?;
    while hopeless > found.from_tick + PRECISION_TICKS && !job.should_stop() {
        let middle = found.from_tick.midpoint(hopeless);
        match from(middle, TIME_FOR_AN_EARLIER_MOMENT) {
            Some(later) => found = later,
            None => hopeless = middle,
        }
    }
    Some(found)
}

#[cfg(test)]
mod tests {
    use levelsmith_platformer::Course;
    use levelsmith_platformer::rows::tilemap;

    use super::*;
    use crate::{Content, Mode, shipped};

    fn wins(level: &Level, inputs: &[Buttons], hint: &Hint) -> bool {
        let mut played = level.playthrough([&inputs[..hint.from_tick], &hint.way.buttons_by_tick()].concat());
        played.go_to(usize::MAX);
        played.status() == Status::Won
    }

    #[test]
    fn every_mode_finds_a_way_on_from_the_middle() {
        for &mode in Mode::ALL {
            let level = shipped::levels(mode).swap_remove(1);
            let mut inputs = level.solution.as_ref().unwrap().buttons_by_tick();
            inputs.truncate(inputs.len() / 3);
            let hint = level.hint(&inputs, false, &JobControl::default()).unwrap();
            assert!(hint.from_tick == inputs.len() && wins(&level, &inputs, &hint), "{mode:?}");
        }
    }

    #[test]
    fn from_a_trap_it_offers_the_moment_before_the_fall() {
        let wall = "XXXXXXXXXXXX---XXXXXXXX";
        let rows = ["-", "-M", wall, wall, wall, wall, wall, wall, wall, wall, "XXXXXXXXXXXXXXXXXXXXXXX"];
        let content = Content::Platformer(Course::new(Default::default(), tilemap(&rows)));
        let level = Level { name: String::new(), code: None, content, solution: None };
        let inputs = "R400".parse::<Replay>().unwrap().buttons_by_tick();
        let hint = level.hint(&inputs, false, &JobControl::default()).unwrap();
        let mut played = level.playthrough(inputs.clone());
        played.go_to(hint.from_tick);
        assert!((10.0..13.5).contains(&played.place()[0]), "{:?}", played.place());
        assert!(wins(&level, &inputs, &hint));
    }
}
