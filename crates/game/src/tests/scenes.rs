//! Tests of the scene's entities: their lifetimes, transforms and culling, and the debris that Rapier's plugin moves.

use bevy::camera::primitives::Aabb;
use bevy::prelude::*;
use levelsmith_catalog::{Mode, Source, shipped};
use levelsmith_ui::canvas::debris::{Debris, place_of};
use levelsmith_ui::canvas::{Drawing, SceneCamera, SceneFade};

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
fn a_child_entity_follows_its_parent() {
    let mut game = Game::new();
    let parent = game.app.world_mut().spawn(Transform::IDENTITY).id();
    let child = game.app.world_mut().spawn((Transform::from_xyz(1.0, 2.0, 0.0), ChildOf(parent))).id();
    for x in [10.0, 20.0] {
        game.app.world_mut().entity_mut(parent).insert(Transform::from_xyz(x, 0.0, 0.0));
        game.frames(1);
        let placed = game.app.world().get::<GlobalTransform>(child).unwrap();
        assert_eq!(placed.translation(), Vec3::new(x + 1.0, 2.0, 0.0));
    }
}

#[test]
fn a_mesh_gets_its_bounds() {
    let mut game = Game::new();
    let mesh = game.app.world_mut().resource_mut::<Assets<Mesh>>().add(Rectangle::new(4.0, 2.0));
    let entity = game.app.world_mut().spawn(Mesh2d(mesh)).id();
    game.frames(1);
    assert_eq!(game.app.world().get::<Aabb>(entity).unwrap().half_extents, Vec3A::new(2.0, 1.0, 0.0));
}

/// Checks that every sprite that reaches into the camera's view is drawn. Returns the number of culled sprites.
fn check_culling(game: &mut Game) -> usize {
    let view = game.get::<SceneCamera>().view;
    let view = Rect::from_corners(view.corner.into(), Vec2::from(view.corner) + Vec2::from(view.size));
    let world = game.app.world_mut();
    let mut sprites = world.query::<(&Sprite, &Transform, &InheritedVisibility, &ViewVisibility)>();
    let (mut drawn, mut culled) = (0, 0);
    for (sprite, transform, _, is_drawn) in sprites.iter(world).filter(|(_, _, is_shown, _)| is_shown.get()) {
        // The circle that fits inside a sprite is covered however the sprite is turned.
        let (centre, radius) = (Vec2::from(place_of(transform)), sprite.custom_size.unwrap().min_element() / 2.0);
        let is_in_view = centre.distance(centre.clamp(view.min, view.max)) < radius - 0.01;
        assert!(is_drawn.get() || !is_in_view, "the sprite at {centre} is culled from {view:?}");
        *(if is_drawn.get() { &mut drawn } else { &mut culled }) += 1;
    }
    assert!(drawn > 0);
    culled
}

#[test]
fn only_sprites_outside_the_view_are_culled() {
    let mut culled = 0;
    for &mode in Mode::ALL {
        let mut game = Game::playing(Source::Level(shipped::levels(mode).swap_remove(0).into()));
        game.wait_until("the art", |game| game.get::<SceneFade>().0 == 0.0);
        for tick in (0..120).step_by(3) {
            game.perform_solution_until(tick);
            culled += check_culling(&mut game);
        }
    }
    assert!(culled > 0);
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
