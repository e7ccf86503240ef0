//! What a co-op room asks of its players, as its solution's replay shows it, and how alike two rooms are.

use levelsmith_coop::World;
use levelsmith_coop::reachability::Reachability;
use levelsmith_coop::room::{Obstacle, ROOM_SIZE, Room, Who};
use levelsmith_coop::sim::pieces::properties::Drive;
use levelsmith_core::geometry::{Block, vec2};
use levelsmith_core::replay::{Buttons, Replay};
use levelsmith_core::simulation::{Simulation, TICKS_PER_SECOND};
use levelsmith_playtest::detect::findings;
use levelsmith_playtest::event::Kind;

const APART_PIXELS: f32 = 300.0;
/// Two heights that differ by less than this count as one floor.
const MIN_STOREY_PIXELS: f32 = 80.0;
const MIN_TICKS_ON_A_FLOOR: u32 = TICKS_PER_SECOND / 2;
/// Two blocks of one material are the same if they share this much of the area that they cover.
const SAME_BLOCK_SHARE: f32 = 0.7;

/// The names of the design traits that a room can have.
pub const TRAITS: [&str; 5] =
    ["starts-apart", "elevator-or-door-used", "rectangle-on-two-floors", "each-enables-the-other", "some-order-loses"];

/// Returns which of the [`TRAITS`] a room and its solution have, in that order.
pub fn traits(room: &Room, solution: &Replay) -> [bool; TRAITS.len()] {
    // With one diamond more the play goes on, so that a last fall is seen to its end.
    let endless = Room { diamonds: [&room.diamonds[..], &[[-ROOM_SIZE.x; 2]]].concat(), ..room.clone() };
    let (start, reachability, mut inputs) =
        (World::new(&endless), Reachability::of_diamonds(&endless), solution.clone());
    inputs.hold(Buttons::default(), 3 * TICKS_PER_SECOND);
    let [circle, rectangle] = Who::BOTH.map(|who| start.bounds(who).map(|bounds| bounds.centre()));
    let (mut levels, mut level_since, mut has_moved, mut can_lose) = (Vec::new(), (0.0_f32, 0), false, false);
    inputs.play(start.clone(), |world| {
        has_moved |= world.mover_states().any(|it| it.drive != Drive::Pushing && it.velocity.length() > 0.0);
        let Some(rectangle) = world.rectangle else { return };
        let level = rectangle.shape.bounds().max.y;
        if !rectangle.grounded || (level - level_since.0).abs() > 4.0 {
            level_since = (level, world.ticks());
        } else if world.ticks() - level_since.1 == MIN_TICKS_ON_A_FLOOR {
            levels.push(level);
        }
        // The order matters if a diamond that is already taken would be out of reach from where the characters are now.
        let taken = start.remaining & !world.remaining;
        if let Some(whereabouts) =
            reachability.whereabouts(world).filter(|_| !can_lose && world.ticks().is_multiple_of(10))
        {
            can_lose = taken & !reachability.targets_within_reach(whereabouts, true) != 0;
        }
    });
    let helpers: Vec<Who> =
        findings(room, solution).iter().filter(|it| it.kind == Kind::Helping).map(|it| it.players[0]).collect();
    [
        circle.zip(rectangle).is_some_and(|(a, b)| a.distance(b) >= APART_PIXELS),
        has_moved,
        levels.iter().any(|level| (level - levels[0]).abs() >= MIN_STOREY_PIXELS),
        Who::BOTH.iter().all(|who| helpers.contains(who)),
        can_lose,
    ]
}

/// Returns how alike two rooms are, from 0 to 1: the larger share of one room's blocks that the other has too, as it is
/// or mirrored.
pub fn likeness(a: &Room, b: &Room) -> f32 {
    let share = |of: &Room, among: &Room, is_mirrored: bool| {
        let is_same = |own: &Obstacle, other: &Obstacle| {
            let (block, centre) = (own.block(), other.block().centre());
            let image = Block::around(
                if is_mirrored { vec2(ROOM_SIZE.x - centre.x, centre.y) } else { centre },
                other.block().size() / 2.0,
            );
            let shared = block.area_shared_with(&image);
            own.only == other.only && shared >= SAME_BLOCK_SHARE * (block.area() + image.area() - shared)
        };
        let found = of.obstacles.iter().filter(|own| among.obstacles.iter().any(|other| is_same(own, other)));
        found.count() as f32 / of.obstacles.len().max(1) as f32
    };
    [false, true]
        .into_iter()
        .flat_map(|is_mirrored| [share(a, b, is_mirrored), share(b, a, is_mirrored)])
        .fold(0.0, f32::max)
}
