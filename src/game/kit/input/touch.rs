//! Whether the player is using fingers.

use bevy::input::InputSystems;
use bevy::input::keyboard::KeyboardInput;
use bevy::prelude::*;

use super::is_touched;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<UsesTouch>().add_systems(PreUpdate, follow_touch.after(InputSystems));
}

/// From a touch until a key or a pad is pressed.
#[derive(Resource, Default)]
pub(crate) struct UsesTouch(pub bool);

fn follow_touch(
    mut touches: MessageReader<TouchInput>,
    mut keys: MessageReader<KeyboardInput>,
    pads: Query<&Gamepad>,
    mut uses_touch: ResMut<UsesTouch>,
) {
    uses_touch.0 |= touches.read().count() > 0;
    uses_touch.0 &= keys.read().count() == 0 && !pads.iter().any(is_touched);
}
