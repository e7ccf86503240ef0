//! Keys, pads, the mouse and fingers: which is in use, what they are called, and the moves of a menu.

mod actions;
mod controls;
mod devices;
pub(crate) mod layout;
mod menu;
mod mouse;
pub(crate) mod names;
mod taps;
mod touch;
mod triggers;

pub(crate) use actions::listen_to;
use bevy::prelude::*;
pub(crate) use controls::{Action, COMMON_CONTROLS, Control, HINT, REWIND, Stick, input_map};
pub(crate) use devices::{Device, Reserved, TwoArePlaying, follow_device_in_use, is_touched};
pub(crate) use layout::KeyboardLayout;
pub(crate) use menu::{MenuAction, MenuInput};
pub(crate) use mouse::MousePath;
pub(crate) use touch::UsesTouch;

pub(crate) const FULL_SCREEN_KEY: KeyCode = KeyCode::F11;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((actions::plugin, touch::plugin));
    app.add_plugins((taps::plugin, triggers::plugin, layout::plugin, devices::plugin, menu::plugin, mouse::plugin));
}
