//! Tests that first tries, lives and streaks are counted truthfully.

use bevy::prelude::*;
use jiff::civil::{Date, date};
use levelsmith_catalog::Mode;

use crate::levels::run::{RUN_LIVES, RunPlan};
use crate::levels::{Calendar, Progress, Records};
use crate::play::playlists::{OnLadder, OnRun};
use crate::play::{Launch, Launcher, PLAYING, Phase, RESULTS};
use crate::tests::goals::run;
use crate::tests::harness::{Game, text_level};
use crate::tests::playtests::corpus;

#[test]
fn a_rung_that_is_won_on_a_retry_after_a_hint_or_the_solution_is_marked_as_helped() {
    for help in ["Show me from here", "Watch the solution"] {
        let mut game = Game::new();
        game.choose(&["Play", "Platformer", "Ladders", "Rung 1"]);
        game.wait_for(PLAYING);
        game.pause();
        game.choose(&[help]);
        game.wait_until("the help", |game| game.session().is_watching);
        (0..2).for_each(|_| game.tap(KeyCode::KeyR, GamepadButton::Select));
        game.play_solution();
        let progress = game.get::<Progress>();
        let tally = progress.tally(&game.session().playlist_as::<OnLadder>().unwrap().tally_key());
        assert_eq!(
            (tally.tries, tally.wins, tally.helped_wins, progress.tally("platformer").tries),
            (1, 1, 1, 0),
            "{help}"
        );
    }
}

#[test]
fn in_a_run_the_checkpoint_holds_for_as_long_as_the_run_has_lives() {
    let mut game = Game::new();
    game.choose(&["Settings", "Record play, on this computer"]);
    let launch = |mut launcher: Launcher, mut records: ResMut<Records>| {
        let id = records.start_run(RunPlan::new(Some(Mode::Platformer), 1));
        let level = text_level(&["M---------P----------F", "XXXXXXXXXXXXXX--XXXXXX"]);
        launcher.launch_from_outside(Launch::new(level, OnRun::of((id, records.run(id).unwrap()))));
    };
    game.app.world_mut().run_system_cached(launch).unwrap();
    game.wait_for(PLAYING);
    for lives in (2..RUN_LIVES).rev() {
        game.perform("R400");
        game.wait_until("a new life", |game| game.session().phase == Phase::Waiting);
        assert_eq!((run(&game).lives, game.session().played.place()[0]), (lives, 10.5));
    }
    let hint = game.session().level.hint(game.session().inputs(), true, &default()).unwrap();
    assert_eq!(hint.from_tick, game.session().inputs().len());
    game.perform(&hint.way.to_string());
    game.wait_for(RESULTS);
    assert!(run(&game).stage() == 1 && corpus(&game).recordings[0].deaths.len() == 5);
}

fn set_date(game: &mut Game, today: Date) {
    game.app.world_mut().resource_mut::<Calendar>().fixed = Some(today);
    game.frames(1);
}

#[test]
fn a_daily_counts_if_it_is_won_after_midnight_and_stays_after_travelling_west() {
    let (mut game, [eve, day, morrow]) = (Game::new(), [date(2026, 3, 31), date(2026, 4, 1), date(2026, 4, 2)]);
    set_date(&mut game, day);
    game.choose(&["Play", "Rope", "Daily", "Play today's"]);
    game.wait_for(PLAYING);
    set_date(&mut game, morrow);
    game.play_solution();
    assert_eq!([morrow, eve].map(|today| game.get::<Records>().streak(Mode::Rope, today)), [1, 1]);

    set_date(&mut game, eve);
    game.choose(&["Leave", "Back", "Daily"]);
    game.focus_on("Month");
    game.nudge(levelsmith_ui::input::Stick::Right);
    assert!(game.labels().contains(&"1 April".to_owned()) && !game.labels().contains(&"2 April".to_owned()));
}

#[test]
fn a_link_that_the_clipboard_refuses_is_shown_and_written_to_a_file() {
    let mut game = Game::playing(text_level(&["M---F", "XXXXX"]));
    game.wait_until("a solution", |game| game.session().level.solution.is_some());
    game.pause();
    game.choose(&["Copy link"]);
    let link = game.session().level.link(None).unwrap();
    assert_eq!((game.copied(), game.toasts()), (link.clone(), String::new()));
    assert_eq!(std::fs::read_to_string(game.home.path().join("exports/copied.txt")).unwrap(), link);
}
