//! Tests of evolution, and of the caves that the generator hands out.

use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
use levelsmith_core::skill::REFERENCE_BOTS;
use levelsmith_core::tile_search::limits::is_within_human_limits;
use levelsmith_core::versioned::{from_ron, to_ron};
use levelsmith_evolve::settings::Preset;

use super::config::Config;
use super::*;
use crate::Input;
use crate::pacing::Pacing;
use crate::solver::reference_bot::first_play;

/// The parameters for the newest revision, with every dial but the size at its default.
fn params(seed: u64, size: &str, difficulty_thousandths: u16) -> GenerationParams {
    let mut dials: Vec<i16> = DIALS.iter().map(|dial| dial.default).collect();
    dials[0] = DIALS[0].parse(size).unwrap();
    GenerationParams { revision: REVISION, seed, difficulty_thousandths, journey_step: None, dials }
}

fn generated(params: &GenerationParams) -> Generated<Cave> {
    generate(params, &mut Drafts::default(), &JobControl::default()).unwrap()
}

/// Checks that the solution wins within human limits, that there is no dead end, and that the power-ups matter.
fn assert_is_proven(Generated { level: cave, solution, .. }: &Generated<Cave>) {
    let metrics = cave.metrics(None);
    assert_eq!((metrics.get("dead_ends"), metrics.get("opening_powerups")), (Some(0.0), metrics.get("powerups")));
    let (mut world, mut held) = (cave.start(), Input::default());
    for input in solution.inputs() {
        assert!(input == held || world.ticks().is_multiple_of(HOLD_TICKS));
        let was_grounded = world.hero.grounded;
        world.step(input);
        assert!(world.status() == Status::Won || is_within_human_limits(&world, was_grounded));
        held = input;
    }
    assert_eq!(world.status(), Status::Won);

    let emptied = Cave { powerups: Vec::new(), ..cave.clone() };
    assert!(emptied.solve(&JobControl::default()).solution.is_none());
}

#[test]
fn caves_of_every_size_and_difficulty_are_proven_within_human_limits() {
    for (size, seed) in ["3x3", "4x3", "4x4", "5x4", "6x5", "auto"].into_iter().zip(0..) {
        let made = generated(&params(seed, size, 1000 - 200 * seed as u16));
        assert!(made.level.powerups.len() >= 3);
        assert_is_proven(&made);
    }
}

#[test]
fn a_cave_of_the_usual_size_is_worth_exploring() {
    for seed in 0..3 {
        let Generated { level: cave, solution, .. } = generated(&params(seed, "auto", 500 * seed as u16));
        let pacing = Pacing::of(&cave, &solution);
        assert!(pacing.first_powerup_ticks < 60 * TICKS_PER_SECOND && pacing.walk_back_ticks <= 20 * TICKS_PER_SECOND);
        assert_eq!((pacing.repeated_rooms, cave.guardians.len()), (0, 2));
        assert!(4 * cave.powerups.iter().filter(|spot| spot.power.is_key()).count() <= cave.powerups.len());
        assert!(solution.play(cave.start(), |_| {}).guardians.is_empty());
    }
}

#[test]
fn an_evolution_keeps_the_false_leads_without_which_its_cave_has_dead_ends() {
    let (mut run, job) = (Run::new(Config::preset(Preset::Quick), 1_000_132), JobControl::default());
    while !run.is_finished() {
        run.step();
    }
    assert_eq!(run.cave(&job).err(), Some("it has dead ends"));
    assert_is_proven(&run.cave_even_with_false_leads(&job).unwrap());
}

#[test]
fn a_reference_bot_finds_its_way_without_a_map_and_takes_longer_than_the_solution() {
    let Generated { level: cave, solution, .. } = generated(&params(1, "5x4", 500));
    let play = first_play(&cave, REFERENCE_BOTS[1], &mut stream(1, 0));
    assert!(play.ticks.unwrap() > solution.play(cave.start(), |_| {}).ticks());
}

#[test]
fn each_lesson_has_its_power_ups() {
    for (step, seed) in (0..LESSONS.len() as u16).flat_map(|step| (0..4).map(move |seed| (step, seed))) {
        let params = GenerationParams { journey_step: Some(step), ..params(seed, "auto", 100) };
        let made = generated(&params);
        assert!(made.level.powerups.iter().map(|spot| &spot.power).eq(settings::read(&params).1));
        assert_is_proven(&made);
    }
}

/// If this test fails, put the change behind a new entry in `revisions.rs`, and add that revision's checksum here.
#[test]
fn each_revision_makes_the_caves_that_it_always_made() {
    let checksum = |revision, size| {
        let fingerprint =
            |seed| generated(&GenerationParams { revision, ..params(seed, size, 500) }).level.fingerprint();
        crc32fast::hash(&(0..3).flat_map(|seed| fingerprint(seed).to_le_bytes()).collect::<Vec<u8>>())
    };
    assert_eq!(checksum(1, "4x4"), 3_684_060_265);
    assert_eq!(checksum(2, "5x4"), 2_442_656_915);
    assert_eq!((REVISION, checksum(3, "5x4")), (3, 2_442_656_915));
}

#[test]
fn evolution_never_loses_ground_beats_random_search_and_resumes_exactly() {
    let config = Config { population: 40, generations: 40, ..Config::preset(Preset::Paper) };
    let finish = |mut run: Run| {
        while !run.is_finished() {
            let before = run.best_fitness();
            run.step();
            assert!(run.best_fitness() >= before);
        }
        run
    };
    let evolved = finish(Run::new(config.clone(), 1));
    let random = finish(Run::new(Config { random_search: true, ..config.clone() }, 1));
    assert!(evolved.best_fitness() > random.best_fitness() && evolved.evaluations() == random.evaluations());

    let mut broken_off = Run::new(config, 1);
    (0..7).for_each(|_| _ = broken_off.step());
    assert_eq!(finish(from_ron(&to_ron(&broken_off, 2), Run::VERSION).unwrap()), evolved);
}
