//! The window's size, full screen and cursor, on a desktop or in a web page.

use bevy::prelude::*;
use bevy::window::{CursorOptions, MonitorSelection, PrimaryWindow, WindowMode, WindowResizeConstraints};
use levelsmith_ui::input::FULL_SCREEN_KEY;
use levelsmith_ui::screens::Screen;
use levelsmith_ui::settings::Settings;

use super::play::{PLAYING, Session};

/// The window's size at the start, in logical pixels.
pub(super) const FIRST_WINDOW_POINTS: UVec2 = UVec2::new(1280, 720);

pub(super) fn plugin(app: &mut App) {
    // A browser has its own key for full screen, and may have no full screen at all.
    if !cfg!(target_family = "wasm") {
        app.add_systems(Update, (toggle_fullscreen, apply_fullscreen.run_if(resource_changed::<Settings>)).chain());
    }
    app.add_systems(Update, hide_cursor_in_play.run_if(state_changed::<Screen>));
}

/// Bevy's window plugin, with the game's title and sizes.
pub(super) fn window_plugin() -> WindowPlugin {
    let window = Window {
        title: "Levelsmith".to_owned(),
        name: Some("levelsmith".to_owned()),
        resolution: FIRST_WINDOW_POINTS.into(),
        resize_constraints: WindowResizeConstraints { min_width: 320.0, min_height: 180.0, ..default() },
        ..default()
    };
    WindowPlugin { primary_window: Some(window), ..default() }
}

fn toggle_fullscreen(keys: Res<ButtonInput<KeyCode>>, mut settings: ResMut<Settings>) {
    if keys.just_pressed(FULL_SCREEN_KEY) {
        settings.fullscreen ^= true;
    }
}

fn apply_fullscreen(settings: Res<Settings>, mut window: Single<&mut Window, With<PrimaryWindow>>) {
    let fullscreen = WindowMode::BorderlessFullscreen(MonitorSelection::Current);
    window.mode = if settings.fullscreen { fullscreen } else { WindowMode::Windowed };
}

fn hide_cursor_in_play(
    screen: Res<State<Screen>>,
    session: Res<Session>,
    mut cursor: Single<&mut CursorOptions, With<PrimaryWindow>>,
) {
    cursor.visible = *screen.get() != PLAYING || session.info.uses_mouse;
}
