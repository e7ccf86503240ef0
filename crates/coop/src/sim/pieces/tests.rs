//! Tests that play rooms with gates, plates and crates.

use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::Simulation;
use proptest::prelude::*;

use crate::room::{Crate, Gate, Room, Who};
use crate::sim::tests::play;
use crate::test_rooms::{crate_at, room, with_a_door};
use crate::{Input, World};

fn x_of(world: &World, who: Who) -> f32 {
    world.bounds(who).unwrap().centre().x
}

#[test]
fn a_door_lets_one_through_only_while_the_other_stays_on_its_plate() {
    let manned = with_a_door(Some(300.0), Some(500.0));
    assert!(x_of(&play(&manned, "-70 r200"), Who::Rectangle) > 900.0);
    let left = play(&manned, "-70 L90 r200");
    assert!(x_of(&left, Who::Rectangle) < 800.0 && left.gates[0].block.min.y == 640.0);
    // Nobody is quick enough alone.
    assert!(x_of(&play(&with_a_door(None, Some(300.0)), "d70 rd400"), Who::Rectangle) < 800.0);
}

#[test]
fn a_closing_door_rests_on_whoever_is_in_it() {
    let world = play(&with_a_door(Some(300.0), Some(740.0)), "-70 r28 -100 L120 -60");
    let (door, rectangle) = (world.gates[0], world.bounds(Who::Rectangle).unwrap());
    assert!(!door.is_held && (0.0..6.0).contains(&(rectangle.min.y - door.block.max.y)), "{door:?} {rectangle:?}");
}

#[test]
fn a_lift_carries_its_rider_up_and_drops_when_the_plate_is_left() {
    let gate = Gate { size: [208.0, 32.0], from: [696.0, 762.0], to: [696.0, 500.0], plates: vec![[300.0, 760.0]] };
    let lifted = Room { gates: vec![gate], ..room(Some(300.0), Some(800.0), &[]) };
    let feet_after = |script| play(&lifted, script).bounds(Who::Rectangle).unwrap().max.y.round();
    assert_eq!(["-300", "-300 L90 -300"].map(feet_after), [500.0, 760.0]);
}

#[test]
fn only_the_rectangle_pushes_a_crate_and_only_the_grown_circle_stops_it() {
    let crate_after = |circle, rectangle, script| {
        play(&Room { crates: crate_at(500.0), ..room(circle, rectangle, &[]) }, script).crates[0].block.centre().x
    };
    assert_eq!(crate_after(Some(300.0), None, "R300 RD200"), 500.0);
    let [free, shoving, stopped] =
        [(None, "d20 r150 -300"), (Some(740.0), "d20 r150 -300"), (Some(740.0), "dD20 rD150 D300")]
            .map(|(circle, script)| crate_after(circle, Some(350.0), script));
    assert!(free > 740.0 && shoving > 700.0 && (630.0..645.0).contains(&stopped), "{free} {shoving} {stopped}");
}

#[test]
fn a_crate_falls_off_an_edge_and_holds_a_plate() {
    let mut level = with_a_door(None, None);
    level.obstacles.extend(
        room(None, None, &[([380.0, 600.0, 800.0, 632.0], None), ([230.0, 600.0, 260.0, 760.0], None)]).obstacles,
    );
    (level.rectangle, level.crates) = (Some([600.0, 548.0]), vec![Crate { centre: [460.0, 560.0] }]);
    let world = play(&level, "l90 r40 -300");
    assert!(
        (world.crates[0].block.max.y - 760.0).abs() < 0.1 && world.gates[0].block.min.y == 520.0,
        "{:?}",
        world.crates
    );
}

#[test]
fn a_heavy_circle_knocks_the_rectangle_about_twice_as_high() {
    let rise = |heavy_circle| {
        let sheet = room(Some(600.0), None, &[([40.0, 504.0, 1240.0, 536.0], Some(Who::Rectangle))]);
        let (level, mut top) = (Room { rectangle: Some([600.0, 454.0]), heavy_circle, ..sheet }, f32::MAX);
        "-10 U1 D200"
            .parse::<Replay>()
            .unwrap()
            .play(World::new(&level), |world| top = top.min(world.rectangle.unwrap().shape.centre.y));
        454.0 - top
    };
    let [light, heavy] = [false, true].map(rise);
    assert!((100.0..140.0).contains(&light) && (220.0..270.0).contains(&heavy), "{light} {heavy}");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn nothing_sinks_into_a_gate_or_a_crate(script in "([LR]?[UD]?[lr][ud]?[1-9][0-9] ){50}", at in 400.0..1100.0_f32) {
        let mut world = World::new(&Room { crates: crate_at(at), ..with_a_door(Some(300.0), Some(500.0)) });
        for input in script.parse::<Replay>().unwrap().inputs::<Input>() {
            world.step(input);
            let deepest = Who::BOTH.map(|who| world.solids(who).map(|solid| world.depth_in(who, &solid)).fold(0.0, f32::max));
            prop_assert!(deepest[0].max(deepest[1]) < 12.0, "{deepest:?} at tick {}", world.ticks());
            let it = world.crates[0].block;
            prop_assert!(world.layout.solids[1].iter().all(|wall| wall.area_shared_with(&it) < 16.0), "{it:?}");
        }
    }
}
