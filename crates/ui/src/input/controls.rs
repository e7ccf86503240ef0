//! The controls of play, their default keys and buttons, and rebinding.

use bevy::prelude::*;
use leafwing_input_manager::prelude::*;

use crate::settings::{Binding, Settings};

/// How far a stick must lean to count as left or right.
const HORIZONTAL_THRESHOLD: f32 = 0.35;
/// How far a stick must lean to count as up or down. It takes more, so that running is not mistaken for them.
const VERTICAL_THRESHOLD: f32 = 0.65;

/// What a control does during play.
#[derive(Actionlike, Clone, Copy, Debug, PartialEq, Eq, Hash, Reflect)]
pub enum Action {
    /// One of the mode's buttons, by the letter that replays use.
    Button(char),
    Retry,
    Pause,
    Rewind,
    Hint,
    /// Makes two players trade characters, or a single player switch to the other character.
    Swap,
    /// An action that a mode handles outside its simulation, such as showing a map. The mode chooses the number.
    ModeSpecific(u8),
}

/// One of the four directions, on a stick or in a menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stick {
    Left,
    Right,
    Up,
    Down,
}

/// A control that the player can rebind. A mode's list of controls is called its scheme.
#[derive(Debug)]
pub struct Control {
    /// The control's name in the settings file.
    pub id: &'static str,
    /// The control's name on the screen of controls.
    pub label: &'static str,
    /// What the control does, in a word, for the hint bar. Neighbours with the same word share one hint, and an empty
    /// word gives none.
    pub hint: &'static str,
    pub action: Action,
    /// The default keys. Hints show the first.
    pub keys: &'static [KeyCode],
    /// The default pad buttons. Hints show the first.
    pub buttons: &'static [GamepadButton],
    /// The direction of the left stick that also works the control, whatever else is bound.
    pub stick: Option<Stick>,
}

/// The controls that every mode has, besides those of its scheme.
pub const COMMON_CONTROLS: &[Control] = &[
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

/// The rewind control. Each mode lists it in its own scheme, because no pad button is free in all modes.
pub const REWIND: Control = Control {
    id: "rewind",
    label: "Rewind",
    hint: "Rewind",
    action: Action::Rewind,
    keys: &[KeyCode::KeyB, KeyCode::Backspace],
    buttons: &[GamepadButton::LeftTrigger2],
    stick: None,
};
/// The hint control. Like [`REWIND`], each mode lists it in its own scheme.
pub const HINT: Control = Control {
    id: "hint",
    label: "Show me from here",
    hint: "Show me",
    action: Action::Hint,
    keys: &[KeyCode::KeyT],
    buttons: &[GamepadButton::LeftThumb],
    stick: None,
};

impl Action {
    /// The letter that replays use for this action, if it is one of the mode's buttons.
    pub fn letter(self) -> Option<char> {
        if let Self::Button(letter) = self { Some(letter) } else { None }
    }
}

impl Stick {
    /// The left stick's lean in this direction, as a leafwing input.
    pub fn direction(self) -> GamepadControlDirection {
        match self {
            Self::Left => GamepadControlDirection::LEFT_LEFT.threshold(HORIZONTAL_THRESHOLD),
            Self::Right => GamepadControlDirection::LEFT_RIGHT.threshold(HORIZONTAL_THRESHOLD),
            Self::Up => GamepadControlDirection::LEFT_UP.threshold(VERTICAL_THRESHOLD),
            Self::Down => GamepadControlDirection::LEFT_DOWN.threshold(VERTICAL_THRESHOLD),
        }
    }
}

impl Control {
    /// The player, 0 or 1, that the control belongs to, or `None` if it is for everyone.
    pub fn seat(&self) -> Option<usize> {
        self.action.letter().map(|letter| usize::from(letter.is_lowercase()))
    }

    /// The control's name in the settings, in the mode with this scheme. A control that every mode has is bound
    /// separately for each mode.
    pub fn id_in(&self, scheme: &[Self]) -> String {
        match scheme[0].id.split_once('.') {
            Some((mode, _)) if !self.id.contains('.') => format!("{mode}.{}", self.id),
            _ => self.id.to_owned(),
        }
    }

    fn default_binding(&self) -> Binding {
        Binding { keys: self.keys.to_vec(), buttons: self.buttons.to_vec() }
    }

    /// The binding that the settings ask for, with its rank. If two controls ask for one input, the lower rank gets it.
    fn requested(&self, scheme: &[Self], settings: &Settings) -> (u8, Binding) {
        let is_in_every_mode = matches!(self.action, Action::Retry | Action::Pause | Action::Rewind | Action::Hint);
        // Version 1 of the settings bound a control that every mode has for all modes at once.
        match (settings.bindings.get(&self.id_in(scheme)), settings.bindings.get(self.id)) {
            (Some(own), _) => (0, own.clone()),
            (None, None) if !is_in_every_mode => (1, self.default_binding()),
            (None, Some(for_all_modes)) => (2, for_all_modes.clone()),
            (None, None) => (3, self.default_binding()),
        }
    }

    /// Whether one pad serves both controls. Two players share the keyboard, but each has a pad of their own.
    fn shares_pad_with(&self, other: &Self) -> bool {
        self.seat().zip(other.seat()).is_none_or(|(own, other)| own == other)
    }

    /// The control's keys and buttons in the mode with this scheme. No input does two things there, whatever the
    /// settings say. A control that is left with none gets those of its defaults that are free.
    pub fn binding(&self, scheme: &[Self], settings: &Settings) -> Binding {
        if settings.bindings.is_empty() {
            return self.default_binding();
        }
        let (rank, requested) = self.requested(scheme, settings);
        // `lost` collects the inputs that a control with a better rank asks for, and `wanted` those that any other asks
        // for.
        let (mut lost, mut wanted) = (Binding::default(), Binding::default());
        for other in scheme.iter().chain(COMMON_CONTROLS).filter(|other| other.id != self.id) {
            let (others_rank, others_request) = other.requested(scheme, settings);
            let has_better_claim = (others_rank, other.id) < (rank, self.id);
            for list in [&mut wanted].into_iter().chain(has_better_claim.then_some(&mut lost)) {
                list.keys.extend(&others_request.keys);
                list.buttons.extend(others_request.buttons.iter().filter(|_| self.shares_pad_with(other)));
            }
        }
        fn granted<T: Copy + PartialEq>([requested, lost, default, wanted]: [&[T]; 4]) -> Vec<T> {
            let without =
                |all: &[T], taken: &[T]| all.iter().copied().filter(|it| !taken.contains(it)).collect::<Vec<_>>();
            Some(without(requested, lost)).filter(|kept| !kept.is_empty()).unwrap_or_else(|| without(default, wanted))
        }
        Binding {
            keys: granted([&requested.keys, &lost.keys, self.keys, &wanted.keys]),
            buttons: granted([&requested.buttons, &lost.buttons, self.buttons, &wanted.buttons]),
        }
    }

    /// Makes the key this control's only one in this mode.
    pub fn bind_key(&self, key: KeyCode, scheme: &[Self], settings: &mut Settings) {
        self.rebind(key, |binding| &mut binding.keys, |_| true, scheme, settings);
    }

    /// Makes the button this control's only one in this mode.
    pub fn bind_button(&self, button: GamepadButton, scheme: &[Self], settings: &mut Settings) {
        self.rebind(button, |binding| &mut binding.buttons, |other| self.shares_pad_with(other), scheme, settings);
    }

    /// Makes `input` this control's only one of its kind. Another control on the same device that had the input loses
    /// it, and takes this control's old input if it has no other.
    fn rebind<T: Copy + PartialEq>(
        &self,
        input: T,
        inputs_of: fn(&mut Binding) -> &mut Vec<T>,
        shares_device: impl Fn(&Self) -> bool,
        scheme: &[Self],
        settings: &mut Settings,
    ) {
        let (before, mut own) = (settings.clone(), self.binding(scheme, settings));
        let freed = std::mem::replace(inputs_of(&mut own), vec![input]);
        for other in scheme.iter().chain(COMMON_CONTROLS).filter(|other| other.id != self.id && shares_device(other)) {
            let mut binding = other.binding(scheme, &before);
            let inputs = inputs_of(&mut binding);
            if inputs.contains(&input) {
                inputs.retain(|&bound| bound != input);
                if inputs.is_empty() {
                    inputs.extend(freed.first());
                }
                settings.bindings.insert(other.id_in(scheme), binding);
            }
        }
        settings.bindings.insert(self.id_in(scheme), own);
    }
}

/// Builds leafwing's map of one player's controls, or of the controls for everyone if `seat` is `None`.
pub fn input_map(scheme: &[Control], seat: Option<usize>, settings: &Settings) -> InputMap<Action> {
    let mut map = InputMap::default();
    for control in scheme.iter().chain(COMMON_CONTROLS).filter(|control| control.seat() == seat) {
        let Binding { keys, buttons } = control.binding(scheme, settings);
        map.insert_one_to_many(control.action, keys);
        map.insert_one_to_many(control.action, buttons);
        map.insert_one_to_many(control.action, control.stick.map(Stick::direction));
    }
    // Escape cannot be bound to anything else, so it always leads to the menu.
    map.insert_one_to_many(Action::Pause, seat.is_none().then_some(KeyCode::Escape));
    map
}
