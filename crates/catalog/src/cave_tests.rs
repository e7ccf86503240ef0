//! Generated caves, as recipes give them.

use levelsmith_core::feel::HOLD_TICKS;
use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::ModeLevel;
use levelsmith_core::seed::stream;
use levelsmith_core::simulation::{Simulation, Status, TICKS_PER_SECOND};
use levelsmith_core::skill::PANEL;
use levelsmith_core::tile_search::limits::is_within_human_limits;
use levelsmith_evolve::resumable::Resumable;
use levelsmith_evolve::settings::Preset;
use levelsmith_metroidvania::Input;
use levelsmith_metroidvania::generator::config::Config;
use levelsmith_metroidvania::generator::run::Run;
use levelsmith_metroidvania::generator::{LESSONS, REVISION, settings};
use levelsmith_metroidvania::review::Review;
use levelsmith_metroidvania::solver::stand_in::first_play;

use crate::{Level, Mode, Recipe};

fn small(seed: u64) -> Recipe {
    Recipe::new(Mode::Metroidvania, seed).with_dial("size", "4x4").unwrap()
}

fn smallest_carved(seed: u64) -> Recipe {
    small(seed).with_dial("size", "5x4").unwrap()
}

fn assert_is_proven(level: &Level) {
    let metric = |name| level.metric(name).unwrap();
    assert_eq!((metric("dead_ends"), metric("opening_powerups")), (0.0, metric("powerups")));
    let (mut world, mut held) = (level.metroidvania().unwrap(), Input::default());
    for input in level.solution.as_ref().unwrap().inputs() {
        assert!(input == held || world.ticks().is_multiple_of(HOLD_TICKS));
        let was_grounded = world.hero.grounded;
        world.step(input);
        assert!(world.status() == Status::Won || is_within_human_limits(&world, was_grounded));
        held = input;
    }
    assert_eq!(world.status(), Status::Won);

    let mut emptied = level.cave().unwrap().clone();
    emptied.powerups.clear();
    assert!(emptied.solve(&JobControl::default()).solution.is_none());
}

#[test]
fn caves_of_every_size_and_difficulty_are_proven_within_human_limits() {
    for (size, seed) in ["3x3", "4x3", "4x4", "5x4", "6x5", "auto"].into_iter().zip(0..) {
        let recipe = small(seed).with_dial("size", size).unwrap().with_difficulty(1.0 - seed as f64 / 5.0).unwrap();
        let level = recipe.generate().unwrap();
        assert!(level.metric("powerups").unwrap() >= 3.0);
        assert_is_proven(&level);
    }
}

#[test]
fn a_cave_of_the_usual_size_is_worth_exploring() {
    for seed in 0..3 {
        let level =
            Recipe::new(Mode::Metroidvania, seed).with_difficulty(seed as f64 / 2.0).unwrap().generate().unwrap();
        let (cave, solution) = (level.cave().unwrap(), level.solution.as_ref().unwrap());
        let review = Review::of(cave, solution);
        assert!(review.first_powerup_ticks < 60 * TICKS_PER_SECOND && review.walk_back_ticks <= 20 * TICKS_PER_SECOND);
        assert_eq!((review.repeated_rooms, cave.guardians.len()), (0, 2));
        assert!(4 * cave.powerups.iter().filter(|spot| spot.power.is_key()).count() <= cave.powerups.len());
        assert!(solution.play(cave.start(), |_| {}).fights.is_empty());
    }
}

#[test]
fn an_evolution_keeps_the_false_leads_without_which_its_cave_has_dead_ends() {
    let (mut run, job) = (Run::new(Config::preset(Preset::Quick), 1_000_132), JobControl::default());
    while !run.is_finished() {
        run.step();
    }
    assert_eq!(run.cave(&job).err(), Some("it has dead ends"));
    assert_is_proven(&Level::evolved_by(&run, &job).unwrap());
}

#[test]
fn a_stand_in_finds_its_way_without_a_map_and_takes_longer_than_the_solution() {
    let level = smallest_carved(1).generate().unwrap();
    let play = first_play(level.cave().unwrap(), PANEL[1], &mut stream(1, 0));
    assert!(play.ticks.unwrap() > level.verify().ticks);
}

#[test]
fn each_lesson_has_its_power_ups() {
    for (step, seed) in (0..LESSONS.len() as u16).flat_map(|step| (0..4).map(move |seed| (step, seed))) {
        let mut recipe = Recipe::new(Mode::Metroidvania, seed).with_difficulty(0.1).unwrap();
        recipe.params.journey_step = Some(step);
        let level = recipe.generate().unwrap();
        assert!(level.cave().unwrap().powerups.iter().map(|spot| &spot.power).eq(settings::read(&recipe.params).1));
        assert_is_proven(&level);
    }
}

/// If this fails, raise `REVISION`, and then add the new number.
#[test]
fn each_revision_makes_the_caves_that_it_always_made() {
    let checksum = |revision, mut recipes: [Recipe; 3]| {
        recipes.iter_mut().for_each(|recipe| recipe.params.revision = revision);
        let fingerprints = recipes.iter().flat_map(|recipe| recipe.generate().unwrap().fingerprint().to_le_bytes());
        crc32fast::hash(&fingerprints.collect::<Vec<u8>>())
    };
    assert_eq!(checksum(1, [0, 1, 2].map(small)), 3_684_060_265);
    assert_eq!(checksum(2, [0, 1, 2].map(smallest_carved)), 2_442_656_915);
    assert_eq!((REVISION, checksum(3, [0, 1, 2].map(smallest_carved))), (3, 2_442_656_915));
}
