//! The observer's keys and pad, which the rest of the game does not hear.

use bevy::ecs::system::SystemParam;
use bevy::input::InputSystems;
use bevy::prelude::*;

use super::recorder::Recorder;
use crate::game::kit::input::Reserved;
use crate::game::kit::toasts::Toasts;
use crate::playtest::event::Kind;

/// For each kind of event in turn, and last for undo.
pub(super) const KEYS: [KeyCode; 7] =
    [KeyCode::F1, KeyCode::F2, KeyCode::F3, KeyCode::F4, KeyCode::F5, KeyCode::F6, KeyCode::F8];
pub(super) const BUTTONS: [GamepadButton; 7] = {
    use GamepadButton::*;
    [South, East, West, North, LeftTrigger, RightTrigger, Select]
};

pub(super) fn plugin(app: &mut App) {
    app.world_mut().resource_mut::<Reserved>().keys = &KEYS;
    app.add_systems(PreUpdate, mark_events.after(InputSystems));
}

#[derive(Clone, Copy)]
pub(super) enum Observation {
    Mark(Kind),
    Undo,
}

#[derive(SystemParam)]
pub(super) struct ObserversInput<'w, 's> {
    reserved: Res<'w, Reserved>,
    keys: Res<'w, ButtonInput<KeyCode>>,
    pads: Query<'w, 's, &'static Gamepad>,
}

impl ObserversInput<'_, '_> {
    /// Those of this frame.
    pub fn observations(&self) -> Vec<Observation> {
        let pad = self.reserved.pad.and_then(|pad| self.pads.get(pad).ok());
        let is_pressed = |&index: &usize| {
            self.keys.just_pressed(KEYS[index]) || pad.is_some_and(|pad| pad.just_pressed(BUTTONS[index]))
        };
        let meaning = |index| Kind::ALL.get(index).map_or(Observation::Undo, |&kind| Observation::Mark(kind));
        (0..KEYS.len()).filter(is_pressed).map(meaning).collect()
    }
}

fn mark_events(input: ObserversInput, mut recorder: ResMut<Recorder>, mut toasts: ResMut<Toasts>) {
    for observation in input.observations() {
        recorder.write(&mut toasts, |writer| match observation {
            Observation::Mark(kind) => writer.observe(kind).map(|()| Some(kind.title().to_owned())),
            Observation::Undo => {
                Ok(writer.undo()?.and_then(|mark| mark.kind).map(|kind| format!("Undone: {}", kind.title())))
            }
        });
    }
}
