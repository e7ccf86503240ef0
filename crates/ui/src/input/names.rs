//! The names of keys and pad buttons on screen.

use bevy::prelude::*;

use super::{Control, Device, KeyboardLayout};
use crate::settings::Settings;

/// The name of a key, as the player's keyboard prints it.
pub fn key_name(key: KeyCode, layout: &KeyboardLayout) -> String {
    if let Some(character) = layout.character(key) {
        // A character whose capital is two letters, such as ß, stays as it is.
        return character.to_uppercase().to_string().parse().unwrap_or(character).to_string();
    }
    let name = match key {
        KeyCode::ArrowLeft => "⏴",
        KeyCode::ArrowRight => "⏵",
        KeyCode::ArrowUp => "⏶",
        KeyCode::ArrowDown => "⏷",
        KeyCode::Escape => "Esc",
        KeyCode::ShiftLeft => "Shift",
        KeyCode::ShiftRight => "Right Shift",
        KeyCode::ControlLeft => "Ctrl",
        KeyCode::ControlRight => "Right Ctrl",
        KeyCode::AltLeft => "Alt",
        KeyCode::AltRight => "Right Alt",
        other => return format!("{other:?}").trim_start_matches("Digit").to_owned(),
    };
    name.to_owned()
}

/// The name of a pad button, as an Xbox pad prints it.
pub fn button_name(button: GamepadButton) -> String {
    let name = match button {
        GamepadButton::South => "A",
        GamepadButton::East => "B",
        GamepadButton::West => "X",
        GamepadButton::North => "Y",
        GamepadButton::DPadLeft => "⏴",
        GamepadButton::DPadRight => "⏵",
        GamepadButton::DPadUp => "⏶",
        GamepadButton::DPadDown => "⏷",
        GamepadButton::LeftTrigger => "LB",
        GamepadButton::RightTrigger => "RB",
        GamepadButton::LeftTrigger2 => "LT",
        GamepadButton::RightTrigger2 => "RT",
        GamepadButton::LeftThumb => "L3",
        GamepadButton::RightThumb => "R3",
        other => return format!("{other:?}"),
    };
    name.to_owned()
}

impl Control {
    /// The name of the control's first key or button in the mode whose own controls are `scheme`.
    pub fn hint(&self, scheme: &[Self], device: Device, settings: &Settings, layout: &KeyboardLayout) -> String {
        let binding = self.binding(scheme, settings);
        let name = match device {
            Device::Keyboard => binding.keys.first().map(|&key| key_name(key, layout)),
            Device::Pad(_) => binding.buttons.first().copied().map(button_name),
        };
        name.unwrap_or_else(|| "none".to_owned())
    }
}
