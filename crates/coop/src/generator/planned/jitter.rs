//! Small random offsets for a finished layout. Exact offsets that recur from room to room give a generator away.

use levelsmith_core::geometry::{Block, Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};

use super::builder::snapped;
use super::prefabs::SLAB;
use crate::generator::spots::is_clear_of;
use crate::room::{CELL_PIXELS, DIAMOND_HALF_SIDE, INTERIOR, Room, Who, diamond_shape};

// These lengths are in pixels.
const SHIFTS: [f32; 3] = [-CELL_PIXELS, 0.0, CELL_PIXELS];
const MAX_DROPS: [f32; 3] = [16.0, 32.0, 88.0];
/// A floor that is made thicker leaves this much space under it.
const MIN_HEADROOM: f32 = 144.0;
const CHANCE_OF_A_THICKER_FLOOR: f32 = 0.5;

/// Thickens some floors, and nudges the diamonds and the starts where there is room.
pub(super) fn adjust(room: &mut Room, rng: &mut Rng) {
    thicken_floors(room, rng);
    let movers = room.movers().map(|it| it.start());
    let solids: Vec<Block> = Who::BOTH.into_iter().flat_map(|who| room.solids(who)).chain(movers).collect();
    // All diamonds share one vertical shift, so that a row stays level.
    let rise = rng.one_of(&SHIFTS);
    let depth = |at: Vec2| {
        solids.iter().map(|&solid| diamond_shape(at, DIAMOND_HALF_SIDE).depth_in(&solid.into())).fold(0.0, f32::max)
    };
    for index in 0..room.diamonds.len() {
        let from = Vec2::from(room.diamonds[index]);
        let shifted = from + vec2(rng.one_of(&SHIFTS), rise);
        let moved = vec2(snapped(shifted.x), snapped(shifted.y));
        let others = || room.diamonds.iter().map(|&other| Vec2::from(other)).filter(|&other| other != from);
        let fits = |&at: &Vec2| depth(at) <= depth(from) && is_clear_of(at, others());
        room.diamonds[index] = [moved, moved.with_y(from.y)].into_iter().find(fits).unwrap_or(from).into();
    }
    let most_drop = rng.one_of(&MAX_DROPS);
    for start in room.circle.iter_mut().chain(&mut room.rectangle) {
        let moved = Vec2::from(*start) + vec2(rng.span(-8.0, 8.0), -rng.span(4.0, most_drop)).round();
        let way_down = Block::new(moved.x - 50.0, moved.y - 50.0, moved.x + 50.0, start[1]);
        let is_clear = !solids.iter().any(|solid| solid.overlaps(&way_down));
        *start = if is_clear { moved.into() } else { *start };
    }
}

fn thicken_floors(room: &mut Room, rng: &mut Rng) {
    let extra = rng.one_of(&[16.0, 16.0, 32.0, 64.0]);
    let things: Vec<Vec2> =
        room.diamonds.iter().chain(&room.circle).chain(&room.rectangle).map(|&at| at.into()).collect();
    let is_slab = |block: &Block| block.size().y == SLAB && block.size().x > 2.0 * SLAB;
    let blocks: Vec<Block> = room.obstacles.iter().map(|it| it.block()).collect();
    let Some(level) =
        blocks.iter().find(|block| is_slab(block) && rng.chance(CHANCE_OF_A_THICKER_FLOOR)).map(|it| it.min.y)
    else {
        return;
    };
    let is_part = |block: &Block| block.min.y == level && block.size().y == SLAB;
    let has_room = |block: &Block| {
        let under = Block::new(block.min.x, block.max.y, block.max.x, block.max.y + extra + MIN_HEADROOM);
        under.max.y <= INTERIOR.max.y
            && !blocks.iter().any(|other| other.overlaps(&under))
            && things.iter().all(|&at| under.offset_to(at + Vec2::Y * (MIN_HEADROOM - 48.0)) != Vec2::ZERO)
    };
    if blocks.iter().filter(|block| is_part(block)).all(has_room) && !room.has_moving_parts() {
        room.obstacles.iter_mut().filter(|it| is_part(&it.block())).for_each(|it| it.size[1] += extra);
    }
}
