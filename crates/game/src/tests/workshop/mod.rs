//! Tests of the workshop, and the steps that they share.

mod common;
mod editors;
mod saving;

use bevy::input::ButtonState;
use bevy::input::mouse::MouseButtonInput;
use bevy::prelude::*;
use levelsmith_catalog::Level;
use levelsmith_ui::canvas::SceneCamera;

use super::harness::Game;
use crate::features::workshop::document::Page;
use crate::features::workshop::inspector::ProofState;
use crate::features::workshop::{Workbench, Workbenches};
use crate::play::{ChosenMode, PLAYING};

fn enter(game: &mut Game, title: &str) {
    game.open_mode(title);
    game.choose(&["Workshop"]);
    game.frames(3);
}

fn workshop(title: &str) -> Game {
    let mut game = Game::new();
    enter(&mut game, title);
    game
}

fn workbench(game: &Game) -> &Workbench {
    &game.get::<Workbenches>()[&game.get::<ChosenMode>().0]
}

fn page(game: &Game) -> Page {
    workbench(game).history.current.page().clone()
}

/// Drags the mouse between two positions in the level, which are given in tiles.
fn drag(game: &mut Game, from: [f32; 2], to: [f32; 2]) {
    let window = game.window();
    for (at, state) in [(from, None), (from, Some(ButtonState::Pressed)), (to, None), (to, Some(ButtonState::Released))]
    {
        let position = Vec2::from(game.get::<SceneCamera>().shares_at(at)) * Vec2::new(1280.0, 720.0);
        assert!(game.rect_of("Level").contains(position.to_array().into()), "{at:?} is out of sight");
        game.send(CursorMoved { window, position, delta: None });
        state.into_iter().for_each(|state| game.send(MouseButtonInput { button: MouseButton::Left, state, window }));
        game.frames(2);
    }
}

fn stroke(game: &mut Game, tool: &str, from: [f32; 2], to: [f32; 2]) {
    game.choose(&[tool]);
    let before = page(game);
    drag(game, from, to);
    assert!(
        tool == "Select" || (&before.level, &before.locks) != (&page(game).level, &page(game).locks),
        "{tool}: {}",
        game.toasts()
    );
}

fn proof(game: &mut Game) -> ProofState {
    game.wait_until("the solver", |game| {
        workbench(game).generating.is_none() && workbench(game).inspector.proof != ProofState::Searching
    });
    workbench(game).inspector.proof.clone()
}

fn play_and_save(game: &mut Game) -> Level {
    assert!(matches!(proof(game), ProofState::Proven { .. }));
    let made = page(game);
    game.tap(KeyCode::F5, GamepadButton::Start);
    game.wait_for(PLAYING);
    game.play_solution();
    game.choose(&["Leave", "Save"]);
    let file = std::fs::read_dir(game.home.path().join("library")).unwrap().next().unwrap().unwrap().path();
    let saved = Level::load(file).unwrap().remove(0);
    assert!(saved.verify().won && saved.content == made.level);
    saved
}
