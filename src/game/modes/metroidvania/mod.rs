//! The metroidvania's plugin.

mod atlas;
mod craft;
mod effects;
mod finds;
mod show;

use bevy::prelude::*;

use super::audio::Tune;
use super::input::{Action, Control, Stick};
use super::mode::{ModeEntry, Modes};
use super::screens::Screen;
use crate::catalog::Mode;

pub(super) fn plugin(app: &mut App) {
    app.world_mut().resource_mut::<Modes>().register(&ENTRY);
}

static ENTRY: ModeEntry = ModeEntry {
    mode: Mode::Metroidvania,
    title: "Metroidvania",
    blurb: "Explore a cave, find what opens it up, and reach the daylight.",
    controls: CONTROLS,
    characters: None,
    is_single_screen: false,
    uses_mouse: false,
    is_long: true,
    extras: &[("Lab", Screen::CaveLab)],
    tune: Tune { seed: 37, beats_a_minute: 76.0, tonic: 57 },
    craft: craft::new,
    stage: |level| Box::new(show::CaveShow::new(level.cave().expect("a mode is given only its own levels"))),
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
    control!("dash", "Dash", "Dash", Action::Button('A'), [KeyC, ShiftLeft, KeyK], [East, RightTrigger], None),
    control!("down", "Drop down", "Drop", Action::Button('D'), [ArrowDown, KeyS], [DPadDown], Some(Stick::Down)),
    control!("map", "Map", "Hold for the map", Action::Map, [Tab, KeyM], [North, LeftTrigger], None),
];
