//! Tests of what must hold for every generated level.

use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::grid::cell;
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_core::tile_search::limits::is_within_human_limits;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::element::Element;
use super::ideas::Idea;
use super::*;
use crate::Input;
use crate::sim::hero::Power;
use crate::symbol::{Prize, Symbol, Tile};

fn params(seed: u64, difficulty_thousandths: u16, dials: &[(&str, i16)]) -> GenerationParams {
    let value = |dial: &levelsmith_core::dials::Dial| {
        dials.iter().find(|(key, _)| *key == dial.key).map_or(dial.default, |set| set.1)
    };
    GenerationParams {
        revision: NEWEST_REVISION,
        seed,
        difficulty_thousandths,
        journey_step: None,
        dials: DIALS.iter().map(value).collect(),
    }
}

fn made(params: &GenerationParams) -> Generated<Course> {
    generate(params, &mut Drafts::default(), &JobControl::default()).expect("a level")
}

fn any_params() -> impl Strategy<Value = GenerationParams> {
    let dials: Vec<_> = DIALS.iter().map(|dial| dial.bounds().0..=dial.bounds().1).collect();
    (any::<u64>(), 0..=1000_u16, prop::option::of(0..40_u16), dials).prop_map(
        |(seed, difficulty_thousandths, journey_step, dials)| GenerationParams {
            revision: NEWEST_REVISION,
            seed,
            difficulty_thousandths,
            journey_step,
            dials,
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_params_give_a_level_that_is_won_within_human_limits(params in any_params()) {
        let Generated { level, solution, .. } = made(&params);
        prop_assert_eq!(level.gems(), if Settings::new(&params).has_gems { 3 } else { 0 });
        prop_assert_eq!(level.gem_route.is_some(), level.gems() > 0);
        for (proof, gems) in std::iter::once((&solution, 0)).chain(level.gem_route.iter().zip([3])) {
            let inputs: Vec<Input> = proof.inputs().collect();
            prop_assert!(inputs.chunks(HOLD_TICKS as usize).all(|held| held.iter().all(|&input| input == held[0])));
            let mut world = level.start();
            for input in inputs {
                let was_grounded = world.hero.grounded;
                world.step(input);
                prop_assert!(world.status() == Status::Won || is_within_human_limits(&world, was_grounded));
                prop_assert_eq!(world.hero.power, Power::Small);
            }
            prop_assert_eq!((world.status(), world.gems), (Status::Won, gems));
        }

        let start = level.tiles.start();
        // Over a tower's start lie its other storeys.
        let rows = if level.tiles.is_vertical() { start.row - 4..start.row + 1 } else { 0..level.tiles.rows() };
        let opening = (0..start.col + 6).flat_map(|col| rows.clone().map(move |row| cell(col, row)));
        let is_danger = |at| matches!(level.tiles.tile(at), Tile::Enemy { .. } | Tile::Cannon);
        prop_assert!(level.tiles.can_stand_in(start) && !opening.into_iter().any(is_danger));
        // A tower of one storey has no floor to put a checkpoint on.
        let checkpoint = level.tiles.marker(Symbol::CHECKPOINT);
        prop_assert!(checkpoint.map_or(level.tiles.is_vertical(), |at| level.tiles.can_stand_in(at)));
    }
}

#[test]
fn measured_difficulty_rises_with_the_dial_for_both_generators_and_styles() {
    for (generator, style) in [(1, 0), (2, 0), (1, 1), (2, 1)] {
        let mean = |dial| {
            let level = |seed| made(&params(seed, dial, &[("generator", generator), ("style", style)]));
            (0..12).map(|seed| metrics::difficulty(&level(seed).level.tiles)).sum::<f64>() / 12.0
        };
        let means = [0, 300, 600, 1000].map(mean);
        assert!(means.is_sorted_by(|a, b| a + 0.03 < *b), "generator {generator}, style {style}: {means:?}");
    }
}

#[test]
fn a_lesson_has_its_element_and_none_of_the_later_ones() {
    for (step, taught) in Element::ALL.into_iter().enumerate() {
        for (seed, dial) in (0..12).zip([0, 400, 1000].into_iter().cycle()) {
            let tiles =
                made(&GenerationParams { journey_step: Some(step as u16), ..params(seed, dial, &[]) }).level.tiles;
            let newest = Element::ALL.into_iter().rfind(|element| element.appears_in(&tiles));
            assert_eq!(newest, Some(taught), "seed {seed}");
        }
    }
}

#[test]
fn running_is_not_needed_before_it_is_taught() {
    let leap_step = Element::ALL.iter().position(|&element| element == Element::Leap).unwrap() as u16;
    for seed in 0..20 {
        let solution = made(&GenerationParams { journey_step: Some(leap_step - 1), ..params(seed, 800, &[]) }).solution;
        assert!(solution.inputs::<Input>().all(|input| !input.holds(Input::RUN)));
    }
}

#[test]
fn dials_at_zero_take_their_feature_away() {
    for seed in 0..20 {
        let measured = made(&params(seed, 800, &[("enemies", 0), ("gaps", 0)])).level.metrics(None);
        assert_eq!(
            ["enemies", "plants", "cannons", "gaps"].map(|name| measured.get(name)),
            [Some(0.0); 4],
            "seed {seed}"
        );
    }
}

#[test]
fn gaps_and_hills_at_the_top_of_their_dials_give_clearly_more() {
    // Linearity follows the lowest floor, which in the heights is a plank under each hill.
    for (dial, metric, places) in [("gaps", "gaps", &[1, 2, 3, 5][..]), ("hills", "linearity", &[1, 2, 5])] {
        for &place in places {
            let total = |amount| -> f64 {
                let measured = |seed| made(&params(seed, 500, &[("place", place), (dial, amount)])).level.metrics(None);
                (0..12).filter_map(|seed| measured(seed).get(metric)).sum()
            };
            let [usual, most] = [100, 200].map(total);
            assert!(most > 1.3 * usual, "{dial} in place {place}: {usual} and {most}");
        }
    }
}

#[test]
fn a_short_level_has_its_idea_and_a_power_up_after_each_arrival() {
    for seed in 0..80 {
        let (place, idea) = (1 + seed as i16 % 5, 1 + seed as i16 % 8);
        let dials = [("place", place), ("idea", idea), ("length", 60 + seed as i16)];
        let tiles = made(&params(seed, 12 * seed as u16, &dials)).level.tiles;
        assert!(Idea::ALL[idea as usize - 1].subject().appears_in(&tiles), "seed {seed}");
        let arrivals = tiles.count(|tile| matches!(tile, Tile::Start | Tile::Checkpoint));
        assert!(power_ups::has_both_power_ups(&tiles) && tiles.count_prizes(Prize::PowerUp) >= arrivals, "seed {seed}");
    }
}

#[test]
fn the_multipass_generator_keeps_platforms_stairs_and_enemies_apart() {
    let plan = Plan::new(&Settings::new(&params(1, 500, &[("style", 1)])), &mut stream(1, 0));
    for (probability, symbols, longest) in [(4, "#", 4), (5, "S!@", 5), (8, "g", 2)] {
        let vector = Multipass(std::array::from_fn(|index| if index == probability { 1.0 } else { 0.0 }));
        let tiles = Generator::Multipass(vector).draft(&plan, false, &mut stream(1, 1)).tiles;
        let rows = tiles.to_rows(|at| tiles[at].character());
        let runs = rows.iter().flat_map(|row| row.split(|letter| !symbols.contains(letter)));
        assert_eq!(runs.map(str::len).max(), Some(longest), "{symbols}");
    }
}

#[test]
fn every_idea_can_be_told_in_every_place() {
    for (place, dial) in Place::ALL.into_iter().zip(1..) {
        for (idea, seed) in Idea::ALL.into_iter().zip(1..) {
            let level = made(&params(seed as u64, 120 * seed as u16, &[("place", dial), ("idea", seed)])).level;
            assert!(idea.subject().appears_in(&level.tiles), "{idea:?} in {place:?}");
        }
    }
}

#[test]
fn each_place_has_its_own_structure() {
    for seed in 0..8 {
        let levels =
            [1, 2, 3, 4, 5].map(|place| made(&params(seed, 130 * seed as u16, &[("place", place)])).level.tiles);
        let holds = |test: fn(&Tilemap) -> bool| levels.each_ref().map(|tiles| u8::from(test(tiles)));
        assert_eq!(holds(|tiles| (0..tiles.cols()).all(|col| tiles.tile(cell(col, 0)).is_solid())), [0, 1, 0, 0, 1]);
        assert_eq!(holds(|tiles| tiles.marker(Symbol::FALSE_WALL).is_some())[..4], [0, 1, 0, 0], "seed {seed}");
        let is_afloat = |tiles: &Tilemap| {
            (0..tiles.cols()).filter(|&col| tiles.tile(cell(col, tiles.rows() - 1)) == Tile::Ground).count() < 15
        };
        assert_eq!(holds(is_afloat), [0, 0, 1, 0, 0], "seed {seed}");
        assert_eq!(holds(|tiles| tiles.start().row - tiles.finish().row > tiles.cols()), [0, 0, 0, 1, 0]);
        assert_eq!(holds(|tiles| tiles.marker(Symbol::GUARDIAN).is_some()), [0, 0, 0, 0, 1]);
    }
}

/// Share codes rely on this test. If it fails, put the change behind a new revision in `revisions.rs`, and add that
/// revision's figure here.
#[test]
fn each_revision_makes_the_levels_that_it_always_made() {
    let sum = |revision| {
        let all_params = (0..48).map(|seed| GenerationParams {
            revision,
            journey_step: (seed % 3 == 0).then_some(seed / 3),
            ..params(seed.into(), seed * 21, &[("style", (seed % 8 == 7).into())])
        });
        all_params.fold(0_u32, |sum, params| sum.rotate_left(1) ^ made(&params).level.fingerprint())
    };
    let checksums: Vec<u32> = (1..=NEWEST_REVISION).map(sum).collect();
    assert_eq!(checksums, [944_245_875, 3_140_121_899, 4_250_834_789]);
}
