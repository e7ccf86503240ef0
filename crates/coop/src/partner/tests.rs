//! Tests of the partner in play.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::simulation::{Simulation, Status};

use super::Partner;
use super::agent::Request;
use super::pair::{Player, play};
use super::question::Question;
use super::signal::Bubble;
use crate::room::{Room, Who};
use crate::solver::live::{HOLD_TICKS, hold_position, is_at_rest};
use crate::test_rooms::{room, with_a_door};
use crate::{Input, World};

fn with_diamonds(diamonds: &[[f32; 2]], room: Room) -> Room {
    Room { diamonds: diamonds.to_vec(), heavy_circle: true, ..room }
}

/// Lets the partner play for some seconds while the other character presses nothing.
fn beside_nobody(world: &mut World, partner: &mut Partner, seconds: u32) {
    for _ in 0..60 * seconds {
        let input = partner.input(world);
        assert_eq!(input.of(partner.agent.who.other()), Input::default());
        world.step(input);
    }
}

#[test]
fn it_boosts_and_holds_doors_from_either_seat_and_every_run_is_the_same() {
    let boost = with_diamonds(&[[900.0, 240.0]], room(Some(200.0), Some(600.0), &[]));
    let door = with_diamonds(&[[1100.0, 720.0]], with_a_door(Some(100.0), Some(600.0)));
    for room in [boost, door] {
        for players in [[Player::Partner, Player::Regular], [Player::Regular, Player::Partner], [Player::Partner; 2]] {
            let inputs = play(&room, players, 1);
            assert_eq!(inputs.play(World::new(&room), |_| {}).status(), Status::Won, "{players:?}");
            assert_eq!(play(&room, players, 1), inputs);
        }
    }
}

#[test]
fn it_takes_no_one_way_step_before_the_other_is_done() {
    // The low diamond is the rectangle's, through a slot. The high one needs the rectangle on the upper floor.
    let deck = [([40.0, 520.0, 800.0, 552.0], None), ([864.0, 520.0, 1240.0, 552.0], None)];
    let level = Room { circle: Some([200.0, 478.0]), rectangle: Some([600.0, 468.0]), ..room(None, None, &deck) };
    let mut world = World::new(&with_diamonds(&[[400.0, 64.0], [1100.0, 720.0]], level));
    let mut partner = Partner::rectangle(&world);
    beside_nobody(&mut world, &mut partner, 50);
    assert!(world.bounds(Who::Rectangle).unwrap().max.y < 530.0 && partner.wanted_place().is_some());
}

#[test]
fn it_waits_when_asked_and_goes_first_for_the_diamond_that_it_is_pointed_to() {
    let level = with_diamonds(&[[300.0, 420.0], [1100.0, 420.0]], room(Some(400.0), Some(100.0), &[]));
    let (mut world, mut partner) = (World::new(&level), Partner::circle(&World::new(&level)));
    partner.agent.set_request(Request::Wait);
    beside_nobody(&mut world, &mut partner, 5);
    assert_eq!((world.remaining, world.circle.unwrap().centre.x.round()), (0b11, 400.0));
    partner.agent.set_request(Request::Diamond(1));
    while world.remaining == 0b11 && world.ticks() < 3000 {
        world.step(partner.input(&world));
    }
    assert_eq!(world.remaining, 0b01);
    beside_nobody(&mut world, &mut partner, 1);
    assert_eq!(partner.agent.request(), Request::Nothing);
}

#[test]
fn it_makes_do_with_a_helper_who_stops_short() {
    let mut world = World::new(&with_diamonds(&[[900.0, 240.0]], room(Some(200.0), Some(600.0), &[])));
    let mut partner = Partner::circle(&world);
    while world.status() == Status::Playing && world.ticks() < 60 * 60 {
        // The helper takes the shape that is shown, but is content to stand 36 pixels aside.
        let place = partner.agent.signal.target.map(|place| {
            let own = world.bounds(Who::Rectangle).unwrap().centre().x;
            let ahead = place.centre().x - own;
            place.moved(Vec2::X * if ahead.abs() < 36.0 { -ahead } else { -24.0 * ahead.signum() })
        });
        world.step(partner.input(&world) | hold_position(&world, Who::Rectangle, place).of(Who::Rectangle));
    }
    assert_eq!(world.status(), Status::Won);
}

/// Returns a world in which the circle sits `offset` pixels off the middle of the rectangle, and a partner that plays
/// the rectangle and has been pointed to a diamond above it.
fn carrying_a_rider(offset: f32, diamond_y: f32) -> (World, Partner) {
    let level = Room { circle: Some([600.0 + offset, 620.0]), ..room(None, Some(600.0), &[]) };
    let world = World::new(&with_diamonds(&[[600.0, diamond_y], [100.0, 720.0]], level));
    let mut partner = Partner::rectangle(&world);
    partner.agent.set_request(Request::Diamond(0));
    (world, partner)
}

#[test]
fn it_stops_throwing_and_showing_the_place_once_the_diamond_is_taken() {
    // Only a throw reaches this high.
    let (mut world, mut partner) = carrying_a_rider(0.0, 90.0);
    while world.remaining == 0b11 && world.ticks() < 60 * 20 {
        let is_thrown = partner.agent.signal.bubble == Some(Bubble::Now) && world.rectangle.unwrap().height() > 100.0;
        world.step(partner.input(&world) | if is_thrown { Input::JUMP } else { Input::default() });
    }
    assert_eq!(world.remaining, 0b10);

    let taken_at = world.ticks();
    while !is_at_rest(&world) {
        assert!(world.ticks() < taken_at + 60 * 6, "the two never come to rest");
        let height = world.rectangle.unwrap().height();
        world.step(partner.input(&world));
        assert!(world.rectangle.unwrap().height() <= height, "it throws again");
        let shows_the_place = partner.wanted_place().is_some_and(|([_, y], _)| y < 200.0);
        assert!(!shows_the_place || world.ticks() <= taken_at + HOLD_TICKS);
    }
}

#[test]
fn it_boosts_a_rider_who_sits_still_a_little_off_the_middle() {
    for (offset, diamond_y) in [(8.0, 240.0), (16.0, 240.0), (-22.0, 240.0), (-8.0, 160.0), (16.0, 90.0)] {
        let (mut world, mut partner) = carrying_a_rider(offset, diamond_y);
        while partner.agent.signal.bubble != Some(Bubble::Now) {
            assert!(world.ticks() < 60 * 6, "it still waits for a rider {offset} pixels off");
            world.step(partner.input(&world));
        }
        assert!(world.circle.unwrap().is_riding(), "a rider {offset} pixels off has fallen");
    }
}

#[test]
fn it_does_its_own_errand_while_the_other_has_one() {
    let tunnel = room(Some(400.0), Some(700.0), &[([900.0, 500.0, 1240.0, 696.0], None)]);
    let mut world = World::new(&with_diamonds(&[[100.0, 420.0], [1200.0, 728.0]], tunnel));
    let mut partner = Partner::circle(&world);
    partner.agent.set_request(Request::Diamond(1));
    beside_nobody(&mut world, &mut partner, 15);
    assert_eq!(world.remaining, 0b10);
}

#[test]
fn a_room_that_is_won_leaves_nothing_to_think_about() {
    let mut world = World::new(&with_diamonds(&[[200.0, 720.0]], room(Some(200.0), Some(600.0), &[])));
    let mut partner = Partner::circle(&world);
    world.step(Input::default());
    partner.agent.question =
        Some(Question::Pursue { who: Who::Circle, corner: [900.0, 200.0], size: [80.0; 2], hint: None, seed: 1 });
    partner.agent.think(&world);
    assert!(world.status() == Status::Won && partner.agent.question.is_none());
}

#[test]
fn it_says_so_when_the_room_is_lost() {
    let walled_in = room(Some(200.0), Some(400.0), &[([800.0, 40.0, 832.0, 760.0], None)]);
    let mut world = World::new(&with_diamonds(&[[1100.0, 720.0]], walled_in));
    let mut partner = Partner::circle(&world);
    beside_nobody(&mut world, &mut partner, 5);
    assert_eq!(partner.agent.signal.bubble, Some(Bubble::Lost));
}
