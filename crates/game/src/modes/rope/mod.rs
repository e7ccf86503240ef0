//! The rope mode's plugin.

pub(crate) mod badges;
pub(crate) mod cord;
pub(crate) mod cut_rope;
mod effects;
mod gestures;
mod scene;

use bevy::prelude::*;
use levelsmith_art::rope::cels::STAR;
use levelsmith_catalog::Mode;
use levelsmith_ui::audio::{Scale, Tune};
use levelsmith_ui::input::{Action, Control, HINT, REWIND, Stick};

use crate::play::ModeInfo;

const MODE: Mode = Mode::Rope;
const SLOW_MOTION: Action = Action::ModeSpecific(0);

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((scene::plugin, cord::plugin, cut_rope::plugin, effects::plugin, gestures::plugin, badges::plugin));
}

pub(super) static INFO: ModeInfo = ModeInfo {
    title: "Rope",
    blurb: "Work out which rope to cut, and when, to feed a hungry creature.",
    controls: CONTROLS,
    characters: None,
    is_single_screen: true,
    uses_mouse: true,
    is_long: false,

    tune: |_| Tune { seed: 29, beats_per_minute: 96.0, tonic: 67, scale: Scale::Major },
    trophies: |_| Vec::new(),
    everything: |_| "Every star",
    collectible: STAR,
};

macro_rules! part {
    ($number:literal, $letter:literal, $key:ident, $digit:ident, $button:ident) => {
        Control {
            id: concat!("rope.", $number),
            label: concat!("Part ", $number),
            hint: "Use a part, or swipe and click",
            action: Action::Button($letter),
            keys: &[KeyCode::$key, KeyCode::$digit],
            buttons: &[GamepadButton::$button],
            stick: None,
        }
    };
}

/// The default controls. Generated puzzles number their parts from left to right, in the order of these keys.
const CONTROLS: &[Control] = &[
    part!(1, 'A', KeyA, Digit1, West),
    part!(2, 'B', KeyS, Digit2, South),
    part!(3, 'C', KeyD, Digit3, East),
    part!(4, 'D', KeyF, Digit4, North),
    part!(5, 'E', KeyG, Digit5, LeftTrigger),
    part!(6, 'F', KeyH, Digit6, RightTrigger),
    part!(7, 'G', KeyJ, Digit7, LeftTrigger2),
    part!(8, 'H', KeyK, Digit8, RightTrigger2),
    Control {
        id: "rope.slow",
        label: "Slow motion",
        hint: "Hold to slow",
        action: SLOW_MOTION,
        keys: &[KeyCode::Space, KeyCode::ShiftLeft],
        buttons: &[GamepadButton::DPadDown],
        stick: Some(Stick::Down),
    },
    Control { id: "rope.rewind", buttons: &[GamepadButton::DPadLeft], ..REWIND },
    Control { id: "rope.hint", buttons: &[GamepadButton::DPadUp], ..HINT },
];
