//! Hazards and guardians.

use levelsmith_core::grid::cell;
use levelsmith_core::job_control::JobControl;

use super::*;
use crate::sim::guardian::WIND_UP_TICKS;
use crate::tile::Tile;

#[test]
fn every_hazard_hurts_one_who_waits_in_its_way_and_none_who_waits_beside_it() {
    for (kind, row) in [("Vent", 29), ("Drip", 23), ("Bobber", 29), ("Slider", 29), ("Orbiter", 27)] {
        let is_hurt = |col| {
            play(corridor([""], &format!("hazards: [(at: ({col}, {row}), kind: {kind})]")), "-200")
                .1
                .contains(&Happening::Hurt)
        };
        assert!(is_hurt(2) && !is_hurt(6), "{kind}");
    }
}

fn guarded(archetype: &str, wards: &str) -> World {
    let guardian = format!("guardians: [(at: (9, 29), archetypes: (0, 0), wards: [{wards}])]");
    corridor(
        ["------------------#"],
        &format!("powerups: [(at: (2, 29), power: RedKey)], archetypes: [({archetype})], {guardian}"),
    )
}

#[test]
fn a_guardian_warns_before_it_hurts_and_can_be_beaten_unhurt() {
    for movement in ["Static", "Patrols", "Flies"] {
        for attack in ["turret", "pounce", "missile"] {
            let (world, mut events) = (guarded(&format!("movement: {movement}, {attack}: true"), ""), Vec::new());
            "-900".parse::<Replay>().unwrap().play(world.clone(), |world| {
                events.extend(world.events.iter().map(|event| (event.what, world.ticks())))
            });
            let first = |what| {
                events.iter().find(|event| event.0 == what).unwrap_or_else(|| panic!("{movement} {attack}: {what:?}")).1
            };
            assert!(first(Happening::Hurt) >= first(Happening::Threatened) + u32::from(WIND_UP_TICKS));

            let cave = Cave { exit: world.cave.start, ..(*world.cave).clone() };
            let (end, happenings) =
                play(cave.start(), &cave.solve(&JobControl::default()).solution.unwrap().to_string());
            assert!(end.status() == Status::Won && happenings.contains(&Happening::GuardianSlain));
            assert!(!happenings.contains(&Happening::Hurt), "{movement} {attack}");
        }
    }
}

#[test]
fn a_guardian_keeps_its_prize_and_its_ward_turns_sparks_away() {
    let (shielded, happenings) = play(guarded("movement: Static", "(0, 29)"), "X100");
    assert!(happenings.contains(&Happening::Repelled) && !happenings.contains(&Happening::FoeHit));
    assert_eq!((shielded.fights[0].health, shielded.powerups_taken()), (shielded.fights[0].full_health, 0));

    let (bared, happenings) = play(guarded("movement: Static", "(2, 29)"), "X100");
    assert!(happenings.contains(&Happening::WardBroke) && bared.fights[0].health < bared.fights[0].full_health);
}

#[test]
fn a_sleeping_guardian_is_not_hurt_from_the_next_room() {
    let things = "archetypes: [(movement: Static)], guardians: [(at: (25, 29), archetypes: (0, 0))]";
    let wall = "-------------------#";
    let cave = Cave { start: cell(17, 29), ..(*corridor([wall, wall, "", ""], things).cave).clone() };
    let (outside, happenings) = play(cave.start(), "X300");
    assert!(happenings.contains(&Happening::Repelled) && outside.fights[0].health == outside.fights[0].full_health);
    assert!(play(outside.clone(), "R30 X30").1.contains(&Happening::FoeHit));
    let withdrawn = play(outside, "R30 L40 R1 -60").0;
    assert!(!play(withdrawn, "X300").1.contains(&Happening::FoeHit));
}

#[test]
fn a_guardian_keeps_out_of_doors_and_under_its_ceiling() {
    for movement in ["Patrols", "Flies"] {
        let things = format!("archetypes: [(movement: {movement})], guardians: [(at: (9, 29), archetypes: (0, 0))]");
        for (rows, leftmost_col) in [(["-----R"; 5], 6), (["", "---------#", "", "", ""], 0)] {
            "-900".parse::<Replay>().unwrap().play(corridor(rows, &things), |world| {
                let body = world.fights[0].body;
                let is_in_ceiling = world.cave.tiles.tile(cell(body.cell().col, body.rows()[0])) == Tile::Rock;
                assert!(body.cols()[0] >= leftmost_col && !is_in_ceiling, "{movement} {body:?}");
            });
        }
    }
}
