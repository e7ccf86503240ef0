//! Keeps very short taps from being lost. Leafwing misses a press that ends within its own frame, so such a tap is made
//! to last the whole frame.

use std::hash::Hash;

use bevy::input::InputSystems;
use bevy::prelude::*;
use leafwing_input_manager::plugin::InputManagerSystem;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<StretchedTaps>();
    app.add_systems(PreUpdate, end_taps.before(InputSystems));
    app.add_systems(PreUpdate, stretch_taps.after(InputSystems).before(InputManagerSystem::Unify));
}

/// The keys and buttons that are being held down artificially, until the next frame starts.
#[derive(Resource, Default)]
struct StretchedTaps {
    keys: Vec<KeyCode>,
    buttons: Vec<(Entity, GamepadButton)>,
}

/// Presses again whatever was pressed and released within this frame, and returns those inputs.
fn stretch<T: Copy + Eq + Hash + Send + Sync>(input: &mut ButtonInput<T>) -> Vec<T> {
    let taps: Vec<T> = input.get_just_pressed().copied().filter(|&button| !input.pressed(button)).collect();
    for &button in &taps {
        input.press(button);
        input.clear_just_released(button);
    }
    taps
}

fn stretch_taps(
    mut keys: ResMut<ButtonInput<KeyCode>>,
    mut pads: Query<(Entity, &mut Gamepad)>,
    mut stretched: ResMut<StretchedTaps>,
) {
    stretched.keys = stretch(&mut keys);
    for (entity, mut pad) in &mut pads {
        for button in stretch(pad.digital_mut()) {
            pad.analog_mut().set(button, 1.0);
            stretched.buttons.push((entity, button));
        }
    }
}

fn end_taps(
    mut keys: ResMut<ButtonInput<KeyCode>>,
    mut pads: Query<&mut Gamepad>,
    mut stretched: ResMut<StretchedTaps>,
) {
    stretched.keys.drain(..).for_each(|key| keys.release(key));
    for (entity, button) in stretched.buttons.drain(..) {
        if let Ok(mut pad) = pads.get_mut(entity) {
            pad.digital_mut().release(button);
            pad.analog_mut().set(button, 0.0);
        }
    }
}
