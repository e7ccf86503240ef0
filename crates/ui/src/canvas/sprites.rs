//! Gives each drawing sprites of its own, and touches only those whose figures have changed.

use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_art::figure::{Figure, Layer};

use super::images::CelImages;
use super::{InScene, RenderScene, RenderStep, SceneCamera, upward};
use crate::assists::{InForce, clear_blue};

const FADE_IN_SECONDS: f32 = 0.22;
// How far forward each step of these brings a sprite. The camera sees up to 1000.
const Z_A_LAYER: f32 = 64.0;
const Z_A_DEPTH: f32 = 16.0;
const Z_AN_ENTITY: f32 = 0.25;
const Z_A_FIGURE: f32 = 0.001;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<CelImages>().insert_resource(Curtain(1.0));
    app.add_systems(RenderScene, show_drawings.in_set(RenderStep::Show));
}

/// How an entity looks, in the very figures that `render` paints.
#[derive(Component, Default)]
#[require(InScene)]
pub struct Drawing {
    /// Within a layer, from the back to the front.
    figures: Vec<Figure>,
    /// What its sprites show.
    shown: Vec<Figure>,
    /// From 0 to 3. Within a layer, a drawing is in front of those of less.
    depth: u8,
}

impl Drawing {
    pub fn of(figures: Vec<Figure>) -> Self {
        Self { figures, ..default() }
    }

    pub fn at_depth(depth: u8) -> Self {
        Self { depth, ..default() }
    }

    pub fn figures(&self) -> &[Figure] {
        &self.figures
    }

    pub fn figures_mut(&mut self) -> &mut [Figure] {
        &mut self.figures
    }

    /// An empty list, to fill with its new look.
    pub fn redraw(&mut self) -> &mut Vec<Figure> {
        self.figures.clear();
        &mut self.figures
    }
}

/// The SVG of the sheet that the level draws of itself.
#[derive(Component)]
pub struct OwnSheet {
    pub svg: Arc<str>,
    /// The sheet before it serves until this one is ready.
    pub is_an_edit: bool,
}

/// From 1, which hides the scene, to 0. It lifts by itself once all the art is there.
#[derive(Resource)]
pub struct Curtain(pub f32);

#[derive(Component)]
#[relationship(relationship_target = Pieces)]
struct PieceOf(Entity);

/// A sprite for each figure, in order. Spare ones are hidden.
#[derive(Component)]
#[relationship_target(relationship = PieceOf, linked_spawn)]
struct Pieces(Vec<Entity>);

fn show_drawings(
    mut commands: Commands,
    (camera, time, mut curtain): (Res<SceneCamera>, Res<Time>, ResMut<Curtain>),
    (mut cel_images, mut images): (ResMut<CelImages>, ResMut<Assets<Image>>),
    own_sheet: Option<Single<&OwnSheet>>,
    assists: Res<InForce>,
    mut drawings: Query<(Entity, &mut Drawing, Option<&Pieces>)>,
    mut sprites: Query<(&mut Sprite, &mut Transform, &mut Visibility), With<PieceOf>>,
) {
    let are_images_new =
        cel_images.update(camera.tile_pixels, assists.clear_colours, own_sheet.as_deref().copied(), &mut images);
    for (entity, mut drawing, pieces) in &mut drawings {
        let (Drawing { figures, shown, depth }, pieces) = (&mut *drawing, pieces.map_or(&[][..], |pieces| &pieces.0));
        if figures == shown && !are_images_new {
            continue;
        }
        let first_z = f32::from(*depth) * Z_A_DEPTH + (entity.index_u32() as f32 * Z_AN_ENTITY) % Z_A_DEPTH;
        for (index, figure) in figures.iter().enumerate() {
            if shown.get(index) == Some(figure) && !are_images_new {
                continue;
            }
            let image = cel_images.get(figure.cel);
            let visibility = if image.is_some() { Visibility::Inherited } else { Visibility::Hidden };
            let [red, green, blue, alpha] = figure.tint;
            let blue = if assists.clear_colours { clear_blue([red, green, blue], blue.max(1.0)) } else { blue };
            let figure = &Figure { tint: [red, green, blue, alpha], ..*figure };
            let (sprite, transform) = sprite_of(figure, image.unwrap_or_default(), first_z + index as f32 * Z_A_FIGURE);
            if let Some(mut piece) = pieces.get(index).and_then(|&piece| sprites.get_mut(piece).ok()) {
                (*piece.0, *piece.1) = (sprite, transform);
                piece.2.set_if_neq(visibility);
            } else {
                commands.spawn((sprite, transform, visibility, PieceOf(entity)));
            }
        }
        for &spare in pieces.iter().take(shown.len()).skip(figures.len()) {
            sprites.get_mut(spare).into_iter().for_each(|(.., mut visibility)| *visibility = Visibility::Hidden);
        }
        shown.clone_from(figures);
    }
    if cel_images.has_all() {
        curtain.0 = (curtain.0 - time.delta_secs() / FADE_IN_SECONDS).max(0.0);
    }
}

fn sprite_of(figure: &Figure, image: Handle<Image>, z_in_layer: f32) -> (Sprite, Transform) {
    let [red, green, blue, alpha] = figure.tint;
    let sprite = Sprite {
        image,
        color: Color::srgba(red, green, blue, alpha),
        custom_size: Some(Vec2::from(figure.cel.size_in_tiles()) * Vec2::from(figure.scale).abs()),
        flip_x: figure.scale[0] < 0.0,
        flip_y: figure.scale[1] < 0.0,
        ..default()
    };
    // Terrain never overlaps, so it can be grouped by cel, which lets Bevy batch it.
    let by_cel = || {
        f32::from(figure.cel.row) + f32::from(figure.cel.col) / 16.0 + figure.cel.sheet.path.len() as f32 * Z_A_FIGURE
    };
    let z =
        f32::from(figure.layer as u8) * Z_A_LAYER + if figure.layer == Layer::Terrain { by_cel() } else { z_in_layer };
    let place = Transform::from_translation(upward(figure.centre).extend(z));
    (sprite, place.with_rotation(Quat::from_rotation_z(-figure.turn)))
}
