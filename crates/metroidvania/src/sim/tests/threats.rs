//! Tests of hazards and guardians.

use levelsmith_core::grid::cell;
use levelsmith_core::job_control::JobControl;

use super::*;
use crate::sim::guardian::{SleepRule, WIND_UP_TICKS};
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
    assert!(happenings.contains(&Happening::Repelled) && !happenings.contains(&Happening::EnemyHit));
    assert_eq!((shielded.guardians[0].health, shielded.powerups_taken()), (shielded.guardians[0].full_health, 0));

    let (bared, happenings) = play(guarded("movement: Static", "(2, 29)"), "X100");
    assert!(happenings.contains(&Happening::WardBroke) && bared.guardians[0].health < bared.guardians[0].full_health);
}

/// A world whose hero stands in the doorway before a guardian's arena, which begins at column 20.
fn outside_an_arena(rule: SleepRule) -> World {
    let things = "archetypes: [(movement: Static)], guardians: [(at: (25, 29), archetypes: (0, 0))]";
    let wall = "-------------------#";
    let mut cave = Cave { start: cell(19, 29), sleep_rule: rule, ..(*corridor([wall; 6], things).cave).clone() };
    // Rock behind the guardian keeps it within the sparks' range, and the doorway is two tiles high.
    (24..30).for_each(|row| cave.tiles[cell(30, row)] = Tile::Rock);
    (28..30).for_each(|row| cave.tiles[cell(19, row)] = Tile::Air);
    cave.start()
}

#[test]
fn a_sleeping_guardian_is_not_hurt_from_the_next_room() {
    let (outside, happenings) = play(outside_an_arena(SleepRule::Current), "X300");
    assert!(
        happenings.contains(&Happening::Repelled) && outside.guardians[0].health == outside.guardians[0].full_health
    );
    assert!(play(outside, "R20 X30").1.contains(&Happening::EnemyHit));

    let is_hurt_just_after_leaving = |rule| {
        let withdrawn = play(outside_an_arena(rule), "R14 -6 L20 -6 R1").0;
        assert!(withdrawn.guardian_at(withdrawn.hero.body.cell()).is_none());
        play(withdrawn, "X60").1.contains(&Happening::EnemyHit)
    };
    assert!(is_hurt_just_after_leaving(SleepRule::VulnerableForASecond));
    assert!(!is_hurt_just_after_leaving(SleepRule::Current));
}

#[test]
fn stepping_in_and_out_of_the_doorway_cannot_beat_a_guardian_before_it_attacks() {
    // The hero shoots from inside the arena for `stay` ticks, steps out, and comes straight back.
    let is_slain_without_attacking = |rule, stay: u32| {
        let (mut world, mut ticks_inside) = (outside_an_arena(rule), 0);
        while !world.guardians.is_empty() {
            let is_inside = world.guardian_at(world.hero.body.cell()).is_some();
            ticks_inside = if is_inside { ticks_inside + 1 } else { 0 };
            world.step(match ticks_inside {
                0 => Input::RIGHT | Input::SHOOT,
                ticks if ticks <= stay => Input::SHOOT,
                _ => Input::LEFT,
            });
            if world.events.iter().any(|event| event.what == Happening::EnemyFired) {
                return false;
            }
            assert!(world.ticks() < 10_000, "the guardian neither dies nor attacks with a stay of {stay} ticks");
        }
        true
    };
    for stay in [10, 20, 30] {
        assert!(is_slain_without_attacking(SleepRule::VulnerableForASecond, stay), "{stay}");
        assert!(!is_slain_without_attacking(SleepRule::Current, stay), "{stay}");
    }
}

#[test]
fn a_guardian_keeps_out_of_doors_and_under_its_ceiling() {
    for movement in ["Patrols", "Flies"] {
        let things = format!("archetypes: [(movement: {movement})], guardians: [(at: (9, 29), archetypes: (0, 0))]");
        for (rows, leftmost_col) in [(["-----R"; 5], 6), (["", "---------#", "", "", ""], 0)] {
            "-900".parse::<Replay>().unwrap().play(corridor(rows, &things), |world| {
                let body = world.guardians[0].body;
                let is_in_ceiling = world.cave.tiles.tile(cell(body.cell().col, body.rows()[0])) == Tile::Rock;
                assert!(body.cols()[0] >= leftmost_col && !is_in_ceiling, "{movement} {body:?}");
            });
        }
    }
}
