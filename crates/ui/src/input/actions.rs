//! Sets up leafwing, which turns keys and pad buttons into actions.

use bevy::prelude::*;
use leafwing_input_manager::prelude::*;

use super::{Action, Device, MenuAction};

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((InputManagerPlugin::<Action>::default(), InputManagerPlugin::<MenuAction>::default()));
    // No control is a chord, so there are no clashes to look for.
    app.insert_resource(ClashStrategy::PressAll);
}

/// Makes an input map read this device's pad, or no pad at all if the device is the keyboard.
///
/// The keyboard is given a placeholder, because leafwing lets a map without a pad read the first one that is connected.
pub fn listen_to<A: Actionlike>(map: &mut Mut<InputMap<A>>, device: Device) {
    let pad = if let Device::Pad(pad) = device { pad } else { Entity::PLACEHOLDER };
    if map.gamepad() != Some(pad) {
        map.set_gamepad(pad);
    }
}
