//! Tests of the reachability analysis, which compare its bounds with what the simulated hero can do.

use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::grid::Grid;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_core::versioned::from_ron;
use proptest::prelude::*;

use super::progression::{Objectives, Progression};
use super::*;
use crate::cave::Cave;
use crate::generator::{carved_tiles, random_tiles};
use crate::power::Power;
use crate::sim::hero::Hero;
use crate::solver::flood::{can_leave_empty_handed, flood};
use crate::solver::solve;
use crate::tile::{Tile, cells_between, to_rows};

/// The floors that the simulated hero can get to first from this one, by standing there or by passing through a
/// doorway.
fn played_hops(
    tiles: &Grid<Tile>,
    reachability: &Reachability,
    from: FloorId,
    gear: Gear,
    hold_ticks: u32,
) -> FixedBitSet {
    let (floor, mut landed) = (reachability.floors[from], reachability.empty_floor_set());
    flood(tiles, (floor.from..=floor.to).map(|col| Hero::new(cell(col, floor.row), gear)), hold_ticks, |hero| {
        let here = hero.body.cell();
        let doorway =
            (0..3).map(|rows| here.offset(0, rows)).take_while(|&at| matches!(tiles.get(at), Some(Tile::Door(_))));
        let floor_id = hero
            .foothold(tiles)
            .or(doorway.last())
            .and_then(|at| reachability.floor_at(at))
            .filter(|&floor_id| floor_id != from);
        landed.extend(floor_id);
        floor_id.is_none()
    });
    landed
}

/// Checks that the simulated hero can make every sure move from this floor, and that the generous bound has every move
/// that it can make.
fn check_bounds(
    tiles: &Grid<Tile>,
    reachability: &Reachability,
    from: FloorId,
    gear: Gear,
) -> Result<(), TestCaseError> {
    let story = |to: FloorId| {
        format!(
            "from {:?} to {:?} in\n{}",
            reachability.floors[from],
            reachability.floors[to],
            to_rows(tiles).join("\n")
        )
    };
    let within_human_limits = |from| played_hops(tiles, reachability, from, gear, HOLD_TICKS);
    let landed = within_human_limits(from);
    for to in reachability.hops(from, gear, Bound::Sure).filter(|&to| !landed[to]) {
        // A ledge or ivy may catch the hero on its way, and then it goes on from there.
        let catches = |floor: Floor| {
            floor.needs == Some(Power::Claws)
                || (floor.from..=floor.to).any(|col| tiles.get(cell(col, floor.row + 1)) == Some(&Tile::Ledge))
        };
        let mut catchers = landed.ones().filter(|&floor_id| {
            reachability.floors[floor_id].row < reachability.floors[to].row && catches(reachability.floors[floor_id])
        });
        prop_assert!(catchers.any(|catcher| within_human_limits(catcher)[to]), "the hero cannot get {}", story(to));
    }
    let generous = reachability.reach([from], gear, Bound::Generous);
    for to in played_hops(tiles, reachability, from, gear, 2).ones() {
        prop_assert!(generous[to], "the hero can get {}", story(to));
    }
    Ok(())
}

const ABILITIES: [Power; 5] = [Power::Claws, Power::Grapple, Power::Fins, Power::Roll, Power::Pound];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: std::env::var("PROPTEST_CASES").map_or(150, |cases| cases.parse().unwrap()),
        rng_seed: proptest::test_runner::RngSeed::Fixed(6),
        max_shrink_iters: 0,
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn sure_moves_can_be_made_and_none_but_generous_ones(seed: u64, floor: prop::sample::Index, powers in prop::sample::subsequence(&Power::ALL[..], 0..5)) {
        let (tiles, gear) = (random_tiles(seed), Gear::from_iter(powers));
        let reachability = Reachability::of(&tiles);
        let floors: Vec<FloorId> = (0..reachability.floors.len()).filter(|&floor_id| reachability.floors[floor_id].admits(gear)).collect();
        prop_assume!(!floors.is_empty());
        check_bounds(&tiles, &reachability, *floor.get(&floors), gear)?;
    }

    #[test]
    fn both_bounds_hold_at_the_gates_of_every_ability(
        seed: u64,
        floor: prop::sample::Index,
        gated in prop::sample::subsequence(&ABILITIES[..], 2).prop_shuffle(),
        lacking in 0..3usize,
        others in prop::sample::subsequence(&Power::ALL[..], 0..3),
    ) {
        let (tiles, gear) = (carved_tiles(seed, &gated), gated.iter().skip(lacking).chain(&others).copied().collect());
        let reachability = Reachability::of(&tiles);
        let is_gate = |at| matches!(tiles.tile(at), Tile::Ivy | Tile::Hook | Tile::Water | Tile::Cracked | Tile::Door(_));
        let is_by_gate = |floor: &Floor| cells_between(cell(floor.from - 3, floor.row - 6), cell(floor.to + 3, floor.row + 2)).any(is_gate);
        let floors: Vec<FloorId> = (0..reachability.floors.len()).filter(|&floor_id| reachability.floors[floor_id].admits(gear) && is_by_gate(&reachability.floors[floor_id])).collect();
        check_bounds(&tiles, &reachability, *floor.get(&floors), gear)?;
    }
}

fn cave(rows: &[&str], things: &str) -> Cave {
    from_ron(&format!("(tiles: {rows:?}, {things})"), 1).unwrap()
}

fn look_over(cave: &Cave) -> (Option<usize>, u32, usize) {
    let reachability = Reachability::of(&cave.tiles);
    let objectives = Objectives::of(cave, &reachability);
    let progression = Progression::new(&reachability, &objectives, Bound::Sure);
    (progression.needed(&objectives), progression.traces, reachability.dead_ends(&objectives).count_ones(..))
}

#[test]
fn traces_are_the_orders_with_nothing_to_spare() {
    let with_keys_at = |red, gold| {
        let keys =
            format!("(at: ({red}, 1), power: RedKey), (at: ({gold}, 1), power: GoldKey), (at: (0, 1), power: BlueKey)");
        cave(&["-----R---G---"; 2], &format!("start: (1, 1), exit: (12, 1), powerups: [{keys}]"))
    };
    assert_eq!(look_over(&with_keys_at(3, 7)), (Some(2), 1, 0));
    assert_eq!(look_over(&with_keys_at(3, 4)), (Some(2), 2, 0));
    assert!(matches!(look_over(&with_keys_at(7, 3)), (None, 0, 1)));
    assert!(!can_leave_empty_handed(&with_keys_at(3, 7)));
}

#[test]
fn a_pit_is_a_dead_end_unless_it_holds_the_way_out() {
    let rows = [["------------"; 4].as_slice(), &["####--######"; 6]].concat();
    let with_spring_at =
        |at| cave(&rows, &format!("start: (1, 3), exit: (11, 3), powerups: [(at: {at}, power: Spring)]"));
    assert_eq!(look_over(&with_spring_at("(0, 3)")).2, 1);
    assert_eq!(look_over(&with_spring_at("(4, 9)")).2, 0);
}

#[test]
fn a_jump_that_is_not_sure_still_counts_against_a_cave() {
    // A wall of four tiles is within a perfect jump, and behind it is a pit.
    let rows = [["---------"; 3].as_slice(), &["-----#---"; 4], &["######---"; 3]].concat();
    let behind_wall = cave(&rows, "start: (1, 6), exit: (8, 9)");
    assert_eq!((look_over(&behind_wall).0, can_leave_empty_handed(&behind_wall)), (None, true));
    assert_eq!(look_over(&cave(&rows, "start: (3, 6), exit: (0, 6)")), (Some(0), 1, 1));
}

#[test]
fn a_cave_has_the_same_moves_wherever_it_lies_in_a_wide_one() {
    let moves = |tiles: &Grid<Tile>, left: i32, gear, bound| {
        let reachability = Reachability::of(tiles);
        let corner =
            |floor_id: FloorId| cell(reachability.floors[floor_id].from - left, reachability.floors[floor_id].row);
        let from = |from| reachability.hops(from, gear, bound).map(move |to| (corner(from), corner(to)));
        (0..reachability.floors.len()).flat_map(from).collect::<std::collections::BTreeSet<_>>()
    };
    for seed in 0..20 {
        let (tiles, left) = (random_tiles(seed), seed as i32 * ROOM_COLS);
        let in_rock = |at: Cell| tiles.get(at.offset(-left, 0)).copied().unwrap_or(Tile::Rock);
        let wide = Grid::from_fn(left + tiles.cols() + 130 * i32::from(seed < 15), tiles.rows(), in_rock);
        for (gear, bound) in
            [Gear::default(), Gear::from_iter(Power::ALL)].into_iter().zip([Bound::Generous, Bound::Sure])
        {
            assert_eq!(moves(&wide, left, gear, bound), moves(&tiles, 0, gear, bound), "{seed}");
        }
    }
}

#[test]
fn a_cave_far_wider_than_the_generators_is_solved() {
    let [air, steps, floor] =
        ["--------------R", "---#----------R", "########^^#####"].map(|stretch| stretch.repeat(60) + "--");
    let rows = [[air.as_str(); 5].as_slice(), &[&steps, &floor]].concat();
    let wide = cave(&rows, "start: (0, 5), exit: (901, 6), powerups: [(at: (6, 5), power: RedKey)]");
    assert_eq!(look_over(&wide), (Some(1), 1, 0));
    assert!(
        solve(&wide, &JobControl::default())
            .is_ok_and(|solution| solution.play(wide.start(), |_| {}).status() == Status::Won)
    );
}
