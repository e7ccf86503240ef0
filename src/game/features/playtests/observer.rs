//! The observer's keys and pad, which the rest of the game does not hear.

use bevy::input::InputSystems;
use bevy::prelude::*;

use super::recorder::Recorder;
use crate::game::ui::Toasts;
use crate::playtest::event::Kind;

/// For each kind of event in turn, and last for undo.
pub(crate) const KEYS: [KeyCode; 7] =
    [KeyCode::F1, KeyCode::F2, KeyCode::F3, KeyCode::F4, KeyCode::F5, KeyCode::F6, KeyCode::F8];
pub(super) const BUTTONS: [GamepadButton; 7] = {
    use GamepadButton::*;
    [South, East, West, North, LeftTrigger, RightTrigger, Select]
};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Observer>().add_systems(PreUpdate, mark_events.after(InputSystems));
}

#[derive(Resource, Default)]
pub(crate) struct Observer {
    pub pad: Option<Entity>,
    /// The next pad to be pressed is the observer's.
    pub is_choosing_pad: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Deed {
    Mark(Kind),
    Undo,
}

impl Observer {
    pub(super) fn deeds(&self, keys: &ButtonInput<KeyCode>, pads: &Query<&Gamepad>) -> Vec<Deed> {
        let pad = self.pad.and_then(|pad| pads.get(pad).ok());
        let pressed = (0..KEYS.len())
            .filter(|&index| keys.just_pressed(KEYS[index]) || pad.is_some_and(|pad| pad.just_pressed(BUTTONS[index])));
        pressed.map(|index| Kind::ALL.get(index).map_or(Deed::Undo, |&kind| Deed::Mark(kind))).collect()
    }
}

fn mark_events(
    observer: Res<Observer>,
    keys: Res<ButtonInput<KeyCode>>,
    pads: Query<&Gamepad>,
    mut recorder: ResMut<Recorder>,
    mut toasts: ResMut<Toasts>,
) {
    for deed in observer.deeds(&keys, &pads) {
        recorder.write(&mut toasts, |writer| match deed {
            Deed::Mark(kind) => writer.observe(kind).map(|()| Some(kind.title().to_owned())),
            Deed::Undo => Ok(writer.undo()?.and_then(|mark| mark.kind).map(|kind| format!("Undone: {}", kind.title()))),
        });
    }
}
