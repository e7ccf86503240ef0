//! Tracks whether the player is using a touch screen.

use bevy::input::InputSystems;
use bevy::input::keyboard::KeyboardInput;
use bevy::prelude::*;

use super::is_pad_active;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<UsesTouch>().add_systems(PreUpdate, follow_touch.after(InputSystems));
}

/// Whether the player is using a touch screen, rather than keys or a pad.
#[derive(Resource, Default)]
pub struct UsesTouch {
    /// Whether touch is the latest input: true from a touch until a key or a pad is pressed.
    pub is_active: bool,
    has_seen_keys_or_pads: bool,
}

impl UsesTouch {
    /// Whether the player has used touch, and never a key or a pad.
    pub fn exclusively(&self) -> bool {
        self.is_active && !self.has_seen_keys_or_pads
    }
}

fn follow_touch(
    mut touches: MessageReader<TouchInput>,
    mut keys: MessageReader<KeyboardInput>,
    pads: Query<&Gamepad>,
    mut uses_touch: ResMut<UsesTouch>,
) {
    let uses_other_device = keys.read().count() > 0 || pads.iter().any(is_pad_active);
    uses_touch.is_active = (touches.read().count() > 0 || uses_touch.is_active) && !uses_other_device;
    uses_touch.has_seen_keys_or_pads |= uses_other_device;
}
