//! The metroidvania's plugin, its description and its controls.

mod effects;
pub(crate) mod explored_map;
mod hud;
mod pickups;
mod scene;
mod threats;

use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_ui::audio::{Scale, Tune};
use levelsmith_ui::gui::Icon;
use levelsmith_ui::input::{Action, Control, HINT, REWIND, Stick};

use crate::play::ModeInfo;

const MODE: Mode = Mode::Metroidvania;
const SHOW_MAP: Action = Action::ModeSpecific(0);

pub(super) fn plugin(app: &mut App) {
    super::hero::add_to(app, MODE);
    app.add_plugins((
        scene::plugin,
        effects::plugin,
        explored_map::plugin,
        hud::plugin,
        pickups::plugin,
        threats::plugin,
    ));
}

pub(super) static INFO: ModeInfo = ModeInfo {
    title: "Metroidvania",
    blurb: "Explore a cave, find what opens it up, and reach the daylight.",
    controls: CONTROLS,
    characters: None,
    is_single_screen: false,
    uses_mouse: false,
    is_long: true,

    tune: |_| Tune { seed: 28, beats_per_minute: 76.0, tonic: 57, scale: Scale::Minor },
    trophies: |_| Vec::new(),
    everything: |_| "Every treasure",
    collectible: Icon::Treasure.cel(),
};

macro_rules! control {
    ($id:literal, $label:literal, $hint:literal, $action:expr, [$($key:ident),*], [$($button:ident),*], $stick:expr) => {
        Control {
            id: concat!("metroidvania.", $id),
            label: $label,
            hint: $hint,
            action: $action,
            keys: &[$(KeyCode::$key),*],
            buttons: &[$(GamepadButton::$button),*],
            stick: $stick,
        }
    };
}

const CONTROLS: &[Control] = &[
    control!("left", "Left", "Move", Action::Button('L'), [ArrowLeft, KeyA], [DPadLeft], Some(Stick::Left)),
    control!("right", "Right", "Move", Action::Button('R'), [ArrowRight, KeyD], [DPadRight], Some(Stick::Right)),
    control!("jump", "Jump", "Jump", Action::Button('J'), [Space, ArrowUp, KeyW, KeyZ], [South], None),
    control!("shoot", "Shoot", "Shoot", Action::Button('X'), [KeyX, KeyJ], [West], None),
    control!(
        "dash",
        "Dash, grapple",
        "Dash or grapple",
        Action::Button('A'),
        [KeyC, ShiftLeft, KeyK],
        [East, RightTrigger],
        None
    ),
    control!("travel", "Travel", "Travel", Action::Button('U'), [KeyE, KeyV], [DPadUp], None),
    control!(
        "down",
        "Drop, dive, roll, pound",
        "Drop",
        Action::Button('D'),
        [ArrowDown, KeyS],
        [DPadDown],
        Some(Stick::Down)
    ),
    control!("map", "Map", "Hold for the map", SHOW_MAP, [Tab, KeyM], [North, LeftTrigger], None),
    REWIND,
    HINT,
];
