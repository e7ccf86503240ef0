//! What must hold of every generated chain.

use levelsmith_core::drafts::Drafts;
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::simulation::{Simulation, Status};
use proptest::prelude::*;

use super::*;
use crate::generator::{DIALS, REVISION, generate};
use crate::proof::Proof;
use crate::puzzle::Puzzle;
use crate::script::{Press, Script};
use crate::sim::parts::bumper::Bumper;
use crate::sim::{Event, Fidelity};
use crate::{World, solver};

fn params(seed: u64, difficulty_thousandths: u16) -> GenerationParams {
    GenerationParams { revision: 1, seed, difficulty_thousandths, journey_step: None, dials: vec![0; DIALS.len()] }
}

fn made(params: &GenerationParams, source: &TimelineSource) -> (Puzzle, Script) {
    let (made, falls_short) =
        generate(params, source, &mut Drafts::default(), &JobControl::default()).expect("a puzzle");
    assert!(!falls_short);
    let script = Script::of(&made.solution, &made.level);
    (made.level, script)
}

fn wins(puzzle: &Puzzle, script: &Script, ticks: u32) -> bool {
    script.outcome(World::new(puzzle), ticks).status() == Status::Won
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_parameters_give_a_real_puzzle(seed: u64, difficulty in 0..=1000_u16) {
        let (puzzle, script) = made(&params(seed, difficulty), &TimelineSource::default());
        let end = script.outcome(puzzle.start(), u32::MAX);
        prop_assert_eq!((end.status(), end.stars_taken()), (Status::Won, 3));
        prop_assert!((2..=8).contains(&puzzle.parts.len()) && !wins(&puzzle, &Script::default(), u32::MAX));
        for gone in 0..puzzle.parts.len() {
            let mut lesser = puzzle.clone();
            lesser.parts.remove(gone);
            let others = script.0.iter().filter(|press| press.part != gone);
            let presses = others.map(|&press| Press { part: press.part - usize::from(press.part > gone), ..press });
            prop_assert!(!wins(&lesser, &Script(presses.collect()), end.ticks() + 60));
        }
        let least_window = if difficulty <= 250 { 16 } else { 7 };
        for press in 0..script.0.len() {
            prop_assert!(!wins(&puzzle, &script.skipping(press), end.ticks() + 60));
            let run = |direction: i32| (1..least_window).take_while(|shift| wins(&puzzle, &script.mistimed(press, direction * shift), u32::MAX)).count();
            prop_assert!(1 + run(-1) + run(1) >= least_window as usize);
        }
    }
}

#[test]
fn one_timeline_gives_many_designs_that_keep_its_order_and_times() {
    let timeline: Timeline =
        "rope_cut(700) rope_cut(1000) bubble_pop(1000) rocket_press(1500) feed(0)".parse().unwrap();
    let mut creatures = Vec::new();
    for seed in 0..5 {
        let (puzzle, script) = made(&params(seed, 500), &TimelineSource::Given(timeline.clone()));
        assert_eq!(script.0.iter().map(|press| puzzle.parts[press.part].kind()).collect::<Vec<_>>(), timeline.kinds());
        assert_eq!(script.0.windows(2).map(|pair| pair[1].tick - pair[0].tick).collect::<Vec<_>>(), [42, 60, 60]);
        assert!(Proof::new(&puzzle, &script, Fidelity::Real).unwrap().ticks.abs_diff(script.0[3].tick + 90) < 30);
        assert!(!creatures.contains(&puzzle.creature));
        creatures.push(puzzle.creature);
    }
}

#[test]
fn each_lesson_has_its_part_and_begins_at_rest() {
    for (step, taught) in ["Rope", "Winch", "Bubble", "Cushion", "Rocket", "Bumper"].into_iter().enumerate() {
        for seed in 0..3 {
            let (puzzle, _) = made(
                &GenerationParams { journey_step: Some(step as u16), ..params(seed, 60 + 45 * step as u16) },
                &TimelineSource::default(),
            );
            assert!(
                format!("{:?}", puzzle.parts).contains(taught)
                    && (step > 0 || !format!("{puzzle:?}").contains("Winch"))
            );
            assert!(Script::default().outcome(puzzle.start(), 120).sweet.at.distance(puzzle.sweet.into()) < 0.1);
        }
    }
}

#[test]
fn the_solver_wins_from_the_level_alone_and_spikes_catch_mistakes() {
    let mut spiked = 0;
    for seed in 0..6 {
        let (puzzle, script) = made(&params(seed, 600), &TimelineSource::default());
        assert!(wins(&puzzle, &solver::solve(&puzzle, solver::MAX_TICKS, &JobControl::default()).unwrap(), u32::MAX));
        let mistakes = (0..script.0.len()).flat_map(|press| [-22, 22].map(|shift| script.mistimed(press, shift)));
        spiked += mistakes.filter(|wrong| wrong.outcome(puzzle.start(), 900).events.contains(&Event::Spiked)).count();
    }
    assert!(spiked >= 6, "{spiked}");
}

#[test]
fn the_approximation_stays_close_to_the_real_simulation() {
    for seed in 0..10 {
        let (puzzle, script) = made(&params(seed, 500), &TimelineSource::default());
        let (mut real, mut approximate) = (World::new(&puzzle), World::approximate(&puzzle));
        script.play(&mut real, u32::MAX, |real| {
            script.play(&mut approximate, real.ticks(), |_| {});
            assert!(real.sweet.at.distance(approximate.sweet.at) < 0.02, "seed {seed}, tick {}", real.ticks());
        });
    }
}

#[test]
fn a_part_that_can_be_left_out_is_noticed() {
    let (mut puzzle, script) = made(&params(1, 300), &TimelineSource::default());
    puzzle.parts.push(crate::puzzle::Part::Bumper(Bumper { at: [-50.0, 0.0], angle: 0.0 }));
    let proof = Proof::new(&puzzle, &script, Fidelity::Real).unwrap();
    assert!(!proof.needs_everything() && proof.has_shortcut(600_000, 0));
}

/// Share codes of revision 1 rely on these puzzles never changing.
#[test]
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn revision_1_makes_the_puzzles_that_it_always_made() {
    let fingerprint = |seed| made(&params(seed, 100 * seed as u16), &TimelineSource::default()).0.fingerprint();
    assert_eq!((0..10).fold(0_u32, |sum, seed| sum.rotate_left(1) ^ fingerprint(seed)), 3_708_086_923);
}

#[test]
fn preset_paper_is_the_same_in_every_revision() {
    for seed in 0..20 {
        let [first, newest] = [1, REVISION].map(|revision| {
            made(
                &GenerationParams { revision, dials: vec![1, 0, 0, 0], ..params(seed, 500) },
                &TimelineSource::default(),
            )
        });
        assert_eq!(first, newest);
    }
}
