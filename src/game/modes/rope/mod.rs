//! The rope mode's plugin.

mod cord;
mod craft;
mod effects;
mod show;
mod track;

use bevy::prelude::*;

use super::audio::Tune;
use super::input::{Action, Control};
use super::mode::{ModeEntry, Modes};
use crate::catalog::Mode;

pub(super) fn plugin(app: &mut App) {
    app.world_mut().resource_mut::<Modes>().register(&ENTRY);
}

static ENTRY: ModeEntry = ModeEntry {
    mode: Mode::Rope,
    title: "Rope",
    blurb: "Cut, puff and pop at the right moment to feed a hungry creature.",
    controls: CONTROLS,
    characters: None,
    is_single_screen: true,
    uses_mouse: true,
    is_long: false,
    extras: &[],
    tune: Tune { seed: 23, beats_a_minute: 96.0, tonic: 67 },
    craft: craft::new,
    stage: |level| Box::new(show::RopeShow::new(level.puzzle().expect("a mode is given only its own levels"))),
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

/// Generated puzzles number their parts from left to right, as these keys lie.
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
        action: Action::SlowMotion,
        keys: &[KeyCode::Space, KeyCode::ShiftLeft],
        buttons: &[GamepadButton::DPadDown],
        stick: Some(super::input::Stick::Down),
    },
];
