//! Explanations of why a room cannot be won: causes that are certain, and causes that are likely.

use levelsmith_core::geometry::{Block, Vec2};
use levelsmith_core::job_control::JobControl;

use super::World;
use super::reachability::{Claim, Reachability};
use super::room::{DIAMOND_HALF_SIDE, INTERIOR, Room, Who, diamond_shape};

/// The furthest that a character is ever pressed into a wall, in pixels.
const DEEPEST_DENT: f32 = 8.0;
/// The budget of the reachability analysis. It has its own, since it runs after a search that may have used up the time
/// limit.
const REACHABILITY_STEPS: u64 = 300_000;

/// Names a cause that certainly keeps the room from being won.
pub(super) fn impasse(room: &Room) -> Option<String> {
    let cause = misplaced_diamond(room, DEEPEST_DENT)?;
    // A character that starts inside a wall may touch what lies there.
    let start = World::new(room);
    let is_clear = |who: Who| start.solids(who).all(|solid| start.depth_in(who, &solid) < DEEPEST_DENT);
    Who::BOTH.into_iter().all(is_clear).then_some(cause)
}

/// Names a cause that probably keeps the room from being won.
pub(super) fn of(room: &Room) -> Option<String> {
    misplaced_diamond(room, 0.0).or_else(|| {
        let job = JobControl::default().with_steps(REACHABILITY_STEPS);
        let reachability = Reachability::of_diamonds(room).within(&job);
        let claims = reachability.claims();
        let (_, [x, y]) = room.diamonds.iter().enumerate().find(|&(index, _)| claims(index) == Claim::Nobody)?;
        let is_credible = reachability.is_reliable && !job.is_out_of_steps();
        is_credible.then(|| format!("the diamond at ({x}, {y}) seems to be out of everyone's reach"))
    })
}

/// Names a diamond that lies outside the room or inside an obstacle, by at least `margin` pixels.
fn misplaced_diamond(room: &Room, margin: f32) -> Option<String> {
    let solids: Vec<Vec<Block>> =
        Who::BOTH.into_iter().filter(|&who| room.start_of(who).is_some()).map(|who| room.solids(who)).collect();
    room.diamonds.iter().find_map(|&[x, y]| {
        let shape = diamond_shape(Vec2::new(x, y), DIAMOND_HALF_SIDE).bounds();
        let bounds = Block::around(shape.centre(), shape.size() / 2.0 + margin);
        let buries =
            |solid: &Block| [bounds.min, bounds.max].iter().all(|&corner| solid.offset_to(corner) == Vec2::ZERO);
        let cause = match () {
            () if !bounds.overlaps(&INTERIOR) => "lies outside the room",
            () if solids.iter().all(|solids| solids.iter().any(buries)) => "lies inside an obstacle",
            () => return None,
        };
        Some(format!("the diamond at ({x}, {y}) {cause}"))
    })
}
