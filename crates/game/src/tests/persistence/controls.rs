//! Tests that no input does two things, and that no device takes or disturbs another's character.

use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use levelsmith_catalog::{Mode, Recipe, Source};
use levelsmith_core::seed::{RandomDraws, stream};
use levelsmith_ui::input::{COMMON_CONTROLS, Control};
use levelsmith_ui::saved::Saved;
use levelsmith_ui::settings::Settings;

use crate::modes;
use crate::play::{PAUSED, PLAYING, Seating};
use crate::tests::harness::{Game, Hands, text_level};

fn all_controls(mode: Mode) -> Vec<&'static Control> {
    modes::info(mode).controls.iter().chain(COMMON_CONTROLS).collect()
}

fn keys_of(mode: Mode, label: &str, settings: &Settings) -> Vec<KeyCode> {
    let control = all_controls(mode).into_iter().find(|control| control.label == label).unwrap();
    control.binding(modes::info(mode).controls, settings).keys
}

#[test]
fn a_swap_of_keys_stays_in_its_mode_and_one_that_a_release_saved_does_no_harm() {
    let mut game = Game::new();
    game.choose(&["Settings", "Controls", "Jump key"]);
    game.tap(KeyCode::KeyT, GamepadButton::Mode);
    let saved_by_release_2 = Settings::parse(include_str!("../../../../../tests/release-2/home/settings.ron")).unwrap();
    for settings in [game.get::<Settings>(), &saved_by_release_2] {
        let hint = [Mode::Platformer, Mode::Metroidvania].map(|mode| keys_of(mode, "Show me from here", settings));
        assert_eq!(
            (hint, keys_of(Mode::Platformer, "Jump", settings)),
            ([vec![KeyCode::Space], vec![KeyCode::KeyT]], vec![KeyCode::KeyT])
        );
    }
    game.choose(&["Jump key"]);
    game.tap(KeyCode::F2, GamepadButton::Mode);
    assert_eq!(keys_of(Mode::Platformer, "Jump", game.get()), [KeyCode::KeyT], "F2 is the observer's");
}

#[test]
fn after_any_rebinding_no_input_does_two_things_in_any_mode() {
    let everything: Vec<&Control> = Mode::ALL.iter().flat_map(|&mode| all_controls(mode)).collect();
    for seed in 0..40 {
        let (mut rng, mut settings) = (stream(seed, 0), Settings::default());
        for _ in 0..12 {
            let (mode, source) = (rng.one_of(Mode::ALL), rng.one_of(&everything));
            let (control, scheme) = (rng.one_of(&all_controls(mode)), modes::info(mode).controls);
            let (key, button) = (rng.one_of(source.keys), rng.one_of(source.buttons));
            control.bind_key(key, scheme, &mut settings);
            control.bind_button(button, scheme, &mut settings);
            let bound = control.binding(scheme, &settings);
            assert_eq!((bound.keys, bound.buttons), (vec![key], vec![button]));
        }
        for &mode in Mode::ALL {
            let bound: Vec<_> = all_controls(mode)
                .into_iter()
                .map(|it| (it, it.binding(modes::info(mode).controls, &settings)))
                .collect();
            for (place, (a, of_a)) in bound.iter().enumerate() {
                assert!(!of_a.keys.is_empty(), "seed {seed}: {} has no key", a.id);
                for (b, of_b) in &bound[..place] {
                    let have_own_pads = a.seat().zip(b.seat()).is_some_and(|(a, b)| a != b);
                    assert!(!of_a.keys.iter().any(|key| of_b.keys.contains(key)), "seed {seed}: {} and {}", a.id, b.id);
                    assert!(
                        have_own_pads || !of_a.buttons.iter().any(|it| of_b.buttons.contains(it)),
                        "seed {seed}: {} and {}",
                        a.id,
                        b.id
                    );
                }
            }
        }
    }
}

#[test]
fn a_seed_that_is_typed_or_pasted_replaces_the_random_one() {
    type Way = fn(&mut Game);
    let ways: [Way; 4] = [
        |game| {
            game.focus_on("Seed");
            game.type_text("907");
        },
        |game| {
            game.click("Seed", 0.9);
            game.type_text("907");
        },
        |game| {
            game.choose(&["Seed"]);
            game.paste("Levelsmith Run (Rope, seed 907): 1250 points, 3 levels won");
        },
        |game| {
            game.take_up_pad();
            game.choose(&["Seed", "9", "0", "7", "Done"]);
        },
    ];
    for (way, enter_seed) in ways.into_iter().enumerate() {
        let mut game = Game::new();
        game.choose(&["Play", "Platformer", "Custom"]);
        enter_seed(&mut game);
        game.choose(&["Play"]);
        game.wait_for(PLAYING);
        assert_eq!(Recipe::from_code(game.session().level.code().unwrap()).unwrap().params.seed, 907, "way {way}");
    }
}

fn room() -> Game {
    Game::playing(text_level(&[
        "(version: 1, level: Coop(circle: (400, 720), rectangle: (880, 710), diamonds: [(1000, 100)]))",
    ]))
}

/// The buttons that the level gets while a device steers right: `R` for the circle and `r` for the rectangle.
fn steered(game: &mut Game, hands: Hands, key: KeyCode) -> String {
    game.hands = hands;
    (0..2).for_each(|_| game.tap(key, GamepadButton::DPadRight));
    game.session().inputs().iter().rev().take(4).flat_map(|held| held.letters()).take(1).collect()
}

#[test]
fn a_friend_who_joins_beside_the_partner_gets_the_partners_character() {
    for (own_key, is_by_menu, has_own_pad) in [
        (KeyCode::KeyD, false, false),
        (KeyCode::ArrowRight, false, false),
        (KeyCode::KeyD, true, false),
        (KeyCode::ArrowRight, true, false),
        (KeyCode::KeyD, false, true),
    ] {
        let mut game = room();
        let [own, friends] = [(); 2].map(|()| Hands::Pad(game.plug_in_pad()));
        let own = if has_own_pad { own } else { Hands::Keyboard };
        game.pause();
        game.choose(&["Players", "AI partner", "Resume"]);
        steered(&mut game, own, own_key);
        assert!(game.get::<Seating>().has_partner);
        if is_by_menu {
            game.pause();
            game.choose(&["Players"]);
            game.hands = friends;
            game.tap(KeyCode::Enter, GamepadButton::South);
            game.choose(&["Play together", "Resume"]);
        }
        let characters = [steered(&mut game, friends, own_key), steered(&mut game, own, own_key)];
        assert_eq!(characters, ["r", "R"], "{own_key:?}, by the menu: {is_by_menu}, own pad: {has_own_pad}");
        assert!(!game.get::<Seating>().has_partner);
    }
}

#[test]
fn a_button_that_one_pad_holds_is_not_disturbed_by_the_other() {
    let mut game = room();
    let pads = [(); 2].map(|()| game.plug_in_pad());
    pads.into_iter().for_each(|pad| _ = steered(&mut game, Hands::Pad(pad), KeyCode::KeyD));
    game.frames(200);
    let hold_while_other_presses = |game: &mut Game, button| {
        game.button(pads[0], button, true);
        game.frames(3);
        (0..3).for_each(|_| game.tap(KeyCode::Enter, GamepadButton::West));
        game.button(pads[0], button, false);
        game.frames(2);
    };
    let (ticks, attempt) = (game.session().inputs().len(), game.session().attempt.number);
    hold_while_other_presses(&mut game, GamepadButton::LeftTrigger2);
    assert!(game.session().attempt.number == attempt + 1 && game.session().inputs().len() <= ticks - 26);
    hold_while_other_presses(&mut game, GamepadButton::North);
    assert!(game.get::<Seating>().is_swapped);
    hold_while_other_presses(&mut game, GamepadButton::Start);
    assert_eq!(game.screen(), PAUSED);
    game.choose(&["Settings"]);
    game.focus_on("Screen shake");
    hold_while_other_presses(&mut game, GamepadButton::South);
    assert!(!game.get::<Settings>().screen_shake);
}

#[test]
fn a_touch_changes_nothing_for_two_at_the_keyboard() {
    for has_played in [true, false] {
        let mut game = Game::playing(Source::Recipe(Recipe::new(Mode::Coop, 1)));
        if has_played {
            steered(&mut game, Hands::Keyboard, KeyCode::KeyD);
        }
        let window = game.window();
        for phase in [TouchPhase::Started, TouchPhase::Ended] {
            game.send(TouchInput { phase, position: Vec2::new(640.0, 360.0), window, force: None, id: 1 });
            game.frames(3);
        }
        // Before any key, the game cannot know that there is a keyboard. It announces the partner, and the first key
        // dismisses it.
        assert_eq!((game.get::<Seating>().has_partner, game.toasts().contains("partner")), (!has_played, !has_played));
        assert_eq!(
            [KeyCode::KeyD, KeyCode::ArrowRight].map(|key| steered(&mut game, Hands::Keyboard, key)),
            ["R", "r"]
        );
    }
}
