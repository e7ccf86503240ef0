//! Tests of hints, rewinding and assists, by keys and by pad.

use bevy::prelude::*;
use levelsmith_catalog::{Mode, Source, shipped};
use levelsmith_core::help::Help;
use levelsmith_core::replay::Replay;
use levelsmith_playtest::corpus::Corpus;
use levelsmith_ui::input::Stick;

use super::harness::{Game, Hands, PIT, text_level};
use super::playtests::{corpus, recording};
use crate::levels::{MedalState, Progress};
use crate::play::{Phase, RESULTS, Session};

fn ask_for_hint(game: &mut Game) {
    game.tap(KeyCode::KeyT, GamepadButton::LeftThumb);
}

fn rewind(game: &mut Game, frames: u32) {
    for down in [true, false] {
        match game.hands {
            Hands::Pad(pad) => game.button(pad, GamepadButton::LeftTrigger2, down),
            _ => game.key(KeyCode::KeyB, down),
        }
        game.frames(if down { frames } else { 1 });
    }
}

#[test]
fn a_hint_plays_ahead_in_every_mode_and_gives_the_attempt_back_as_it_was() {
    for &mode in Mode::ALL {
        let level = shipped::levels(mode).swap_remove(1);
        let solution = level.solution.as_ref().unwrap().buttons_by_tick();
        let mut game = Game::playing(Source::Level(level.into()));
        game.app.world_mut().resource_mut::<Session>().phase = Phase::Running;
        game.perform(&solution[..solution.len() / 4].iter().copied().collect::<Replay>().to_string());
        game.pause();
        let before = game.session().inputs().to_vec();
        game.choose(&["Show me from here"]);
        game.wait_until("the hint", |game| game.session().is_showing_hint());
        // The hint waits for the fade-in, which waits for pictures that are painted in the background.
        game.wait_until("the ghost to move", |game| game.session().played.ticks() as usize > before.len());
        assert!(game.session().is_showing_hint(), "{mode:?}");
        game.wait_until("its end", |game| !game.session().is_showing_hint());
        let session = game.session();
        assert_eq!(
            (session.inputs(), session.phase, session.score.losses),
            (&before[..], Phase::Waiting, 0),
            "{mode:?}"
        );
    }
}

#[test]
fn at_the_bottom_of_a_shaft_a_hint_offers_the_moment_before_the_fall() {
    let wall = "XXXXXXXXXXXX---XXXXXXXX";
    let rows = ["----------------------F", wall, wall, wall, wall, wall, wall, wall, wall, &"X".repeat(23)];
    let first = rows[0].replacen('-', "M", 1);
    let mut game = Game::playing(text_level(&[&[first.as_str()], &rows[1..]].concat()));
    game.perform("R300");
    ask_for_hint(&mut game);
    game.wait_until("an offer", |game| game.session().is_offering_to_go_back());
    assert!(game.session().inputs().len() >= 300);
    ask_for_hint(&mut game);
    game.wait_until("the hint's end", |game| !game.session().is_showing_hint());
    assert!(game.session().inputs().len() < 200 && game.session().played.place()[0] > 9.0);
}

#[test]
fn a_fall_is_rewound_and_the_marked_win_replays_exactly() {
    for uses_pad in [false, true] {
        let mut game = recording(text_level(&PIT));
        if uses_pad {
            game.take_up_pad();
        }
        game.perform("R200");
        let fallen = game.session().played.ticks();
        rewind(&mut game, (fallen - 18) / 2);
        let back_at = game.session().played.ticks();
        assert!((10..25).contains(&back_at), "{back_at} of {fallen}");
        game.perform(&format!("R{} RJ30 R100", 27 - back_at));
        game.wait_for(RESULTS);
        let (session, recording) = (game.session(), corpus(&game).recordings.remove(0));
        assert_eq!(session.score.victory.unwrap().medals.finish, MedalState::Assisted);
        assert_eq!(game.get::<Progress>().best(&session.level), None);
        assert!(recording.helps.contains(&Help::Rewind) && recording.attempts[1].from_tick > 0);
    }
}

#[test]
fn a_recording_with_a_rewind_of_version_1_replays_exactly() {
    let sample = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/samples/recording-v1-rewound.jsonl");
    let recording = Corpus::read(&[sample.into()]).recordings.remove(0);
    assert!(recording.replays_exactly() && recording.attempts.last().unwrap().from_tick > 0);
}

#[test]
fn at_half_speed_and_without_damage_an_enemy_is_walked_through() {
    let mut game = recording(text_level(&["M-----g-----F", "XXXXXXXXXXXXX"]));
    game.pause();
    game.choose(&["Settings", "Assists", "No damage"]);
    game.focus_on("Game speed");
    (0..7).for_each(|_| game.nudge(Stick::Left));
    game.choose(&["Back", "Back", "Resume"]);
    game.perform("R10");
    game.frames(20);
    assert!((19..=21).contains(&game.session().played.ticks()));
    game.perform("R300");
    game.wait_for(RESULTS);
    assert_eq!(
        (game.session().score.losses, game.session().score.victory.unwrap().medals.finish),
        (0, MedalState::Assisted)
    );
    assert_eq!(Vec::from_iter(corpus(&game).recordings.remove(0).helps), [Help::SlowMotion, Help::NoDamage]);
}
