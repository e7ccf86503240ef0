//! What everything in the window is built from. Nothing here knows any one screen or mode.

pub(super) mod assists;
pub(super) mod audio;
pub(super) mod bin;
pub(super) mod canvas;
pub(super) mod chooser;
pub(super) mod clipboard;
pub(super) mod home;
pub(super) mod identity;
pub(super) mod input;
pub(super) mod jobs;
pub(super) mod merging;
pub(super) mod raster;
pub(super) mod saved;
pub(super) mod screens;
pub(super) mod settings;
pub(super) mod toasts;
pub(super) mod trim;
pub(super) mod ui;
pub(super) mod wording;

use bevy::prelude::*;

/// Needs the resources `Home`, `Workers` and `MainRoute`.
pub(super) fn plugin(app: &mut App) {
    app.init_resource::<toasts::Toasts>().init_resource::<assists::InForce>();
    app.add_plugins((merging::plugin, clipboard::plugin));
    saved::keep::<settings::Settings>(app);
    app.add_plugins((screens::plugin, input::plugin, audio::plugin, canvas::plugin, ui::plugin, chooser::plugin));
}
