//! Tracks which device the player is using. Any pad takes over as soon as it is touched.

use bevy::input::InputSystems;
use bevy::prelude::*;
use leafwing_input_manager::plugin::InputManagerSystem;
use leafwing_input_manager::prelude::*;

use super::{MenuAction, listen_to};

/// How far a stick must lean for its pad to count as in use. This is more than a worn stick drifts.
const TOUCH_THRESHOLD: f32 = 0.5;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Device>().init_resource::<ReservedInputs>().init_resource::<TwoArePlaying>();
    app.add_systems(PreUpdate, follow_device_in_use.after(InputSystems).before(InputManagerSystem::Update));
}

/// An input device. As a resource, it is the device that was used last.
#[derive(Resource, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Device {
    #[default]
    Keyboard,
    Pad(Entity),
}

/// The keys and the pad that belong to a playtest's observer. The rest of the game ignores them.
#[derive(Resource, Default)]
pub struct ReservedInputs {
    pub keys: &'static [KeyCode],
    pub pad: Option<Entity>,
    /// Whether the next pad to be pressed becomes the reserved one.
    pub is_choosing_pad: bool,
}

/// Whether two people are playing. Any pad then takes over on a press, even while another is held.
#[derive(Resource, Default)]
pub struct TwoArePlaying(pub bool);

/// Whether a button of the pad is down, or its stick is leaning.
pub fn is_pad_active(pad: &Gamepad) -> bool {
    pad.get_pressed().chain(pad.get_just_pressed()).next().is_some() || pad.left_stick().length() > TOUCH_THRESHOLD
}

/// Updates the [`Device`] resource, and makes the menus read that device.
pub fn follow_device_in_use(
    keys: Res<ButtonInput<KeyCode>>,
    pads: Query<(Entity, &Gamepad)>,
    two_are_playing: Res<TwoArePlaying>,
    mut reserved: ResMut<ReservedInputs>,
    mut device: ResMut<Device>,
    mut menu: Single<&mut InputMap<MenuAction>>,
) {
    if let Some((pad, _)) =
        pads.iter().find(|(_, pad)| reserved.is_choosing_pad && pad.get_just_pressed().next().is_some())
    {
        (reserved.pad, reserved.is_choosing_pad) = (Some(pad), false);
    }
    if reserved.pad.is_some_and(|pad| *device == Device::Pad(pad)) {
        *device = Device::Keyboard;
    }
    let players_pads = || pads.iter().filter(|&(pad, _)| reserved.pad != Some(pad));
    // A pad keeps its turn for as long as it is held, so that a second one cannot cut into a jump.
    let is_busy = matches!(*device, Device::Pad(current) if pads.get(current).is_ok_and(|(_, pad)| is_pad_active(pad)));
    // Either of two players may pause, retry or swap, even while the other is holding a button.
    let is_urgent = |pad: &Gamepad| pad.get_just_pressed().next().is_some() && two_are_playing.0;
    let taking_over = players_pads()
        .find(|(_, pad)| is_urgent(pad))
        .or_else(|| players_pads().find(|(_, pad)| !is_busy && is_pad_active(pad)));
    if let Some((entity, _)) = taking_over {
        *device = Device::Pad(entity);
    } else if keys.get_just_pressed().any(|key| !reserved.keys.contains(key)) {
        *device = Device::Keyboard;
    }
    listen_to(&mut menu, *device);
}
