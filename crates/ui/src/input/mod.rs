//! Input from keys, pads, the mouse and touch: which device is in use, what controls are bound to, and menu navigation.

mod actions;
mod controls;
mod devices;
pub mod layout;
mod menu;
mod mouse;
pub mod names;
mod taps;
mod touch;
mod triggers;

pub use actions::listen_to;
use bevy::prelude::*;
pub use controls::{Action, COMMON_CONTROLS, Control, HINT, REWIND, Stick, input_map};
pub use devices::{Device, ReservedInputs, TwoArePlaying, follow_device_in_use, is_pad_active};
pub(crate) use layout::KeyboardLayout;
pub use menu::{MenuAction, MenuInput};
pub use mouse::MousePath;
pub use touch::UsesTouch;

pub const FULL_SCREEN_KEY: KeyCode = KeyCode::F11;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((actions::plugin, touch::plugin));
    app.add_plugins((taps::plugin, triggers::plugin, layout::plugin, devices::plugin, menu::plugin, mouse::plugin));
}

/// Whether Ctrl or Cmd was down at any time in this frame, so that a letter key is part of a shortcut. A quick shortcut
/// may be over within one slow frame.
pub fn is_shortcut_modifier_down(keys: &ButtonInput<KeyCode>) -> bool {
    const MODIFIERS: [KeyCode; 4] =
        [KeyCode::ControlLeft, KeyCode::ControlRight, KeyCode::SuperLeft, KeyCode::SuperRight];
    keys.any_pressed(MODIFIERS) || keys.any_just_released(MODIFIERS)
}
