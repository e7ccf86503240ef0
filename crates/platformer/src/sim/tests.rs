//! Tests that play small levels with scripted inputs.

use levelsmith_core::collision::{TILE, in_tiles};
use levelsmith_core::grid::cell;
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::{Simulation, Status};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::actor::{Actor, Kind};
use super::column::{Role, remains_of};
use super::hero::Power;
use super::{Input, World};
use crate::rows::{MAX_ROWS, tilemap};
use crate::symbol::{Species, Tile};

/// Builds a world from rows of symbols. The rows are padded with air, and the last with ground, to 60 columns.
pub(super) fn world(rows: &[&str]) -> World {
    let floor = format!("{:X<60}", rows[rows.len() - 1]);
    World::new(&tilemap(&[&rows[..rows.len() - 1], &[floor.as_str()]].concat()))
}

pub(super) fn play(world: World, script: &str) -> World {
    script.parse::<Replay>().unwrap().play(world, |_| {})
}

pub(super) fn grown(mut world: World, power: Power) -> World {
    world.hero.power = power;
    world
}

fn kinds(world: &World) -> Vec<Kind> {
    world.actors.iter().map(|actor| actor.kind).collect()
}

/// The height and length of a jump, in tiles.
fn jump(run_up: &str, jump: &str) -> (f32, f32) {
    let start = play(world(&["M", "X"]), run_up);
    let (mut top, mut landing) = (start.hero.body.y, None);
    jump.parse::<Replay>().unwrap().play(start.clone(), |world| {
        top = top.min(world.hero.body.y);
        landing = landing.or(world.hero.grounded.then_some(world.hero.body.x));
    });
    (in_tiles(start.hero.body.y - top), in_tiles(landing.unwrap() - start.hero.body.x))
}

#[test]
fn jumps_match_the_mario_ai_frameworks_distances() {
    for (run_up, held, expected_length) in [("R40", "RJ70", 5.45), ("RX40", "RXJ70", 10.9)] {
        let (height, length) = jump(run_up, held);
        assert!(
            (height / 4.16 - 1.0).abs() < 0.01 && (length / expected_length - 1.0).abs() < 0.03,
            "{height} {length}"
        );
    }
}

#[test]
fn a_longer_press_jumps_higher() {
    let heights = ["J1 -70", "J6 -70", "J12 -70", "J24 -70"].map(|held| jump("-1", held).0);
    assert!(heights[0] < 1.8 && heights.is_sorted_by(|a, b| a + 0.5 < *b), "{heights:?}");
}

#[test]
fn a_jump_may_come_six_ticks_late_or_early() {
    let mut off_the_edge = world(&["-", "M", "XX----------"]);
    while off_the_edge.hero.grounded {
        off_the_edge.step(Input::RIGHT);
    }
    let rises_after = |start: &World, script: &str| play(start.clone(), script).hero.vy < 0;
    assert!(rises_after(&off_the_edge, "R5 RJ1") && !rises_after(&off_the_edge, "R6 RJ1"));

    let falling = world(&["M", "-", "-", "-", "X"]);
    let landing = (1..).find(|ticks| play(falling.clone(), &format!("-{ticks}")).hero.grounded).unwrap();
    assert!(
        rises_after(&falling, &format!("-{} J8", landing - 6))
            && !rises_after(&falling, &format!("-{} J9", landing - 7))
    );
}

#[test]
fn a_head_that_clips_a_corner_slips_round_it() {
    let peak_from = |x| {
        let mut start = world(&["-", "-", "--#", "-", "-M", "X"]);
        start.hero.body.x = x;
        play(start, "J20").hero_position().1
    };
    assert!(peak_from(2 * TILE - TILE / 8) < 2.0 && peak_from(2 * TILE + TILE / 8) > 3.5);
}

#[test]
fn ledges_are_jumped_through_and_stood_on() {
    assert_eq!(play(world(&["-", "-", "%%", "||", "M|", "X"]), "J30 -40").hero_position().1, 2.0);
}

#[test]
fn bricks_break_only_for_a_grown_hero() {
    let level = || world(&["S", "-", "-", "M", "X"]);
    assert_eq!(play(level(), "J30").terrain.tile(cell(0, 0)), Tile::Brick(None));
    assert_eq!(play(grown(level(), Power::Grown), "J30").terrain.tile(cell(0, 0)), Tile::Air);
}

#[test]
fn a_block_gives_its_prize_once_and_a_hidden_one_turns_solid() {
    for block in ["!", "Q", "C", "2"] {
        let end = play(world(&[block, "-", "o", "M", "X"]), "J20 -30 J20 -30");
        assert_eq!((end.coins, end.terrain.tile(cell(0, 0)), end.is_wall(0, 0)), (2, Tile::UsedBlock, true), "{block}");
    }
    let walked_through = play(world(&["M-2", "X"]), "R60");
    assert!(walked_through.hero_position().0 > 4.0 && walked_through.coins == 0);
}

#[test]
fn power_ups_and_lives_come_out_of_blocks() {
    // What walks off the block turns at the wall and comes back to the hero.
    let after = |block: &str, power| play(grown(world(&["-", block, "-", "-", "M---#", "X"]), power), "J20 -220");
    assert_eq!(after("@", Power::Small).hero.power, Power::Grown);
    assert_eq!(after("L", Power::Small).lives, 4);
    let lantern = after("?", Power::Grown);
    assert_eq!(kinds(&lantern), [Kind::Lantern]);
    assert_eq!(play(lantern, "R16 -20 J12 LJ30 -20").hero.power, Power::Fire);
}

#[test]
fn each_hit_costs_a_power_and_then_a_life() {
    let hit = |power| play(grown(world(&["M--g", "X"]), power), "-90");
    assert_eq!((hit(Power::Fire).hero.power, hit(Power::Grown).hero.power), (Power::Grown, Power::Small));
    assert_eq!(
        (hit(Power::Grown).status(), hit(Power::Small).status(), hit(Power::Small).lives),
        (Status::Playing, Status::Lost, 2)
    );
}

/// Drops the hero onto an enemy that is penned in below him, and plays the script.
fn dropped_on(enemy: char, script: &str) -> World {
    play(world(&["-M", "-", &format!("#{enemy}#"), "X"]), script)
}

#[test]
fn stomps() {
    assert_eq!(kinds(&dropped_on('g', "-16")), []);
    assert_eq!(kinds(&dropped_on('k', "-16")), [Kind::RestingShell(Species::Snail)]);
    assert_eq!(kinds(&dropped_on('r', "-16")), [Kind::RestingShell(Species::Armadillo)]);
    assert_eq!(dropped_on('y', "-16").status(), Status::Lost);
    let clipped = dropped_on('K', "-14");
    assert_eq!((kinds(&clipped), clipped.actors[0].winged), (vec![Kind::Enemy(Species::Snail)], false));
}

#[test]
fn a_stomp_with_jump_held_goes_higher_than_a_jump() {
    let bounced = dropped_on('g', "-8 J32");
    assert!(3.0 - bounced.hero_position().1 > 5.0);
}

#[test]
fn a_kicked_shell_clears_the_way_and_comes_back() {
    let mut start = world(&["-", "M--k----g-y---#", "X"]);
    start
        .actors
        .iter_mut()
        .find(|actor| actor.body.cell().col == 3)
        .unwrap()
        .turn_into(Kind::RestingShell(Species::Snail));
    let kicked = play(start, "R26 -40");
    assert_eq!(kinds(&kicked), [Kind::SlidingShell(Species::Snail)]);
    assert_eq!(play(kicked, "-80").status(), Status::Lost);
}

#[test]
fn snails_walk_off_ledges_and_armadillos_do_not() {
    let end = play(world(&["M------k---r", "X----XXX--XXX---"]), "-400");
    assert_eq!(kinds(&end), [Kind::Enemy(Species::Armadillo)]);
}

#[test]
fn fire_knocks_out_a_spiky() {
    let end = play(grown(world(&["-", "M-------y", "X"]), Power::Fire), "X1 -60");
    assert_eq!((kinds(&end), end.hero.power), (vec![], Power::Fire));
}

#[test]
fn a_plant_bites_but_stays_down_under_the_hero() {
    let mut seen_out = false;
    "-200"
        .parse::<Replay>()
        .unwrap()
        .play(world(&["-", "M----Tt", "X"]), |world| seen_out |= world.hazards().count() > 0);
    assert!(seen_out);
    assert_eq!(play(world(&["-", "-----M", "-----Tt", "X"]), "-600").status(), Status::Playing);
}

#[test]
fn a_grown_hero_ducks_under_a_cannon_shot() {
    let level = || grown(world(&["--------*", "M-------*", "X"]), Power::Grown);
    assert_eq!((play(level(), "D200").hero.power, play(level(), "-200").hero.power), (Power::Grown, Power::Small));
}

#[test]
fn a_death_goes_back_to_the_checkpoint_once_it_is_passed() {
    let mut fallen = play(world(&["M-o-P", "XXXXXXX----"]), "R200");
    assert_eq!(fallen.status(), Status::Lost);
    fallen.respawn();
    assert_eq!((fallen.status(), fallen.hero_position().0, fallen.coins, fallen.lives), (Status::Playing, 4.5, 1, 2));
}

#[test]
fn the_finish_counts_at_any_height_and_nobody_starts_on_an_enemy() {
    assert_eq!(play(world(&["M--F", "X"]), "RJ40").status(), Status::Won);
    assert_eq!(play(world(&["g", "X"]), "-10").status(), Status::Playing);
}

#[test]
fn enemies_sleep_until_the_hero_is_near() {
    let start = world(&[&format!("M{:->40}", 'g'), "X"]);
    assert_eq!((kinds(&play(start.clone(), "-300")).len(), kinds(&play(start, "RX130")).len()), (0, 1));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn nothing_gets_the_hero_into_a_wall(
        rows in prop::collection::vec("(-|-|-|-|-|-|[X#S%!@12oTt*gkryGK]){24}", 8),
        script in "([LR-][1-9] |[LR]?[JXD]{1,2}[12]?[1-9] ){60}",
        big: bool,
    ) {
        let rows: Vec<&str> = ["M"].into_iter().chain(rows.iter().map(String::as_str)).chain(["X"]).collect();
        let start = grown(world(&rows), if big { Power::Fire } else { Power::Small });
        let mut stuck = None;
        script.parse::<Replay>().unwrap().play(start, |world| {
            stuck = stuck.or(world.hero.body.is_in_wall(&world.terrain).then_some(world.hero));
        });
        prop_assert_eq!(stuck, None);
    }

    #[test]
    fn coasting_changes_nothing(
        rows in prop::collection::vec("(-|-|-|-|-|-|-|-|-|-|-|-|[XSS%12t*]|[gkryGKRY]){40}", 1..12),
        script in "([LR-][1-9] |[LR]?[JXD]{1,2}[12]?[1-9] ){90}",
    ) {
        let floor = "XXXXXXXXXXXX--SSSS-";
        let rows: Vec<&str> = ["M"].into_iter().chain(rows.iter().map(String::as_str)).chain([floor]).collect();
        let (mut coasting, mut plain) = (world(&rows), world(&rows));
        let state = |world: &World| {
            let mut actors = world.actors.clone();
            actors.iter_mut().for_each(Actor::stop_coasting);
            (world.hero, actors, world.events.iter().collect::<Vec<_>>())
        };
        for input in script.parse::<Replay>().unwrap().inputs() {
            plain.actors.iter_mut().for_each(Actor::stop_coasting);
            for world in [&mut coasting, &mut plain] {
                // A hero who cannot die stirs things up for longer.
                world.hero.power = Power::Fire;
                world.step(input);
            }
            prop_assert_eq!(state(&coasting), state(&plain));
        }
    }

    #[test]
    fn cruising_changes_nothing(
        rows in prop::collection::vec("(-|-|-|-|-|-|-|-|-|-|-|-|[XS%@^]|[gk]){40}", 1..8),
        script in "([LR-][1-4][0-9] |[LR]?[JXD]{1,2}[1-4]?[1-9] ){40}",
    ) {
        let rows: Vec<&str> = ["M"].into_iter().chain(rows.iter().map(String::as_str)).chain(["X"]).collect();
        let (mut cruising, mut plain) = (world(&rows), world(&rows));
        for input in script.parse::<Replay>().unwrap().inputs() {
            [&mut cruising, &mut plain].into_iter().for_each(|world| world.step(input));
            plain.hero.stop_cruising();
            let mut hero = cruising.hero;
            hero.stop_cruising();
            prop_assert_eq!(hero, plain.hero);
        }
    }

    #[test]
    fn the_bits_of_a_column_agree_with_its_tiles_whatever_is_spent(
        rows in prop::collection::vec("(-|-|[XS%!C12o]){9}", 2..=MAX_ROWS),
        spent in prop::collection::vec((0..9, 0..MAX_ROWS as i32), 0..200),
    ) {
        let tiles = tilemap(&rows.iter().map(String::as_str).collect::<Vec<_>>());
        let (mut terrain, mut expected) = (World::new(&tiles).terrain, tiles.map(|symbol| symbol.tile()));
        for at in spent.into_iter().map(|(col, row)| cell(col, row)) {
            if let Some(remains) = expected.get(at).copied().and_then(remains_of) {
                terrain.spend(at);
                expected[at] = remains;
            }
        }
        for at in (0..9).flat_map(|col| (-70..70).map(move |row| cell(col, row))) {
            let tile = expected.get(at).copied().unwrap_or(Tile::Air);
            let is_ceiling = tile.is_solid() || matches!(tile, Tile::HiddenBlock(_));
            let roles = [Role::Wall, Role::Floor, Role::Ceiling, Role::Coin].map(|role| terrain.has(at, role));
            let expected_roles = [tile.is_solid(), tile.is_floor(), is_ceiling, tile == Tile::Coin];
            prop_assert_eq!((terrain.tile(at), roles), (tile, expected_roles));
        }
    }
}
