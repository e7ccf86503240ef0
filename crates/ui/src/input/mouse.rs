//! Tracks the mouse's movement. The latest finger on the screen counts as the mouse, with its left button held.

use bevy::input::InputSystems;
use bevy::input::touch::TouchPhase;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<MousePath>().add_systems(PreUpdate, (follow_mouse, follow_finger).chain().after(InputSystems));
}

/// Where the mouse was at the start and at the end of this frame, as shares of the window's width and height.
#[derive(Resource, Default)]
pub struct MousePath {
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

fn follow_finger(
    mut touches: MessageReader<TouchInput>,
    window: Single<&Window, With<PrimaryWindow>>,
    (mut path, mut buttons): (ResMut<MousePath>, ResMut<ButtonInput<MouseButton>>),
    mut finger: Local<Option<u64>>,
) {
    for touch in touches.read() {
        let at = (touch.position / window.size()).into();
        match touch.phase {
            TouchPhase::Started => {
                (*finger, *path) = (Some(touch.id), MousePath { from: at, to: at });
                buttons.reset(MouseButton::Left);
                buttons.press(MouseButton::Left);
            }
            _ if *finger != Some(touch.id) => {}
            TouchPhase::Moved => path.to = at,
            TouchPhase::Ended | TouchPhase::Canceled => buttons.release(MouseButton::Left),
        }
    }
}
