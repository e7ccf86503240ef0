//! Tests of playing a level, from the title screen to the results.

use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::{Mode, Recipe, Source};
use levelsmith_ui::canvas::SceneFade;

use super::harness::{Game, text_level};
use crate::features::menus::TITLE;
use crate::levels::{Best, LevelJobs, Progress};
use crate::play::playlists::OnJourney;
use crate::play::{PLAYING, Phase, RESULTS};

const PIT_AHEAD: [&str; 2] = ["-M-------------F", "XXXX----XXXXXXXX"];

fn home_on_journey_level(levels_won: u16) -> Arc<tempfile::TempDir> {
    let home = tempfile::tempdir().unwrap();
    let journey = format!("(seed: 5, levels_won: {levels_won}, difficulty_thousandths: 600)");
    std::fs::write(
        home.path().join("progress.ron"),
        format!("(version: 1, seed: 5, journeys: {{\"platformer\": {journey}}})"),
    )
    .unwrap();
    home.into()
}

#[test]
fn keyboard_and_pad_go_from_the_title_to_the_same_win_at_any_frame_rate() {
    let mut wins: Vec<Best> = Vec::new();
    for (uses_pad, frames_per_second) in [false, true].into_iter().flat_map(|pad| [30, 60, 144].map(|rate| (pad, rate)))
    {
        let mut game = Game::unstarted(home_on_journey_level(8), None);
        game.set_frame_rate(frames_per_second);
        if uses_pad {
            // The pad is plugged in before the first frame, like one that was there at launch.
            game.take_up_pad();
        }
        game.frames(3);
        assert_eq!(game.screen(), TITLE);
        game.choose(&["Play", "Platformer", "Journey", "Play"]);
        game.wait_for(PLAYING);
        assert_eq!(game.session().phase, Phase::Waiting);
        game.play_solution();
        let win = game.session().score.victory.expect("a win").win;
        assert_eq!(win.ticks, game.session().level.verify().ticks);
        assert_eq!(game.get::<Progress>().journey(Mode::Platformer).levels_won, 9);
        wins.push(win);
    }
    assert!(wins.iter().all(|win| *win == wins[0]), "{wins:?}");
}

#[test]
fn a_second_of_play_is_sixty_ticks_on_any_display() {
    for frames_per_second in [30, 144] {
        let mut game = Game::playing(text_level(&PIT_AHEAD));
        game.set_frame_rate(frames_per_second);
        game.key(KeyCode::ArrowLeft, true);
        game.frames(2 * frames_per_second);
        assert!(game.session().played.ticks().abs_diff(120) <= 1);
    }
}

#[test]
fn the_next_level_is_ready_before_this_one_ends_and_follows_the_result() {
    let mut game = Game::in_home(home_on_journey_level(12), None);
    game.choose(&["Play", "Platformer", "Journey", "Play"]);
    game.wait_for(PLAYING);
    let candidates = game.session().playlist.possible_next_levels();
    game.play_solution();
    let next = game.get::<Progress>().journey(Mode::Platformer);
    assert!(
        next.difficulty_thousandths > 600
            && candidates.iter().any(
                |candidate| matches!(candidate, Source::Recipe(recipe) if *recipe == next.recipe(Mode::Platformer))
            )
    );
    assert!(game.get::<LevelJobs>().has_asked_for(&next.recipe(Mode::Platformer)));

    // Winning the level again does not move the Journey.
    game.choose(&["Retry"]);
    game.play_solution();
    game.choose(&["Next level"]);
    game.wait_for(PLAYING);
    assert_eq!(game.session().playlist_as(), Some(&OnJourney(Mode::Platformer, next)));

    game.pause();
    game.choose(&["Skip this level"]);
    let easier = game.get::<Progress>().journey(Mode::Platformer);
    assert!(easier.difficulty_thousandths < next.difficulty_thousandths && easier.levels_won == next.levels_won);
}

#[test]
fn three_falls_end_the_attempt_and_one_key_starts_the_next() {
    let mut game = Game::playing(text_level(&PIT_AHEAD));
    for lives in [3, 2, 1] {
        game.wait_until("the next life", |game| game.session().phase == Phase::Waiting);
        assert_eq!(game.session().world::<levelsmith_platformer::World>().lives, lives);
        game.perform("R200");
    }
    game.wait_for(RESULTS);
    assert!(game.session().score.victory.is_none() && game.get::<Progress>().best(&game.session().level).is_none());
    game.tap(KeyCode::KeyR, GamepadButton::Select);
    assert_eq!(
        (game.screen(), game.session().played.ticks(), game.session().world::<levelsmith_platformer::World>().lives),
        (PLAYING, 0, 3)
    );
}

#[test]
fn watching_the_solution_earns_nothing_and_hands_over() {
    let mut game = Game::in_home(tempfile::tempdir().unwrap().into(), Some((text_level(&PIT_AHEAD), true)));
    game.wait_for(PLAYING);
    game.wait_until("the solution to win", |game| {
        game.session().played.status() == levelsmith_core::simulation::Status::Won
    });
    game.wait_until("the player's turn", |game| !game.session().is_watching);
    assert_eq!((game.screen(), game.get::<Progress>().best(&game.session().level)), (PLAYING, None));
}

#[test]
fn the_ghost_runs_the_solution_beside_the_player() {
    let mut game = Game::playing(Source::Recipe(Recipe::new(Mode::Platformer, 3)));
    game.pause();
    game.choose(&["Race its ghost"]);
    game.perform("D1 L20");
    game.hold(levelsmith_core::replay::Buttons::default().with('D', true));
    game.wait_until("the ghost to win", |game| {
        game.session().ghost.target.as_ref().unwrap().status() == levelsmith_core::simulation::Status::Won
    });
    assert_eq!(game.session().ghost.target.as_ref().unwrap().ticks(), game.session().level.verify().ticks);
}

#[test]
fn a_solution_that_no_longer_wins_is_searched_for_again() {
    let mut level = Recipe::new(Mode::Platformer, 3).generate().unwrap();
    level.solution = Some("L60".parse().unwrap());
    let mut game = Game::playing(Source::Level(level.into()));
    game.wait_until("a solution", |game| game.session().level.solution.is_some());
    assert!(game.session().level.verify().won);
}

#[test]
fn entities_do_not_pile_up_without_an_audio_device() {
    let mut game = Game::playing(text_level(&PIT_AHEAD));
    game.wait_until("the art", |game| game.get::<SceneFade>().0 == 0.0);
    let sounds_after = |game: &mut Game, frames| {
        game.frames(frames);
        let world = game.app.world_mut();
        world.query::<&AudioPlayer>().iter(world).count()
    };
    game.perform(&"J6 -30 ".repeat(20));
    // After the sound effects have ended, only the music is left.
    assert!(sounds_after(&mut game, 0) > 1 && sounds_after(&mut game, 90) <= 1);
}

#[test]
fn the_soak_bot_wins_a_level_of_every_mode() {
    let home = tempfile::tempdir().unwrap();
    let mut game = crate::measuring::Soak::new(home.path());
    assert!(Mode::ALL.iter().all(|&mode| game.play(Recipe::new(mode, 1))));
}
