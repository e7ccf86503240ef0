//! Tests of what each part does to the sweet.

use super::parts::bubble::Bubble;
use super::parts::bumper::Bumper;
use super::parts::cushion::Cushion;
use super::parts::elastic::Elastic;
use super::parts::fuse::Fuse;
use super::parts::hoops::Hoops;
use super::parts::hourglass::Hourglass;
use super::parts::rocket::Rocket;
use super::parts::tether::Tether;
use super::parts::trolley::Trolley;
use super::parts::wasp::Wasp;
use super::parts::winch::Winch;
use super::*;
use crate::script::{Press, Script};

fn world(parts: &[Part]) -> World {
    World::new(&Puzzle { sweet: [16.0, 8.0], creature: [2.0, 2.0], parts: parts.into(), ..Puzzle::default() })
}

fn after(world: &World, presses: &[(u32, usize)], ticks: u32) -> World {
    Script(presses.iter().map(|&(tick, part)| Press { tick, part }).collect()).outcome(world.clone(), ticks)
}

#[test]
fn a_rope_holds_until_it_is_cut_or_time_runs_out() {
    let start = world(&[Part::Rope(Tether { at: [12.0, 8.0], length: 4.0 })]);
    let (mut swinging, mut leftmost) = (start.clone(), 16.0_f32);
    Script::default().play(&mut swinging, u32::MAX, |world| {
        assert!(world.sweet.at.distance([12.0, 8.0].into()) < 4.05);
        leftmost = leftmost.min(world.sweet.at.x);
    });
    assert!(leftmost < 8.3, "{leftmost}");
    assert_eq!((swinging.status(), swinging.ticks()), (Status::Lost, World::TIME_LIMIT_TICKS));
    assert_eq!(after(&start, &[(10, 0)], 200).status(), Status::Lost);
}

#[test]
fn a_winch_cannot_be_cut_before_it_has_caught() {
    let caught = after(&world(&[Part::Winch(Winch { at: [18.0, 12.0], length: 3.0 })]), &[(1, 0)], 300);
    assert!(caught.is_tied() && caught.status() == Status::Playing);
}

#[test]
fn a_puff_fades_with_distance_and_keeps_to_its_corridor() {
    let speed = |at| after(&world(&[Part::Cushion(Cushion { at, angle: 0.0 })]), &[(0, 0)], 1).sweet.velocity.x;
    assert!(speed([14.0, 8.0]) > 2.0 * speed([9.0, 8.0]) && speed([9.0, 8.0]) > 0.0);
    assert_eq!([[6.0, 8.0], [14.0, 11.0], [18.0, 8.0]].map(speed), [0.0; 3]);
}

#[test]
fn a_bubble_lifts_until_it_is_popped() {
    let start = world(&[Part::Bubble(Bubble { at: [16.0, 10.0] })]);
    assert!(after(&start, &[], 180).sweet.at.y < 6.0 && after(&start, &[(120, 0)], 180).sweet.velocity.y > 5.0);
}

#[test]
fn a_rocket_waits_and_then_flies_its_range() {
    let start = world(&[Part::Rocket(Rocket { at: [16.0, 10.0], angle: 180.0, range: 9.0, sweep: 0.0 })]);
    assert!(after(&start, &[], 600).sweet.at.distance([16.0, 10.0].into()) < 0.01);
    assert!(after(&start, &[(100, 0)], 160).sweet.at.distance([7.0, 10.0].into()) < 0.05);
    assert!(after(&start, &[(100, 0)], 190).sweet.at.y > 11.0);
}

#[test]
fn a_bumper_turns_a_fall_from_any_height() {
    for y in [10.0, 17.0] {
        let mut world = world(&[Part::Bumper(Bumper { at: [16.0, y], angle: -45.0 })]);
        while world.used == 0 && world.status() == Status::Playing {
            world.step(Input::default());
        }
        assert!(world.sweet.velocity.x > 8.0);
    }
}

#[test]
fn stars_are_taken_spikes_lose_and_the_creature_wins() {
    let mut puzzle = Puzzle {
        sweet: [16.0, 2.0],
        creature: [16.0, 15.0],
        stars: vec![[16.5, 6.0], [19.0, 6.0]],
        ..Puzzle::default()
    };
    let end = after(&World::new(&puzzle), &[], 200);
    assert_eq!((end.status(), end.stars_taken()), (Status::Won, 1));
    puzzle.spikes.push([16.5, 10.0]);
    assert_eq!(after(&World::new(&puzzle), &[], 200).status(), Status::Lost);
}

#[test]
fn an_elastic_sags_to_a_rest_and_flings_a_sweet_that_was_held_down() {
    let elastic = Part::Elastic(Elastic { at: [16.0, 2.0], length: 2.0 });
    let hanging = after(&world(&[elastic]), &[], 600);
    assert!(hanging.is_at_rest() && (hanging.sweet.at.y - 5.5).abs() < 0.1);
    let held = world(&[elastic, Part::Rope(Tether { at: [16.0, 12.0], length: 4.0 })]);
    assert!(
        (after(&held, &[], 100).sweet.at.y - 8.0).abs() < 0.05 && after(&held, &[(0, 1)], 25).sweet.velocity.y < -2.5
    );
}

#[test]
fn a_trolley_takes_its_rope_there_and_back_and_turns_round_where_another_rope_holds() {
    let rope = Part::Rope(Tether { at: [16.0, 4.0], length: 4.0 });
    let trolley = Part::Trolley(Trolley { at: [16.0, 4.0], to: [26.0, 4.0] });
    let is_at = |world: World, x: f32| world.is_at_rest() && world.sweet.at.distance([x, 8.0].into()) < 0.05;
    assert!(is_at(after(&world(&[rope, trolley]), &[(0, 1)], 200), 26.0));
    assert!(is_at(after(&world(&[rope, trolley]), &[(0, 1), (200, 1)], 400), 16.0));
    let mut held = world(&[rope, trolley, Part::Rope(Tether { at: [12.0, 5.0], length: 5.0 })]);
    Script(vec![Press { tick: 0, part: 1 }]).play(&mut held, 300, |world| {
        assert!(world.sweet.at.distance(world.place_of(0)) < 4.4 && world.place_of(0).x < 21.0);
    });
    assert_eq!(held.place_of(0), rope.at());
}

#[test]
fn hoops_keep_the_speed_cut_the_ropes_and_work_either_way() {
    for [at, to] in [[[16.0, 12.0], [5.0, 3.0]], [[5.0, 3.0], [16.0, 12.0]]] {
        let rope = Part::Rope(Tether { at: [16.0, 6.0], length: 9.0 });
        let (through, plain) =
            (after(&world(&[Part::Hoops(Hoops { at, to }), rope]), &[], 70), after(&world(&[]), &[], 70));
        assert!(
            !through.is_tied()
                && through.sweet.at.x == 5.0
                && through.sweet.velocity.distance(plain.sweet.velocity) < 0.01
        );
    }
}

#[test]
fn an_hourglass_reverses_gravity_with_each_turn() {
    let start = world(&[Part::Hourglass(Hourglass { at: [1.0, 1.0] })]);
    assert!(after(&start, &[(0, 0)], 40).sweet.velocity.y < -5.0);
    assert!(after(&start, &[(0, 0), (40, 0)], 100).sweet.velocity.y > 2.0);
}

#[test]
fn a_wasp_stings_only_where_it_is_just_then() {
    let start = world(&[
        Part::Rope(Tether { at: [16.0, 4.0], length: 4.0 }),
        Part::Wasp(Wasp { at: [10.0, 12.0], to: [16.0, 12.0] }),
    ]);
    let is_stung = |tick| after(&start, &[(tick, 0)], 600).events.contains(&Event::Spiked);
    assert!(is_stung(35) && !is_stung(125));
    assert_eq!(after(&start, &[], 90).spikes().collect::<Vec<_>>(), [(16.0, 12.0)]);
}

#[test]
fn a_star_fades_when_its_fuse_has_burnt_down() {
    let parts =
        vec![Part::Rope(Tether { at: [16.0, 4.0], length: 4.0 }), Part::Fuse(Fuse { at: [16.0, 11.0], seconds: 2.0 })];
    let stars = vec![[16.0, 11.0], [16.0, 13.0]];
    let start = World::new(&Puzzle { sweet: [16.0, 8.0], creature: [16.0, 16.0], parts, stars, ..Puzzle::default() });
    assert_eq!([10, 130].map(|tick| after(&start, &[(tick, 0)], 600).stars_taken()), [2, 1]);
    assert_eq!(after(&start, &[], 130).stars_left().count(), 1);
}

#[test]
fn a_sweet_that_falls_between_hoops_never_skips_one() {
    for apart in [2.9, 3.5, 6.0, 13.0] {
        let hoops = Hoops { at: [16.0, 8.0 + apart / 2.0], to: [16.0, 8.0 - apart / 2.0] };
        assert_eq!(after(&world(&[Part::Hoops(hoops)]), &[], u32::MAX).ticks(), World::TIME_LIMIT_TICKS, "{apart}");
    }
}

#[test]
fn no_elastic_flings_the_sweet_through_a_bumper_or_a_spike() {
    for pull in (100..1000).step_by(37) {
        let elastic = Part::Elastic(Elastic { at: [pull as f32, 8.0], length: 1.0 });
        let bounced = after(&world(&[elastic, Part::Bumper(Bumper { at: [27.0, 8.0], angle: 180.0 })]), &[], 40);
        assert!(bounced.used == 0b10, "{pull}");
        let spiked = World::new(&Puzzle { spikes: vec![[27.0, 8.0]], ..Puzzle::clone(&world(&[elastic]).puzzle) });
        assert!(after(&spiked, &[], 100).events.contains(&Event::Spiked), "{pull}");
    }
}

#[test]
fn a_fast_wasp_does_not_jump_over_the_sweet() {
    let rope = Part::Rope(Tether { at: [16.0, 4.0], length: 4.0 });
    for far in (100..900).step_by(53) {
        let wasp = Part::Wasp(Wasp { at: [-far as f32, 8.0], to: [900.0, 8.0] });
        assert_eq!(after(&world(&[rope, wasp]), &[], 90).status(), Status::Lost, "{far}");
    }
}
