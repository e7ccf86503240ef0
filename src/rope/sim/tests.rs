//! Each part, by what it does to the sweet.

use super::parts::bubble::Bubble;
use super::parts::bumper::Bumper;
use super::parts::cushion::Cushion;
use super::parts::rocket::Rocket;
use super::parts::tether::Tether;
use super::parts::winch::Winch;
use super::*;
use crate::rope::script::{Press, Script};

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
