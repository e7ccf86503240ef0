//! What the platformer and the metroidvania share on screen: their hero Tink, the camera that follows, and terrain in
//! chunks.

mod animation;
mod camera;
mod chunks;
pub(super) mod sounds;

pub(super) use animation::{HeroAnimation, HeroState};
use bevy::prelude::*;
pub(super) use camera::{CameraFraming, FollowCamera, aim_camera};
pub(super) use chunks::TerrainChunks;
use levelsmith_art::figure::Figure;
use levelsmith_art::platformer::feet;
use levelsmith_catalog::Mode;
use levelsmith_core::collision::{Body, TILE, in_tiles};
use levelsmith_core::events::Event;
use levelsmith_core::grid::{Cell, cell};
use levelsmith_ui::canvas::particles::Motion;
use levelsmith_ui::canvas::{Effects, Frame};

use crate::play::Scene;

/// Debris bounces on the tiles this near to where it began.
const FOOTING_REACH: i32 = 6;
const TUMBLE: Motion =
    Motion { velocity: [0.0, -10.0], scatter: [3.5, 1.0], gravity: 40.0, spin: 9.0, seconds: 1.3, ..Motion::STILL };
/// Half the side of an enemy's body, and how far below the middle of its cel that body is.
const ENEMY_BODY_TILES: [f32; 2] = [0.36, 0.6];

pub(super) fn add_to(app: &mut App, mode: Mode) {
    app.add_systems(Scene::Draw(mode), (aim_camera, animation::pose_hero, animation::pose_ghost));
}

/// Where a body's feet are drawn in this frame, between two ticks. A body that was far off a tick ago has jumped, and
/// is not blended.
pub(super) fn glide(before: &Body, now: &Body, frame: &Frame) -> [f32; 2] {
    Vec2::from(feet(if is_a_step_apart(before, now) { before } else { now })).lerp(feet(now).into(), frame.blend).into()
}

pub(super) fn is_a_step_apart(a: &Body, b: &Body) -> bool {
    (a.x - b.x).abs() + (a.y - b.y).abs() < TILE
}

pub(super) fn foot_of<T>(event: &Event<T>) -> [f32; 2] {
    [in_tiles(event.x), in_tiles(event.y)]
}

/// Gives debris the solid tiles round a point to bounce on.
pub(super) fn spawn_debris_ground(effects: &mut Effects, [x, y]: [f32; 2], is_solid: impl Fn(Cell) -> bool) {
    let reach = || -FOOTING_REACH..=FOOTING_REACH;
    let around = reach().flat_map(|cols| reach().map(move |rows| cell(x as i32 + cols, y as i32 + rows)));
    let is_exposed =
        |at: Cell| [at.above(), at.below(), at.offset(-1, 0), at.offset(1, 0)].into_iter().any(|at| !is_solid(at));
    let blocks = around.filter(|&at| is_solid(at) && is_exposed(at));
    effects
        .spawn_debris_ground(blocks.map(|at| [[at.col as f32 + 0.5, at.row as f32 + 0.5], [0.5; 2]]), TUMBLE.seconds);
}

/// Sends a beaten enemy head over heels, starting from the figure as which it stood.
pub(super) fn tumble(effects: &mut Effects, figure: Figure, is_solid: impl Fn(Cell) -> bool) {
    spawn_debris_ground(effects, figure.centre, is_solid);
    effects.throw("Beaten enemy", figure, ENEMY_BODY_TILES, TUMBLE);
}
