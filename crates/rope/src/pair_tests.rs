//! Small puzzles of every pair of parts, played at random.

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::pairing::{pairs, play_at_random};
use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_core::versioned::{from_ron, to_compact_ron};

use super::World;
use super::puzzle::{Part, Puzzle, heading};
use super::sim::parts::Placement;
use super::sim::{Event, SPIKE_REACH};
use super::timeline::Kind;

const SWEET: Vec2 = vec2(16.0, 4.0);
const BUTTONS: [(char, f32); 3] = [('A', 0.1), ('B', 0.1), ('C', 0.1)];
/// The distance from a bumper's middle to its end, in tiles.
const BUMPER_HALF_LENGTH: f32 = 1.3;

/// Makes a random part, mostly where the sweet falls. Hoops may make it fall for ever, and an elastic may pull from far
/// away.
fn part_of(kind: Kind, rng: &mut Rng) -> Part {
    let (at, angle) = ((SWEET.x + rng.span(-1.0, 1.0), rng.span(6.0, 14.0)), rng.between(-180, 180));
    let to = (at.0 + rng.one_of(&[0.0, 0.0, 5.0]), rng.span(1.0, 5.0));
    let text = match kind {
        Kind::Rope => format!("Winch(at: {at:?}, length: 2.5)"),
        Kind::Cushion => format!("Cushion(at: {at:?}, angle: {angle})"),

        Kind::Bumper => format!("Bumper(at: {at:?}, angle: {angle})"),
        Kind::Rocket => format!("Rocket(at: {at:?}, angle: {angle}, range: 6)"),
        Kind::Elastic => format!("Elastic(at: (16, {}), length: 2)", rng.one_of(&[1, 12, 300])),
        Kind::Trolley => "Trolley(at: (16, 1), to: (22, 1))".to_owned(),
        Kind::Hoops => format!("Hoops(at: {at:?}, to: {to:?})"),
        _ => {
            return match kind.descriptor().placement {
                Placement::AcrossPath(make) => make([[8.0, at.1], [24.0, at.1]]),
                Placement::OnStar(make) => make(at.into(), 2.0),
                _ => Part::all_at(at.into()).into_iter().find(|part| part.kind() == kind).unwrap(),
            };
        }
    };
    from_ron(&text, 1).unwrap()
}

fn puzzle_of(pair: [Kind; 2], rng: &mut Rng) -> Puzzle {
    let rope = rng.chance(0.6).then(|| from_ron("Rope(at: (16, 1), length: 3)", 1).unwrap());
    let parts = rope.into_iter().chain(pair.map(|kind| part_of(kind, rng))).collect();
    let (creature, spike) =
        ([rng.span(12.0, 20.0), rng.one_of(&[16.0, 16.0, 19.5, 25.0])], [rng.span(12.0, 20.0), 15.0]);
    Puzzle { sweet: SWEET.into(), creature, parts, spikes: vec![spike], ..Puzzle::default() }
}

/// Names what the sweet jumped over in one tick, if anything. A step shorter than a spike's reach can at most graze a
/// spike, a hoop or the creature's mouth.
fn what_is_skipped(before: &World, after: &World) -> Option<&'static str> {
    let (from, to) = (before.sweet.at, after.sweet.at);
    let is_crossed = |part: &Part| {
        let Part::Bumper(bumper) = part else { return false };
        let (facing, [a, b]) = (heading(bumper.angle), [from, to].map(|at| at - part.at()));
        facing.dot(a) * facing.dot(b) < 0.0
            && facing.perp_dot(a).abs().max(facing.perp_dot(b).abs()) < BUMPER_HALF_LENGTH
    };
    match () {
        () if after.events.iter().any(|event| matches!(event, Event::Passed(_))) => None,
        () if from.distance(to) > SPIKE_REACH => Some("more than a spike's reach"),
        // A rope or a rocket may draw the sweet over a bumper, as neither gives way.
        () if after.is_tied() || before.carrier().is_some() => None,
        () => after.puzzle.parts.iter().any(is_crossed).then_some("a bumper"),
    }
}

#[test]
fn the_sweet_skips_nothing_and_no_puzzle_that_is_won_has_an_impasse() {
    let (mut won, mut hopeless) = (0, 0);
    for (pair, mut rng) in pairs(&Kind::ALL, 12) {
        let puzzle = puzzle_of(pair, &mut rng);
        let (impasse, text) = (puzzle.impasse(), to_compact_ron(&puzzle));
        hopeless += u32::from(impasse.is_some());
        let win = play_at_random(puzzle.start(), &BUTTONS, 1200, &mut rng, |before, after| {
            assert_eq!(what_is_skipped(before, after), None, "at {} in {text}", after.sweet.at);
        });
        assert!(win.is_none() || impasse.is_none(), "{impasse:?}, but {} wins {text}", win.unwrap_or_default());
        won += u32::from(win.is_some());
    }
    assert!(won > 20 && hopeless > 50, "{won} {hopeless}");
}
