//! What must hold of every generated web.

use levelsmith_core::drafts::Drafts;
use levelsmith_core::geometry::Vec2;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::simulation::{Simulation, Status};
use levelsmith_core::skill::REFERENCE_BOTS;
use proptest::prelude::*;

use crate::generator::{DIALS, REVISION, generate};

use super::*;
use crate::puzzle::{Part, Puzzle};
use crate::script::{Press, Script};
use crate::{World, reference_bot, solver};

fn params(seed: u64, difficulty_thousandths: u16) -> GenerationParams {
    GenerationParams {
        revision: REVISION,
        seed,
        difficulty_thousandths,
        journey_step: None,
        dials: vec![0; DIALS.len()],
    }
}

fn grown(params: &GenerationParams, source: &TimelineSource) -> (Puzzle, Script) {
    let (made, _) = generate(params, source, &mut Drafts::default(), &JobControl::default()).expect("a puzzle");
    let script = Script::of(&made.solution, &made.level);
    (made.level, script)
}

fn made(params: &GenerationParams) -> (Puzzle, Script) {
    grown(params, &TimelineSource::default())
}

/// The stars that the script takes, or `None` if it does not win.
fn stars(puzzle: &Puzzle, script: &Script) -> Option<u32> {
    let end = script.outcome(World::new(puzzle), u32::MAX);
    (end.status() == Status::Won).then(|| end.stars_taken())
}

fn has(puzzle: &Puzzle, kind: Kind) -> bool {
    puzzle.parts.iter().any(|part| part.kind() == kind)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: proptest::test_runner::RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_parameters_give_a_web_that_needs_every_press_and_forgives_a_tenth_of_a_second(seed: u64, difficulty in 0..=1000_u16) {
        let (puzzle, script) = made(&params(seed, difficulty));
        prop_assert_eq!((puzzle.check(), stars(&puzzle, &script), stars(&puzzle, &Script::default())), (Ok(()), Some(3), None));
        prop_assert!(puzzle.parts.iter().filter(|part| part.is_tied_at_first()).count() >= 2 || difficulty <= 100);
        for press in 0..script.0.len() {
            prop_assert_ne!(stars(&puzzle, &script.skipping(press)), Some(3));
            let run = |way: i32| (1..7).take_while(|shift| stars(&puzzle, &script.mistimed(press, way * shift)) == Some(3)).count();
            prop_assert!(1 + run(-1) + run(1) >= 7);
        }
        let [first, middle, last] = [0, 1, 2].map(|star| Vec2::from(puzzle.stars[star]));
        prop_assert!((first.distance(middle) - middle.distance(last)).abs() < 0.4);
    }
}

#[test]
fn the_dials_give_the_part_the_events_and_the_spikes_and_the_solver_wins_with_each_part() {
    for (kind, feature) in Kind::ALL.into_iter().zip(1..) {
        let (puzzle, script) = made(&GenerationParams { dials: vec![0, 3, feature, 3], ..params(7, 400) });
        let events = puzzle.metrics(Some(&script.to_replay(&puzzle))).get("events");
        assert!(has(&puzzle, kind) && events == Some(4.0) && puzzle.spikes.len() == 2, "{puzzle:?}");
        assert_eq!(
            stars(&puzzle, &solver::solve(&puzzle, solver::MAX_TICKS, &JobControl::default()).unwrap()),
            Some(3)
        );
    }
}

#[test]
fn each_step_of_the_journey_has_its_parts_and_its_room_and_no_part_before_its_lesson() {
    let mut taught = vec![Kind::Rope];
    for number in 0..LESSONS.len() as u16 {
        let step = lessons::step(number.into()).unwrap();
        assert!(step.kinds().iter().filter(|kind| !taught.contains(kind)).count() <= 1);
        taught.extend(step.kinds());
        let (puzzle, _) =
            made(&GenerationParams { journey_step: Some(number), ..params(number.into(), 60 + 30 * number) });
        assert!(
            step.kinds().iter().all(|&kind| has(&puzzle, kind)) && puzzle.backdrop == Some(step.backdrop),
            "{number}"
        );
        assert!(puzzle.parts.iter().all(|part| taught.contains(&part.kind())), "{number}");
        let has_winch = puzzle.parts.iter().any(|part| matches!(part, Part::Winch(_)));
        assert!(!step.kinds().is_empty() || has_winch == step.has_winches, "{number}");
    }
    assert!(Kind::ALL.iter().all(|kind| taught.contains(kind)));
}

#[test]
fn a_given_timeline_keeps_its_order_and_its_times_are_the_least() {
    let timeline: Timeline = "rope_cut(2000) trolley_slide(2500) rope_cut(500) hoops_pass(500)".parse().unwrap();
    for seed in 0..3 {
        let (puzzle, script) = grown(&params(seed, 500), &TimelineSource::Given(timeline.clone()));
        let played = Timeline::of_play(&puzzle, &script).unwrap();
        assert!(
            played.kinds() == timeline.kinds() && played.0[0].milliseconds >= 2000 && played.0[1].milliseconds >= 2500
        );
    }
}

/// Checks for traps by random play, independently of the exhaustive search that the generator uses.
#[test]
fn most_hard_webs_have_a_press_after_which_nothing_wins() {
    let has_trap = |(puzzle, script): (Puzzle, Script)| {
        let is_lost_after = |step: usize, part: usize| {
            let start = script.outcome(World::approximate(&puzzle), script.0[step].tick);
            let start = Script(vec![Press { part, ..script.0[step] }]).outcome(start, script.0[step].tick + 1);
            crate::proof::random_win_rate(&start, 400, 5) == 0.0
        };
        (0..script.0.len()).any(|step| {
            let then = script.outcome(World::approximate(&puzzle), script.0[step].tick);
            then.useful_parts().any(|part| is_lost_after(step, part))
        })
    };
    assert!((0..10).filter(|&seed| has_trap(made(&params(seed, 600)))).count() >= 7);
}

#[test]
fn reference_bots_win_easy_webs_at_once_and_need_more_tries_for_hard_ones() {
    let [easy, hard] = [0, 900].map(|difficulty| {
        let tries = (0..11)
            .map(|seed| made(&params(seed, difficulty)).0)
            .flat_map(|puzzle| REFERENCE_BOTS.map(|skill| reference_bot::tries(&puzzle, skill, 1)));
        levelsmith_core::statistics::percentile(tries.map(|tries| f64::from(tries.to_all_stars)), 0.6)
    });
    assert!(easy == 1.0 && hard >= 3.0, "{easy} {hard}");
}

#[test]
fn the_approximation_stays_close_to_the_real_simulation_with_every_part() {
    for seed in 0..Kind::ALL.len() as u64 {
        let (puzzle, script) = made(&params(seed, 500));
        let (mut real, mut approximate) = (World::new(&puzzle), World::approximate(&puzzle));
        script.play(&mut real, u32::MAX, |real| {
            script.play(&mut approximate, real.ticks(), |_| {});
            assert!(real.sweet.at.distance(approximate.sweet.at) < 0.25, "seed {seed}, tick {}", real.ticks());
        });
    }
}

/// Share codes of revision 2 rely on these puzzles never changing.
#[test]
#[cfg(all(target_arch = "x86_64", target_os = "linux"))]
fn revision_2_makes_the_puzzles_that_it_always_made() {
    let fingerprint = |seed| made(&GenerationParams { revision: 2, ..params(seed, 90 * seed as u16) }).0.fingerprint();
    assert_eq!((0..11).fold(0_u32, |sum, seed| sum.rotate_left(1) ^ fingerprint(seed)), 2_069_402_448);
}
