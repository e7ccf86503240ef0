//! What is on screen is entities, and Rapier's plugin moves those that are only for show.

use bevy::prelude::*;
use levelsmith_catalog::{Mode, Source, shipped};
use levelsmith_ui::canvas::Drawing;
use levelsmith_ui::canvas::debris::Debris;

use super::harness::{Game, text_level};
use crate::modes::rope::cut_rope::CutRope;

fn names(game: &mut Game) -> Vec<String> {
    let world = game.app.world_mut();
    world.query_filtered::<&Name, With<Drawing>>().iter(world).map(|name| name.to_lowercase()).collect()
}

fn places<T: Component>(game: &mut Game) -> Vec<Vec3> {
    let world = game.app.world_mut();
    world.query_filtered::<&Transform, With<T>>().iter(world).map(|place| place.translation).collect()
}

#[test]
fn every_mode_has_entities_of_its_own_and_leaves_none_behind() {
    let own = ["hero", "circle", "sweet", "depths"];
    for (&mode, name) in Mode::ALL.iter().zip(own) {
        let mut game = Game::playing(Source::Level(shipped::levels(mode).swap_remove(0).into()));
        assert!(names(&mut game).contains(&name.to_owned()), "{:?}", names(&mut game));
        game.pause();
        game.choose(&["Leave", "Workshop"]);
        assert_eq!(names(&mut game), ["level being edited"]);
    }
}

#[test]
fn a_sprite_that_no_drawing_owns_is_left_alone() {
    let mut game = Game::playing(text_level(&["M---F", "XXXXX"]));
    let place = Transform::from_xyz(1.0, 2.0, 3.0);
    let sprite = game.app.world_mut().spawn((Sprite::default(), place)).id();
    game.perform("R10");
    game.tap(KeyCode::KeyR, GamepadButton::Select);
    assert_eq!(game.app.world().get(sprite), Some(&place));
}

#[test]
fn a_beaten_enemy_tumbles_away_and_is_gone() {
    let mut game = Game::playing(text_level(&["XgX", "XSX", "-", "-", "-M------------F", "XXXXXXXXXXXXXXX"]));
    assert!(names(&mut game).contains(&"walker".to_owned()), "{:?}", names(&mut game));
    game.perform("J20");
    let thrown = places::<Debris>(&mut game);
    game.frames(10);
    assert!(
        thrown.len() == 1 && places::<Debris>(&mut game) != thrown && !names(&mut game).contains(&"walker".to_owned())
    );
    game.frames(240);
    assert_eq!(game.count::<With<Debris>>(), 0);
}

#[test]
fn both_halves_of_a_cut_rope_fall() {
    let puzzle = "(version: 1, level: Rope(sweet: (9, 5), creature: (20, 6), parts: [Rope(at: (9, 2), length: 3)]))";
    let mut game = Game::playing(text_level(&[puzzle]));
    game.perform("B1 -5 A2");
    let lowest =
        |game: &mut Game| places::<bevy_rapier2d::prelude::Velocity>(game).iter().map(|at| at.y).fold(0.0, f32::min);
    let at_the_cut = lowest(&mut game);
    game.frames(25);
    assert!(game.count::<With<CutRope>>() == 2 && lowest(&mut game) < at_the_cut - 0.5);
}
