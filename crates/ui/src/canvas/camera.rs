//! The camera, which decides which part of the level is in view.

use bevy::core_pipeline::tonemapping::Tonemapping;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;
use levelsmith_art::figure::View;

use super::{RenderScene, RenderStep, to_y_up};
use crate::assists::ActiveAssists;
use crate::settings::Settings;

const SHAKE_DECAY_PER_SECOND: f32 = 9.0;
const SHAKE_RADIANS_PER_SECOND: [f32; 2] = [61.0, 47.0];

pub(super) fn plugin(app: &mut App) {
    let view = View::default();
    app.insert_resource(SceneCamera {
        window_pixels: Vec2::ONE,
        height_share: 1.0,
        tile_pixels: 1.0,
        view,
        shake: 0.0,
        shake_offset: Vec2::ZERO,
    });
    app.add_systems(Startup, |mut commands: Commands| _ = commands.spawn((Camera2d, Msaa::Off, Tonemapping::None)));
    app.add_systems(RenderScene, (prepare.in_set(RenderStep::Prepare), move_camera.in_set(RenderStep::Show)));
}

/// The camera that a mode zooms and aims in each frame. Bevy's camera follows it.
#[derive(Resource)]
pub struct SceneCamera {
    window_pixels: Vec2,
    /// The share of the window's height, from the top, that the level is framed in.
    pub height_share: f32,
    /// The side of a tile on screen, in physical pixels.
    pub(super) tile_pixels: f32,
    /// The part of the level that the whole window shows.
    pub view: View,
    /// The strength of the screen shake, in tiles. It dies away by itself.
    pub shake: f32,
    /// The offset that the shake adds in this frame, in tiles.
    shake_offset: Vec2,
}

impl SceneCamera {
    /// The size of the part of the window that the level is framed in.
    pub fn frame_pixels(&self) -> Vec2 {
        self.window_pixels * Vec2::new(1.0, self.height_share)
    }

    /// Sets the size of a tile, and returns the frame's size in tiles. The size is rounded to whole pixels, which keeps
    /// tiles sharp and seamless.
    pub fn zoom(&mut self, tile_pixels: f32) -> Vec2 {
        self.tile_pixels = tile_pixels.round().max(1.0);
        self.frame_pixels() / self.tile_pixels
    }

    /// Puts this position of the level in the window's top left corner.
    pub fn aim(&mut self, corner: Vec2) {
        let corner = ((corner + self.shake_offset) * self.tile_pixels).round() / self.tile_pixels;
        self.view = View { corner: corner.into(), size: (self.window_pixels / self.tile_pixels).into() };
    }

    /// Zooms and aims so that a level of this size is shown whole and centred.
    pub fn fit(&mut self, size: [f32; 2]) {
        let frame = self.zoom((self.frame_pixels() / Vec2::from(size)).min_element().floor());
        self.aim((Vec2::from(size) - frame) / 2.0);
    }

    /// Converts a position in the window, as shares of its width and height, to a position in the level.
    pub fn point_at(&self, shares: [f32; 2]) -> [f32; 2] {
        (Vec2::from(self.view.corner) + Vec2::from(self.view.size) * Vec2::from(shares)).into()
    }

    /// Converts a position in the level to one in the window, as shares of its width and height.
    pub fn shares_at(&self, point: [f32; 2]) -> [f32; 2] {
        ((Vec2::from(point) - Vec2::from(self.view.corner)) / Vec2::from(self.view.size).max(Vec2::ONE)).into()
    }
}

fn prepare(
    window: Single<&Window, With<PrimaryWindow>>,
    time: Res<Time>,
    (settings, assists): (Res<Settings>, Res<ActiveAssists>),
    mut camera: ResMut<SceneCamera>,
) {
    camera.window_pixels = window.physical_size().max(UVec2::ONE).as_vec2();
    let may_shake = settings.screen_shake && !assists.less_flashing;
    camera.shake *= if may_shake { (-SHAKE_DECAY_PER_SECOND * time.delta_secs()).exp() } else { 0.0 };
    // The camera shakes only up and to the right, since it may be resting against the level's floor and left edge.
    let wobble = (Vec2::from(SHAKE_RADIANS_PER_SECOND) * time.elapsed_secs_wrapped()).map(|angle| angle.sin().abs());
    camera.shake_offset = wobble * Vec2::new(0.3, -1.0) * camera.shake;
}

fn move_camera(
    camera: Res<SceneCamera>,
    window: Single<&Window, With<PrimaryWindow>>,
    view: Single<(&mut Transform, &mut Projection), With<Camera2d>>,
) {
    let (mut transform, mut projection) = view.into_inner();
    transform.set_if_neq(Transform::from_translation(to_y_up(camera.point_at([0.5; 2])).extend(0.0)));
    let scale = window.scale_factor() / camera.tile_pixels;
    if !matches!(&*projection, Projection::Orthographic(flat) if flat.scale == scale) {
        *projection =
            Projection::Orthographic(OrthographicProjection { scale, ..OrthographicProjection::default_2d() });
    }
}
