//! Bevy, less what would cost time in every frame and do nothing.

use bevy::app::PluginGroupBuilder;
use bevy::camera::visibility::VisibilitySystems;
use bevy::gizmos::{
    GizmoHandles, GizmoPlugin, clear_gizmo_context, collect_requested_gizmos, end_gizmo_context, start_gizmo_context,
};
use bevy::prelude::*;
use bevy::sprite_render::{SpriteMaterial, SpriteSystems, TilemapChunkMaterial, check_entities_needing_specialization};
use bevy::transform::systems::sync_simple_transforms;
use levelsmith_ui::trim::leave_out;

pub(super) fn engine() -> PluginGroupBuilder {
    let plugins = DefaultPlugins.build().disable::<TransformPlugin>().add(transforms_without_parents);
    plugins.add_after::<GizmoPlugin>(plain_gizmos).disable::<GizmoPlugin>().add(only_sprites)
}

fn transforms_without_parents(app: &mut App) {
    app.add_systems(PostUpdate, sync_simple_transforms.in_set(TransformSystems::Propagate));
}

/// For the collider view, without the gizmos of bounding boxes, frustums and skins.
fn plain_gizmos(app: &mut App) {
    app.init_asset::<GizmoAsset>().init_resource::<GizmoHandles>().init_gizmo_group::<DefaultGizmoConfigGroup>();
    // None is drawn from a tick.
    leave_out(app, RunFixedMainLoop, start_gizmo_context::<DefaultGizmoConfigGroup, Fixed>);
    leave_out(app, RunFixedMainLoop, end_gizmo_context::<DefaultGizmoConfigGroup, Fixed>);
    leave_out(app, FixedFirst, clear_gizmo_context::<DefaultGizmoConfigGroup, Fixed>);
    leave_out(app, FixedLast, collect_requested_gizmos::<DefaultGizmoConfigGroup, Fixed>);
}

/// All art is plain sprites, in sight or hidden by their owners. A `Mesh2d` or a sliced sprite would not show.
fn only_sprites(app: &mut App) {
    leave_out(app, PostUpdate, check_entities_needing_specialization::<ColorMaterial>);
    leave_out(app, PostUpdate, check_entities_needing_specialization::<SpriteMaterial>);
    leave_out(app, PostUpdate, check_entities_needing_specialization::<TilemapChunkMaterial>);
    leave_out(app, PostUpdate, SpriteSystems::ComputeSlices);
    leave_out(app, PostUpdate, VisibilitySystems::CalculateBounds);
}
