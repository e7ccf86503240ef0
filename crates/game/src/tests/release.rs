//! Tests that a folder of saves from release 1 opens without loss.

use std::path::Path;

use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_evolve::resumable::Resumable;
use levelsmith_ui::input::Stick;
use levelsmith_ui::settings::Settings;

use super::harness::Game;
use crate::features::lab::Lab;
use crate::features::playtests::STUDY;
use crate::features::workshop::Workbenches;
use crate::levels::{Library, Progress};
use crate::play::{JOIN, PLAYING};

fn game_in_a_copy() -> Game {
    Game::in_copy_of(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/release/home"))
}

#[test]
fn its_settings_progress_library_and_drafts_open() {
    for (mode, title, levels_won) in [
        (Mode::Platformer, "Platformer", 3),
        (Mode::Coop, "Co-op", 3),
        (Mode::Rope, "Rope", 3),
        (Mode::Metroidvania, "Metroidvania", 1),
    ] {
        let mut game = game_in_a_copy();
        let (settings, progress) = (game.get::<Settings>(), game.get::<Progress>());
        assert!(settings.music_percent == 40 && settings.bindings["platformer.jump"].keys == [KeyCode::KeyK]);
        assert_eq!(progress.journey(mode).levels_won, levels_won);
        let own: Vec<_> = game.get::<Library>().entries(mode).filter(|entry| entry.file.is_some()).collect();
        assert!(
            own.len() == 2 && own.iter().any(|entry| entry.level.verify().won && progress.best(&entry.level).is_some())
        );
        game.choose(&["Play", title]);
        if game.screen() == JOIN {
            game.choose(&["Play together"]);
        }
        game.choose(&["Workshop"]);
        assert_eq!(game.get::<Workbenches>()[&mode].history.current.page().name, "My level2");
        assert_eq!(game.toasts(), "");
    }
}

#[test]
fn its_saved_cave_goes_on_from_the_very_spot() {
    let mut game = game_in_a_copy();
    game.choose(&["Play", "Metroidvania", "Continue"]);
    game.wait_for(PLAYING);
    let (name, played) = (game.session().level.name(), &game.session().played);
    assert_eq!((name, played.ticks(), played.collected()), ("Dripping Wells", 1001, 2));
    // This is where release 1's own recording of the attempt ends.
    assert_eq!(played.places(), [[40.432617, 22.6]]);
}

#[test]
fn its_lab_its_ladder_and_its_study_go_on() {
    let mut game = game_in_a_copy();
    game.choose(&["Play", "Platformer", "Lab"]);
    assert!(game.get::<Lab>().run.as_ref().unwrap().is_finished());
    game.back();
    game.choose(&["Ladders"]);
    game.focus_on("Ladder");
    game.nudge(Stick::Left);
    assert_eq!(game.labels(), ["Rung 1", "Ladder", "Back"]);
    (0..3).for_each(|_| game.back());
    game.choose(&["Playtests", "Study", "Resume PBWQP7"]);
    game.wait_for(STUDY);
    game.choose(&["I agree", "Play"]);
    game.wait_for(PLAYING);
    assert_eq!((game.session().level.name(), game.toasts().as_str()), ("Level 4", ""));
}
