//! Tests that play small rooms of every pair of pieces at random.

use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::pairing::{pairs, play_at_random};
use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_core::versioned::{from_ron, to_compact_ron};

use super::World;
use super::room::{Room, Who};

const BUTTONS: [(char, f32); 8] =
    [('R', 0.6), ('L', 0.3), ('U', 0.4), ('D', 0.2), ('r', 0.6), ('l', 0.3), ('u', 0.3), ('d', 0.3)];
/// How far a character may be squeezed into a solid, in pixels. Half of the flattest rectangle is 26, so a character
/// this deep has not passed through.
const DEEPEST_SQUEEZE: f32 = 20.0;

#[derive(Clone, Copy)]
enum TestPiece {
    Obstacle(Option<Who>),
    Elevator(Who),
    Gate,
    Crate,
}

const PIECES: [TestPiece; 7] = [
    TestPiece::Obstacle(None),
    TestPiece::Obstacle(Some(Who::Circle)),
    TestPiece::Obstacle(Some(Who::Rectangle)),
    TestPiece::Elevator(Who::Circle),
    TestPiece::Elevator(Who::Rectangle),
    TestPiece::Gate,
    TestPiece::Crate,
];

/// Builds a room in which two pieces stand close together, between the characters and the diamond.
fn room_of(pair: [TestPiece; 2], rng: &mut Rng) -> Room {
    let diamond = (rng.between(500, 900), rng.one_of(&[720, 720, 560, 400, 150, 60, 900]));
    let mut room: Room = from_ron(
        &format!("(circle: (300, 720), rectangle: (160, 710), heavy_circle: true, diamonds: [{diamond:?}])"),
        1,
    )
    .unwrap();
    for piece in pair {
        let (x, size) = (rng.between(420, 600), rng.one_of(&[(160, 32), (32, 160), (96, 96)]));
        let at = (x, 760 - size.1 - rng.one_of(&[0, 0, 64, 160]));
        match piece {
            TestPiece::Obstacle(only) => {
                room.obstacles.push(from_ron(&format!("(at: {at:?}, size: {size:?}, only: {only:?})"), 1).unwrap())
            }
            TestPiece::Elevator(who) => {
                let to = rng.one_of(&[(x, 300), (x, 760), (x - 300, at.1), (x + 300, at.1)]);
                let text = format!(
                    "(carries: {who:?}, size: {size:?}, from: {at:?}, to: {to:?}, repeats: {})",
                    rng.chance(0.7)
                );
                room.elevators.push(from_ron(&text, 1).unwrap());
            }
            TestPiece::Gate => {
                let text = format!("(size: (32, 160), from: ({x}, 600), to: ({x}, 440), plates: [(380, 760)])");
                room.gates.push(from_ron(&text, 1).unwrap());
            }
            TestPiece::Crate => room.crates.push(from_ron(&format!("({x}, 720)"), 1).unwrap()),
        }
    }
    room
}

fn deepest_squeeze(world: &World) -> f32 {
    let depths = |who: Who| world.solids(who).map(move |solid| world.depth_in(who, &solid));
    Who::BOTH.into_iter().flat_map(depths).fold(0.0, f32::max)
}

#[test]
fn nobody_passes_through_a_solid_and_no_room_that_is_won_is_called_unreachable() {
    let (mut won, mut hopeless) = (0, 0);
    for (pair, mut rng) in pairs(&PIECES, 6) {
        let room = room_of(pair, &mut rng);
        let (cause, text) = (room.impasse().or_else(|| room.hindrance()), to_compact_ron(&room));
        hopeless += u32::from(cause.is_some());
        let win = play_at_random(room.start(), &BUTTONS, 1500, &mut rng, |_, after| {
            assert!(deepest_squeeze(after) < DEEPEST_SQUEEZE, "{:?} {:?} in {text}", after.circle(), after.rectangle());
        });
        assert!(win.is_none() || cause.is_none(), "{cause:?}, but {} wins {text}", win.unwrap_or_default());
        won += u32::from(win.is_some());
    }
    assert!(won > 20 && hopeless > 5, "{won} {hopeless}");
}
