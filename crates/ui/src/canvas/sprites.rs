//! Turns each [`Drawing`] into sprites, and updates only the sprites whose figures have changed.

use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_art::figure::{Figure, Layer};

use super::images::CelImages;
use super::{InScene, RenderScene, RenderStep, SceneCamera, to_y_up};
use crate::assists::{ActiveAssists, clear_blue};

const FADE_IN_SECONDS: f32 = 0.22;
// A sprite's z is the sum of these steps for its layer, depth, entity and figure. The camera sees up to z = 1000.
const Z_PER_LAYER: f32 = 64.0;
const Z_PER_DEPTH: f32 = 16.0;
const Z_PER_ENTITY: f32 = 0.25;
const Z_PER_FIGURE: f32 = 0.001;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<CelImages>().insert_resource(SceneFade(1.0));
    app.add_systems(RenderScene, show_drawings.in_set(RenderStep::Show));
}

/// An entity's appearance, as the same figures that the `render` command paints.
///
/// Figures hold positions in the level, so their sprites do not follow the entity's `Transform`.
#[derive(Component, Default)]
#[require(InScene)]
pub struct Drawing {
    /// The figures to show. Within a layer, later ones are in front.
    figures: Vec<Figure>,
    /// The figures that the sprites currently show.
    shown: Vec<Figure>,
    /// The drawing's depth, from 0 to 3. Within a layer, a drawing is in front of those with a lower depth.
    depth: u8,
}

impl Drawing {
    pub fn of(figures: Vec<Figure>) -> Self {
        Self { figures, ..default() }
    }

    /// An empty drawing with a depth from 0 to 3. Within a layer, a drawing is in front of those with a lower depth.
    pub fn at_depth(depth: u8) -> Self {
        Self { depth, ..default() }
    }

    pub fn figures(&self) -> &[Figure] {
        &self.figures
    }

    pub fn figures_mut(&mut self) -> &mut [Figure] {
        &mut self.figures
    }

    /// Clears the figures, and returns the list to be filled anew.
    pub fn redraw(&mut self) -> &mut Vec<Figure> {
        self.figures.clear();
        &mut self.figures
    }
}

/// The SVG of the sprite sheet that is generated from the current level, such as a co-op room's walls.
#[derive(Component)]
pub struct GeneratedSheet {
    pub svg: Arc<str>,
    /// Whether this is an edit of the previous sheet, which is then shown until the new one is ready.
    pub is_an_edit: bool,
}

/// The opacity of the cover that hides a new scene, from 1 to 0. It fades away once all textures are ready.
#[derive(Resource)]
pub struct SceneFade(pub f32);

/// Links a sprite to the entity whose drawing it shows a figure of.
#[derive(Component)]
#[relationship(relationship_target = Sprites)]
struct SpriteOf(Entity);

/// A drawing's sprites, one for each figure and in the same order. Spare ones are hidden.
#[derive(Component)]
#[relationship_target(relationship = SpriteOf, linked_spawn)]
struct Sprites(Vec<Entity>);

fn show_drawings(
    mut commands: Commands,
    (camera, time, mut scene_fade): (Res<SceneCamera>, Res<Time>, ResMut<SceneFade>),
    (mut cel_images, mut images): (ResMut<CelImages>, ResMut<Assets<Image>>),
    own_sheet: Option<Single<&GeneratedSheet>>,
    assists: Res<ActiveAssists>,
    mut drawings: Query<(Entity, &mut Drawing, Option<&Sprites>)>,
    mut sprites: Query<(&mut Sprite, &mut Transform, &mut Visibility), With<SpriteOf>>,
) {
    let are_images_new =
        cel_images.update(camera.tile_pixels, assists.clear_colours, own_sheet.as_deref().copied(), &mut images);
    for (entity, mut drawing, pieces) in &mut drawings {
        let (Drawing { figures, shown, depth }, pieces) = (&mut *drawing, pieces.map_or(&[][..], |pieces| &pieces.0));
        if figures == shown && !are_images_new {
            continue;
        }
        let first_z = f32::from(*depth) * Z_PER_DEPTH + (entity.index_u32() as f32 * Z_PER_ENTITY) % Z_PER_DEPTH;
        for (index, figure) in figures.iter().enumerate() {
            if shown.get(index) == Some(figure) && !are_images_new {
                continue;
            }
            let image = cel_images.get(figure.cel);
            let visibility = if image.is_some() { Visibility::Inherited } else { Visibility::Hidden };
            let [red, green, blue, alpha] = figure.tint;
            let blue = if assists.clear_colours { clear_blue([red, green, blue], blue.max(1.0)) } else { blue };
            let figure = &Figure { tint: [red, green, blue, alpha], ..*figure };
            let (sprite, transform) =
                sprite_of(figure, image.unwrap_or_default(), first_z + index as f32 * Z_PER_FIGURE);
            if let Some(mut piece) = pieces.get(index).and_then(|&piece| sprites.get_mut(piece).ok()) {
                (*piece.0, *piece.1) = (sprite, transform);
                piece.2.set_if_neq(visibility);
            } else {
                commands.spawn((sprite, transform, visibility, SpriteOf(entity)));
            }
        }
        for &spare in pieces.iter().take(shown.len()).skip(figures.len()) {
            sprites.get_mut(spare).into_iter().for_each(|(.., mut visibility)| *visibility = Visibility::Hidden);
        }
        shown.clone_from(figures);
    }
    if cel_images.has_all() {
        scene_fade.0 = (scene_fade.0 - time.delta_secs() / FADE_IN_SECONDS).max(0.0);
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
        f32::from(figure.cel.row) + f32::from(figure.cel.col) / 16.0 + figure.cel.sheet.path.len() as f32 * Z_PER_FIGURE
    };
    let z = f32::from(figure.layer as u8) * Z_PER_LAYER
        + if figure.layer == Layer::Terrain { by_cel() } else { z_in_layer };
    let place = Transform::from_translation(to_y_up(figure.centre).extend(z));
    (sprite, place.with_rotation(Quat::from_rotation_z(-figure.turn)))
}
