//! Tests of what is saved between launches, and of damaged or unwritable saves.

use std::fs;
use std::path::Path;

use bevy::prelude::*;
use levelsmith_catalog::{Content, Level, Mode, Recipe, Source, save, shipped};
use levelsmith_coop::room::Room;
use levelsmith_core::files::write_atomically;
use levelsmith_ui::home::Home;
use levelsmith_ui::input::Stick;
use levelsmith_ui::settings::Settings;

use super::harness::Game;
use super::mutants::mutants;
use crate::features::menus::TITLE;
use crate::headless;
use crate::levels::{Best, Library, Progress};
use crate::play::PLAYING;

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/samples");

fn game_with(files: &[(&str, &str)]) -> Game {
    let home = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(home.path().join(name), text).unwrap());
    Game::in_home(home.into(), None)
}

fn drop_file(game: &mut Game, name: &str, text: &str) {
    let (window, path_buf) = (game.window(), game.home.path().join(name));
    fs::write(&path_buf, text).unwrap();
    game.send(FileDragAndDrop::DroppedFile { window, path_buf });
    game.frames(4);
}

#[test]
fn saves_of_version_1_open_whole() {
    let read = |name| fs::read_to_string(Path::new(SAMPLES).join(name)).unwrap();
    let game = game_with(&[("settings.ron", &read("settings-v1.ron")), ("progress.ron", &read("progress-v1.ron"))]);
    let (settings, progress) = (game.get::<Settings>(), game.get::<Progress>());
    assert_eq!(game.toasts(), "");
    assert_eq!(
        (settings.music_percent, settings.effects_percent, settings.screen_shake, settings.race_ghost),
        (20, 90, false, true)
    );
    let jump = &settings.bindings["platformer.jump"];
    assert_eq!((&jump.keys[..], &jump.buttons[..]), (&[KeyCode::KeyK][..], &[GamepadButton::North][..]));
    let journey = progress.journey(Mode::Platformer);
    assert_eq!((journey.seed, journey.levels_won, journey.difficulty_thousandths), (1240, 5, 215));
    let level = &Level::load(Path::new(SAMPLES).join("level-v1-platformer.ron")).unwrap()[0];
    assert_eq!(progress.best(level), Some(Best { ticks: 700, collected: 9 }));
}

#[test]
fn wins_and_saved_levels_outlast_a_restart() {
    let mut game = Game::playing(Source::Recipe(Recipe::new(Mode::Platformer, 9001)));
    game.play_solution();
    game.choose(&["Save to Library"]);
    let (level, win) = (game.session().level.clone(), game.session().score.victory.unwrap().win);

    let mut game = game.relaunch();
    assert_eq!(game.get::<Progress>().best(&level), Some(win));
    game.choose(&["Play", "Platformer", "Library", level.name()]);
    game.wait_for(PLAYING);
    assert_eq!(game.session().level, level);

    game.pause();
    game.choose(&["Remove from Library", "Remove it"]);
    assert!(!game.get::<Library>().holds(&level));
    game.choose(&["Put it back"]);
    assert!(game.relaunch().get::<Library>().holds(&level));
}

#[test]
fn a_damaged_save_is_quarantined_and_an_earlier_one_too_is_kept() {
    let mut game = game_with(&[("settings.ron", "(version: 1, music_per"), ("settings-damaged.ron", "older")]);
    assert!(
        game.toasts().contains("settings.ron: line 1") && game.toasts().contains("settings-damaged-2.ron"),
        "{}",
        game.toasts()
    );
    game.choose(&["Settings"]);
    game.nudge(Stick::Left);
    let read = |name| fs::read_to_string(game.home.path().join(name)).unwrap();
    assert_eq!([read("settings-damaged.ron"), read("settings-damaged-2.ron")], ["older", "(version: 1, music_per"]);
    assert_eq!(game.relaunch().get::<Settings>().music_percent, 40);
}

#[test]
fn a_save_from_a_newer_release_is_left_alone() {
    let newer = "(version: 99, loudness: Some(Thing(3)))";
    let mut game = game_with(&[("settings.ron", newer)]);
    assert!(game.toasts().contains("newer Levelsmith"));
    game.choose(&["Settings", "Screen shake"]);
    assert_eq!(fs::read_to_string(game.home.path().join("settings.ron")).unwrap(), newer);
}

#[test]
fn a_save_that_fails_is_told_and_made_good_on_the_way_out() {
    let mut game = Game::new();
    let obstacle = game.home.path().join("settings.ron");
    fs::create_dir_all(obstacle.join("in the way")).unwrap();
    game.choose(&["Settings"]);
    game.nudge(Stick::Left);
    assert!(game.toasts().contains("settings.ron: cannot write"), "{}", game.toasts());
    game.back();
    fs::remove_dir_all(obstacle).unwrap();
    game.app.world_mut().write_message(AppExit::Success);
    game.frames(1);
    assert_eq!(game.relaunch().get::<Settings>().music_percent, 40);
}

#[test]
fn the_game_starts_on_fuzzed_saves_and_loses_none() {
    let mut refused = 0;
    for (sample, name, way) in [
        ("settings", "settings.ron", &["Settings", "Controls"][..]),
        ("progress", "progress.ron", &["Play", "Platformer"]),
        ("records", "records.ron", &["Play", "Platformer", "Run", "Back", "Daily"]),
        ("game", "games/metroidvania-a282bea2.ron", &["Play", "Metroidvania"]),
        ("draft", "workshop/coop.ron", &["Play", "Co-op", "Play together", "Workshop"]),
        ("study", "studies/study.ron", &["Playtests"]),
    ] {
        for mutant in mutants(&fs::read_to_string(format!("{SAMPLES}/{sample}-v1.ron")).unwrap(), 8) {
            let home = tempfile::tempdir().unwrap();
            write_atomically(&home.path().join(name), mutant.as_bytes()).unwrap();
            let mut game = Game::in_home(home.into(), None);
            game.choose(way);
            // A mutated file that still parses may be rewritten, like any save.
            if !game.toasts().is_empty() {
                refused += 1;
                let mut files = walkdir::WalkDir::new(game.home.path()).into_iter().flatten();
                assert!(files.any(|file| fs::read_to_string(file.path()).is_ok_and(|text| text == mutant)), "{mutant}");
            }
        }
    }
    assert!(refused > 10, "{refused}");
}

#[test]
fn a_dropped_file_opens_and_joins_the_library_under_a_safe_name() {
    let mut game = Game::new();
    drop_file(&mut game, "bad.txt", "--M~-\nXXXXX");
    assert!(game.screen() == TITLE && game.toasts().contains("bad.txt: line 1, column 4"));

    drop_file(
        &mut game,
        "good.ron",
        r#"(version: 1, name: "../../Up & away", level: Platformer(tiles: ["M---F", "XXXXX"]))"#,
    );
    assert_eq!((game.screen(), game.session().level.name()), (PLAYING, "../../Up & away"));
    assert!(game.home.path().join("library/platformer-up-away.ron").exists());
}

#[test]
fn removing_one_level_of_a_world_keeps_the_others_and_restoring_makes_it_whole() {
    let rooms: Vec<Level> = shipped::levels(Mode::Coop).into_iter().take(3).collect();
    // The rooms are altered so that they differ from the shipped ones, which cannot be removed.
    let shift = |level: &Level| Content::Coop(Room { time_limit_seconds: Some(99.0), ..level.room().unwrap().clone() });
    let rooms: Vec<Level> = rooms.iter().map(|level| Level { content: shift(level), ..level.clone() }).collect();
    for file in ["world.ron", "world.xml"] {
        let home = tempfile::tempdir().unwrap();
        let path = home.path().join("library").join(file);
        save(Some("Mine"), &rooms, &path, default()).unwrap();
        let (whole, levels) = (fs::read(&path).unwrap(), Level::load(&path).unwrap());
        let mut game = Game::in_home(home.into(), None);
        game.open_mode("Co-op");
        game.choose(&["Library", levels[1].name()]);
        game.wait_for(PLAYING);
        game.pause();
        game.choose(&["Remove from Library", "Remove it"]);

        let mut game = game.relaunch();
        let own = game.get::<Library>().entries(Mode::Coop).filter(|entry| entry.file.is_some());
        assert_eq!(own.map(|entry| entry.level.name()).collect::<Vec<_>>(), [levels[0].name(), levels[2].name()]);
        assert_eq!(fs::read(&game.get::<Home>().binned("library")[0]).unwrap(), whole);
        game.choose(&["Saves", "Bin", "Mine", "Restore"]);
        let own = game.get::<Library>().entries(Mode::Coop).filter(|entry| entry.file.is_some());
        assert!(own.map(|entry| entry.level.name()).eq(levels.iter().map(Level::name)));
    }
}

#[test]
fn a_store_that_is_no_disk_serves_the_whole_game() {
    let home = Path::new("/levelsmith-in-memory/player").to_owned();
    levelsmith_core::store::memory::mount(&home);
    let start = || {
        let mut game = Game::of(headless::app(&home, None), tempfile::tempdir().unwrap().into());
        game.frames(3);
        game
    };
    let mut game = start();
    game.choose(&["Settings", "Record play, on this computer", "Back", "Play", "Rope", "Workshop", "Add an event"]);
    game.choose(&["Back", "Journey"]);
    game.wait_for(PLAYING);
    game.play_solution();
    game.choose(&["Save to Library"]);
    let level = game.session().level.clone();

    let mut game = start();
    assert!(game.get::<Progress>().journey(Mode::Rope).levels_won == 1 && game.get::<Library>().holds(&level));
    game.choose(&["Playtests", "Recordings"]);
    game.wait_until("the recording", |game| game.labels().iter().any(|label| label == level.name()));
    game.choose(&["Back", "Back", "Play", "Rope", "Workshop"]);
    assert!(game.labels().contains(&"Beat 3".to_owned()) && game.toasts().is_empty() && !home.exists());
}
