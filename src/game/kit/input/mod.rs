//! Keys, pads and the mouse: which is in use, what they are called, and the moves of a menu.

mod controls;
mod devices;
pub(crate) mod layout;
mod menu;
mod mouse;
pub(crate) mod names;
mod taps;
mod triggers;

use bevy::prelude::*;
pub(crate) use controls::{Action, COMMON_CONTROLS, Control, Stick, input_map};
pub(crate) use devices::{Device, Reserved, TwoArePlaying, follow_device_in_use, is_touched};
pub(crate) use layout::KeyboardLayout;
use leafwing_input_manager::prelude::*;
pub(crate) use menu::{MenuAction, MenuInput};
pub(crate) use mouse::MousePath;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins(InputManagerPlugin::<Action>::default());
    app.add_plugins((taps::plugin, triggers::plugin, layout::plugin, devices::plugin, menu::plugin, mouse::plugin));
    // No control is a chord, so there are no clashes to look for.
    app.insert_resource(ClashStrategy::PressAll);
}
