//! Draws the session. Each frame its figures are dealt out to a pool of sprites, so modes manage no entities.

pub(super) mod camera;
mod images;
pub(super) mod particles;
pub(super) mod puppet;

use bevy::core_pipeline::tonemapping::Tonemapping;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;

use self::images::CelImages;
use super::input::{Intent, Seating};
use super::jobs::Workers;
use super::mode::{Cues, Frame};
use super::play::{Origin, Session};
use super::playtests::VIEWERS_STAGE_SHARE;
use super::saves::Settings;
use super::screens::Screen;
use crate::art::figure::{Figure, Layer, View};

const FADE_IN_SECONDS: f32 = 0.22;
const SHAKE_DECAY_A_SECOND: f32 = 9.0;
const SHAKE_RADIANS_A_SECOND: [f32; 2] = [61.0, 47.0];
/// Keeps the deepest of many thousand sprites inside the camera's range.
const DEPTH_A_SPRITE: f32 = 0.01;

pub(super) fn plugin(app: &mut App) {
    let artisans = Workers::new("artisan", 1);
    app.insert_resource(CelImages::new(artisans.clone())).insert_resource(Artisans(artisans));
    app.insert_resource(ClearColor(Color::srgb_u8(0x2b, 0x21, 0x40))).init_resource::<Picture>();
    app.add_systems(Startup, spawn_camera);
    app.add_systems(PostUpdate, (compose_picture, place_sprites).chain().before(TransformSystems::Propagate));
}

/// The thread that prepares pictures and tunes, so that they neither wait for a generator nor hold up a frame.
#[derive(Resource)]
pub(super) struct Artisans(pub Workers);

#[derive(Resource, Default)]
pub(super) struct Picture {
    figures: Vec<Figure>,
    view: View,
    tile_pixels: f32,
}

impl Picture {
    /// The place in the level that is shown at these shares of the window's width and height.
    pub fn point_at(&self, shares: [f32; 2]) -> [f32; 2] {
        (Vec2::from(self.view.corner) + Vec2::from(self.view.size) * Vec2::from(shares)).into()
    }

    /// Where its figures are, as shares of the window.
    pub fn places_in(&self, layer: Layer) -> impl Iterator<Item = [f32; 2]> {
        self.figures.iter().filter(move |figure| figure.layer == layer).map(|figure| self.shares_at(figure.centre))
    }

    pub fn shares_at(&self, point: [f32; 2]) -> [f32; 2] {
        ((Vec2::from(point) - Vec2::from(self.view.corner)) / Vec2::from(self.view.size).max(Vec2::ONE)).into()
    }
}

fn spawn_camera(mut commands: Commands) {
    commands.spawn((Camera2d, Msaa::Off, Tonemapping::None));
}

fn compose_picture(
    window: Single<&Window, With<PrimaryWindow>>,
    (time, ticks): (Res<Time>, Res<Time<Fixed>>),
    screen: Res<State<Screen>>,
    (settings, intent, seating): (Res<Settings>, Res<Intent>, Res<Seating>),
    mut cues: ResMut<Cues>,
    mut session: ResMut<Session>,
    mut picture: ResMut<Picture>,
) {
    let pixels = window.physical_size().max(UVec2::ONE).as_vec2();
    let is_live = session.is_live_on(*screen.get()) && !intent.shows_map;
    let frame = Frame {
        seconds: if is_live || matches!(screen.get(), Screen::Results | Screen::Viewer) {
            time.delta_secs()
        } else {
            0.0
        },
        blend: if is_live && session.is_running() { ticks.overstep_fraction() } else { 1.0 },
        shows_colliders: intent.shows_colliders,
        steered: seating.steered().filter(|_| !session.is_watching && session.show.lone_character().is_none()),
    };
    // Whole pixels for a tile and for the camera keep tiles sharp and seamless.
    let stage = pixels * Vec2::new(1.0, if *screen.get() == Screen::Viewer { VIEWERS_STAGE_SHARE } else { 1.0 });
    let tile_pixels = session.show.tile_pixels(stage.into()).round().max(1.0);
    let size = (pixels / tile_pixels).into();
    let corner = Vec2::from(session.show.animate(frame, (stage / tile_pixels).into()));
    cues.shake *= if settings.screen_shake { (-SHAKE_DECAY_A_SECOND * time.delta_secs()).exp() } else { 0.0 };
    // It shakes only up and to the right, since the camera may be resting against the level's floor and left edge.
    let wobble = (Vec2::from(SHAKE_RADIANS_A_SECOND) * time.elapsed_secs_wrapped()).map(|angle| angle.sin().abs());
    let corner = ((corner + wobble * Vec2::new(0.3, -1.0) * cues.shake) * tile_pixels).round() / tile_pixels;

    let Picture { figures, view, .. } = &mut *picture;
    *view = View { corner: corner.into(), size };
    figures.clear();
    session.show.draw(frame, view, figures);
    if let Some(ghost) = session.ghost.as_ref().filter(|_| settings.race_ghost || session.has_rival()) {
        ghost.draw_as_ghost(frame, figures);
    }
    // Terrain never overlaps, so it can be grouped by drawing, which lets Bevy batch it.
    figures.sort_by_key(|figure| (figure.layer, (figure.layer == Layer::Terrain).then_some(figure.cel)));
    picture.tile_pixels = tile_pixels;
}

fn place_sprites(
    mut commands: Commands,
    (window, time): (Single<&Window, With<PrimaryWindow>>, Res<Time>),
    picture: Res<Picture>,
    mut session: ResMut<Session>,
    mut cel_images: ResMut<CelImages>,
    mut images: ResMut<Assets<Image>>,
    mut pool: Query<(&mut Sprite, &mut Transform, &mut Visibility)>,
) {
    cel_images.turn_to_level(session.show.own_svg(), session.origin == Origin::Workshop);
    cel_images.prepare(picture.figures.iter().map(|figure| figure.cel.sheet), picture.tile_pixels, &mut images);
    let tile_points = picture.tile_pixels / window.scale_factor();
    let middle = Vec2::from(picture.view.corner) + Vec2::from(picture.view.size) / 2.0;
    let mut pool = pool.iter_mut();
    let mut is_complete = true;
    for (depth, figure) in picture.figures.iter().enumerate() {
        let Some(image) = cel_images.get(figure.cel) else {
            is_complete = false;
            continue;
        };
        let [red, green, blue, alpha] = figure.tint;
        let sprite = Sprite {
            image,
            color: Color::srgba(red, green, blue, alpha),
            custom_size: Some(Vec2::from(figure.cel.size_in_tiles()) * Vec2::from(figure.scale).abs() * tile_points),
            flip_x: figure.scale[0] < 0.0,
            flip_y: figure.scale[1] < 0.0,
            ..default()
        };
        let place = (Vec2::from(figure.centre) - middle) * Vec2::new(tile_points, -tile_points);
        let transform = Transform::from_translation(place.extend(depth as f32 * DEPTH_A_SPRITE))
            .with_rotation(Quat::from_rotation_z(-figure.turn));
        if let Some((mut pooled, mut pooled_transform, mut visibility)) = pool.next() {
            (*pooled, *pooled_transform) = (sprite, transform);
            visibility.set_if_neq(Visibility::Inherited);
        } else {
            commands.spawn((sprite, transform));
        }
    }
    pool.for_each(|(_, _, mut visibility)| _ = visibility.set_if_neq(Visibility::Hidden));
    if is_complete {
        session.curtain = (session.curtain - time.delta_secs() / FADE_IN_SECONDS).max(0.0);
    }
}
