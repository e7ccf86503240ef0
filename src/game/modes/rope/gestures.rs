//! The mouse in a level: clicks and swipes become the buttons of what they touch, and the other button slows time.

use bevy::input::InputSystems;
use bevy::prelude::*;
use bevy::window::PrimaryWindow;

use super::{Intent, sample_intent};
use crate::game::canvas::Picture;
use crate::game::mode::Gesture;
use crate::game::play::Session;
use crate::game::screens::Screen;

/// No mode that uses the mouse has this letter, so it sets a waiting level going and does nothing else.
const NUDGE: char = 'Z';

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, read_gestures.after(InputSystems).after(sample_intent));
}

fn read_gestures(
    (mut moves, mouse): (MessageReader<CursorMoved>, Res<ButtonInput<MouseButton>>),
    window: Single<&Window, With<PrimaryWindow>>,
    (picture, screen): (Res<Picture>, Res<State<Screen>>),
    mut session: ResMut<Session>,
    mut intent: ResMut<Intent>,
    mut last_position: Local<Vec2>,
) {
    let in_level = |position: Vec2| picture.point_at((position / window.size()).into());
    let from = *last_position;
    *last_position = moves.read().last().map_or(from, |moved| moved.position);
    if *screen.get() != Screen::Playing || !session.entry.uses_mouse {
        return;
    }
    intent.slows_time |= mouse.pressed(MouseButton::Right);
    let is_down = mouse.pressed(MouseButton::Left) || mouse.just_released(MouseButton::Left);
    let gesture = match () {
        () if session.is_watching => return,
        () if mouse.just_pressed(MouseButton::Left) => Gesture::Click(in_level(*last_position)),
        () if is_down && from != *last_position => Gesture::Swipe(in_level(from), in_level(*last_position)),
        () => return,
    };
    intent.tapped.extend(session.show.interpret(gesture).into_iter().chain([NUDGE]));
}
