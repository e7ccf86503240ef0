//! Every screen, by pad, keyboard and mouse.

use bevy::input::ButtonState;
use bevy::input::mouse::MouseButtonInput;
use bevy::prelude::*;

use super::harness::{Game, Hands};
use crate::catalog::{Mode, Recipe};
use crate::game::input::Stick;
use crate::game::play::{Origin, daily_recipe};
use crate::game::saves::Settings;
use crate::game::screens::Screen;
use crate::game::ui::Gui;

fn visit_every_widget(game: &mut Game, screen: Screen) {
    game.wait_for(screen);
    assert!(!game.labels().is_empty());
    game.labels().iter().for_each(|label| game.focus_on(label));
}

#[test]
fn a_pad_alone_reaches_every_widget_of_every_screen() {
    let mut game = Game::new();
    game.hands = Hands::Pad(game.plug_in_pad());
    visit_every_widget(&mut game, Screen::Title);
    for (backs, label, screen) in [
        (0, "Settings", Screen::Settings),
        (0, "Controls", Screen::Controls),
        (2, "Play", Screen::Modes),
        (0, "Enter a share code", Screen::Code),
        (1, "Platformer", Screen::Hub),
        (0, "Library", Screen::Library),
        (1, "Custom", Screen::Custom),
    ] {
        (0..backs).for_each(|_| game.back());
        game.choose(&[label]);
        visit_every_widget(&mut game, screen);
    }
    game.choose(&["Play"]);
    game.wait_for(Screen::Playing);
    game.pause();
    visit_every_widget(&mut game, Screen::Paused);
    game.choose(&["Resume"]);
    game.play_solution();
    visit_every_widget(&mut game, Screen::Results);
    game.choose(&["Leave"]);
    assert_eq!((game.screen(), &game.session().origin), (Screen::Custom, &Origin::Attraction));
}

/// `across` is how far along the widget to click, from 0 to 1.
fn click(game: &mut Game, label: &str, across: f32) {
    let rect = game.get::<Gui>().focus.widgets.iter().find(|(_, found)| found == label).unwrap().0;
    let (window, position) = (game.window(), Vec2::new(rect.left() + across * rect.width(), rect.center().y));
    game.send(CursorMoved { window, position, delta: None });
    for state in [ButtonState::Pressed, ButtonState::Released] {
        game.frames(1);
        game.send(MouseButtonInput { button: MouseButton::Left, state, window });
    }
    game.frames(3);
}

#[test]
fn the_mouse_works_buttons_switches_and_sliders() {
    let mut game = Game::new();
    click(&mut game, "Settings", 0.5);
    click(&mut game, "Screen shake", 0.5);
    click(&mut game, "Music", 0.92);
    click(&mut game, "Sound effects", 0.96);
    let settings = game.get::<Settings>();
    assert_eq!((settings.screen_shake, settings.music_percent, settings.effects_percent), (false, 100, 80));
    click(&mut game, "Back", 0.5);
    assert_eq!(game.screen(), Screen::Title);
}

#[test]
fn custom_plays_what_the_dials_say() {
    let mut game = Game::new();
    game.choose(&["Play", "Platformer", "Custom"]);
    game.nudge(Stick::Right);
    game.choose(&["Generator"]);
    game.focus_on("Seed");
    game.type_text("42");
    game.choose(&["Play"]);
    game.wait_for(Screen::Playing);
    let played = Recipe::from_code(game.session().level.code().unwrap()).unwrap();
    let wanted = Recipe::new(Mode::Platformer, played.order.seed).with_difficulty(0.55).unwrap();
    assert_eq!((played.order.seed % 100, &played), (42, &wanted.with_dial("generator", "multipass").unwrap()));
}

#[test]
fn a_share_code_can_be_typed_or_picked_out_with_a_pad() {
    let level = Recipe::new(Mode::Platformer, 77).generate().unwrap();
    let code = level.code().unwrap();
    for uses_pad in [false, true] {
        let mut game = Game::new();
        game.choose(&["Play", "Enter a share code", "Play"]);
        assert_eq!(game.screen(), Screen::Code);
        if uses_pad {
            game.hands = Hands::Pad(game.plug_in_pad());
            code.replace('-', "").chars().for_each(|letter| game.choose(&[&letter.to_string()]));
        } else {
            game.type_text(&code.to_lowercase());
        }
        game.choose(&["Play"]);
        game.wait_for(Screen::Playing);
        assert!(*game.session().level == level);
    }
}

#[test]
fn the_daily_level_has_the_date_for_its_seed() {
    let mut game = Game::new();
    game.choose(&["Play", "Platformer", "Daily"]);
    game.wait_for(Screen::Playing);
    let Origin::Daily(date) = game.session().origin else { panic!("not the daily level") };
    assert_eq!(game.session().level.code(), daily_recipe(Mode::Platformer, date).generate().unwrap().code());
    assert_eq!(daily_recipe(Mode::Platformer, jiff::civil::date(2026, 3, 9)).order.seed, 20_260_309);
}
