//! The observer's keys and pad, which mark events and are ignored by the rest of the game.

use bevy::ecs::system::SystemParam;
use bevy::input::InputSystems;
use bevy::prelude::*;
use levelsmith_playtest::event::{During, Kind};
use levelsmith_ui::input::ReservedInputs;
use levelsmith_ui::screens::{Backdrop, Screen};
use levelsmith_ui::toasts::Toasts;

use super::Playtests;
use super::participation::Participation;
use super::recorder::Recorder;
use crate::play::playlists::Stakes;
use crate::play::{LOADING, Modes, PLAYING, Phase, RESULTS, Session};

/// The observer's keys: one for each kind of event in order, and the last for undo.
pub(super) const KEYS: [KeyCode; 7] =
    [KeyCode::F1, KeyCode::F2, KeyCode::F3, KeyCode::F4, KeyCode::F5, KeyCode::F6, KeyCode::F8];
pub(super) const BUTTONS: [GamepadButton; 7] = {
    use GamepadButton::*;
    [South, East, West, North, LeftTrigger, RightTrigger, Select]
};

pub(super) fn plugin(app: &mut App) {
    app.world_mut().resource_mut::<ReservedInputs>().keys = &KEYS;
    app.add_systems(PreUpdate, mark_events.after(InputSystems));
}

/// What one of the observer's keys or buttons does.
#[derive(Clone, Copy)]
pub(super) enum Observation {
    Mark(Kind),
    Undo,
}

/// The system parameter that reads the observer's keys and pad.
#[derive(SystemParam)]
pub(super) struct ObserversInput<'w, 's> {
    reserved: Res<'w, ReservedInputs>,
    keys: Res<'w, ButtonInput<KeyCode>>,
    pads: Query<'w, 's, &'static Gamepad>,
}

impl ObserversInput<'_, '_> {
    /// The observations that were made in this frame.
    pub fn observations(&self) -> Vec<Observation> {
        let pad = self.reserved.pad.and_then(|pad| self.pads.get(pad).ok());
        let is_pressed = |&index: &usize| {
            self.keys.just_pressed(KEYS[index]) || pad.is_some_and(|pad| pad.just_pressed(BUTTONS[index]))
        };
        let meaning = |index| Kind::ALL.get(index).map_or(Observation::Undo, |&kind| Observation::Mark(kind));
        (0..KEYS.len()).filter(is_pressed).map(meaning).collect()
    }
}

fn mark_events(
    input: ObserversInput,
    (screen, session, modes): (Res<State<Screen>>, Res<Session>, Res<Modes>),
    (playtests, participation): (Res<Playtests>, Option<Res<Participation>>),
    mut recorder: ResMut<Recorder>,
    mut toasts: ResMut<Toasts>,
) {
    let (observations, screen) = (input.observations(), *screen.get());
    // The workshop and the viewer have uses of their own for these keys.
    if observations.is_empty()
        || screen.backdrop == Backdrop::Own
        || matches!(session.stakes(), Stakes::Trial | Stakes::Review)
    {
        return;
    }
    if let Some(participation) = participation.filter(|_| !recorder.is_on()) {
        recorder.prepare_for_marks(&participation, &playtests, &modes);
    }
    if !recorder.is_on() && !recorder.has_previous() {
        return toasts.tell("Nothing is being recorded, so that mark is not kept");
    }
    let during = match screen {
        _ if screen.is_outside_level() || session.has_won() || session.stakes() == Stakes::Demo => {
            During::BetweenLevels
        }
        LOADING | RESULTS => During::BetweenLevels,
        PLAYING if session.phase == Phase::Waiting => During::Waiting,
        PLAYING => During::Play,
        _ => During::Pause,
    };
    for observation in observations {
        let is_done = match observation {
            Observation::Mark(kind) => recorder.mark(kind, during).map(|()| true),
            Observation::Undo => recorder.undo(),
        };
        match is_done {
            Ok(true) => {}
            Ok(false) => toasts.tell("There is no mark to undo here. Earlier marks can be removed in Recordings."),
            Err(error) => toasts.warn(error),
        }
    }
}
