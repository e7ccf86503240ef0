//! The building blocks of the game's window: widgets, input devices, audio, sprites, saves and background jobs. Nothing
//! here knows any particular screen or mode.

#![cfg_attr(test, allow(clippy::disallowed_methods, clippy::disallowed_types))]

pub mod assists;
pub mod audio;
pub mod bin;
pub mod canvas;
pub mod chooser;
pub(crate) mod clipboard;
pub mod gui;
pub mod home;
pub mod identity;
pub mod input;
pub mod jobs;
pub mod merging;
pub mod raster;
pub mod saved;
pub mod screens;
pub mod settings;
pub mod toasts;
pub mod wording;

use bevy::prelude::*;
#[cfg(feature = "testing")]
pub use inventory;

/// Adds all of this crate's systems. The app must already have the resources `Home`, `Workers` and `MainRoute`.
pub fn plugin(app: &mut App) {
    app.init_resource::<toasts::Toasts>().init_resource::<assists::ActiveAssists>();
    app.add_plugins((merging::plugin, clipboard::plugin));
    saved::keep::<settings::Settings>(app);
    app.add_plugins((screens::plugin, input::plugin, audio::plugin, canvas::plugin, gui::plugin, chooser::plugin));
}
