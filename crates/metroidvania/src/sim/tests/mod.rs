//! Tests of the simulation's basic rules, and helpers for playing scripts in small caves.

mod abilities;
mod threats;

use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_core::versioned::from_ron;

use super::event::Happening;
use super::{Input, World};
use crate::cave::Cave;

/// A corridor 40 tiles long and 30 high, with `floor` for its lowest rows and the start at column 2.
fn corridor<const ROWS: usize>(floor: [&str; ROWS], things: &str) -> World {
    let air = std::iter::repeat_n("-".repeat(40), 30 - ROWS);
    let rows: Vec<String> = air.chain(floor.map(|row| format!("{row:-<40}"))).collect();
    from_ron::<Cave>(&format!("(tiles: {rows:?}, start: (2, 29), exit: (38, 29), {things})"), 1).unwrap().start()
}

fn with_power(power: &str) -> World {
    corridor([""; 3], &format!("powerups: [(at: (2, 29), power: {power})]"))
}

fn play(world: World, script: &str) -> (World, Vec<Happening>) {
    let mut happenings = Vec::new();
    let end = script
        .parse::<Replay>()
        .unwrap()
        .play(world, |world| happenings.extend(world.events.iter().map(|event| event.what)));
    (end, happenings)
}

fn height(world: World, script: &str) -> f32 {
    let (mut highest, floor) = (f32::MAX, world.hero_position().1);
    script.parse::<Replay>().unwrap().play(world, |world| highest = highest.min(world.hero_position().1));
    floor - highest
}

#[test]
fn springs_feathers_and_wings_each_raise_the_jump() {
    let heights = ["RedKey", "Spring", "GreatSpring", "Feather", "GreatFeather"]
        .map(|power| height(with_power(power), "-1 J80") as u32);
    assert_eq!(heights, [4, 6, 8, 5, 6]);
    let twice = "-1 J24 -1 J30 -1 J30";
    assert_eq!(["RedKey", "Wings"].map(|power| height(with_power(power), twice) as u32), [4, 6]);
    assert!(height(with_power("GreatSpring"), "-1 J2 -40") < 3.0);
}

#[test]
fn a_door_opens_only_to_its_own_key_and_a_veil_only_to_a_dash() {
    for (door, power, script, passes) in [
        ('R', "RedKey", "R90", true),
        ('R', "BlueKey", "R90", false),
        ('B', "Dash", "R30 RA60", false),
        ('V', "Dash", "R90", false),
        ('V', "Dash", "R30 RA60", true),
        ('V', "Wings", "R30 RA60", false),
    ] {
        let row = format!("-------{door}");
        let (end, _) = play(corridor([&row; 3], &format!("powerups: [(at: (2, 29), power: {power})]")), script);
        assert_eq!(end.hero_position().0 > 8.0, passes, "{door} {power} {script}");
    }
}

#[test]
fn a_ledge_is_jumped_through_stood_on_and_dropped_through() {
    let (above, _) = play(corridor(["=====", "", ""], ""), "J30 -30");
    assert_eq!(above.hero_position().1, 27.0);
    assert_eq!(play(above, "D6 -40").0.hero_position().1, 30.0);
}

#[test]
fn spikes_cost_a_heart_and_send_the_hero_back_to_safe_ground() {
    let (end, happenings) = play(corridor(["", "", "------^^"], ""), "R40 -40");
    assert_eq!((end.health(), happenings), (3, vec![Happening::Hurt, Happening::Returned]));
    assert_eq!(end.hero_position(), (5.5, 30.0));
}

#[test]
fn a_hero_out_of_health_returns_to_its_lantern_with_its_gear() {
    let things = "lanterns: [(6, 29)], powerups: [(at: (9, 29), power: Wings)]";
    let mut world = corridor(["", "", "------------^^"], things);
    while world.knockouts == 0 {
        world.step(Input::RIGHT);
    }
    let (end, _) = play(world, "-70");
    assert_eq!((end.hero_position().0, end.health(), end.powerups_taken(), end.status()), (6.5, 4, 1, Status::Playing));
}

fn against(archetype: &str) -> World {
    corridor([""; 3], &format!("archetypes: [({archetype})], enemies: [(at: (6, 29), archetype: 0)]"))
}

#[test]
fn every_attack_hurts_a_hero_that_stands_still_and_none_hurts_one_that_shoots_first() {
    assert_eq!(play(against("movement: Static"), "-300").0.health(), 4);
    for movement in ["Static", "Patrols", "Flies"] {
        for attack in ["turret", "pounce", "missile"] {
            let archetype = format!("movement: {movement}, {attack}: true");
            assert!(play(against(&archetype), "-160").1.contains(&Happening::Hurt), "{archetype}");
        }
        let (end, happenings) = play(against(&format!("movement: {movement}, missile: true")), "X200");
        assert!(
            happenings.contains(&Happening::EnemySlain(0)) && end.health() == 4 && end.threat_positions().count() == 0
        );
    }
}

#[test]
fn a_patroller_keeps_to_its_ledge() {
    let things = "archetypes: [(movement: Patrols)], enemies: [(at: (9, 26), archetype: 0)]";
    let mut places = Vec::new();
    "-600"
        .parse::<Replay>()
        .unwrap()
        .play(corridor(["--------====", "", ""], things), |world| places.extend(world.threat_positions()));
    assert!(places.iter().all(|&(x, y)| (8.0..12.0).contains(&x) && y == 27.0));
    assert!(places.iter().any(|place| place.0 < 9.0) && places.iter().any(|place| place.0 > 11.0));
}

#[test]
fn a_heart_adds_health_and_the_exit_wins() {
    let (end, _) = play(corridor([""; 3], "hearts: [(9, 29)]"), "R600");
    assert_eq!((end.health(), end.status()), (5, Status::Won));
}
