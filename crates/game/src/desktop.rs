//! Starts the game on a desktop, or explains why it cannot start.

use std::env;
use std::panic::{self, AssertUnwindSafe};

use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::window::{Monitor, MonitorSelection, PrimaryMonitor, PrimaryWindow, WindowMode};
use levelsmith_catalog::Source;
use levelsmith_ui::home::Home;
use levelsmith_ui::input::layout::read_display_layout;
use levelsmith_ui::jobs::{Workers, panic_message};

use super::GamePlugin;
use super::window::{FIRST_WINDOW_POINTS, window_plugin};

/// The share of the screen that an enlarged first window may fill, which leaves room for a title bar and a task bar.
const MAX_SHARE_OF_THE_SCREEN: f32 = 0.85;

/// Opens the game's window, and returns when the player quits. `first_level` is a level to open at once, and whether to
/// watch its solution.
pub fn run(first_level: Option<(Source, bool)>, worker_threads: Option<usize>) -> Result<(), String> {
    if !has_display() {
        return Err("there is no display to open the game on (neither DISPLAY nor WAYLAND_DISPLAY is set).".to_owned());
    }
    let home = Home::find()?;
    // Bevy panics when the display or the graphics driver refuses it. The cause is reported below instead.
    if env::var_os("RUST_BACKTRACE").is_none() {
        panic::set_hook(Box::new(|_| {}));
    }
    let log = LogPlugin { level: Level::ERROR, ..default() };
    let run = || {
        let mut app = App::new();
        app.insert_resource(home).insert_resource(Workers::new(worker_threads));
        app.add_plugins((DefaultPlugins.set(log).set(window_plugin()), GamePlugin { first_level }));
        app.add_systems(First, (read_display_layout, fit_first_window));
        app.run()
    };
    match panic::catch_unwind(AssertUnwindSafe(run)) {
        Ok(AppExit::Success) => Ok(()),
        Ok(AppExit::Error(_)) => Err("the game's window failed.".to_owned()),
        Err(payload) => Err(format!("the game's window failed on this display: {}", panic_message(&*payload))),
    }
}

/// The size at which the window opens. A scaled desktop enlarges it only as far as the screen has room, and a small
/// screen shrinks it.
fn first_window_pixels(screen_pixels: UVec2, scale_factor: f32) -> UVec2 {
    let filling = (screen_pixels.as_vec2() / FIRST_WINDOW_POINTS.as_vec2()).min_element();
    let scale = scale_factor.min((MAX_SHARE_OF_THE_SCREEN * filling).max(filling.min(1.0)));
    (FIRST_WINDOW_POINTS.as_vec2() * scale).round().as_uvec2()
}

/// Fits the window to the screen, once. This is a system because the monitors are known only after the window opens.
fn fit_first_window(
    monitors: Query<(&Monitor, Has<PrimaryMonitor>)>,
    mut window: Single<&mut Window, With<PrimaryWindow>>,
    mut is_done: Local<bool>,
) {
    let Some((monitor, _)) = monitors.iter().max_by_key(|&(_, is_primary)| is_primary).filter(|_| !*is_done) else {
        return;
    };
    *is_done = true;
    let pixels = first_window_pixels(monitor.physical_size(), monitor.scale_factor as f32);
    if pixels.x < (FIRST_WINDOW_POINTS.x as f64 * monitor.scale_factor) as u32 && window.mode == WindowMode::Windowed {
        window.resolution.set_physical_resolution(pixels.x, pixels.y);
        window.position.center(MonitorSelection::Current);
    }
}

fn has_display() -> bool {
    let is_set = |name| env::var_os(name).is_some_and(|value| !value.is_empty());
    cfg!(any(windows, target_os = "macos")) || ["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_window_fits_the_screen() {
        for (screen, scale_factor, window) in [
            ([1920, 1080], 1.0, [1280, 720]),
            ([1920, 1080], 1.5, [1632, 918]),
            ([3840, 2160], 2.0, [2560, 1440]),
            ([1024, 768], 1.0, [1024, 576]),
        ] {
            assert_eq!(first_window_pixels(screen.into(), scale_factor), window.into());
        }
    }
}
