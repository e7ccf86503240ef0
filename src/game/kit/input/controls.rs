//! The controls that can be rebound.

use bevy::prelude::*;
use leafwing_input_manager::prelude::*;

use crate::game::kit::settings::{Binding, Settings};

/// How far a stick must lean. Up and down take more, so that running is not mistaken for them.
const SIDEWAYS_THRESHOLD: f32 = 0.35;
const UPRIGHT_THRESHOLD: f32 = 0.65;

#[derive(Actionlike, Clone, Copy, Debug, PartialEq, Eq, Hash, Reflect)]
pub(crate) enum Action {
    /// One of the mode's buttons, by the letter that replays use.
    Button(char),
    Retry,
    Pause,
    Rewind,
    Hint,
    /// Players trade characters; a single player turns to the other.
    Swap,
    /// Something that a mode does outside its simulation, by a number of its own choosing.
    Aside(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stick {
    Left,
    Right,
    Up,
    Down,
}

#[derive(Debug)]
pub(crate) struct Control {
    /// Its name in the settings file.
    pub id: &'static str,
    pub label: &'static str,
    /// What it does, in a word. Neighbours with the same word share one hint, and an empty word gives none.
    pub hint: &'static str,
    pub action: Action,
    /// Hints show the first key and the first button.
    pub keys: &'static [KeyCode],
    pub buttons: &'static [GamepadButton],
    /// Works whatever else is bound.
    pub stick: Option<Stick>,
}

/// What every mode has.
pub(crate) const COMMON_CONTROLS: &[Control] = &[
    Control {
        id: "retry",
        label: "Retry",
        hint: "Retry",
        action: Action::Retry,
        keys: &[KeyCode::KeyR],
        buttons: &[GamepadButton::Select],
        stick: None,
    },
    Control {
        id: "pause",
        label: "Pause",
        hint: "Pause",
        action: Action::Pause,
        keys: &[KeyCode::Escape, KeyCode::KeyP],
        buttons: &[GamepadButton::Start],
        stick: None,
    },
];

/// Every mode lists these two among its own, as no pad button is free in all of them.
pub(crate) const REWIND: Control = Control {
    id: "rewind",
    label: "Rewind",
    hint: "Rewind",
    action: Action::Rewind,
    keys: &[KeyCode::KeyB, KeyCode::Backspace],
    buttons: &[GamepadButton::LeftTrigger2],
    stick: None,
};
pub(crate) const HINT: Control = Control {
    id: "hint",
    label: "Show me from here",
    hint: "Show me",
    action: Action::Hint,
    keys: &[KeyCode::KeyT],
    buttons: &[GamepadButton::LeftThumb],
    stick: None,
};

impl Action {
    pub fn letter(self) -> Option<char> {
        if let Self::Button(letter) = self { Some(letter) } else { None }
    }
}

impl Stick {
    pub fn direction(self) -> GamepadControlDirection {
        match self {
            Self::Left => GamepadControlDirection::LEFT_LEFT.threshold(SIDEWAYS_THRESHOLD),
            Self::Right => GamepadControlDirection::LEFT_RIGHT.threshold(SIDEWAYS_THRESHOLD),
            Self::Up => GamepadControlDirection::LEFT_UP.threshold(UPRIGHT_THRESHOLD),
            Self::Down => GamepadControlDirection::LEFT_DOWN.threshold(UPRIGHT_THRESHOLD),
        }
    }
}

impl Control {
    /// Which player it belongs to, if it is not for everyone.
    pub fn seat(&self) -> Option<usize> {
        self.action.letter().map(|letter| usize::from(letter.is_lowercase()))
    }

    pub fn binding(&self, settings: &Settings) -> Binding {
        let default = || Binding { keys: self.keys.to_vec(), buttons: self.buttons.to_vec() };
        settings.bindings.get(self.id).cloned().unwrap_or_else(default)
    }

    /// Makes `input` this control's only key or only button. A control among `others` that had it loses it, and takes
    /// this one's old input if it would be left with none.
    pub fn rebind<T: Copy + PartialEq>(
        &self,
        input: T,
        inputs_of: fn(&mut Binding) -> &mut Vec<T>,
        others: &[&Self],
        settings: &mut Settings,
    ) {
        let mut own = self.binding(settings);
        let freed = std::mem::replace(inputs_of(&mut own), vec![input]);
        for other in others.iter().filter(|other| other.id != self.id) {
            let mut binding = other.binding(settings);
            let inputs = inputs_of(&mut binding);
            if inputs.contains(&input) {
                inputs.retain(|&bound| bound != input);
                if inputs.is_empty() {
                    inputs.extend(freed.first());
                }
                settings.bindings.insert(other.id.to_owned(), binding);
            }
        }
        settings.bindings.insert(self.id.to_owned(), own);
    }
}

pub(crate) fn input_map(controls: &[Control], seat: Option<usize>, settings: &Settings) -> InputMap<Action> {
    let mut map = InputMap::default();
    for control in controls.iter().chain(COMMON_CONTROLS).filter(|control| control.seat() == seat) {
        let Binding { mut keys, mut buttons } = control.binding(settings);
        // Settings from before a control existed may have given its default to another.
        let others = controls.iter().chain(COMMON_CONTROLS).filter(|other| other.id != control.id);
        let is_help = matches!(control.action, Action::Rewind | Action::Hint);
        for taken in others.filter_map(|other| settings.bindings.get(other.id)).filter(|_| is_help) {
            keys.retain(|key| !taken.keys.contains(key));
            buttons.retain(|button| !taken.buttons.contains(button));
        }
        map.insert_one_to_many(control.action, keys);
        map.insert_one_to_many(control.action, buttons);
        map.insert_one_to_many(control.action, control.stick.map(Stick::direction));
    }
    // Escape cannot be bound to anything else, so it always leads to the menu.
    map.insert_one_to_many(Action::Pause, seat.is_none().then_some(KeyCode::Escape));
    map
}
