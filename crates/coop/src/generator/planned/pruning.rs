//! Removes the blocks that change nothing, and checks that a solution uses what is left.

use levelsmith_core::geometry::Block;
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::{Simulation, TICKS_PER_SECOND};

use crate::metrics::traps;
use crate::reachability::{Claim, Reachability, bit, ones};
use crate::room::{Obstacle, ROOM_SIZE, Room, Who};
use crate::sim::{Event, World};

/// A diamond that is taken this soon after its taker's last, or after the start, came for nothing.
const MIN_TICKS_PER_DIAMOND: u32 = 3 * TICKS_PER_SECOND / 4;

/// What a room asks of its players, as far as the reachability analysis sees.
#[derive(PartialEq)]
struct PuzzleSummary {
    /// Who can take each diamond, and after how many moves.
    diamonds: Vec<(Claim, usize)>,
    /// The diamonds that each character can take with help, indexed by [`Who`].
    takeable_by: [u64; 2],
    can_be_lost: bool,
    start_levels: Vec<f32>,
}

impl PuzzleSummary {
    fn of(room: &Room) -> Self {
        let reachability = Reachability::of_diamonds(room);
        let (claims, moves, count) = (reachability.claims(), reachability.moves(), room.diamonds.len());
        let levels = |who: Who| {
            ones(reachability.start.floors[who as usize])
                .map(|floor| reachability.floors[who as usize][floor].y)
                .collect::<Vec<_>>()
        };
        Self {
            diamonds: (0..count).map(|diamond| (claims(diamond), moves(diamond))).collect(),
            takeable_by: reachability.takeable_by(),
            can_be_lost: traps(&reachability, (0..count).map(bit).sum()) > 0,
            start_levels: Who::BOTH.into_iter().flat_map(levels).collect(),
        }
    }
}

fn is_mirror_image(a: &Obstacle, b: &Obstacle) -> bool {
    (a.size, a.at[1]) == (b.size, b.at[1]) && a.block().centre().x + b.block().centre().x == ROOM_SIZE.x
}

/// Removes each block, together with its mirror image, if the puzzle is the same without it.
pub(super) fn without_needless_blocks(mut room: Room, kept: &[Obstacle]) -> Room {
    let puzzle = PuzzleSummary::of(&room);
    let mut untried = room.obstacles.clone();
    while let Some(block) = untried.pop() {
        let stays = |other: &Obstacle| *other != block && !is_mirror_image(other, &block);
        untried.retain(stays);
        let barer = Room { obstacles: room.obstacles.iter().copied().filter(stays).collect(), ..room.clone() };
        if !kept.contains(&block) && !bears_a_part(&room, &block.block()) && PuzzleSummary::of(&barer) == puzzle {
            room = barer;
        }
    }
    room
}

/// Joins blocks of one kind and height that continue one another sideways.
pub(super) fn with_blocks_joined(mut room: Room) -> Room {
    room.obstacles.sort_by(|a, b| {
        (a.only, a.at[1], a.size[1], a.at[0])
            .partial_cmp(&(b.only, b.at[1], b.size[1], b.at[0]))
            .expect("no length is NaN")
    });
    room.obstacles.dedup_by(|next, block| {
        let runs_on =
            (next.only, next.at, next.size[1]) == (block.only, [block.block().max.x, block.at[1]], block.size[1]);
        block.size[0] += if runs_on { next.size[0] } else { 0.0 };
        runs_on
    });
    room
}

/// Whether a plate or a moving part rests against the block, or a wall hangs from it.
fn bears_a_part(room: &Room, block: &Block) -> bool {
    let near = Block::around(block.centre(), block.size() / 2.0 + 1.0);
    let starts = room.movers().map(|it| it.start());
    let plates = room.gates.iter().flat_map(|it| &it.plates).map(|&plate| Block::at(plate, [0.0; 2]));
    let hanging =
        room.obstacles.iter().map(Obstacle::block).filter(|it| it.min.y == block.max.y && it.size().x < block.size().x);
    starts.chain(plates).chain(hanging).any(|part| part.overlaps(&near))
}

/// Whether the solution opens every gate, and pushes a piece onto a plate if the room has one to push. If `is_strict`,
/// no diamond may come for nothing either.
pub(super) fn is_all_used(room: &Room, solution: &Replay, is_strict: bool) -> bool {
    let (mut opened, mut weighed) = (0, !room.movers().any(|it| it.is_pushable()));
    let (mut last_taken, mut has_free_diamond) = ([0; 2], false);
    solution.play(World::new(room), |world| {
        for (index, (gate, moving)) in room.gates.iter().zip(&world.gates).enumerate() {
            opened |= if moving.block.min.distance(gate.to.into()) < 16.0 { bit(index) } else { 0 };
            weighed |= gate.plates.iter().any(|&plate| world.is_weighed_down(plate));
        }
        for event in &world.events {
            if let Event::Took { who, .. } = *event {
                has_free_diamond |= world.ticks() - std::mem::replace(&mut last_taken[who as usize], world.ticks())
                    < MIN_TICKS_PER_DIAMOND;
            }
        }
    });
    opened.count_ones() as usize == room.gates.len() && weighed && !(is_strict && has_free_diamond)
}
