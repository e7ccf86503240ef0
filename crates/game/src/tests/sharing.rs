//! Tests of what goes from one player's game to another's: links, saves and studies.

use std::fs;
use std::path::Path;

use levelsmith_catalog::{Mode, Recipe, Source};
use levelsmith_core::replay::Replay;
use levelsmith_playtest::corpus::Corpus;
use levelsmith_ui::settings::Settings;

use super::harness::{Game, PIT, text_level};
use crate::features::playtests::STUDY;
use crate::levels::Progress;
use crate::play::{PLAYING, RESULTS};

const OVER_THE_PIT: &str = "R25 RJ30 R100";

/// Copies a file into the home folder and picks it in the file chooser. `opener` lists the buttons that lead to the
/// chooser.
fn pick_copy_of(game: &mut Game, file: &Path, opener: &[&str]) {
    fs::copy(file, game.home.path().join("sent.ron")).unwrap();
    game.choose(opener);
    game.choose(&["Levelsmith", "sent.ron"]);
    game.frames(3);
}

#[test]
fn a_pasted_link_opens_its_level_with_a_ghost_that_gets_over_its_own_death() {
    let mut sender = Game::playing(text_level(&PIT));
    sender.perform("R200");
    sender.wait_until("a new life", |game| game.session().phase == crate::play::Phase::Waiting);
    sender.perform(OVER_THE_PIT);
    sender.wait_for(RESULTS);
    sender.choose(&["Copy link, with my run"]);
    let link = sender.copied();
    assert!(!sender.toasts().contains("clipboard"), "it was refused");
    let run: Replay = sender.session().inputs().iter().copied().collect();

    let mut game = Game::new();
    game.choose(&["Play", "Enter a share code"]);
    game.paste(&link);
    game.wait_for(PLAYING);
    assert!(game.session().ghost.has_opponent && game.session().level == sender.session().level);
    game.perform(&format!("D{}", run.ticks()));
    assert_eq!(game.session().ghost.target.as_ref().unwrap().status(), levelsmith_core::simulation::Status::Won);
}

#[test]
fn saves_move_to_another_home_and_each_setting_is_the_one_that_was_chosen_last() {
    let mut first = Game::playing(text_level(&PIT));
    first.perform(OVER_THE_PIT);
    first.wait_for(RESULTS);
    let level = first.session().level.clone();
    let mut second = Game::new();
    let mut own = second.app.world_mut().resource_mut::<Settings>();
    (own.music_percent, own.screen_shake) = (77, false);
    second.frames(1);
    std::thread::sleep(std::time::Duration::from_millis(2));
    first.app.world_mut().resource_mut::<Settings>().music_percent = 13;
    first.choose(&["Save to Library", "Leave", "Back", "Back", "Saves", "Export", "Save here"]);

    pick_copy_of(&mut second, &first.home.path().join("exports/levelsmith-saves.ron"), &["Saves", "Import…"]);
    let has_them = |game: &Game| {
        assert_eq!(game.get::<Settings>().music_percent, 13, "{}", game.toasts());
        assert!(game.get::<Progress>().best(&level).is_some());
        assert!(game.get::<crate::levels::Library>().holds(&level) && !game.get::<Settings>().screen_shake);
    };
    has_them(&second);
    let mut second = second.relaunch();
    has_them(&second);
    second.choose(&["Saves", "Bin", "Earlier settings", "Restore"]);
    assert_eq!(second.relaunch().get::<Settings>().music_percent, 77);
}

#[test]
fn saves_of_version_1_open_and_none_leads_out_of_the_home() {
    let (sample, folder) = (include_str!("../../../../tests/samples/saves-v1.ron"), tempfile::tempdir().unwrap());
    for (name, is_taken) in [
        ("library/a.txt", true),
        ("../a.txt", false),
        ("/a.txt", false),
        ("library\\\\..\\\\..\\\\a", false),
        (".lock", false),
    ] {
        let (mut game, file) = (Game::new(), folder.path().join("saves.ron"));
        fs::write(&file, sample.replace("library/a.txt", name)).unwrap();
        pick_copy_of(&mut game, &file, &["Saves", "Import…"]);
        assert_eq!(game.get::<Settings>().music_percent == 13, is_taken, "{name}");
        assert_eq!(game.toasts().contains("nothing was imported"), !is_taken, "{name}");
    }
}

#[test]
fn an_exported_study_is_taken_elsewhere_and_comes_back_as_one_file() {
    let mut researcher = Game::new();
    let studies = researcher.home.path().join("studies");
    fs::create_dir(&studies).unwrap();
    fs::write(studies.join("pit.txt"), PIT.join("\n")).unwrap();
    let protocol = r#"(version: 1, name: "Pit", about: "a secret", series: [(name: "a", levels: [File("pit.txt"), File("pit.txt")])],
        at_the_end: [Likert(text: "Fun?")])"#;
    fs::write(studies.join("pit.ron"), protocol).unwrap();
    researcher.choose(&["Playtests"]);
    researcher.focus_on("Study");
    researcher.nudge(levelsmith_ui::input::Stick::Left);
    researcher.choose(&["Export", "Save here"]);
    let exported = researcher.home.path().join("exports/pit.ron");
    researcher.wait_until("the export", |_| exported.exists());
    assert!(!fs::read_to_string(&exported).unwrap().contains("a secret"));

    let mut game = Game::new();
    for _ in 0..2 {
        game = game.relaunch();
        pick_copy_of(&mut game, &exported, &["Playtests", "Take part…"]);
        game.wait_for(STUDY);
        game.choose(&["I agree", "Play"]);
        game.wait_for(PLAYING);
        game.perform(OVER_THE_PIT);
        game.wait_for(STUDY);
    }
    game.type_text("4");
    game.choose(&["Next", "Save the file", "Save here"]);
    game.frames(3);
    let results = fs::read_dir(game.home.path().join("exports")).unwrap().next().unwrap().unwrap().path();
    let Corpus { recordings, participants, errors, warnings, .. } = Corpus::read(&[results]);
    assert!(errors.is_empty() && warnings.is_empty() && recordings.iter().all(|recording| recording.replays_exactly()));
    assert_eq!((recordings.len(), participants.len(), &participants[0].answers[0].values[..]), (2, 1, &[4][..]));
}

#[test]
fn a_generated_levels_link_is_short_and_opens_it() {
    let mut sender = Game::playing(Source::Recipe(Recipe::new(Mode::Platformer, 5)));
    sender.pause();
    sender.choose(&["Copy link"]);
    let link = sender.copied();
    let mut game = Game::new();
    game.choose(&["Play", "Enter a share code"]);
    game.paste(&format!("Try <https://example.org/#{}>.", link.rsplit('#').next().unwrap()));
    game.wait_for(PLAYING);
    assert!(link.len() < 100 && game.session().level == sender.session().level, "{link}");
}

#[test]
fn a_file_that_is_no_export_is_refused_as_such() {
    let mut game = Game::new();
    game.import(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/samples/progress-v2.ron").as_ref());
    assert!(game.toasts().contains("no exported saves"), "{}", game.toasts());
}
