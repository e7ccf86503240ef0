//! Where the mouse went in this frame.

use bevy::input::InputSystems;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<MousePath>().add_systems(PreUpdate, follow_mouse.in_set(InputSystems));
}

/// As shares of the window's width and height.
#[derive(Resource, Default)]
pub(crate) struct MousePath {
    pub from: [f32; 2],
    pub to: [f32; 2],
}

fn follow_mouse(
    mut moves: MessageReader<CursorMoved>,
    window: Single<&Window, With<PrimaryWindow>>,
    mut path: ResMut<MousePath>,
) {
    let to = moves.read().last().map_or(path.to, |moved| (moved.position / window.size()).into());
    *path = MousePath { from: path.to, to };
}
