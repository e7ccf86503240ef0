//! Has leafwing turn keys and pads into actions, which is slow, only when the answer may be a new one.

use bevy::prelude::*;
use bevy::reflect::GetTypeRegistration;
use leafwing_input_manager::plugin::InputManagerSystem;
use leafwing_input_manager::prelude::*;
use leafwing_input_manager::systems::{
    release_on_input_map_removed, swap_to_fixed_update, swap_to_update, tick_action_state, update_action_state,
};

use super::{Action, MenuAction};
use crate::trim::leave_out;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((add_actions::<Action>, add_actions::<MenuAction>));
    // No control is a chord, so there are no clashes to look for.
    app.insert_resource(ClashStrategy::PressAll);
    app.configure_sets(PreUpdate, InputManagerSystem::Update.run_if(has_anything_changed));
}

/// Without leafwing's second reading for the fixed timestep: presses are latched for that instead.
fn add_actions<A: Actionlike + TypePath + GetTypeRegistration>(app: &mut App) {
    app.add_plugins(InputManagerPlugin::<A>::default());
    leave_out(app, RunFixedMainLoop, swap_to_fixed_update::<A>);
    leave_out(app, RunFixedMainLoop, update_action_state::<A>);
    leave_out(app, RunFixedMainLoop, swap_to_update::<A>);
    leave_out(app, FixedPostUpdate, tick_action_state::<A>);
    leave_out(app, FixedPostUpdate, release_on_input_map_removed::<A>);
}

/// A map without a pad would read the first one, whoever that belongs to.
pub fn listen_to<A: Actionlike>(map: &mut Mut<InputMap<A>>, device: super::Device) {
    let pad = if let super::Device::Pad(pad) = device { pad } else { Entity::PLACEHOLDER };
    if map.gamepad() != Some(pad) {
        map.set_gamepad(pad);
    }
}

type Held = (Vec<KeyCode>, Vec<(Entity, Vec<GamepadButton>, Vec2)>);
type AnyMapChanged = Or<(Changed<InputMap<Action>>, Changed<InputMap<MenuAction>>)>;

fn has_anything_changed(
    keys: Res<ButtonInput<KeyCode>>,
    pads: Query<(Entity, &Gamepad)>,
    changed_maps: Query<(), AnyMapChanged>,
    mut before: Local<Held>,
) -> bool {
    let pads = pads.iter().map(|(entity, pad)| (entity, pad.get_pressed().copied().collect(), pad.left_stick()));
    let now: Held = (keys.get_pressed().copied().collect(), pads.collect());
    std::mem::replace(&mut *before, now) != *before || !changed_maps.is_empty()
}
