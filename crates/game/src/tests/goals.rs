//! Tests of the player's goals: medals, their own ghost, the Journey's map, Runs and the Daily.

use std::fs;

use bevy::prelude::*;
use jiff::civil::date;
use levelsmith_catalog::{Mode, Source};
use levelsmith_core::files::write_atomically;
use levelsmith_core::replay::Replay;
use levelsmith_core::simulation::Status;
use levelsmith_platformer::sim::World;
use levelsmith_ui::input::Stick;
use levelsmith_ui::settings::Settings;

use super::harness::{Game, PIT, text_level};
use crate::features::menus::{DAILY, JOURNEY, RUN};
use crate::levels::MedalState::{Assisted, Earned, Unearned};
use crate::levels::chapters::Chapter;
use crate::levels::run::{RUN_LEVELS, RUN_LIVES, Run, RunPlan};
use crate::levels::{Calendar, MedalState, Progress, Records};
use crate::play::{PLAYING, RESULTS};

const COIN_BEHIND: [&str; 2] = ["o--M--------F", "XXXXXXXXXXXXX"];

fn medals(game: &Game) -> [MedalState; 3] {
    let session = game.session();
    game.get::<Records>().medals(&session.level, game.get(), session.briefing.collectibles).all()
}

/// The Run that was started last.
pub(super) fn run(game: &Game) -> Run {
    game.get::<Records>().runs().map(|(_, run)| run).max_by_key(|run| run.chosen_at).unwrap().clone()
}

pub(super) fn start_run(game: &mut Game, seed: &str) {
    game.focus_on("Seed");
    game.type_text(seed);
    game.choose(&["Start a new Run"]);
}

#[test]
fn medals_add_up_over_wins_and_the_fastest_is_raced_after_a_restart() {
    let mut game = Game::playing(text_level(&COIN_BEHIND));
    game.wait_until("a par", |game| game.session().level.solution.is_some());
    game.perform("L60 -200 R300");
    game.wait_for(RESULTS);
    assert_eq!(medals(&game), [Earned, Earned, Unearned]);
    game.choose(&["Retry"]);
    game.perform("RX300");
    game.wait_for(RESULTS);
    let fastest = game.session().inputs().to_vec();
    game.choose(&["Retry"]);
    game.perform("R10 -100 R300");
    game.wait_for(RESULTS);

    let mut game = Game::in_home(game.home, Some((text_level(&COIN_BEHIND), false)));
    game.wait_for(PLAYING);
    assert_eq!(medals(&game), [Earned; 3]);
    game.perform("L1 -200");
    assert_eq!(game.session().ghost.own_best.as_ref().unwrap().inputs(), fastest);
    assert!(game.session().ghost_world::<World>(game.get::<Settings>()).is_some());
}

#[test]
fn a_chapter_ends_on_the_map_whose_stops_give_their_own_levels_again() {
    let mut game = Game::new();
    game.choose(&["Play", "Rope", "Journey"]);
    let mut fingerprints = Vec::new();
    for solve_from in ["Next level", "Next level", "Next level", "On to the map"] {
        game.wait_for(PLAYING);
        fingerprints.push(game.session().level.fingerprint());
        game.play_solution();
        game.choose(&[solve_from]);
    }
    assert_eq!(game.screen(), JOURNEY);
    assert!(game.labels().contains(&"Level 5".to_owned()) && !game.labels().contains(&"Level 6".to_owned()));
    game.labels().iter().for_each(|label| game.focus_on(label));
    let journey = game.get::<Progress>().journey(Mode::Rope);
    game.choose(&["Level 2"]);
    game.wait_for(PLAYING);
    assert!(game.session().level.fingerprint() == fingerprints[1] && game.session().ghost.own_best.is_some());
    game.play_solution();
    assert_eq!(game.get::<Progress>().journey(Mode::Rope), journey);
    assert_eq!(game.get::<Records>().medals_of_stop(Mode::Rope, 1).all(), [Earned; 3]);
}

#[test]
fn a_run_is_won_across_a_restart_and_its_score_is_kept() {
    let mut game = Game::new();
    game.choose(&["Play", "Rope", "Run"]);
    start_run(&mut game, "7");
    game.wait_for(PLAYING);
    game.pause();
    game.choose(&["Skip it, for a life"]);
    let mut game = game.relaunch();
    game.choose(&["Play", "Rope", "Run", "Continue"]);
    for stage in 1..RUN_LEVELS {
        game.wait_for(PLAYING);
        assert_eq!(game.session().score.run_lives, Some(RUN_LIVES - 1));
        assert_eq!(
            game.session().level.code(),
            RunPlan::new(Some(Mode::Rope), 7).recipe(stage).generate().unwrap().code()
        );
        game.perform_solution();
        if stage + 1 < RUN_LEVELS {
            game.wait_for(RESULTS);
            game.choose(&["Next level"]);
        }
    }
    game.wait_for(RUN);
    let run = run(&game);
    // The score must cover seven wins with everything collected and under par, and six spare lives.
    assert!(run.is_over() && !run.is_assisted && run.score > 7 * 2000 + 6 * 300, "{run:?}");
    assert_eq!(game.get::<Records>().scores_like(&run.plan), [&run]);
    game.choose(&["Copy the score"]);
    assert!(game.copied().contains(&format!("seed 7): {} points", run.score)));
}

#[test]
fn a_run_ends_with_its_last_life() {
    let mut game = Game::new();
    game.choose(&["Play", "Platformer", "Run"]);
    game.focus_on("Game");
    game.nudge(Stick::Left);
    start_run(&mut game, "7");
    game.wait_for(PLAYING);
    assert_eq!(run(&game).plan, RunPlan::new(None, 7));
    let is_fatal = |hops: &String| {
        let mut played = game.session().level.playthrough(hops.parse::<Replay>().unwrap().buttons_by_tick());
        while played.status() == Status::Playing && played.advance() {}
        played.status() == Status::Lost
    };
    let hops = (10..90).map(|ticks| format!("R{ticks} RJ25 ").repeat(12)).find(is_fatal).unwrap();
    for lives in (0..RUN_LIVES).rev() {
        game.tap(KeyCode::KeyR, GamepadButton::Select);
        game.perform(&hops);
        assert_eq!(run(&game).lives, lives);
    }
    game.wait_for(RUN);
    assert!(!game.labels().contains(&"Continue".to_owned()));
}

#[test]
fn only_todays_daily_makes_a_streak() {
    let (mut game, today) = (Game::new(), Calendar::default().today());
    let earlier = today.first_of_month().yesterday().unwrap();
    game.choose(&["Play", "Rope", "Daily"]);
    game.focus_on("Month");
    game.nudge(Stick::Left);
    for (label, day, streak) in
        [(earlier.strftime("%-d %B").to_string(), earlier, 0), ("Play today's".to_owned(), today, 1)]
    {
        game.choose(&[&label]);
        game.wait_for(PLAYING);
        game.play_solution();
        game.choose(&["Leave"]);
        let records = game.get::<Records>();
        assert_eq!((game.screen(), records.streak(Mode::Rope, today)), (DAILY, streak));
        assert_eq!(records.daily(Mode::Rope, day).unwrap().0.finish, Earned);
    }
}

#[test]
fn records_and_ghosts_of_version_1_open_whole_and_a_damaged_ghost_is_quarantined() {
    let Source::Level(level) = text_level(&PIT) else { unreachable!() };
    let (home, ghost) = (tempfile::tempdir().unwrap(), format!("ghosts/platformer-{:08x}.ron", level.fingerprint()));
    write_atomically(&home.path().join("records.ron"), include_bytes!("../../../../tests/samples/records-v1.ron"))
        .unwrap();
    write_atomically(&home.path().join(&ghost), include_bytes!("../../../../tests/samples/ghost-v1.ron")).unwrap();
    let mut game = Game::in_home(home.into(), Some((text_level(&PIT), false)));
    game.wait_for(PLAYING);
    let records = game.get::<Records>();
    assert_eq!(records.medals_of_stop(Mode::Platformer, 0).all(), [Earned, Unearned, Assisted]);
    assert_eq!((records.streak(Mode::Platformer, date(2026, 3, 10)), run(&game).stage(), run(&game).lives), (1, 1, 5));
    assert_eq!(records.scores_like(&RunPlan::new(Some(Mode::Rope), 0))[0].score, 1250);
    game.perform("L1 -200");
    assert_eq!(game.session().ghost.own_best.as_ref().unwrap().status(), Status::Won);

    fs::write(game.home.path().join(&ghost), "(version: 1, inputs: \"R-\"").unwrap();
    let mut game = Game::in_home(game.home, Some((text_level(&PIT), false)));
    game.wait_for(PLAYING);
    assert!(game.toasts().contains("set aside") && game.home.path().join("ghosts/damaged.ron").exists());
}

#[test]
fn two_chapters_of_every_journey_are_won_by_keys_from_an_empty_home() {
    win_two_chapters_of_every_journey(Game::new);
}

#[test]
fn two_chapters_of_every_journey_are_won_by_pads_from_an_empty_home() {
    win_two_chapters_of_every_journey(Game::with_pad);
}

fn win_two_chapters_of_every_journey(new_game: fn() -> Game) {
    for (&mode, title) in Mode::ALL.iter().zip(["Platformer", "Co-op", "Rope", "Metroidvania"]) {
        let mut game = new_game();
        game.open_mode(title);
        game.choose(&["Journey"]);
        for chapter in Chapter::all(mode).take(2) {
            for stop in chapter.stops.clone() {
                game.wait_for(PLAYING);
                game.play_solution();
                let medals = game.get::<Records>().medals_of_stop(mode, stop as u16);
                assert_eq!((medals.finish, medals.par), (Earned, Earned), "{mode:?} {stop}");
                game.choose(if chapter.is_finale(stop as u16) { &["On to the map", "Play"] } else { &["Next level"] });
            }
        }
        assert_eq!((game.get::<Progress>().journey(mode).chapter(mode).index, game.toasts().as_str()), (2, ""));
    }
}
