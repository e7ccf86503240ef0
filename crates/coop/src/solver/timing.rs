//! Times a manoeuvre to a part that moves on a timer. The manoeuvre is proposed for the room as it will be, and begun a
//! little earlier.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::{RandomDraws, Rng};

use super::control::{HOLD_SECONDS, Rollout};
use crate::sim::pieces::properties::Drive;
use crate::sim::{Input, World};

/// The share of the tries that is timed while such a part moves.
const CHANCE_OF_TIMING: f32 = 0.6;
/// The chance of timing a try to an end of a repeating part's track.
const CHANCE_OF_AN_END_OF_THE_TRACK: f32 = 0.6;
/// A try that is not timed to an end of the track is timed to a random moment, up to this far off.
const FURTHEST_MOMENT_SECONDS: f32 = 8.0;
const LONGEST_TRIP_SECONDS: f32 = 24.0;
const LONGEST_LEAD_SECONDS: f32 = 6.0;

/// Perhaps lets time go by in `rollout`, and then returns the world as it will be a little later still. Returns `None`
/// if the try is not to be timed.
pub(super) fn wait_for_timed_mover(rollout: &mut Rollout, rng: &mut Rng) -> Option<World> {
    let timed = rollout.world.timed_movers().enumerate();
    let moving: Vec<_> =
        timed.filter(|(_, it)| it.velocity != Vec2::ZERO).map(|(index, it)| (index, it.drive)).collect();
    (!moving.is_empty() && rng.chance(CHANCE_OF_TIMING)).then_some(())?;
    let (mut ahead, (index, drive)) = (Rollout::new(rollout.world.clone()), rng.one_of(&moving));
    let velocity = |world: &World| world.timed_movers().nth(index).map_or(Vec2::ZERO, |it| it.velocity);
    if matches!(drive, Drive::Timer { repeats: true, .. }) && rng.chance(CHANCE_OF_AN_END_OF_THE_TRACK) {
        for _ in 0..rng.between(1, 2) {
            ahead.hold(Input::default());
            let course = velocity(&ahead.world);
            ahead.steer(LONGEST_TRIP_SECONDS, |world| (velocity(world).dot(course) > 0.0).then(Input::default));
        }
    } else {
        ahead.steer(rng.span(0.0, FURTHEST_MOMENT_SECONDS), |_| Some(Input::default()));
    }
    let lead = LONGEST_LEAD_SECONDS * rng.span(0.0, 1.0) * rng.span(0.0, 1.0);
    rollout.steer((ahead.inputs.len() as f32 * HOLD_SECONDS - lead).max(0.0), |_| Some(Input::default()));
    Some(ahead.world).filter(|world| world.remaining != 0)
}
