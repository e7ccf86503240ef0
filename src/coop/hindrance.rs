//! What plainly keeps a room from being won.

use super::room::{DIAMOND_HALF_SIDE, INTERIOR, Room, Who, diamond_shape};
use super::survey::{Claim, Survey};
use crate::base::geometry::{Block, Vec2};

pub(super) fn of(room: &Room) -> Option<String> {
    let survey = Survey::of_diamonds(room);
    let claims = survey.claims();
    let solids: Vec<Vec<Block>> =
        Who::BOTH.into_iter().filter(|&who| room.start_of(who).is_some()).map(|who| room.solids(who)).collect();
    let trouble = |(index, &[x, y]): (usize, &[f32; 2])| {
        let bounds = diamond_shape(Vec2::new(x, y), DIAMOND_HALF_SIDE).bounds();
        let buries =
            |solid: &Block| [bounds.min, bounds.max].iter().all(|&corner| solid.offset_to(corner) == Vec2::ZERO);
        let cause = match () {
            () if !bounds.overlaps(&INTERIOR) => "lies outside the room",
            () if solids.iter().all(|solids| solids.iter().any(buries)) => "lies inside an obstacle",
            () if survey.is_reliable && claims(index) == Claim::Nobody => "seems to be out of everyone's reach",
            () => return None,
        };
        Some(format!("the diamond at ({x}, {y}) {cause}"))
    };
    room.diamonds.iter().enumerate().find_map(trouble)
}
