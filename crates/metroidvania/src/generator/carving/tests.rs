//! Tests that each set piece needs its own power-up, and that caverns are passable.

use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::grid::{Cell, cell};
use levelsmith_core::seed::{RandomDraws, Rng, stream};
use levelsmith_core::versioned::{from_ron, to_ron};
use levelsmith_evolve::settings::Preset;

use super::canvas::Canvas;
use super::connector::Connector;
use super::planner::{Planned, choose_powers, plan};
use super::region::Region;
use super::set_pieces::{BARRIER_COLUMNS, BARRIERS, SHAPES, gate, lesson};
use super::{Arch, PRIZE_SPOT, arena};
use crate::cave::PALETTES;
use crate::generator::config::Config;
use crate::generator::map::Map;
use crate::generator::revisions::{CARVED_ABILITIES, HIGHER_JUMPS};
use crate::power::{Gear, Power};
use crate::reachability::{Bound, Reachability};
use crate::sim::hero::Hero;
use crate::solver::flood::flood;
use crate::tile::{ROOM_COLS, ROOM_ROWS, Tile, to_rows};

const ENTRANCE: Cell = cell(0, Arch::PLAIN.sill - 1);
const WAY_ON: Cell = cell(ROOM_COLS - 1, Arch::PLAIN.sill - 1);

/// Pairs each power-up with each region, often enough to meet every shape. The gear is all else that a cave might give.
fn trials() -> impl Iterator<Item = (Power, Gear, &'static Region, Rng)> {
    let powers = CARVED_ABILITIES.into_iter().chain(HIGHER_JUMPS).chain([Power::RedKey]);
    powers.flat_map(|power| (0..60).map(move |seed| (power, seed))).map(|(power, seed)| {
        let rng = &mut stream(seed, 0);
        let jump = Some(rng.one_of(&HIGHER_JUMPS)).filter(|_| !HIGHER_JUMPS.contains(&power));
        let others = CARVED_ABILITIES.into_iter().chain(jump).filter(|&other| other != power).collect();
        (power, others, Region::of(seed as u8 % PALETTES), rng.clone())
    })
}

fn assert_leads(canvas: &Canvas, [from, to]: [Cell; 2], gear: Gear, expected: bool) {
    let reachability = Reachability::of(canvas.tiles());
    let leads = reachability.reach(reachability.floor_at(from), gear, Bound::Sure)[reachability.floor_at(to).unwrap()];
    assert_eq!(leads, expected, "from {from:?} to {to:?} with {gear:?} in\n{}", to_rows(canvas.tiles()).join("\n"));
}

#[test]
fn every_barrier_has_its_size() {
    let is_sized = |rows: &Vec<&[u8]>| {
        rows.len() as i32 == ROOM_ROWS && rows.iter().all(|row| row.len() as i32 + 1 == SHAPES * (BARRIER_COLUMNS + 1))
    };
    assert!(BARRIERS.len() == 8 && BARRIERS.iter().all(is_sized));
}

#[test]
fn a_gate_lets_its_own_power_up_through_both_ways_and_no_other() {
    for (power, others, region, mut rng) in trials() {
        let canvas = gate(power, None, region, &mut rng);
        assert_leads(&canvas, [ENTRANCE, WAY_ON], Gear::default().with(power), true);
        assert_leads(&canvas, [WAY_ON, ENTRANCE], Gear::default().with(power), true);
        assert_leads(&canvas, [ENTRANCE, WAY_ON], others, false);
    }
}

#[test]
fn a_lesson_is_entered_with_nothing_and_left_only_with_what_it_teaches() {
    for (power, _, region, mut rng) in trials().filter(|trial| !trial.0.is_key()) {
        let canvas = lesson(power, region, &mut rng);
        assert_leads(&canvas, [ENTRANCE, PRIZE_SPOT], Gear::default(), true);
        assert_leads(&canvas, [PRIZE_SPOT, ENTRANCE], Gear::default(), false);
        assert_leads(&canvas, [PRIZE_SPOT, ENTRANCE], Gear::default().with(power), true);
    }
}

#[test]
fn an_arenas_wards_take_its_ability() {
    for (power, _, region, mut rng) in trials().filter(|trial| !trial.0.is_key()) {
        let canvas = arena::carve(power, region, &mut rng);
        for ward in arena::wards(power) {
            assert_leads(&canvas, [ENTRANCE, ward], Gear::default(), false);
            assert_leads(&canvas, [ENTRANCE, ward], Gear::default().with(power), true);
        }
    }
}

fn planned(palette: u8, seed: u64) -> (Config, Planned) {
    let (config, rng) = (Config { region: palette + 1, ..Config::preset(Preset::Quick) }, &mut stream(seed, 0));
    let planned = std::iter::repeat_with(|| plan(&config, &choose_powers(6, rng), rng)).flatten().next().unwrap();
    (config, planned)
}

#[test]
fn plain_jumps_of_the_real_hero_join_the_openings_of_each_regions_cavern() {
    for palette in 0..PALETTES {
        let map = planned(palette, 1).1.map;
        let blueprint = map.blueprint(map.caverns().max_by_key(|block| block.area()).unwrap());
        let (canvas, mut left) =
            (blueprint.carve(), Vec::from_iter(blueprint.connectors.iter().map(Connector::footing)));
        let tiles = canvas.tiles().map(|&tile| if matches!(tile, Tile::Door(_)) { Tile::Air } else { tile });
        let lowest = *left.iter().max_by_key(|at| at.row).unwrap();
        assert!(left.len() > 1 && canvas.cols() * canvas.rows() >= 6 * ROOM_COLS * ROOM_ROWS);
        flood(&tiles, [Hero::new(lowest, Gear::default())], HOLD_TICKS, |hero| {
            left.retain(|&at| at != hero.body.cell());
            !left.is_empty()
        });
        assert_eq!(left, [], "in\n{}", to_rows(&tiles).join("\n"));
    }
}

#[test]
fn a_map_read_from_a_file_has_the_same_tiles_unless_a_cavern_is_torn() {
    let (config, Planned { map, powerups, .. }) = planned(0, 2);
    let child = (0..20).fold(map, |map, index| map.child(&map, &config, &mut stream(2, index)));
    let mut read: Map = from_ron(&to_ron(&child, 2), 1).unwrap();
    assert!(read.fits(&config) && read.bitboard(&powerups).to_tiles() == child.bitboard(&powerups).to_tiles());

    let torn = read.caverns().next().unwrap().corner.below();
    read[torn].carving = None;
    assert!(!read.fits(&config));
}
