//! Tests that saved attempts belong to their Journey, Run or study, and that no click ends one without asking.

use std::fs;

use bevy::prelude::*;
use levelsmith_catalog::{Mode, Recipe, Source};
use levelsmith_evolve::resumable::Resumable;

use super::{binned, restore};
use crate::features::lab::Lab;
use crate::features::menus::RUN;
use crate::features::playtests::STUDY;
use crate::levels::run::RUN_LIVES;
use crate::levels::{MedalState, Progress, Records};
use crate::play::playlists::OnJourney;
use crate::play::{PLAYING, RESULTS};
use crate::tests::goals::{run, start_run};
use crate::tests::harness::{Game, text_level};
use crate::tests::playtests::corpus;

fn small_cave() -> Game {
    Game::playing(Source::Recipe(Recipe::new(Mode::Metroidvania, 2).with_dial("size", "3x3").unwrap()))
}

fn in_cave_run(seed: &str) -> Game {
    let mut game = Game::new();
    game.choose(&["Play", "Metroidvania", "Run"]);
    start_run(&mut game, seed);
    game.wait_for(PLAYING);
    game.perform_solution_until(200);
    game.pause();
    game
}

fn continued(game: Game) -> Game {
    let mut game = game.relaunch();
    game.choose(&["Play", "Metroidvania", "Continue"]);
    game.wait_for(PLAYING);
    game
}

fn ticks(game: &Game) -> usize {
    game.session().inputs().len()
}

#[test]
fn continue_goes_on_in_the_run_whose_cave_was_left() {
    let game = in_cave_run("7");
    let left_at = game.session().inputs().to_vec();
    let mut game = continued(game);
    assert_eq!((game.session().inputs(), game.session().score.run_lives), (&left_at[..], Some(RUN_LIVES)));
    game.pause();
    game.choose(&["Start over", "Yes, start over"]);
    game.play_solution();
    assert!(run(&game).score >= 1000 && run(&game).stage() == 1);
    game.choose(&["Leave"]);
    assert_eq!(game.screen(), RUN);
}

#[test]
fn a_new_run_with_the_same_seed_starts_at_the_start_and_the_old_one_can_be_restored() {
    let mut game = in_cave_run("7");
    let left_at = ticks(&game);
    game.choose(&["Leave"]);
    start_run(&mut game, "7");
    game.choose(&["Cancel"]);
    assert_eq!((game.screen(), game.get::<Records>().runs().count()), (RUN, 1));
    game.choose(&["Start a new Run", "Yes, start anew"]);
    game.wait_for(PLAYING);
    assert_eq!(ticks(&game), 0);
    assert_eq!(ticks(&continued(restore(game, "Run, seed 7"))), left_at);
}

#[test]
fn each_kind_of_run_keeps_its_own() {
    let mut game = in_cave_run("7").relaunch();
    game.choose(&["Play", "Platformer", "Run", "Start a new Run"]);
    game.wait_for(PLAYING);
    let records = game.get::<Records>();
    assert!([Mode::Platformer, Mode::Metroidvania].iter().all(|&mode| records.run_under_way(Some(mode)).is_some()));
    assert_eq!(continued(game).session().score.run_lives, Some(RUN_LIVES));
}

#[test]
fn after_a_skip_continue_opens_the_journeys_current_cave() {
    let mut game = Game::new();
    game.choose(&["Play", "Metroidvania", "Journey"]);
    game.wait_for(PLAYING);
    game.perform_solution_until(200);
    let skipped = game.session().level.clone();
    game.pause();
    game.choose(&["Skip this level", "Yes, go on"]);
    game.wait_for(PLAYING);
    let game = continued(game);
    let journey = game.get::<Progress>().journey(Mode::Metroidvania);
    assert!(
        game.session().level != skipped
            && game.session().playlist_as() == Some(&OnJourney(Mode::Metroidvania, journey))
    );

    // The skipped cave can be restored, but it no longer belongs to the Journey.
    let game = continued(restore(game, skipped.name()));
    assert!(
        game.session().level == skipped && ticks(&game) >= 200 && game.session().playlist_as::<OnJourney>().is_none()
    );
}

#[test]
fn a_kill_loses_at_most_two_seconds_wherever_it_comes() {
    let mut game = small_cave();
    for _ in 0..3 {
        game.perform("L47 R52 L30 R40");
        let played = game.session().inputs().to_vec();
        game = continued(game);
        assert!(played.starts_with(game.session().inputs()) && played.len() - ticks(&game) <= 120);
    }
}

#[test]
fn a_line_that_a_kill_cut_off_costs_only_its_own_inputs() {
    let mut game = small_cave();
    game.perform("L100 R100 L100");
    let path = fs::read_dir(game.home.path().join("games")).unwrap().next().unwrap().unwrap().path();
    let text = fs::read_to_string(&path).unwrap();
    fs::write(&path, &text[..text.len() - 5]).unwrap();
    assert!((170..290).contains(&ticks(&continued(game))));
}

#[test]
fn an_attempt_that_was_started_over_does_not_return_unless_it_is_restored() {
    let mut game = small_cave();
    game.perform("L100 R100");
    game.pause();
    let (name, left_at) = (game.session().level.name().to_owned(), ticks(&game));
    game.choose(&["Start over", "Cancel"]);
    assert_eq!(ticks(&game), left_at);
    game.choose(&["Start over", "Yes, start over"]);
    let mut game = game.relaunch();
    game.choose(&["Play", "Metroidvania"]);
    assert!(!game.labels().contains(&"Continue".to_owned()));
    assert_eq!(ticks(&continued(restore(game, &name))), left_at);
}

#[test]
fn a_hint_is_remembered_with_the_attempt_even_if_the_game_ends_during_it() {
    let mut game = small_cave();
    game.perform_solution_until(100);
    game.tap(KeyCode::KeyT, GamepadButton::LeftThumb);
    game.wait_until("the hint", |game| game.session().is_showing_hint());
    let before = game.session().inputs().to_vec();
    game.wait_seconds(1);
    let mut game = continued(game);
    assert_eq!(game.session().inputs(), before);
    let hint = game.session().level.hint(&before, false, &default()).unwrap();
    game.app.world_mut().resource_mut::<crate::play::Session>().phase = crate::play::Phase::Running;
    game.perform(&hint.way.to_string());
    game.wait_for(RESULTS);
    assert_eq!(game.session().score.victory.unwrap().medals.finish, MedalState::Assisted);
    assert_eq!(game.get::<Progress>().best(&game.session().level), None);
}

#[test]
fn past_a_checkpoint_every_click_that_would_end_the_attempt_asks_first() {
    let mut game = Game::playing(text_level(&["M--P----------------F", &"X".repeat(21)]));
    game.wait_until("a solution", |game| game.session().level.solution.is_some());
    game.perform("R60");
    game.pause();
    let before = ticks(&game);
    for label in ["Race its ghost", "Watch the solution", "Retry", "Leave"] {
        game.choose(&[label]);
        game.back();
        assert_eq!((ticks(&game), game.labels()[0].as_str()), (before, "Resume"), "{label}");
    }
    game.choose(&["Race its ghost", "Yes, race"]);
    assert_eq!((ticks(&game), game.screen()), (0, PLAYING));
}

#[test]
fn a_paused_lab_run_is_replaced_only_after_a_question_and_can_be_restored() {
    let run = |game: &Game| game.get::<Lab>().run.as_ref().map_or((0, 0), |run| (run.seed, run.generations().0));
    let mut game = Game::new();
    game.choose(&["Play", "Platformer", "Lab", "Start"]);
    game.wait_until("a generation", |game| run(game).1 > 0);
    game.choose(&["Pause"]);
    game.wait_until("the pause", |game| !game.get::<Lab>().is_working());
    let paused = run(&game);
    let mut game = game.relaunch();
    game.choose(&["Play", "Platformer", "Lab", "Start", "Cancel"]);
    assert_eq!(run(&game), paused);
    game.choose(&["Start", "Yes, start anew", "Pause"]);
    game.wait_until("the pause", |game| !game.get::<Lab>().is_working());
    let mut game = restore(game, &format!("Lab run {}", paused.0));
    game.choose(&["Play", "Platformer", "Lab"]);
    assert_eq!((run(&game), binned(&mut game).len()), (paused, 1));
}

#[test]
fn a_studys_cave_goes_on_only_for_its_participant() {
    let mut game = Game::new();
    let study = r#"(version: 1, name: "Cave", series: [(name: "a", levels: [Generated(mode: Metroidvania, seed: 2, count: 1, difficulty: 0.3, dials: {"size": "3x3"})])])"#;
    levelsmith_core::files::write_atomically(&game.home.path().join("studies/cave.ron"), study.as_bytes()).unwrap();
    let mut ticks_on_entering = Vec::new();
    for is_returning in [false, false, true] {
        game.choose(&["Playtests"]);
        game.focus_on("Study");
        game.nudge(levelsmith_ui::input::Stick::Left);
        let way_in = game
            .labels()
            .into_iter()
            .find(|label| label.starts_with(if is_returning { "Resume" } else { "New participant" }));
        game.choose(&[&way_in.unwrap()]);
        game.wait_for(STUDY);
        game.choose(&["I agree", "Play"]);
        game.wait_for(PLAYING);
        assert!(game.session().info.is_long, "{}", game.toasts());
        ticks_on_entering.push(ticks(&game) >= 100);
        game.perform("L50 R50");
        game.pause();
        game = game.relaunch();
    }
    assert_eq!((ticks_on_entering, corpus(&game).recordings.len()), (vec![false, false, true], 3));
    game.choose(&["Play", "Metroidvania"]);
    assert!(!game.labels().contains(&"Continue".to_owned()));
}
