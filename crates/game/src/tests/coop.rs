//! Tests of two players, their devices, and the co-op mode's warnings.

use std::path::Path;

use bevy::prelude::*;
use bevy_rapier2d::prelude::RapierColliderHandle;
use levelsmith_catalog::{Loaded, Mode, Source};

use super::harness::{Game, Hands};
use crate::levels::Progress;
use crate::modes::coop::colliders::Outline;
use crate::play::{HudState, JOIN, PAUSED, PLAYING, RESULTS, Seating};

fn room(fields: &str) -> Source {
    let text = format!("(version: 1, level: Coop({fields}))");
    Source::Level(Loaded::parse(&text, Path::new("test.ron")).unwrap().levels.remove(0).into())
}

/// Starts a room in which a wall parts the characters. The circle has a diamond to its left and the rectangle two to
/// its right, so the count tells who has moved. The last diamond is out of reach.
fn parted() -> Game {
    Game::playing(room(
        "circle: (400, 720), rectangle: (880, 710), obstacles: [(at: (620, 40), size: (40, 720))],
         diamonds: [(280, 720), (1000, 720), (1000, 660), (1000, 100)]",
    ))
}

fn diamonds(game: &Game) -> u32 {
    game.session().played.collected()
}

/// Holds left and then right on a pad. The circle gets one diamond from that, and the rectangle two.
fn diamonds_from_wiggling(game: &mut Game, pad: Entity) -> u32 {
    game.tap(KeyCode::KeyR, GamepadButton::Select);
    for (button, frames) in [(GamepadButton::DPadLeft, 80), (GamepadButton::DPadRight, 240)] {
        game.button(pad, button, true);
        game.frames(frames);
        game.button(pad, button, false);
    }
    game.frames(1);
    diamonds(game)
}

#[test]
fn two_pads_each_move_only_their_own_character_and_one_is_unplugged_and_comes_back() {
    let mut game = parted();
    let [first, second] = [(); 2].map(|()| game.plug_in_pad());
    game.frames(1);
    assert_eq!([first, second].map(|pad| diamonds_from_wiggling(&mut game, pad)), [1, 2]);

    game.set_connected(first, false);
    game.frames(3);
    assert_eq!(game.screen(), PAUSED);
    game.hands = Hands::Pad(second);
    game.choose(&["Resume"]);
    // The pad that is left does not slip into the empty seat.
    assert_eq!(diamonds_from_wiggling(&mut game, second), 2);

    game.set_connected(first, true);
    game.frames(1);
    assert_eq!([first, second].map(|pad| diamonds_from_wiggling(&mut game, pad)), [1, 2]);

    // Some systems give a returning pad a new identity.
    game.set_connected(first, false);
    let returned = game.plug_in_pad();
    game.frames(3);
    game.choose(&["Resume"]);
    assert_eq!([returned, second].map(|pad| diamonds_from_wiggling(&mut game, pad)), [1, 2]);
}

#[test]
fn a_pad_takes_the_character_that_the_keyboard_is_not_playing() {
    let mut game = parted();
    game.tap(KeyCode::KeyD, GamepadButton::DPadRight);
    let pad = game.plug_in_pad();
    assert_eq!(diamonds_from_wiggling(&mut game, pad), 2);
}

#[test]
fn pads_join_on_the_join_screen_and_win_a_journey_level_together() {
    let mut game = Game::new();
    game.choose(&["Play", "Co-op"]);
    let pads = [(); 2].map(|()| game.plug_in_pad());
    for pad in pads {
        game.hands = Hands::Pad(pad);
        game.tap(KeyCode::Enter, GamepadButton::South);
    }
    assert_eq!((game.screen(), game.get::<Seating>().pads), (JOIN, pads.map(Some)));
    game.labels().iter().for_each(|label| game.focus_on(label));
    game.choose(&["Play together", "Journey"]);
    game.wait_for(PLAYING);
    game.hands = Hands::TwoPads(pads);
    game.play_solution();
    assert_eq!(game.get::<Progress>().journey(Mode::Coop).levels_won, 1);
}

#[test]
fn two_on_one_keyboard_get_the_same_win_at_any_frame_rate() {
    let level = std::sync::Arc::new(levelsmith_catalog::shipped::levels(Mode::Coop).remove(4));
    for frames_per_second in [30, 60, 144] {
        let mut game = Game::playing(Source::Level(level.clone()));
        game.set_frame_rate(frames_per_second);
        game.play_solution();
        assert_eq!(game.session().score.victory.map(|victory| victory.win.ticks), Some(level.verify().ticks));
    }
}

#[test]
fn one_player_swaps_between_the_two() {
    let mut game = parted();
    let pad = game.plug_in_pad();
    game.hands = Hands::Pad(pad);
    game.pause();
    game.choose(&["Players", "Play alone", "Resume"]);
    assert_eq!(diamonds_from_wiggling(&mut game, pad), 1);
    game.tap(KeyCode::Tab, GamepadButton::North);
    assert_eq!(diamonds_from_wiggling(&mut game, pad), 2);
}

#[test]
fn the_partner_waits_for_the_person_does_its_errands_heeds_a_request_and_gives_up_its_seat() {
    let mut game = Game::playing(room(
        "circle: (400, 720), rectangle: (720, 710), obstacles: [(at: (620, 40), size: (40, 720))],
         diamonds: [(280, 720), (900, 720), (1200, 560)]",
    ));
    game.pause();
    game.choose(&["Players", "AI partner", "Resume"]);
    game.frames(60);
    assert_eq!(game.session().played.ticks(), 0);
    game.tap(KeyCode::KeyQ, GamepadButton::LeftTrigger);
    game.perform("L120 -240");
    assert_eq!(diamonds(&game), 1);
    game.tap(KeyCode::KeyQ, GamepadButton::LeftTrigger);
    game.wait_until("the partner's first diamond", |game| diamonds(game) == 2);
    assert!(game.session().inputs().iter().any(|buttons| buttons.holds('r')));

    game.pause();
    game.choose(&["Players", "Play together", "Resume"]);
    let ticks = game.session().inputs().len();
    game.frames(60);
    assert!(game.session().inputs()[ticks..].iter().all(|buttons| buttons.letters().next().is_none()));
}

#[test]
fn any_controls_steer_a_lone_character() {
    let mut game = Game::playing(room("rectangle: (200, 710), diamonds: [(400, 720)]"));
    game.key(KeyCode::KeyD, true);
    game.wait_for(RESULTS);
    assert!(game.session().score.victory.is_some());
}

#[test]
fn dropping_too_early_brings_a_warning_and_a_tip_shows_nearby() {
    let fields = r#"circle: (300, 240), diamonds: [(100, 240), (900, 720)], obstacles: [(at: (40, 280), size: (400, 32))],
                    tips: [(text: "Left first", at: (300, 240), radius: 60)]"#;
    let mut game = Game::playing(room(fields));
    game.perform("D20");
    let hud_state = |game: &Game| (game.get::<HudState>().has_notice, game.get::<HudState>().is_stuck);
    assert_eq!(hud_state(&game), (true, false));
    game.perform("R130 L100 -500");
    assert_eq!(hud_state(&game), (false, true));
}

#[test]
fn a_key_has_rapier_outline_the_colliders() {
    let mut game = parted();
    let outlines_after_pressing = |key| {
        game.tap(key, GamepadButton::RightThumb);
        game.count::<(With<Outline>, With<RapierColliderHandle>)>()
    };
    // The eight outlines are the wall, the border, four diamonds and both characters.
    assert_eq!([KeyCode::KeyC; 2].map(outlines_after_pressing), [8, 0]);
}
