//! Tests of the detectors, on scripted play and on the solutions of generated rooms.

use levelsmith_catalog::{Mode, Recipe};
use levelsmith_coop::test_rooms::{crate_at, room, with_a_door};
use proptest::prelude::*;

use super::*;

fn causes(kind: Kind, room: &Room, script: &str) -> Vec<(&'static str, Who)> {
    let found = findings(room, &script.parse().unwrap());
    found.into_iter().filter(|found| found.kind == kind).map(|found| (found.cause, found.players[0])).collect()
}

/// Inputs that make the circle hop about 120 pixels to the right.
const HOP: &str = "-5 R20 RU1 -400";

#[test]
fn a_boost_helps_once_and_only_if_it_leads_somewhere_new() {
    let over = |height: f32| Room {
        diamonds: vec![[400.0, height], [400.0, height - 30.0], [-500.0; 2]],
        ..room(Some(270.0), Some(400.0), &[([460.0, 40.0, 500.0, 760.0], None)])
    };
    let boost = format!("{HOP} u60 -60 U200");
    assert_eq!(causes(Kind::Helping, &over(230.0), &boost), [("boost", Who::Rectangle)]);
    assert_eq!(causes(Kind::Helping, &over(-500.0), &boost), []);
    assert_eq!(causes(Kind::Helping, &over(450.0), &boost), []);
}

#[test]
fn a_jump_of_its_own_to_a_new_floor_is_no_help() {
    let ledge = room(Some(270.0), Some(100.0), &[([330.0, 620.0, 900.0, 760.0], None)]);
    let script: Replay = HOP.parse().unwrap();
    assert!(script.play(World::new(&ledge), |_| {}).circle.unwrap().centre.y < 600.0);
    assert_eq!(causes(Kind::Helping, &ledge, HOP), []);
}

#[test]
fn the_solutions_of_rooms_that_need_both_show_every_way_of_helping() {
    let mut seen = Vec::new();
    let recipes = (0..10).map(|seed| (1, seed, 0.5)).chain((0..24).map(|seed| (2, seed, 0.7)));
    for (revision, seed, difficulty) in recipes {
        let recipe =
            Recipe::new(Mode::Coop, seed).with_revision(revision).unwrap().with_difficulty(difficulty).unwrap();
        let level = recipe.with_dial("collaboration", "1").unwrap().generate().unwrap();
        let found = findings(level.room().unwrap(), level.solution.as_ref().unwrap());
        let helps: Vec<_> = found.iter().filter(|found| found.kind == Kind::Helping).map(|found| found.cause).collect();
        seen.push(helps);
    }
    assert!(seen.iter().all(|helps| !helps.is_empty()), "{seen:?}");
    assert!(
        ["boost", "step", "ride", "bridge", "knock", "plate", "lock"].iter().all(|cause| seen.concat().contains(cause)),
        "{seen:?}"
    );
}

#[test]
fn a_bridge_and_a_ride_over_a_pit_help() {
    let banks = |gap: f32| [([40.0, 708.0, 400.0, 760.0], None), ([400.0 + gap, 708.0, 1240.0, 760.0], None)];
    let over =
        |gap| Room { circle: Some([300.0, 668.0]), rectangle: Some([500.0, 710.0]), ..room(None, None, &banks(gap)) };
    assert_eq!(causes(Kind::Helping, &over(200.0), "d30 R200"), [("bridge", Who::Rectangle)]);
    assert_eq!(causes(Kind::Helping, &over(420.0), "d30 R88 -90 r90 -200 R150"), [("ride", Who::Rectangle)]);
}

#[test]
fn holding_a_plate_helps_once_the_other_goes_through_and_is_no_waiting() {
    let manned = with_a_door(Some(300.0), Some(500.0));
    assert_eq!(causes(Kind::Helping, &manned, "-70 r200"), [("plate", Who::Circle)]);
    assert_eq!(causes(Kind::Helping, &manned, "-70 r30 -200"), []);
    assert_eq!(causes(Kind::Waited, &manned, "-70 r200 l100 r100"), []);
}

#[test]
fn both_help_with_a_crate() {
    let level = Room { crates: crate_at(450.0), ..with_a_door(Some(200.0), Some(600.0)) };
    let found = causes(Kind::Helping, &level, "dD20 lD150 D60 r400");
    assert_eq!(found, [("brake", Who::Circle)]);
    let circle_first = Room { circle: Some([700.0, 720.0]), ..level };
    assert_eq!(causes(Kind::Helping, &circle_first, "d20 l80 -300 R200"), [("crate", Who::Rectangle)]);
}

#[test]
fn waiting_takes_one_who_stands_and_one_who_moves() {
    let open = room(Some(300.0), Some(100.0), &[]);
    assert_eq!(causes(Kind::Waited, &open, "R120 L100 R100 L100"), [("stood still", Who::Rectangle)]);
    assert_eq!(causes(Kind::Waited, &open, "R120 L100 u1 -5 R100 L100").len(), 2);
    for script in ["-600", "-600 R100", "Ru120 Ld100 Ru100", "D600"] {
        assert_eq!(causes(Kind::Waited, &open, script), [], "{script}");
    }
}

#[test]
fn only_a_shove_that_gets_nowhere_is_getting_in_the_way() {
    let cornered = room(Some(1000.0), Some(1190.0), &[]);
    assert_eq!(causes(Kind::GotInTheWay, &cornered, "R400"), [("blocked", Who::Rectangle)]);
    assert_eq!(causes(Kind::GotInTheWay, &cornered, "R200 L120 R400").len(), 2);
    let side_by_side = room(Some(300.0), Some(391.0), &[]);
    assert_eq!(causes(Kind::GotInTheWay, &side_by_side, "Rl200").len(), 1);
    for script in ["-300", "R20 -200", "Rr500", "Lr100"] {
        assert_eq!(causes(Kind::GotInTheWay, &side_by_side, script), [], "{script}");
    }
}

#[test]
fn roles_are_split_when_both_fetch_their_own_at_once() {
    let diamonds = vec![[200.0, 720.0], [100.0, 720.0], [1100.0, 720.0], [-500.0; 2]];
    let both_ways = Room { diamonds, ..room(Some(500.0), Some(700.0), &[]) };
    assert_eq!(causes(Kind::GlobalStrategy, &both_ways, "Lr300").len(), 1);
    assert_eq!(causes(Kind::GlobalStrategy, &both_ways, "L300 r300"), []);
    assert_eq!(causes(Kind::GlobalStrategy, &both_ways, "Lu300"), []);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: proptest::test_runner::RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn two_who_are_walled_apart_neither_help_nor_hinder(moves in prop::collection::vec(("[LRR]U?D?[llr][ud]?", 5..90_u32), 40)) {
        let walls = [([632.0, 40.0, 648.0, 760.0], None), ([200.0, 600.0, 400.0, 640.0], None)];
        let script: String = moves.iter().map(|(letters, ticks)| format!("{letters}{ticks} ")).collect();
        for found in findings(&room(Some(560.0), Some(720.0), &walls), &script.parse().unwrap()) {
            prop_assert!(matches!(found.kind, Kind::Waited | Kind::GlobalStrategy), "{found:?}");
        }
    }
}
