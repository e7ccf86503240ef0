//! Tests of what must hold of every generated room.

use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::simulation::{Simulation, Status};
use proptest::prelude::*;

use super::*;
use crate::room::{DIAMOND_HALF_SIDE, Who, diamond_shape};
use crate::solver::{Moveset, PROOF_SLACK_PIXELS, prove};
use crate::test_rooms::room;
use crate::{Input, World};

/// Makes generation parameters. The dials are the generator, the diamonds, the collaboration and the balance.
fn params(seed: u64, difficulty_thousandths: u16, dials: [i16; 4]) -> GenerationParams {
    let any_backdrop = 0;
    GenerationParams {
        revision: REVISION,
        seed,
        difficulty_thousandths,
        journey_step: None,
        dials: [&dials[..], &[any_backdrop]].concat(),
    }
}

fn made(params: &GenerationParams, base: Option<&Room>) -> Generated<Room> {
    let made = generate(params, base, &mut Drafts::default(), &JobControl::default()).expect("a room");
    let inputs: Vec<Input> = made.solution.inputs().collect();
    assert!(inputs.chunks(6).all(|held| held.iter().all(|&input| input == held[0])));
    let end = made.solution.play(World::with_diamonds_shrunk(&made.level, PROOF_SLACK_PIXELS), |_| {});
    assert_eq!([end.status(), made.solution.play(made.level.start(), |_| {}).status()], [Status::Won; 2]);
    let shapes: Vec<_> = made.level.diamonds.iter().map(|&at| diamond_shape(at.into(), DIAMOND_HALF_SIDE)).collect();
    assert!((1..shapes.len()).all(|index| shapes[..index].iter().all(|other| other.depth_in(&shapes[index]) < 0.0)));
    made
}

fn base_with_a_tunnel() -> Room {
    room(Some(100.0), Some(300.0), &[([800.0, 40.0, 1240.0, 696.0], None)])
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_feasible_order_is_met_and_proven_with_slack(
        seed: u64, difficulty in 0..=1000_u16, diamonds in 0..=6_i16, collaboration in -100..=100_i16, lean in -100..=100_i32,
    ) {
        let balance = (lean * i32::from(100 - collaboration) / 200) as i16;
        let params = params(seed, difficulty, [0, diamonds, collaboration, balance]);
        let room = made(&params, None).level;
        prop_assert_eq!(shortfall(&room, &params).warning(), None);
        // Nobody starts on a diamond.
        prop_assert_eq!("-120".parse::<levelsmith_core::replay::Replay>().unwrap().play(room.start(), |_| {}).diamonds_taken(), 0);
    }
}

#[test]
fn a_proof_outlasts_an_elevator_that_starts_sooner() {
    made(&params(303, 700, [0; 4]), None);
}

#[test]
fn at_collaboration_1_neither_character_takes_a_diamond_alone() {
    for seed in 0..8 {
        let room = made(&params(seed, 500, [0, 0, 100, 0]), None).level;
        for who in Who::BOTH {
            let mut generous = room.alone(who);
            // The proof's slack is made up for by trying every diamond a little off centre as well.
            let nudged = |[x, y]: [f32; 2]| [[x, y], [x - 14.0, y], [x + 14.0, y], [x, y + 14.0]];
            generous.diamonds = room.diamonds.iter().copied().flat_map(nudged).collect();
            assert_eq!(
                prove(&generous, Moveset::FULL, 150, &JobControl::default()).remaining.count_ones() as usize,
                generous.diamonds.len(),
                "seed {seed}, {who:?}"
            );
        }
    }
}

#[test]
fn every_lesson_gets_the_diamonds_that_it_needs() {
    for step in 0..LESSONS.len() as u16 {
        let params = GenerationParams { journey_step: Some(step), ..params(step.into(), 60 + 45 * step, [0; 4]) };
        let room = made(&params, None).level;
        assert_eq!(
            Scores::by_reachability(&room, &Reachability::of_diamonds(&room)),
            Settings::new(&params, Revision::of(&params).choices).wanted,
            "lesson {step}"
        );
        // Colours are the third lesson.
        assert!(step >= 2 || room.obstacles.iter().all(|obstacle| obstacle.only.is_none()));
    }
}

#[test]
fn each_lesson_has_what_its_tip_speaks_of() {
    for (step, seed) in (0..LESSONS.len() as u16).flat_map(|step| (0..3).map(move |seed| (step, seed))) {
        let Generated { level: room, solution, .. } =
            made(&GenerationParams { journey_step: Some(step), ..params(seed, 300, [0; 4]) }, None);
        let has_colour = |stops: Who| room.obstacles.iter().any(|it| it.only == Some(stops));
        let held = |button: Input| solution.inputs::<Input>().any(|input| input.holds(button));
        let has_it = match LESSONS[usize::from(step)].title {
            "Two friends" => {
                let mut heights: Vec<f32> = room.diamonds.iter().map(|at| 760.0 - at[1]).collect();
                heights.sort_by(f32::total_cmp);
                heights[0] <= 64.0 && heights[1] >= 300.0 && held(Input::FLATTER) && held(Input::JUMP)
            }
            "The boost" => room.diamonds.iter().all(|at| at[1] < 280.0) && held(Input::TALLER),
            "Colours" | "The knock" => Who::BOTH.into_iter().all(has_colour),
            "The ferry" | "The bridge" => has_colour(Who::Rectangle),
            "No way back" => room.metrics(None).get("traps") > Some(0.0),
            "The step" => room.obstacles.iter().any(|it| (it.at[1], it.size[1]) == (648.0, 112.0)),
            "The lock" => room.elevators.iter().any(|it| it.diamonds_needed > 0),
            "The plate" => room.gates.len() == 1 && room.crates.is_empty(),
            "The crate" => room.gates.len() == 1 && room.crates.len() == 1,
            other => panic!("nothing is asked of the lesson {other:?}"),
        };
        assert!(has_it, "lesson {step}, seed {seed}: {room:?}");
    }
}

#[test]
fn a_dozen_diamonds_of_any_one_kind_can_be_had() {
    for (collaboration, balance) in [(100, 0), (-100, 100), (-100, -100)] {
        let params = params(1, 500, [0, 12, collaboration, balance]);
        assert_eq!(shortfall(&made(&params, None).level, &params).warning(), None, "{collaboration} {balance}");
    }
}

#[test]
fn dials_at_their_ends_are_met_exactly() {
    for (seed, balance) in (20..26).zip([100, -100].into_iter().cycle()) {
        let measured = made(&params(seed, 500, [0, 0, -100, balance]), None).level.metrics(None);
        let wanted = [-1.0, f64::from(balance / 100)].map(Some);
        assert_eq!(["collaboration", "balance"].map(|name| measured.get(name)), wanted, "seed {seed}");
    }
}

#[test]
fn every_generator_gives_the_heavy_circle() {
    for dials in [[0, 0, 0, 0], [0, 11, 0, 0], [1, 0, 0, 0], [2, 0, 0, 0], [3, 0, 0, 0]] {
        assert!(made(&params(3, 400, dials), None).level.heavy_circle, "{dials:?}");
    }
}

#[test]
fn every_generator_furnishes_a_base_and_leaves_its_walls_alone() {
    let base = base_with_a_tunnel();
    for generator in 0..4 {
        let params = params(1, 500, [generator, 4, 0, 0]);
        let room = made(&params, Some(&base)).level;
        assert_eq!(
            (&room.obstacles, room.diamonds.len(), shortfall(&room, &params).warning()),
            (&base.obstacles, 4, None)
        );
        if generator == 3 {
            assert_eq!(room.metrics(None).get("collaboration"), Some(-1.0));
        }
    }
}

#[test]
fn a_base_that_cannot_meet_the_request_gets_a_warning() {
    let low_ceiling = room(Some(100.0), Some(300.0), &[([40.0, 40.0, 1240.0, 400.0], None)]);
    for generator in [0, 1] {
        let params = params(1, 500, [generator, 3, 100, 0]);
        let warning = shortfall(&made(&params, Some(&low_ceiling)).level, &params).warning().unwrap();
        assert!(warning.contains("collaboration is -1.00"), "{warning}");
    }
}

/// Share codes rely on these checksums. If this test fails, raise `REVISION`, and then add its checksum here.
#[test]
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn each_revision_makes_the_rooms_that_it_always_made() {
    let sum = |revision| {
        let params = |seed: u64| GenerationParams { revision, ..params(seed, 100 * seed as u16, [0; 4]) };
        (0..10).fold(0_u32, |sum, seed| sum.rotate_left(1) ^ made(&params(seed), None).level.fingerprint())
    };
    assert_eq!((1..=REVISION).map(sum).collect::<Vec<_>>(), [3_152_163_218, 2_346_782_793, 184_939_561]);
}
