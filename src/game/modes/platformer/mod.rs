//! The platformer's plugin.

mod effects;
mod scene;
mod sounds;

use bevy::prelude::*;

use crate::art::platformer::cels;
use crate::catalog::Mode;
use crate::game::kit::audio::Tune;
use crate::game::kit::input::{Action, Control, Stick};
use crate::game::play::ModeInfo;

const MODE: Mode = Mode::Platformer;

pub(super) fn plugin(app: &mut App) {
    super::hero::add_to(app, MODE);
    app.add_plugins((scene::plugin, effects::plugin));
}

pub(super) static INFO: ModeInfo = ModeInfo {
    title: "Platformer",
    blurb: "Run, jump and stomp through open country that is new every time.",
    controls: CONTROLS,
    characters: None,
    is_single_screen: false,
    uses_mouse: false,
    is_long: false,
    tune: Tune { seed: 11, beats_a_minute: 112.0, tonic: 65 },
    collectible: cels::coin(0),
};

const CONTROLS: &[Control] = &[
    Control {
        id: "platformer.left",
        label: "Left",
        hint: "Move",
        action: Action::Button('L'),
        keys: &[KeyCode::ArrowLeft, KeyCode::KeyA],
        buttons: &[GamepadButton::DPadLeft],
        stick: Some(Stick::Left),
    },
    Control {
        id: "platformer.right",
        label: "Right",
        hint: "Move",
        action: Action::Button('R'),
        keys: &[KeyCode::ArrowRight, KeyCode::KeyD],
        buttons: &[GamepadButton::DPadRight],
        stick: Some(Stick::Right),
    },
    Control {
        id: "platformer.jump",
        label: "Jump",
        hint: "Jump",
        action: Action::Button('J'),
        keys: &[KeyCode::Space, KeyCode::ArrowUp, KeyCode::KeyW, KeyCode::KeyZ],
        buttons: &[GamepadButton::South, GamepadButton::East],
        stick: None,
    },
    Control {
        id: "platformer.run",
        label: "Run, throw",
        hint: "Run, throw",
        action: Action::Button('X'),
        keys: &[KeyCode::ShiftLeft, KeyCode::ShiftRight, KeyCode::KeyX],
        buttons: &[GamepadButton::West, GamepadButton::North, GamepadButton::RightTrigger2],
        stick: None,
    },
    Control {
        id: "platformer.duck",
        label: "Duck",
        hint: "Duck",
        action: Action::Button('D'),
        keys: &[KeyCode::ArrowDown, KeyCode::KeyS],
        buttons: &[GamepadButton::DPadDown],
        stick: Some(Stick::Down),
    },
];
