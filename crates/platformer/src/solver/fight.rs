//! The heuristic for a fight with the guardian, in ticks. Until the guardian tires, staying alive counts as progress.

use levelsmith_core::collision::{Sub, TILE};

use crate::sim::World;
use crate::sim::mechanisms::guardian::{Guardian, HITS_TO_BEAT, Phase};

/// An upper bound on the ticks that a warning and its attack take.
const MOVE_TICKS: i32 = 240;
const WARNING_TICKS: i32 = 50;
/// An upper bound on the ticks that getting to the tired guardian takes.
const STOMP_TICKS: i32 = 300;
/// A likely upper bound on the ticks from the arena to the finish.
const LEAVING_TICKS: i32 = 600;
const SAFE_DISTANCE: Sub = 5 * TILE;
const TICKS_PER_TILE_OUT_OF_PLACE: i32 = 2;

/// The guardian, if it is yet to be beaten and has gates to open.
fn blocking_guardian(world: &World) -> Option<&Guardian> {
    let guardian = world.mechanism_state.guardian.as_ref();
    guardian.filter(|guardian| guardian.phase != Phase::Beaten && !world.layout().mechanisms.gates.is_empty())
}

/// The estimated ticks to the finish, including any fight. `ticks_to_finish` gives the estimate without a fight.
#[inline]
pub(super) fn with_fight(world: &World, speed: Sub, ticks_to_finish: impl FnOnce() -> i32) -> i32 {
    let Some((guardian, arena)) = blocking_guardian(world).zip(world.layout().mechanisms.arena.as_ref()) else {
        return ticks_to_finish();
    };
    let (moves, age) = (arena.pattern.len() as i32, i32::from(guardian.age));
    let round_ticks = (moves + 1) * MOVE_TICKS + STOMP_TICKS;
    let later_rounds = LEAVING_TICKS + i32::from(HITS_TO_BEAT - 1 - guardian.hits) * round_ticks;
    let distance = (world.hero.body.x - guardian.body.x).abs();
    let waiting = |moves_left: i32, ticks_in: i32| {
        let out_of_place = (distance - SAFE_DISTANCE).abs() * TICKS_PER_TILE_OUT_OF_PLACE / TILE;
        STOMP_TICKS + moves_left * MOVE_TICKS - ticks_in.min(MOVE_TICKS) + out_of_place
    };
    later_rounds
        + match guardian.phase {
            Phase::Asleep | Phase::Beaten => round_ticks + ticks_to_finish(),
            Phase::Struck => waiting(moves + 1, age),
            Phase::Warning => waiting(moves - i32::from(guardian.turn), age),
            Phase::Attacking => waiting(moves - i32::from(guardian.turn), WARNING_TICKS + age),
            Phase::Tired => distance / speed,
        }
}

/// The direction toward the guardian, -1 or 1, while the fight is on.
#[inline]
pub(super) fn heading(world: &World) -> Option<i32> {
    let guardian = blocking_guardian(world).filter(|guardian| guardian.phase != Phase::Asleep)?;
    Some(if guardian.body.x < world.hero.body.x { -1 } else { 1 })
}

/// Whether the fight is on and the guardian cannot be stomped yet, so that the hero need only survive.
#[inline]
pub(super) fn must_outlast_guardian(world: &World) -> bool {
    blocking_guardian(world).is_some_and(|guardian| !matches!(guardian.phase, Phase::Asleep | Phase::Tired))
}
