//! Tests of recording, observing, and the replay viewer.

use bevy::prelude::*;
use levelsmith_catalog::{Mode, Recipe, Source};
use levelsmith_core::replay::Replay;
use levelsmith_playtest::corpus::Corpus;
use levelsmith_playtest::event::{Kind, MarkSource};
use levelsmith_playtest::log::Outcome;
use levelsmith_ui::input::{Device, Stick};

use super::harness::{Game, Hands, PIT, text_level};
use crate::play::{PLAYING, Phase};

/// Reads the game's playtest files, and asserts that they are sound and replay exactly.
pub(super) fn corpus(game: &Game) -> Corpus {
    let corpus = Corpus::read(&[game.home.path().to_owned()]);
    assert!(corpus.errors.is_empty() && corpus.warnings.is_empty());
    assert!(corpus.recordings.iter().all(|recording| recording.replays_exactly() && recording.heading.bot.is_some()));
    corpus
}

/// Starts a game on this level with recording switched on.
pub(super) fn recording(source: Source) -> Game {
    let mut game = Game::playing(source);
    game.pause();
    game.choose(&["Settings", "Record play, on this computer", "Back", "Resume"]);
    game
}

/// Taps a key on the keyboard, even if the scripted player uses a pad.
pub(super) fn press(game: &mut Game, key: KeyCode) {
    let hands = std::mem::replace(&mut game.hands, Hands::Keyboard);
    game.tap(key, GamepadButton::Mode);
    game.hands = hands;
}

#[test]
fn nothing_is_recorded_unasked_and_then_deaths_restarts_and_the_win_are() {
    let mut game = Game::playing(text_level(&PIT));
    game.perform("R20");
    assert!(!game.home.path().join("recordings").exists());

    let mut game = recording(text_level(&PIT));
    game.perform("R200");
    game.wait_until("a new life", |game| game.session().phase == Phase::Waiting);
    game.perform("R10");
    game.tap(KeyCode::KeyR, GamepadButton::Select);
    game.perform("R25 RJ30 R100");
    let recording = corpus(&game).recordings.remove(0);
    let outcomes: Vec<Outcome> =
        recording.attempts.iter().map(|attempt| attempt.ending.as_ref().unwrap().outcome).collect();
    assert_eq!((outcomes, recording.deaths.len()), (vec![Outcome::Restarted, Outcome::Won], 1));
    assert_eq!(recording.attempts[1].ticks, game.session().played.ticks());
}

#[test]
fn a_second_person_who_takes_the_partners_seat_is_not_recorded_as_the_partner() {
    let mut game = recording(Source::Recipe(Recipe::new(Mode::Coop, 1)));
    for players in ["AI partner", "Play together"] {
        game.pause();
        game.choose(&["Players", players, "Resume"]);
        game.perform("R10 L10 -70");
    }
    let about = |recording: &levelsmith_playtest::recording::Recording| {
        (recording.heading.about.from_tick > 0, recording.heading.about.partner.is_some())
    };
    let mut plays: Vec<_> = corpus(&game).recordings.iter().map(about).collect();
    plays.sort_unstable();
    assert_eq!(plays, [(false, true), (true, false)]);
}

#[test]
fn a_kill_loses_less_than_a_second() {
    let mut game = recording(Source::Recipe(Recipe::new(Mode::Coop, 1)));
    game.perform("R100 L100 R29");
    let (on_disk, played) = (corpus(&game).recordings[0].attempts[0].ticks, game.session().played.ticks());
    assert!(on_disk <= played && on_disk + 60 > played, "{on_disk} of {played}");
}

#[test]
fn the_observers_keys_and_pad_mark_events_and_disturb_nobody() {
    let mut game = Game::new();
    let [observers, players] = [(); 2].map(|()| game.plug_in_pad());
    game.choose(&["Playtests", "Record all play, on this computer", "Observer's pad"]);
    game.hands = Hands::Pad(observers);
    game.tap(KeyCode::Enter, GamepadButton::South);
    game.hands = Hands::Pad(players);
    game.choose(&["Back", "Play", "Platformer", "Journey"]);
    game.wait_for(PLAYING);
    game.button(players, GamepadButton::DPadLeft, true);
    game.frames(5);
    [KeyCode::F1, KeyCode::F5, KeyCode::F8].into_iter().for_each(|key| press(&mut game, key));
    game.hands = Hands::Pad(observers);
    [GamepadButton::West, GamepadButton::South, GamepadButton::Select, GamepadButton::Start]
        .into_iter()
        .for_each(|button| game.tap(KeyCode::Enter, button));
    assert_eq!(
        (game.screen(), *game.get::<Device>(), game.session().attempt.number),
        (PLAYING, Device::Pad(players), 0)
    );
    let held = game.session().inputs().iter().copied().collect::<Replay>().to_string();
    assert!(held.starts_with('L') && !held.contains(' '), "{held}");
    let marks: Vec<_> =
        corpus(&game).recordings[0].marks.iter().map(|mark| (mark.kind.unwrap(), mark.source)).collect();
    assert_eq!(marks, [(Kind::Laughter, MarkSource::Observed), (Kind::Helping, MarkSource::Observed)]);
}

#[test]
fn the_viewer_scrubs_and_keeps_marks_and_notes() {
    let mut game = recording(text_level(&["M--------------------------------F", "XXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXXX"]));
    game.perform("R400");
    let mut game = game.relaunch();
    game.choose(&["Playtests", "Recordings"]);
    game.wait_until("the list", |game| game.labels().len() > 1);
    game.choose(&["test", "Play or pause"]);
    game.focus_on("Timeline");
    [Stick::Left, Stick::Left, Stick::Right, Stick::Right, Stick::Right, Stick::Left]
        .into_iter()
        .for_each(|stick| game.nudge(stick));
    assert_eq!(game.session().played.ticks(), 120);
    game.choose(&["Waited", "Got in the way", "Remove mark"]);
    game.focus_on("Note");
    game.type_text("<b>déjà");
    game.choose(&["Add note"]);
    let mut marks: Vec<_> =
        corpus(&game).recordings[0].marks.iter().map(|mark| (mark.note.clone(), mark.kind, mark.moment.tick)).collect();
    marks.sort_by_key(|mark| mark.0.clone());
    assert_eq!(marks, [(String::new(), Some(Kind::Waited), 120), ("<b>déjà".to_owned(), None, 120)]);
}
