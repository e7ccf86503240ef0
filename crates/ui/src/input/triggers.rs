//! Hides partial pulls of a pad's triggers. Leafwing takes almost any travel for a press, so it is shown only the firm
//! pulls that Bevy counts as presses.

use bevy::input::InputSystems;
use bevy::prelude::*;
use leafwing_input_manager::plugin::InputManagerSystem;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, hide_partial_pulls.after(InputSystems).before(InputManagerSystem::Unify));
}

fn hide_partial_pulls(mut pads: Query<&mut Gamepad>) {
    for mut pad in &mut pads {
        for button in GamepadButton::all() {
            if !pad.pressed(button) && pad.get(button).is_some_and(|travel| travel > 0.0) {
                pad.analog_mut().set(button, 0.0);
            }
        }
    }
}
