//! Tests of caves in the game: winning, the map, saved games and the Lab.

use std::fs;
use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::{Mode, Recipe, Source};
use levelsmith_core::replay::Replay;
use levelsmith_evolve::resumable::Resumable;
use levelsmith_metroidvania::World;
use levelsmith_metroidvania::generator::run::Run;
use levelsmith_metroidvania::sim::event::Happening;
use levelsmith_ui::input::Stick;

use super::harness::Game;
use crate::features::lab::Lab;
use crate::features::menus::HUB;
use crate::levels::{Library, Progress};
use crate::modes::metroidvania::explored_map::ExploredMap;
use crate::play::playlists::OnJourney;
use crate::play::{HudState, PLAYING, Waiting};

fn small(seed: u64) -> Source {
    Source::Recipe(Recipe::new(Mode::Metroidvania, seed).with_dial("size", "3x3").unwrap())
}

/// The solution's inputs during these ticks.
fn stretch(game: &Game, from: usize, to: usize) -> String {
    let by_tick = game.session().level.solution.as_ref().unwrap().buttons_by_tick();
    by_tick.into_iter().take(to).skip(from).collect::<Replay>().to_string()
}

fn saved_games(game: &Game) -> Vec<String> {
    let files = fs::read_dir(game.home.path().join("games")).into_iter().flatten().flatten();
    files.map(|file| file.file_name().into_string().unwrap()).collect()
}

#[test]
fn keys_and_a_pad_each_win_and_leave_no_saved_game() {
    for seed in 0..2 {
        let mut game = Game::playing(small(seed));
        if seed == 1 {
            game.take_up_pad();
        }
        game.play_solution();
        assert!(game.session().score.victory.unwrap().win.collected >= 3 && saved_games(&game).is_empty());
    }
}

#[test]
fn keys_and_a_pad_use_every_ability_travel_and_beat_the_guardians() {
    let mut happenings = Vec::new();
    for (seed, difficulty) in [(2, 0.5), (9, 1.0)] {
        let mut game =
            Game::playing(Source::Recipe(Recipe::new(Mode::Metroidvania, seed).with_difficulty(difficulty).unwrap()));
        if seed == 2 {
            game.take_up_pad();
        }
        let level = game.session().level.clone();
        let note = |world: &World| happenings.extend(world.events.iter().map(|event| event.what));
        level.solution.as_ref().unwrap().play(level.metroidvania().unwrap(), note);
        game.play_solution();
        assert_eq!(game.session().played.ticks(), level.verify().ticks);
    }
    use Happening::*;
    for what in [Clung, Grappled, Splashed, Rolled, Shattered, Travelled, WardBroke, GuardianSlain] {
        assert!(happenings.contains(&what), "{what:?}");
    }
}

#[test]
fn the_map_fills_in_and_stops_time_and_a_power_up_says_what_it_does() {
    let mut game = Game::playing(small(2));
    let seen = |game: &mut Game| {
        let world = game.app.world_mut();
        world
            .query::<&ExploredMap>()
            .single(world)
            .unwrap()
            .sketch
            .pixels
            .iter()
            .filter(|(_, pixel)| pixel[3] > 0)
            .count()
    };
    let (at_first, level) = (seen(&mut game), game.session().level.clone());
    let mut first_find = None;
    level.solution.as_ref().unwrap().play(level.metroidvania().unwrap(), |world| {
        first_find = first_find
            .or((world.powerups_taken() > 0).then(|| levelsmith_core::simulation::Simulation::ticks(world) as usize));
    });
    game.perform(&stretch(&game, 0, first_find.unwrap()));
    assert!(seen(&mut game) > at_first && game.get::<HudState>().has_notice);

    game.key(KeyCode::Tab, true);
    game.frames(2);
    let ticks = game.session().played.ticks();
    game.frames(30);
    assert_eq!(game.session().played.ticks(), ticks);
}

#[test]
fn a_journeys_cave_outlasts_the_retry_key_the_solution_and_a_restart() {
    let mut game = Game::new();
    game.choose(&["Play", "Metroidvania", "Journey"]);
    game.wait_for(PLAYING);
    game.perform(&format!("X1 {}", stretch(&game, 0, 90)));
    game.tap(KeyCode::KeyR, GamepadButton::Select);
    game.pause();
    let standing = |game: &Game| {
        (
            game.session().played.ticks(),
            game.session().played.place(),
            game.session().playlist_as::<OnJourney>().copied(),
        )
    };
    let left_at = standing(&game);
    assert!(left_at.0 > 90 && left_at.2.is_some());
    game.choose(&["Watch the solution"]);
    game.frames(30);
    game.tap(KeyCode::KeyR, GamepadButton::Select);
    assert_eq!(standing(&game), left_at);

    let mut game = game.relaunch();
    game.choose(&["Play", "Metroidvania", "Continue"]);
    game.wait_for(PLAYING);
    assert_eq!(standing(&game), left_at);
    game.pause();
    game.choose(&["Start over", "Yes, start over"]);
    game.play_solution();
    assert_eq!(game.get::<Progress>().journey(Mode::Metroidvania).levels_won, 1);
}

#[test]
fn a_saved_game_of_version_1_opens_whole_and_a_damaged_one_is_set_aside() {
    let sample = include_str!("../../../../tests/samples/game-v1.ron");
    let opening = |text: &str| {
        let home = Arc::new(tempfile::tempdir().unwrap());
        levelsmith_core::files::write_atomically(&home.path().join("games/metroidvania-a282bea2.ron"), text.as_bytes())
            .unwrap();
        let mut game = Game::in_home(home, None);
        game.choose(&["Play", "Metroidvania"]);
        game
    };
    let mut game = opening(sample);
    game.choose(&["Continue"]);
    game.wait_for(PLAYING);
    let session = game.session();
    assert!(session.level.verify().won && session.playlist_as::<OnJourney>().is_some());
    assert_eq!((session.played.ticks(), session.played.collected()), (258, 1));

    let game = opening(&sample[..sample.len() / 2]);
    assert!(game.toasts().contains("line") && !game.labels().contains(&"Continue".to_owned()));
    assert_eq!(saved_games(&game), ["damaged.ron"]);
}

#[test]
fn the_evolution_is_shown_while_the_player_waits() {
    let slow = Recipe::new(Mode::Metroidvania, 1).with_dial("preset", "best").unwrap();
    let mut game = Game::in_home(tempfile::tempdir().unwrap().into(), Some((Source::Recipe(slow), false)));
    game.wait_until("a second generation", |game| {
        game.get::<Waiting>().sketch.as_ref().is_some_and(|sketch| !sketch.caption.starts_with("Generation 0"))
    });
    game.choose(&["Cancel"]);
    assert_eq!(game.screen(), HUB);
}

#[test]
fn the_lab_evolves_a_cave_into_the_library_and_plays_it() {
    let mut game = Game::with_pad();
    game.choose(&["Play", "Metroidvania", "Lab"]);
    game.focus_on("Size");
    game.nudge(Stick::Right);
    game.choose(&["Start"]);
    game.wait_until("the end", |game| !game.get::<Lab<Run>>().is_working());
    let run = game.get::<Lab<Run>>().run.clone().unwrap();
    assert!(run.is_finished() && run.config.columns == 3);
    game.choose(&["Play the result"]);
    game.wait_for(PLAYING);
    assert!(game.get::<Library>().holds(&game.session().level));
}
