//! Tests of touch input.

use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use levelsmith_catalog::{Level, Mode, Recipe, Source};

use super::harness::{Game, text_level};
use crate::play::{PAUSED, PLAYING, RESULTS, Seating};

// The centres of the on-screen buttons, in points.
const RIGHT: [f32; 2] = [260.0, 620.0];
const JUMP: [f32; 2] = [1180.0, 620.0];
const PAUSE: [f32; 2] = [1220.0, 120.0];

fn touch(game: &mut Game, id: u64, phase: TouchPhase, at: [f32; 2]) {
    let window = game.window();
    game.send(TouchInput { phase, position: at.into(), window, force: None, id });
}

fn tap(game: &mut Game, at: [f32; 2]) {
    for phase in [TouchPhase::Started, TouchPhase::Ended] {
        touch(game, 9, phase, at);
        game.frames(3);
    }
}

#[test]
fn two_thumbs_run_and_jump_at_once_and_a_finger_works_the_menus() {
    let mut game = Game::playing(text_level(&["M-----------F", "XXXX--XXXXXXX"]));
    tap(&mut game, [640.0, 360.0]);
    tap(&mut game, PAUSE);
    assert_eq!(game.screen(), PAUSED);
    let resume = game.rect_of("Resume").center();
    tap(&mut game, resume.into());
    assert_eq!((game.screen(), game.session().played.ticks()), (PLAYING, 0));

    touch(&mut game, 1, TouchPhase::Started, RIGHT);
    game.frames(25);
    touch(&mut game, 2, TouchPhase::Started, JUMP);
    game.wait_for(RESULTS);
    assert!(game.session().has_won() && game.session().score.losses == 0);
}

#[test]
fn a_swipe_within_one_frame_cuts_a_rope() {
    let text = "(version: 1, level: Rope(sweet: (16, 9), creature: (16, 15), parts: [Rope(at: (16, 3), length: 6)]))";
    let mut game = Game::playing(Source::Level(Level::parse(text, "a.ron").unwrap().remove(0).into()));
    for (phase, x) in [(TouchPhase::Started, 560.0), (TouchPhase::Moved, 720.0), (TouchPhase::Ended, 720.0)] {
        touch(&mut game, 1, phase, [x, 240.0]);
    }
    game.frames(240);
    assert!(game.session().has_won());
}

#[test]
fn whoever_plays_co_op_by_touch_gets_the_partner() {
    let mut game = Game::playing(Source::Recipe(Recipe::new(Mode::Coop, 1)));
    assert!(!game.get::<Seating>().has_partner);
    tap(&mut game, [640.0, 360.0]);
    assert!(game.get::<Seating>().has_partner);
}
