//! The whole game without a window or a graphics card, for tests and benchmarks.

use std::path::Path;

use bevy::gilrs::GilrsPlugin;
use bevy::log::LogPlugin;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::settings::WgpuSettings;
use bevy::winit::WinitPlugin;
use levelsmith_catalog::Source;
use levelsmith_ui::home::Home;
use levelsmith_ui::jobs::Workers;

use super::GamePlugin;
use super::window::window_plugin;

/// Builds the game with its saves in `home`. `first_level` is a level to open at once, and whether to watch its
/// solution.
pub(super) fn app(home: &Path, first_level: Option<(Source, bool)>) -> App {
    let no_graphics =
        RenderPlugin { render_creation: WgpuSettings { backends: None, ..default() }.into(), ..default() };
    let plugins = DefaultPlugins.set(window_plugin()).set(no_graphics);
    let mut app = App::new();
    app.add_plugins(plugins.disable::<WinitPlugin>().disable::<GilrsPlugin>().disable::<LogPlugin>());
    app.insert_resource(Home::at(home)).insert_resource(Workers::new(Some(1)));
    app.add_plugins(GamePlugin { first_level });
    app.finish();
    app.cleanup();
    app
}
