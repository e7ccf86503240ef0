//! Tests that an observer's marks all count, whenever they are made, and can always be saved as a file.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use bevy::prelude::*;
use levelsmith_core::files::write_atomically;
use levelsmith_playtest::corpus::Corpus;
use levelsmith_playtest::event::Kind;
use levelsmith_playtest::report;
use levelsmith_ui::chooser::FileChosen;
use levelsmith_ui::input::Stick;

use crate::features::playtests::STUDY;
use crate::play::{PLAYING, Phase, Session};
use crate::tests::harness::{Game, PIT, text_level};
use crate::tests::playtests::{corpus, press, recording};

const OVER_THE_PIT: &str = "R25 RJ30 R100";

/// Writes the report on a file or a folder, and returns these columns of each event in it.
fn reported<const N: usize>(path: &Path, columns: [&str; N]) -> Vec<[String; N]> {
    let (corpus, out) = (Corpus::read(&[path.to_owned()]), tempfile::tempdir().unwrap());
    assert!(corpus.errors.is_empty() && report::write(&corpus, out.path()).errors.is_empty());
    let rows = csv::Reader::from_path(out.path().join("events.csv")).unwrap().into_deserialize();
    rows.map(|row: Result<HashMap<String, String>, _>| row.unwrap())
        .map(|row| columns.map(|it| row[it].clone()))
        .collect()
}

fn mark_three_times(game: &mut Game) {
    for _ in 0..3 {
        game.wait_seconds(6);
        press(game, KeyCode::F2);
    }
}

#[test]
fn marks_before_the_first_move_and_in_a_pause_count_by_the_clock_and_are_told_apart() {
    let mut game = recording(text_level(&PIT));
    mark_three_times(&mut game);
    game.perform("R5");
    game.pause();
    mark_three_times(&mut game);
    // One event that is marked twice still counts once.
    press(&mut game, KeyCode::F2);
    let events = reported(game.home.path(), ["counted", "during", "clock"]);
    let summary: Vec<String> = events.iter().map(|[counted, during, _]| format!("{counted} {during}")).collect();
    assert_eq!(summary, [["1 waiting"; 3].as_slice(), &["1 pause"; 3], &["0 pause"]].concat());
    let clocks: Vec<f64> = events.iter().map(|[.., clock]| clock.parse().unwrap()).collect();
    assert!(clocks[..6].windows(2).all(|pair| pair[1] - pair[0] >= 6.0), "{clocks:?}");

    let mut game = game.relaunch();
    game.choose(&["Playtests", "Recordings"]);
    game.wait_until("the list", |game| game.labels().len() > 1);
    game.choose(&["test"]);
    let ids = |game: &Game| corpus(game).recordings.remove(0).marks.into_iter().map(|mark| mark.id).collect::<Vec<_>>();
    let before = ids(&game);
    // At the start of the replay the third mark is shown, as the last of those at its tick.
    game.focus_on("Timeline");
    game.app.world_mut().resource_mut::<Session>().phase = Phase::Waiting;
    game.nudge(Stick::Left);
    game.focus_on("Marks");
    game.nudge(Stick::Left);
    game.choose(&["Remove mark"]);
    assert_eq!(ids(&game), [&before[..1], &before[2..]].concat());
    game.choose(&["Restore mark"]);
    assert_eq!(reported(game.home.path(), ["counted", "during", "clock"]), events);
}

/// Takes the game to a remote participant's welcome screen, in a study of two levels with a question after each.
fn invited(mut game: Game) -> Game {
    let study = r#"(version: 1, name: "Pit", series: [(name: "a", levels: [File("pit.txt"), File("pit.txt")])], shuffle: false,
        after_each_level: [Likert(text: "Fun?")])"#;
    let path = game.home.path().join("invitation.ron");
    write_atomically(&game.home.path().join("studies/pit.txt"), PIT.join("\n").as_bytes()).unwrap();
    fs::write(&path, study).unwrap();
    game.app.world_mut().write_message(FileChosen { purpose: "Take part in a study", path });
    game.wait_for(STUDY);
    game
}

fn win_next_level(game: &mut Game) {
    game.choose(&["Play"]);
    game.wait_for(PLAYING);
    game.perform(OVER_THE_PIT);
    game.wait_for(STUDY);
}

#[test]
fn marks_and_undos_on_a_studys_screens_belong_to_the_level_just_played() {
    let mut game = invited(Game::new());
    press(&mut game, KeyCode::F1);
    game.choose(&["I agree"]);
    win_next_level(&mut game);
    [KeyCode::F2, KeyCode::F3, KeyCode::F8].into_iter().for_each(|key| press(&mut game, key));
    let mut game = invited(game.relaunch());
    game.choose(&["I agree"]);
    press(&mut game, KeyCode::F4);
    game.type_text("4");
    game.choose(&["Next"]);
    win_next_level(&mut game);
    press(&mut game, KeyCode::F5);
    let mut events = reported(game.home.path(), ["level", "kind", "counted", "during"]);
    events.sort();
    let expected =
        [("1", Kind::GlobalStrategy), ("1", Kind::Laughter), ("1", Kind::WorkedOutStrategy), ("2", Kind::Waited)];
    assert_eq!(events, expected.map(|(level, kind)| [level, kind.key(), "1", "between_levels"].map(String::from)));
}

#[test]
fn a_mark_that_nothing_records_is_not_dropped_in_silence() {
    let mut game = Game::playing(text_level(&PIT));
    press(&mut game, KeyCode::F1);
    assert!(game.toasts().contains("Nothing is being recorded"));
}

#[test]
fn results_so_far_all_recordings_and_exported_saves_can_each_be_reported_on() {
    let mut game = invited(Game::new());
    game.choose(&["I agree"]);
    win_next_level(&mut game);
    press(&mut game, KeyCode::F3);
    game.choose(&["Stop for now", "Cancel", "Save results so far", "Save here", "Stop for now", "Yes, stop"]);
    game.choose(&["Playtests", "Recordings"]);
    game.wait_until("the list", |game| game.labels().len() > 1);
    game.choose(&["Save them all", "Save here"]);
    game.export();
    let exports = game.home.path().join("exports");
    let files: Vec<_> = fs::read_dir(&exports).unwrap().map(|file| file.unwrap().path()).collect();
    assert_eq!(files.len(), 3);
    for path in files.iter().chain([&exports]) {
        assert_eq!(reported(path, ["kind", "counted"]), [["helping", "1"].map(String::from)], "{path:?}");
        assert_eq!(Corpus::read(std::slice::from_ref(path)).participants.len(), 1);
    }
}
