//! Tests of keys, pads and the window's focus.

use bevy::prelude::*;
use bevy::window::WindowFocused;
use levelsmith_catalog::Mode;
use levelsmith_ui::gui::Gui;
use levelsmith_ui::input::Device;

use super::harness::{Game, Hands, text_level};
use crate::play::{Modes, PAUSED, PLAYING, Phase, RESULTS};

/// A level in which a hop collects one coin, and a full jump two.
const COINS_OVERHEAD: [&str; 7] = ["-", "-o", "-", "-", "-o", "-M-----------F", "XXXXXXXXXXXXXX"];

fn coins(game: &Game) -> u32 {
    game.session().played.collected()
}

#[test]
fn a_tap_within_one_frame_still_jumps() {
    for (uses_pad, frames_per_second) in [(false, 30), (false, 144), (true, 30), (true, 144)] {
        let mut game = Game::playing(text_level(&COINS_OVERHEAD));
        let pad = game.plug_in_pad();
        game.set_frame_rate(frames_per_second);
        game.frames(1);
        for down in [true, false] {
            if uses_pad { game.button(pad, GamepadButton::South, down) } else { game.key(KeyCode::Space, down) }
        }
        game.frames(frames_per_second);
        assert_eq!(coins(&game), 1, "pad: {uses_pad}, {frames_per_second} frames a second");
    }
}

#[test]
fn a_held_button_counts_as_one_press_at_any_frame_rate() {
    for (uses_pad, frames_per_second) in [(false, 30), (false, 144), (true, 30), (true, 144)] {
        let mut game = Game::playing(text_level(&COINS_OVERHEAD));
        let pad = game.plug_in_pad();
        game.set_frame_rate(frames_per_second);
        game.frames(1);
        // A second press would close the pause menu again.
        if uses_pad {
            game.button(pad, GamepadButton::Start, true)
        } else {
            game.key(KeyCode::Escape, true)
        }
        game.frames(3);
        for _ in 0..10 {
            game.frames(1);
            assert_eq!(game.screen(), PAUSED, "pad: {uses_pad}, {frames_per_second} frames a second");
        }
    }
}

#[test]
fn a_pad_jumps_as_high_as_the_keyboard() {
    let mut game = Game::playing(text_level(&COINS_OVERHEAD));
    game.take_up_pad();
    game.perform("J30 -30");
    assert_eq!(coins(&game), 2);
}

#[test]
fn a_second_pad_takes_over_and_its_stick_steers() {
    let mut game = Game::playing(text_level(&COINS_OVERHEAD));
    let [_idle, second] = [(); 2].map(|()| game.plug_in_pad());
    game.frames(1);
    game.lean(second, GamepadAxis::LeftStickX, 0.2);
    game.frames(10);
    assert_eq!(game.session().phase, Phase::Waiting);
    game.lean(second, GamepadAxis::LeftStickX, 0.9);
    game.wait_for(RESULTS);
    assert!(game.session().score.victory.is_some());
}

#[test]
fn losing_the_pad_or_the_focus_pauses() {
    let mut game = Game::playing(text_level(&COINS_OVERHEAD));
    let pad = game.plug_in_pad();
    game.hands = Hands::Pad(pad);
    game.perform("L10");
    game.set_connected(pad, false);
    game.frames(3);
    let ticks = game.session().played.ticks();
    game.frames(30);
    assert_eq!((game.screen(), game.session().played.ticks()), (PAUSED, ticks));

    game.set_connected(pad, true);
    game.frames(1);
    game.choose(&["Resume"]);
    game.frames(60);
    assert_eq!(game.screen(), PLAYING);

    let window = game.window();
    for (focused, screen) in [(false, PLAYING), (true, PLAYING), (false, PAUSED)] {
        game.send(WindowFocused { window, focused });
        game.frames(3);
        assert_eq!(game.screen(), screen);
    }
}

#[test]
fn the_key_that_resumes_does_not_also_jump() {
    let mut game = Game::playing(text_level(&COINS_OVERHEAD));
    game.perform("D5");
    game.pause();
    game.key(KeyCode::Space, true);
    game.frames(60);
    assert_eq!((game.screen(), coins(&game)), (PLAYING, 0));
}

#[test]
fn a_rebound_key_works_and_is_remembered() {
    let mut game = Game::new();
    game.choose(&["Settings", "Controls", "Jump key"]);
    // R belongs to Retry, which gets the old key in exchange.
    game.tap(KeyCode::KeyR, GamepadButton::South);
    let mut game = Game::in_home(game.home, Some((text_level(&COINS_OVERHEAD), false)));
    game.wait_for(PLAYING);
    game.key(KeyCode::KeyR, true);
    game.frames(60);
    assert_eq!(coins(&game), 2);
    game.key(KeyCode::KeyR, false);
    game.tap(KeyCode::Space, GamepadButton::South);
    assert_eq!(game.session().played.ticks(), 0);
}

#[test]
fn a_finger_resting_on_a_trigger_fires_nothing() {
    let parts = format!("Rope(at: (9, 3), length: 3), {}", "Bubble(at: (25, 9)),".repeat(7));
    let puzzle = format!("(version: 1, level: Rope(sweet: (9, 6), creature: (20, 6), parts: [{parts}]))");
    let mut game = Game::playing(text_level(&[&puzzle]));
    let pad = game.plug_in_pad();
    game.hands = Hands::Pad(pad);
    game.perform("B2 -2");
    let ticks_held = |game: &Game| game.session().inputs().iter().filter(|held| held.holds('H')).count();
    for (travel, is_held) in [(0.05, false), (0.3, false), (0.9, true), (0.7, true), (0.2, false), (0.0, false)] {
        let before = ticks_held(&game);
        game.pull(pad, GamepadButton::RightTrigger2, travel);
        game.frames(5);
        assert_eq!(ticks_held(&game) > before, is_held, "at {travel}");
    }
}

#[test]
fn keys_are_named_as_the_layout_prints_them() {
    let mut game = Game::new();
    let scheme = game.get::<Modes>().get(Mode::Rope).controls;
    let label = |game: &Game| scheme[0].hint(scheme, Device::Keyboard, game.get(), &game.get::<Gui>().layout);
    assert_eq!(label(&game), "A");
    // The first two characters come from an AZERTY layout and a Russian one, whose keys print Latin letters too.
    for (typed, expected) in [("q", "Q"), ("ф", "Q"), ("A", "A")] {
        game.key_with_text(KeyCode::KeyA, true, Some(typed));
        game.key(KeyCode::KeyA, false);
        game.frames(2);
        assert_eq!(label(&game), expected);
    }
}
