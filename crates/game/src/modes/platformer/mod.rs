//! The platformer's plugin.

mod effects;
mod mechanisms;
mod scene;
mod sounds;

use bevy::prelude::*;
use levelsmith_art::platformer::cels;
use levelsmith_art::sheet::Cel;
use levelsmith_catalog::Mode;
use levelsmith_platformer::World;
use levelsmith_platformer::sim::column::Role;
use levelsmith_ui::input::{Action, Control, HINT, REWIND, Stick};

use crate::play::{ModeInfo, Session};

const MODE: Mode = Mode::Platformer;

pub(super) fn plugin(app: &mut App) {
    super::hero::add_to(app, MODE);
    app.add_plugins((scene::plugin, mechanisms::plugin, effects::plugin));
}

pub(super) static INFO: ModeInfo = ModeInfo {
    title: "Platformer",
    blurb: "Run, jump and stomp through ever new hills, caves and towers.",
    controls: CONTROLS,
    characters: None,
    is_single_screen: false,
    uses_mouse: false,
    is_long: false,
    tune: sounds::tune,
    trophies: gems,
    everything: |session| if gems(session).is_empty() { "Every coin" } else { "Every gem" },
    collectible: cels::coin(0),
};

const MAX_GEMS_SHOWN: usize = 5;

/// An icon for each gem, taken or missing. They come in the gems' order along the level, so that a gap says where to
/// look.
fn gems(session: &Session) -> Vec<Cel> {
    let world: &World = session.world();
    let icon = |&at| if world.terrain.has(at, Role::Coin) { cels::MISSING_GEM } else { cels::gem(0) };
    world.layout().mechanisms.gems.iter().take(MAX_GEMS_SHOWN).map(icon).collect()
}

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
    REWIND,
    HINT,
];
