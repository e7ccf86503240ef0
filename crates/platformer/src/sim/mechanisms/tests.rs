//! Tests that play the mechanisms with scripted inputs.

use levelsmith_core::collision::in_tiles;
use levelsmith_core::grid::cell;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::simulation::Simulation;

use super::guardian::Phase;
use super::*;
use crate::rows::tilemap;
use crate::sim::hero::Power;
use crate::sim::tests::{grown, play, world};
use crate::solver::{prove, solve};

fn highest_feet(start: &World, script: &str) -> f32 {
    let mut top = start.hero.body.y;
    script
        .parse::<levelsmith_core::replay::Replay>()
        .unwrap()
        .play(start.clone(), |world| top = top.min(world.hero.body.y));
    in_tiles(start.hero.body.y - top)
}

fn is_proven(rows: &[&str]) -> bool {
    prove(&tilemap(rows), false, &JobControl::default()).is_some()
}

#[test]
fn a_spring_throws_equally_high_whatever_is_held() {
    let start = world(&["M", "X^^^^^^^^^^"]);
    let heights = ["R20 -60", "R20 J60"].map(|script| highest_feet(&start, script));
    assert!(heights[0] == heights[1] && heights[0] as i32 == spring::RISE_TILES, "{heights:?}");
}

#[test]
fn a_lift_carries_its_rider_there_and_back_in_one_beat() {
    let boarded = play(world(&["-M", "-===_____", "-", "X"]), "-1");
    let [there, back] =
        [PERIOD_TICKS / 2 - 1, PERIOD_TICKS - 1].map(|ticks| play(boarded.clone(), &format!("-{ticks}")));
    assert_eq!([there.hero.body.cell(), back.hero.body.cell()], [cell(6, 0), cell(1, 0)]);
    assert_eq!(there.lifts().collect::<Vec<_>>(), [(7.5, 1.0, 3.0)]);
    assert!(there.hero.grounded && highest_feet(&there, "J30") > 4.0);

    let vertical = world(&["-", "-_", "-_", "-_M", "-==", "-", "X"]);
    assert_eq!(play(vertical, &format!("-{}", PERIOD_TICKS / 2)).hero_position(), (2.5, 1.0));
}

#[test]
fn walls_and_ceilings_push_a_rider_off() {
    for rows in [["-", "-", "-M--#", "-==______", "-", "X"], ["-_", "-_#", "-_M", "-==", "-", "X"]] {
        let mut world = world(&rows);
        for _ in 0..PERIOD_TICKS / 2 + 20 {
            world.step(Input::default());
            assert!(!world.hero.body.is_in_wall(&world.terrain));
        }
        assert_eq!(world.hero_position().1, 5.0, "{rows:?}");
    }
}

#[test]
fn a_crumbling_block_holds_briefly_and_comes_back() {
    let after = |ticks: u32| play(world(&["-M", "-:", "-", "-", "X"]), &format!("-{ticks}"));
    assert_eq!(
        [25, 80, 200].map(|ticks| (after(ticks).hero_position().1, after(ticks).is_floor(1, 1))),
        [(1.0, true), (4.0, false), (4.0, true)]
    );
    let mut revived = after(80);
    revived.respawn();
    assert!(revived.is_floor(1, 1) && revived.hero.grounded);
}

#[test]
fn nobody_is_shut_in_under_crumbling_blocks() {
    assert!(!play(world(&["X:::X", "X-M-X", "X"]), "J3 -40").is_floor(2, 0));
}

#[test]
fn a_switch_swaps_the_blocks_until_the_next_life() {
    let solid = |world: &World| [world.is_wall(4, 2), world.is_wall(6, 2)];
    let start = world(&["-/", "-", "-M--N-n", "X"]);
    let mut once = play(start.clone(), "J10 -40");
    assert_eq!(
        [&start, &once, &play(once.clone(), "J10 -40")].map(solid),
        [[true, false], [false, true], [true, false]]
    );
    once.respawn();
    assert_eq!(solid(&once), [true, false]);
}

#[test]
fn fire_bars_and_crushers_hurt_and_lava_kills_outright() {
    for rows in [["--O", "-", "-", "--M", "X"], ["--V", "-", "-", "--M", "X"]] {
        assert_eq!(play(world(&rows), "-240").status(), Status::Lost, "{rows:?}");
        assert!(world(&rows).hazards().next().is_some());
    }
    assert_eq!(play(grown(world(&["--O", "-", "-", "-", "--M", "X"]), Power::Grown), "-240").hero.power, Power::Grown);
    assert_eq!(play(grown(world(&["M", "Xww", "X"]), Power::Fire), "R60").status(), Status::Lost);
}

/// The lowest row that the crusher's head reaches during one period.
fn lowest_row_crushed(mut world: World) -> i32 {
    let rows = (0..PERIOD_TICKS).filter_map(|_| {
        world.step(Input::default());
        world.harmful_mechanisms().map(|head| head.cell().row).next()
    });
    rows.max().unwrap()
}

#[test]
fn a_crusher_is_stopped_by_the_blocks_that_are_solid_now() {
    let over = |block: &str| world(&["-/---V", "-", &format!("-M---{block}"), "-", "XX", "XXXXXXXX"]);
    let switched = |block| play(over(block), "-30 J20 -40");
    assert!(switched("n").mechanism_state.is_switched);
    assert_eq!([over("n"), switched("n"), over("N"), switched("N")].map(lowest_row_crushed), [4, 1, 1, 4]);
    for (block, before, after) in [("S", 1, 4), ("H", 1, 4), ("2", 4, 1), ("!", 1, 1)] {
        let mut struck = over(block);
        struck.terrain.spend(cell(5, 2));
        assert_eq!([over(block), struck].map(lowest_row_crushed), [before, after], "{block}");
    }
}

#[test]
fn the_guardian_neither_charges_nor_leaps_through_solid_blocks() {
    for banner in ["3", "4"] {
        let rows = [banner, "--/", "--------#####", "-----n", "--M--n----W", "XXXXXXXXXXXXXXXX"];
        let (mut world, mut leftmost) = (play(world(&rows), "J20"), Sub::MAX);
        for _ in 0..2 * PERIOD_TICKS {
            world.step(Input::default());
            let body = world.mechanism_state.guardian.unwrap().body;
            assert!(!body.is_in_wall(&world.terrain), "{banner}");
            leftmost = leftmost.min(body.x - body.half_width);
        }
        assert_eq!((leftmost, world.status()), (6 * TILE, Status::Playing), "{banner}");
    }
}

#[test]
fn gems_are_counted_apart_from_coins() {
    let end = play(world(&["M$o$", "X"]), "R50");
    assert_eq!((end.gems(), end.coins()), (2, 1));
}

#[test]
fn a_summit_and_its_checkpoint_count_only_from_their_own_height() {
    let rows = ["------f", "---%%%%%", "-", "-", "-", "-", "-", "-", "---P", "%%%%", "-", "M", "X"];
    let under = play(world(&rows), "R90");
    assert!(under.status() == Status::Playing && !under.passed_checkpoint);
    assert!(play(world(&rows), "J30 -30 R36").passed_checkpoint);
}

fn arena(banners: &str) -> Vec<String> {
    let gated = |left: &str| format!("{left:-<26}H---");
    let sky = (0..7).map(|row| gated(if row == 1 { banners } else { "" }));
    sky.chain([gated("-M"), gated("XXXXX----------------W"), "X".repeat(30)]).collect()
}

#[test]
fn the_guardian_follows_its_banners_and_three_stomps_open_its_gates() {
    for banners in ["3", "4", "5", "6", "6-3-5-4"] {
        let rows = arena(banners);
        let tiles = tilemap(&rows.iter().map(String::as_str).collect::<Vec<_>>());
        assert_eq!(play(World::new(&tiles), "R60 -900").status(), Status::Lost, "{banners}");
        let (solution, mut seen) = (prove(&tiles, false, &JobControl::default()).unwrap().solution, Vec::new());
        let end = solution.play(World::new(&tiles), |world| {
            let guardian = world.mechanism_state.guardian.unwrap();
            assert_eq!(world.is_wall(26, 8), guardian.phase != Phase::Beaten);
            seen.extend((guardian.phase == Phase::Attacking && guardian.age == 0).then(|| world.guardians_attack()));
        });
        let pattern = &end.layout().mechanisms.arena.as_ref().unwrap().pattern;
        assert_eq!((end.status(), pattern.len()), (Status::Won, banners.len().div_ceil(2)));
        assert!(seen.len() >= 3 * pattern.len() && seen.chunks(pattern.len()).all(|round| round == pattern));
    }
}

#[test]
fn the_solver_uses_each_of_the_mechanisms_and_fails_without_it() {
    let cases: [(&[&str], [&str; 2]); 4] = [
        (
            &[
                "-",
                "-",
                "--------XXXXF",
                "--------X",
                "--------X",
                "--------X",
                "--------X",
                "-M------X",
                "XXXXX^XXXXXXX",
            ],
            ["^", "X"],
        ),
        (&["-", "-M", "XXXX===________XXXX"], ["=", "_"]),
        (&["-", "-M", "XXXX---:----:---XXXX"], [":", "-"]),
        (&["--#", "--/", "-", "-", "-M", "XXXXnnnnnnnnnnnnnnXXXX"], ["/", "#"]),
    ];
    for (rows, [part, dud]) in cases {
        let without: Vec<String> = rows.iter().map(|row| row.replace(part, dud)).collect();
        assert!(is_proven(rows) && solve(&tilemap(rows), &JobControl::default()).is_ok(), "{part}");
        assert!(!is_proven(&without.iter().map(String::as_str).collect::<Vec<_>>()), "{part}");
    }
}

#[test]
fn a_proof_needs_every_gem_in_reach_and_off_the_way() {
    let with_gem_at = |up: usize| {
        let rows: Vec<&str> = (0..8).rev().map(|row| if row == up { "-----$" } else { "-" }).collect();
        is_proven(&[&rows[..], &["-M", "XXXXXXXXXXXX"]].concat())
    };
    assert_eq!([2, 6].map(with_gem_at), [true, false]);
    assert!(!is_proven(&["############", "-M---$", "XXXXXXXXXXXX"]));
}
