//! Tests of the reachability analysis in rooms with moving parts.

use super::{Claim, Reachability};
use crate::room::{Elevator, Room, Who};
use crate::sim::tests::play;
use crate::test_rooms::{crate_at, room, with_a_door};

fn claims(room: &Room) -> Vec<Claim> {
    (0..room.diamonds.len()).map(Reachability::of_diamonds(room).claims()).collect()
}

/// Plays a script, and returns the diamonds that are left and out of reach.
fn lost_after(room: &Room, script: &str) -> u64 {
    let (reachability, world) = (Reachability::of_diamonds(room), play(room, script));
    world.remaining & !reachability.targets_within_reach(reachability.whereabouts(&world).unwrap(), true)
}

#[test]
fn what_is_behind_a_gate_needs_both_unless_a_crate_can_hold_it() {
    let behind = |room: Room| Room { diamonds: vec![[1100.0, 720.0]], ..room };
    assert_eq!(claims(&behind(with_a_door(Some(100.0), Some(600.0)))), [Claim::Together]);
    assert_eq!(claims(&behind(with_a_door(None, Some(600.0)))), [Claim::Nobody]);
    let with_a_crate = Room { crates: crate_at(450.0), ..behind(with_a_door(None, Some(600.0))) };
    assert_eq!(claims(&with_a_crate), [Claim::Only(Who::Rectangle)]);
    // Pushed past the plate and into the corner, the crate holds nothing.
    assert_eq!(["-30", "d20 l400 -60"].map(|script| lost_after(&with_a_crate, script)), [0, 1]);
}

#[test]
fn a_lift_that_goes_once_must_be_boarded_before_its_diamond_is_taken() {
    let (size, from, to) = ([208.0, 32.0], [696.0, 762.0], [696.0, 440.0]);
    let lift = Elevator { carries: Who::Rectangle, size, from, to, diamonds_needed: 1, repeats: false, heading: None };
    let starting_at = |x| Room {
        diamonds: vec![[200.0, 420.0], [800.0, 280.0]],
        elevators: vec![lift],
        ..room(Some(200.0), Some(x), &[([696.0, 40.0, 904.0, 340.0], Some(Who::Circle))])
    };
    assert_eq!(claims(&starting_at(500.0)), [Claim::Only(Who::Circle), Claim::Together]);
    assert_eq!([800.0, 500.0].map(|x| lost_after(&starting_at(x), "-5 U1 -600")), [0, 2]);
}
