//! The co-op mode's plugin.

mod characters;
pub(crate) mod colliders;
mod effects;
mod moods;
pub(crate) mod partner;
mod scene;
mod sounds;
mod stuck;

use bevy::prelude::*;
use levelsmith_art::coop::cels::{CIRCLE, FACES, RECTANGLE, diamond};
use levelsmith_catalog::Mode;
use levelsmith_ui::audio::{Scale, Tune};
use levelsmith_ui::input::{Action, Control, HINT, REWIND, Stick};

use crate::play::{Character, ModeInfo};

const MODE: Mode = Mode::Coop;

pub(super) fn plugin(app: &mut App) {
    app.add_plugins((
        scene::plugin,
        characters::plugin,
        effects::plugin,
        colliders::plugin,
        stuck::plugin,
        partner::plugin,
    ));
}

pub(super) static INFO: ModeInfo = ModeInfo {
    title: "Co-op",
    blurb: "A circle and a rectangle need each other to get every diamond.",
    controls: CONTROLS,
    characters: Some([
        Character {
            name: "Circle",
            skills: "Rolls, jumps and grows",
            portrait: &[(CIRCLE.cel(0, 0), 128.0), (CIRCLE.cel(1, 0), 128.0), (FACES.cel(3, 0), 140.0)],
        },
        Character {
            name: "Rectangle",
            skills: "Slides, stretches and carries",
            portrait: &[(RECTANGLE.cel(4, 0), 250.0), (FACES.cel(3, 0), 140.0)],
        },
    ]),
    is_single_screen: true,
    uses_mouse: false,
    is_long: false,

    tune: |_| Tune { seed: 21, beats_per_minute: 88.0, tonic: 62, scale: Scale::Major },
    trophies: |_| Vec::new(),
    everything: |_| "Every diamond",
    collectible: diamond(0),
};

/// Makes a seat's four controls. Their hints are for the character that the seat starts with.
macro_rules! seat {
    ($number:literal, $letters:expr, $hints:expr, $keys:expr) => {{
        const KEYS: [KeyCode; 4] = $keys;
        [
            seat!(@ $number, "left", 0, $letters, $hints, [DPadLeft], Left),
            seat!(@ $number, "right", 1, $letters, $hints, [DPadRight], Right),
            seat!(@ $number, "up", 2, $letters, $hints, [South, DPadUp], Up),
            seat!(@ $number, "down", 3, $letters, $hints, [West, East, DPadDown], Down),
        ]
    }};
    (@ $number:literal, $name:literal, $index:literal, $letters:expr, $hints:expr, [$($button:ident),*], $stick:ident) => {
        Control {
            id: concat!("coop.", $number, ".", $name),
            label: concat!("Player ", $number, " ", $name),
            hint: $hints[$index],
            action: Action::Button($letters[$index]),
            keys: &[KEYS[$index]],
            buttons: &[$(GamepadButton::$button),*],
            stick: Some(Stick::$stick),
        }
    };
}

const CONTROLS: &[Control] = &{
    use KeyCode::*;
    let [a, b, c, d] = seat!(1, ['L', 'R', 'U', 'D'], ["Roll", "Roll", "Jump", "Grow"], [KeyA, KeyD, KeyW, KeyS]);
    let [e, f, g, h] = seat!(
        2,
        ['l', 'r', 'u', 'd'],
        ["Slide", "Slide", "Taller", "Flatter"],
        [ArrowLeft, ArrowRight, ArrowUp, ArrowDown]
    );
    [a, b, c, d, e, f, g, h, SWAP, POINT, ASK_TO_WAIT, COLLIDERS, REWIND, HINT]
};

const SWAP: Control = Control {
    id: "coop.swap",
    label: "Swap characters",
    hint: "Swap",
    action: Action::Swap,
    keys: &[KeyCode::Tab],
    buttons: &[GamepadButton::North],
    stick: None,
};

const POINT: Control = Control {
    id: "coop.point",
    label: "Point the partner",
    hint: "Point",
    action: Action::ModeSpecific(1),
    keys: &[KeyCode::KeyE],
    buttons: &[GamepadButton::RightTrigger],
    stick: None,
};

const ASK_TO_WAIT: Control = Control {
    id: "coop.wait",
    label: "Ask the partner to wait",
    hint: "Wait",
    action: Action::ModeSpecific(2),
    keys: &[KeyCode::KeyQ],
    buttons: &[GamepadButton::LeftTrigger],
    stick: None,
};

const COLLIDERS: Control = Control {
    id: "coop.colliders",
    label: "Show colliders",
    hint: "",
    action: Action::ModeSpecific(0),
    keys: &[KeyCode::KeyC],
    buttons: &[GamepadButton::RightThumb],
    stick: None,
};
