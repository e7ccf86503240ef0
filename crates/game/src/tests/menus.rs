//! Tests of the menus, by pad, keyboard and mouse.

use levelsmith_catalog::{Mode, Recipe};
use levelsmith_ui::chooser::CHOOSER;
use levelsmith_ui::input::Stick;
use levelsmith_ui::screens::Screen;
use levelsmith_ui::settings::Settings;

use super::harness::Game;
use crate::features::menus::{CODE, CONTROLS, CUSTOM, HUB, LIBRARY, MODES, SETTINGS, TITLE};
use crate::play::playlists::{Daily, Stakes};
use crate::play::{PAUSED, PLAYING, RESULTS};

fn visit_every_widget(game: &mut Game, screen: Screen) {
    game.wait_for(screen);
    assert!(!game.labels().is_empty());
    game.labels().iter().for_each(|label| game.focus_on(label));
}

#[test]
fn a_pad_alone_reaches_every_widget_of_every_screen() {
    let mut game = Game::with_pad();
    visit_every_widget(&mut game, TITLE);
    for (backs, label, screen) in [
        (0, "Settings", SETTINGS),
        (0, "Controls", CONTROLS),
        (2, "Play", MODES),
        (0, "Enter a share code", CODE),
        (1, "Platformer", HUB),
        (0, "Library", LIBRARY),
        (0, "Open a file…", CHOOSER),
        (2, "Custom", CUSTOM),
    ] {
        (0..backs).for_each(|_| game.back());
        game.choose(&[label]);
        visit_every_widget(&mut game, screen);
    }
    game.choose(&["Play"]);
    game.wait_for(PLAYING);
    game.pause();
    visit_every_widget(&mut game, PAUSED);
    game.choose(&["Resume"]);
    game.play_solution();
    visit_every_widget(&mut game, RESULTS);
    game.choose(&["Leave"]);
    assert_eq!((game.screen(), game.session().stakes()), (CUSTOM, Stakes::Demo));
}

#[test]
fn the_mouse_works_buttons_switches_and_sliders() {
    let mut game = Game::new();
    game.click("Settings", 0.5);
    game.click("Screen shake", 0.5);
    game.click("Music", 0.92);
    game.click("Sound effects", 0.96);
    let settings = game.get::<Settings>();
    assert_eq!((settings.screen_shake, settings.music_percent, settings.effects_percent), (false, 100, 80));
    game.click("Back", 0.5);
    assert_eq!(game.screen(), TITLE);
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
    game.wait_for(PLAYING);
    let played = Recipe::from_code(game.session().level.code().unwrap()).unwrap();
    let wanted = Recipe::new(Mode::Platformer, played.params.seed).with_difficulty(0.55).unwrap();
    assert_eq!((played.params.seed, &played), (42, &wanted.with_dial("generator", "multipass").unwrap()));
}

#[test]
fn a_share_code_can_be_typed_or_picked_out_with_a_pad() {
    let level = Recipe::new(Mode::Platformer, 77).generate().unwrap();
    let code = level.code().unwrap();
    for uses_pad in [false, true] {
        let mut game = Game::new();
        game.choose(&["Play", "Enter a share code", "Play"]);
        assert_eq!(game.screen(), CODE);
        if uses_pad {
            game.take_up_pad();
            code.replace('-', "").chars().for_each(|letter| game.choose(&[&letter.to_string()]));
        } else {
            game.type_text(&code.to_lowercase());
        }
        game.choose(&["Play"]);
        game.wait_for(PLAYING);
        assert!(*game.session().level == level);
    }
}

#[test]
fn the_daily_level_has_the_date_for_its_seed() {
    let mut game = Game::new();
    game.choose(&["Play", "Platformer", "Daily", "Play today's"]);
    game.wait_for(PLAYING);
    let daily: &Daily = game.session().playlist_as().unwrap();
    assert_eq!(game.session().level.code(), daily.recipe(Mode::Platformer).generate().unwrap().code());
    let date = jiff::civil::date(2026, 3, 9);
    assert_eq!(Daily::new(date, date).recipe(Mode::Platformer).params.seed, 20_260_309);
}
