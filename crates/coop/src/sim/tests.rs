//! Tests of the physics against measured figures, and of the faults that it must not have.

use levelsmith_core::geometry::vec2;
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::{Simulation, Status};
use proptest::prelude::*;

use super::{Input, World};
use crate::room::{Elevator, Heading, Obstacle, Room, Who};
use crate::test_rooms::room;

/// Plays a script of buttons from the start of a room, and returns the world after it.
pub fn play(room: &Room, script: &str) -> World {
    script.parse::<Replay>().unwrap().play(World::new(room), |_| {})
}

/// Returns the least y that the circle's centre reaches during a script.
fn peak(room: &Room, script: &str) -> f32 {
    let mut top = f32::MAX;
    script.parse::<Replay>().unwrap().play(World::new(room), |world| top = top.min(world.circle.unwrap().centre.y));
    top
}

#[track_caller]
fn assert_near(measured: f32, expected: f32) {
    assert!((measured / expected - 1.0).abs() < 0.05, "{measured} is not within 5% of {expected}");
}

#[test]
fn the_circle_moves_as_in_geometry_friends() {
    let open = room(Some(100.0), None, &[]);
    assert_near(720.0 - peak(&open, "-5 U200"), 319.0);
    assert_near(play(&open, "R60").circle.unwrap().velocity.x, 118.0);
    assert_near(play(&open, "R200").circle.unwrap().velocity.x, 200.0);
    assert_eq!([10, 40].map(|ticks| play(&open, &format!("D{ticks}")).circle.unwrap().radius), [50.0, 60.0]);
    assert_near(700.0 - peak(&open, "D30 UD200"), 142.0);
    assert_eq!(play(&open, "-5 U1 R100").circle.unwrap().centre.x.round(), 100.0);
    // The circle bounces back to a quarter of the height.
    assert_near(720.0 - peak_after(&open, "-5 U180", "-80"), 80.0);
}

fn peak_after(room: &Room, first: &str, then: &str) -> f32 {
    let mut top = f32::MAX;
    then.parse::<Replay>().unwrap().play(play(room, first), |world| top = top.min(world.circle.unwrap().centre.y));
    top
}

#[test]
fn the_rectangle_moves_as_in_geometry_friends() {
    let open = room(None, Some(200.0), &[]);
    assert_near(play(&open, "r60").rectangle.unwrap().velocity.x, 150.0);
    for (script, height) in [("u10", 130.0), ("u60", 192.0), ("d60", 52.0)] {
        let size = play(&open, script).rectangle.unwrap().shape.bounds().size();
        assert_near(size.y, height);
        assert_near(size.x * size.y, 10_000.0);
    }
}

#[test]
fn the_rectangle_does_not_morph_into_a_ceiling_and_tips_up_a_step() {
    let under_a_roof = play(&room(None, Some(200.0), &[([40.0, 600.0, 400.0, 640.0], None)]), "u60");
    assert_near(under_a_roof.rectangle.unwrap().height(), 120.0);
    let up_a_step = play(&room(None, Some(200.0), &[([500.0, 712.0, 1240.0, 760.0], None)]), "u40 r200 -200");
    assert_near(760.0 - up_a_step.rectangle.unwrap().shape.bounds().max.y, 48.0);
}

#[test]
fn the_rectangle_gets_up_a_high_step_only_over_the_circle() {
    for (circle, gets_up) in [(None, false), (Some(660.0), true)] {
        let end = play(&room(circle, Some(400.0), &[([700.0, 648.0, 1240.0, 760.0], None)]), "u31 -10 r130 Dr240");
        assert_eq!(end.rectangle.unwrap().shape.centre.x > 760.0, gets_up);
    }
}

#[test]
fn a_barrier_stops_only_its_own_character() {
    for only in Who::BOTH {
        let walled =
            |circle, rectangle| play(&room(circle, rectangle, &[([400.0, 40.0, 432.0, 760.0], Some(only))]), "Rr240");
        let passed = [
            walled(Some(200.0), None).circle.unwrap().centre.x,
            walled(None, Some(200.0)).rectangle.unwrap().shape.centre.x,
        ];
        assert_eq!(passed.map(|x| x > 432.0), Who::BOTH.map(|who| who != only));
    }
}

#[test]
fn the_circle_rides_the_rectangle_and_is_thrown_by_it() {
    let stacked = Room { circle: Some([300.0, 619.0]), ..room(None, Some(300.0), &[]) };
    let ferried = play(&stacked, "-20 r150 -300");
    assert!(ferried.circle.unwrap().is_riding() && ferried.circle.unwrap().centre.x > 500.0);
    let (boosted, thrown) = (peak(&stacked, "-20 u40 -200 U200"), peak(&stacked, "-20 u10 uU200"));
    assert_near(760.0 - boosted, 192.0 + 40.0 + 319.0);
    assert!(thrown < boosted - 80.0, "{thrown} {boosted}");
}

#[test]
fn the_circle_cannot_jump_or_spin_up_a_wall() {
    let seamed = [([600.0, 600.0, 700.0, 760.0], None), ([600.0, 40.0, 680.0, 600.0], None)];
    for run_up in 120..150 {
        let mashing = format!("R{run_up} {}", "RU2 R2 ".repeat(100));
        assert!(720.0 - peak(&room(Some(250.0), None, &seamed), &mashing) < 335.0, "after {run_up} ticks");
    }
}

#[test]
fn nothing_snags_where_blocks_meet() {
    let tiles: Vec<_> =
        (0..12_u8).map(|index| 40.0 + 100.0 * f32::from(index)).map(|x| ([x, 700.0, x + 100.0, 760.0], None)).collect();
    let raised = Room { rectangle: Some([150.0, 640.0]), ..room(None, None, &tiles) };
    assert_near(play(&raised, "-90 r120").rectangle.unwrap().velocity.x, 300.0);
}

#[test]
fn an_elevator_waits_for_its_diamonds_carries_its_character_and_crushes_nobody() {
    let elevator = Elevator {
        carries: Who::Circle,
        size: [200.0, 32.0],
        from: [200.0, 700.0],
        to: [200.0, 0.0],
        diamonds_needed: 1,
        repeats: false,
        heading: None,
    };
    let waiting = Room { circle: Some([300.0, 660.0]), elevators: vec![elevator], ..room(None, None, &[]) };
    assert_near(play(&waiting, "-120").circle.unwrap().centre.y, 660.0);
    let going = Room { diamonds: vec![[300.0, 660.0], [-500.0, 0.0]], ..waiting };
    assert_near(660.0 - play(&going, "-120").circle.unwrap().centre.y, 100.0);
    let pinned = play(&going, "-1200");
    assert!(
        pinned.circle.unwrap().centre.y > 77.0 && pinned.elevators[0].block.min.y > 115.0,
        "{:?}",
        pinned.elevators
    );
}

#[test]
fn an_elevator_with_a_heading_moves_as_in_the_original_and_one_without_stops_at_its_end() {
    let left_after = |seconds: u32, to: f32, repeats, heading| {
        let (size, from) = ([40.0; 2], [600.0, 100.0]);
        let elevator =
            Elevator { carries: Who::Circle, size, from, to: [to, 100.0], diamonds_needed: 0, repeats, heading };
        let room = Room { circle: Some([200.0, 720.0]), elevators: vec![elevator], ..room(None, None, &[]) };
        play(&room, &format!("-{}", 60 * seconds)).elevators[0].block.min.x
    };
    let [left, right] = [Heading::Left, Heading::Right].map(Some);
    for (seconds, to, repeats, heading, expected) in [
        (4, 700.0, false, None, 700.0),
        (4, 700.0, false, right, 800.0),
        (4, 700.0, false, left, 400.0),
        (4, 700.0, true, left, 400.0),
        // This elevator goes 90 px out, 80 back and 30 out again.
        (4, 700.0, true, right, 640.0),
        (3, 700.0, true, None, 650.0),
    ] {
        let reached = left_after(seconds, to, repeats, heading);
        assert!((reached - expected).abs() < 7.0, "{repeats} {heading:?}: {reached}");
    }
}

#[test]
fn the_last_diamond_wins_and_the_time_limit_loses() {
    let level = Room {
        diamonds: vec![[400.0, 720.0], [800.0, 600.0]],
        time_limit_seconds: Some(5.0),
        ..room(Some(200.0), Some(800.0), &[])
    };
    assert_eq!([play(&level, "Ru400").status(), play(&level, "R400").status()], [Status::Won, Status::Lost]);
}

#[test]
fn characters_that_start_inside_things_are_set_free() {
    let cramped = Room { circle: Some([60.0, 700.0]), rectangle: Some([60.0, 730.0]), ..room(None, None, &[]) };
    let world = play(&cramped, "-1");
    assert!(deepest_overlap(&world) < 1.0 && world.circle.unwrap().velocity.length() < 10.0);
}

fn deepest_overlap(world: &World) -> f32 {
    let (circle, rectangle) = (world.circle.unwrap(), world.rectangle.unwrap());
    let of_circle = world.solids(Who::Circle).map(|block| circle.radius - block.offset_to(circle.centre).length());
    let of_rectangle = world.solids(Who::Rectangle).map(|block| rectangle.shape.depth_in(&block.into()));
    of_circle.chain(of_rectangle).fold(circle.depth_in(&rectangle), f32::max)
}

fn any_obstacle() -> impl Strategy<Value = Obstacle> {
    (0..75_u8, 0..45_u8, 1..20_u8, 1..8_u8, any::<bool>(), 0..6_usize).prop_map(
        |(col, row, long, short, upright, kind)| {
            let size = if upright { vec2(short.into(), long.into()) } else { vec2(long.into(), short.into()) };
            let at = vec2(col.into(), row.into()) * 16.0 + 40.0;
            Obstacle { at: at.into(), size: (size * 16.0).into(), only: Who::BOTH.get(kind).copied() }
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn nothing_sinks_into_anything_and_a_clone_goes_on_exactly_alike(
        obstacles in prop::collection::vec(any_obstacle(), 0..14),
        script in "([LR]?[UD]?[lr][ud]?[1-9][0-9] ){40}",
        heavy_circle: bool,
    ) {
        let level = Room { circle: Some([560.0, 150.0]), rectangle: Some([600.0, 300.0]), heavy_circle, obstacles, ..room(None, None, &[]) };
        let (mut world, mut twin) = (World::new(&level), World::new(&level));
        for input in script.parse::<Replay>().unwrap().inputs::<Input>() {
            world.step(input);
            twin = if world.ticks() % 97 == 0 { twin.clone() } else { twin };
            twin.step(input);
            prop_assert!(deepest_overlap(&world) < 8.0, "{} at tick {}: {:?} {:?}", deepest_overlap(&world), world.ticks(), world.circle, world.rectangle);
        }
        prop_assert_eq!((world.circle(), world.rectangle()), (twin.circle(), twin.rectangle()));
    }
}
