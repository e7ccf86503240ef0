//! Detours make rooms differ. Each is an extra block that lengthens the way to a diamond, and does not change who can
//! take any diamond.

use levelsmith_core::geometry::{Block, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};

use super::builder::snapped;
use crate::reachability::floors::Floor;
use crate::reachability::{Claim, Reachability, ones};
use crate::room::{INTERIOR, Obstacle, ROOM_SIZE, Room, Who};

const PROPOSALS_PER_DETOUR: usize = 8;
// These clearances are in pixels.
const CLEAR_OF_THINGS: f32 = 72.0;
const CLEAR_OF_BLOCKS: f32 = 96.0;

/// Returns who can take each diamond, and the total number of moves to all the diamonds.
fn demands(reachability: &Reachability, room: &Room) -> (Vec<Claim>, usize) {
    let diamonds = 0..room.diamonds.len();
    (diamonds.clone().map(reachability.claims()).collect(), diamonds.map(reachability.moves()).sum())
}

/// Adds up to `most_detours` detours to the room. In a symmetric room each is centred or mirrored.
pub(super) fn with_detours(mut room: Room, most_detours: usize, is_symmetric: bool, rng: &mut Rng) -> Room {
    let reachability = Reachability::of_diamonds(&room);
    let everywhere = reachability.everywhere();
    let walked = |who: Who| ones(everywhere.floors[who as usize]).map(move |floor| (who, floor));
    let floors: Vec<(Who, Floor)> =
        Who::BOTH.into_iter().flat_map(walked).map(|(who, at)| (who, reachability.floors[who as usize][at])).collect();
    let widths: Vec<f32> = floors.iter().map(|(_, floor)| floor.right - floor.left).collect();
    let ((claims, mut moves), mut detours) = (demands(&reachability, &room), 0);
    for _ in 0..most_detours * PROPOSALS_PER_DETOUR {
        let proposals = (0..PROPOSALS_PER_DETOUR)
            .filter_map(|_| rng.weighted(&widths).map(|at| propose(floors[at], is_symmetric, rng)));
        let Some(added) =
            { proposals }.find(|added| !added.is_empty() && added.iter().all(|it| is_clear(&room, &it.block())))
        else {
            continue;
        };
        let trial = Room { obstacles: [&room.obstacles[..], &added].concat(), ..room.clone() };
        let (trial_claims, trial_moves) = demands(&Reachability::of_diamonds(&trial), &trial);
        if trial_claims == claims && trial_moves > moves {
            (room, moves, detours) = (trial, trial_moves, detours + 1);
        }
        if detours == most_detours {
            break;
        }
    }
    room
}

/// Proposes a block, or a mirrored pair, on or over a floor that this character can reach.
fn propose((who, floor): (Who, Floor), is_symmetric: bool, rng: &mut Rng) -> Vec<Obstacle> {
    let mut length = |least: f32, most: f32| snapped(INTERIOR.min.x + rng.span(least, most)) - INTERIOR.min.x;
    // Each shape is a width, the height of its bottom and the height of its top.

    let hurdle = (length(48.0, 192.0), 0.0, length(144.0, 256.0));
    let mass = (length(96.0, 400.0), 64.0, length(160.0, 288.0));
    let curtain = (length(32.0, 160.0), length(144.0, 208.0), ROOM_SIZE.y);
    let ((width, bottom, top), only) = match who {
        Who::Circle => rng.one_of(&[(hurdle, Some(who)), (hurdle, None), (mass, None), (curtain, None)]),
        Who::Rectangle => {
            rng.one_of(&[(mass, None), (mass, Some(Who::Circle)), (curtain, None), (curtain, Some(Who::Circle))])
        }
    };
    let anywhere = snapped(rng.span(floor.left, floor.right));
    let x = if is_symmetric && rng.chance(0.6) { INTERIOR.centre().x } else { anywhere };
    let at = |x: f32| {
        Obstacle::new(
            Block {
                min: vec2(x - width / 2.0, floor.y - top).max(INTERIOR.min),
                max: vec2(x + width / 2.0, floor.y - bottom),
            },
            only,
        )
    };
    let is_pair = is_symmetric && x != INTERIOR.centre().x;
    let places = [x, ROOM_SIZE.x - x].into_iter().take(1 + usize::from(is_pair));
    places.filter(|&x| floor.distance_to(x - width / 2.0) + floor.distance_to(x + width / 2.0) == 0.0).map(at).collect()
}

/// Whether a block keeps clear of everything except the floor that it stands on. In a room with a pushable piece, no
/// block does.
fn is_clear(room: &Room, block: &Block) -> bool {
    let around = |by: f32| Block::new(block.min.x - by, block.min.y - by, block.max.x + by, block.max.y);
    let plates = room.gates.iter().flat_map(|gate| &gate.plates);
    let mut things = room.diamonds.iter().chain(&room.circle).chain(&room.rectangle).chain(plates);
    let tracks = room
        .movers()
        .map(|it| it.ends)
        .map(|[from, to]| Block { min: from.min.min(to.min), max: from.max.max(to.max) });
    block.size().y > 0.0
        && !room.movers().any(|it| it.is_pushable())
        && things.all(|&at| block.offset_to(at.into()).length() > CLEAR_OF_THINGS)
        && !room
            .obstacles
            .iter()
            .map(Obstacle::block)
            .chain(tracks)
            .any(|other| other.overlaps(&around(CLEAR_OF_BLOCKS)))
}
