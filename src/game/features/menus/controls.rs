//! Rebinding keys and pad buttons.

use bevy::prelude::*;
use bevy_egui::egui::pos2;

use super::{Chosen, Navigator, Screen, add_screen};
use crate::catalog::Mode;
use crate::game::input::names::{button_name, key_name};
use crate::game::input::{Control, MenuInput, SHELL_CONTROLS};
use crate::game::mode::Modes;
use crate::game::play::{Origin, Session};
use crate::game::saves::Settings;
use crate::game::ui::theme::SOFT_INK;
use crate::game::ui::{Gui, Text, area};

/// Someone with only a pad cannot answer a request for a key, so the request runs out.
const LISTENING_SECONDS: f32 = 5.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Listening>()
        .add_systems(OnExit(Screen::Controls), |mut listening: ResMut<Listening>| listening.0 = None);
    add_screen(app, Screen::Controls, (listen, draw).chain());
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Keyboard,
    Gamepad,
}

struct Request {
    control: &'static Control,
    column: Column,
    seconds_left: f32,
}

#[derive(Resource, Default)]
struct Listening(Option<Request>);

fn controls_of(modes: &Modes, chosen: &Chosen) -> Vec<&'static Control> {
    modes.get(chosen.0).controls.iter().chain(SHELL_CONTROLS).collect()
}

fn listen(
    mut gui: ResMut<Gui>,
    mut listening: ResMut<Listening>,
    (modes, chosen, time): (Res<Modes>, Res<Chosen>, Res<Time>),
    keys: Res<ButtonInput<KeyCode>>,
    pads: Query<&Gamepad>,
    mut settings: ResMut<Settings>,
) {
    let Some(request) = &mut listening.0 else { return };
    gui.input = MenuInput::default();
    request.seconds_left -= time.delta_secs();
    let key = keys.get_just_pressed().next().copied();
    let button = pads.iter().flat_map(Gamepad::get_just_pressed).next().copied();
    // Two players share the keyboard, but each has a pad of their own.
    let shares_device = |other: &&Control| {
        request.column == Column::Keyboard || other.seat().zip(request.control.seat()).is_none_or(|(a, b)| a == b)
    };
    let all: Vec<&Control> = controls_of(&modes, &chosen).into_iter().filter(shares_device).collect();
    match (request.column, key, button) {
        (_, None, None) if request.seconds_left > 0.0 => return,
        (_, Some(KeyCode::Escape), _) => {}
        (Column::Keyboard, Some(key), _) => {
            request.control.rebind(key, |binding| &mut binding.keys, &all, &mut settings)
        }
        (Column::Gamepad, _, Some(button)) => {
            request.control.rebind(button, |binding| &mut binding.buttons, &all, &mut settings)
        }
        _ => {}
    }
    listening.0 = None;
}

fn draw(
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    (modes, mut chosen, session): (Res<Modes>, ResMut<Chosen>, Res<Session>),
    mut listening: ResMut<Listening>,
    mut settings: ResMut<Settings>,
) {
    gui.dim();
    gui.panel(area(190.0, 108.0, 900.0, 544.0));
    let controls = controls_of(&modes, &chosen);
    let stride = (424.0 / controls.len() as f32).min(60.0);
    let cell = |column: Column, top: f32| area(410.0 + 336.0 * f32::from(column as u8), top, 312.0, stride * 0.74);
    for (column, title) in [(Column::Keyboard, "Keyboard"), (Column::Gamepad, "Gamepad")] {
        gui.text(pos2(cell(column, 0.0).center().x, 136.0), Text::new(title, 19.0).colour(SOFT_INK));
    }
    for (index, &control) in controls.iter().enumerate() {
        let (top, binding) = (156.0 + stride * index as f32, control.binding(&settings));
        gui.text(
            pos2(224.0, cell(Column::Keyboard, top).center().y),
            Text::new(control.label, (stride * 0.5).min(22.0)).left(),
        );
        let keys: Vec<String> = binding.keys.into_iter().map(|key| key_name(key, &gui.layout)).collect();
        let buttons = binding.buttons.into_iter().map(button_name).chain(control.stick.map(|_| "Stick".to_owned()));
        for (column, what, names) in [(Column::Keyboard, "key", keys), (Column::Gamepad, "button", buttons.collect())] {
            let shown = match &listening.0 {
                Some(request) if request.control.id == control.id && request.column == column => {
                    format!("Press a {what}… {}", request.seconds_left.ceil())
                }
                _ => names.join(",  "),
            };
            if gui.labelled_button(cell(column, top), &format!("{} {what}", control.label), &shown) {
                listening.0 = Some(Request { control, column, seconds_left: LISTENING_SECONDS });
            }
        }
    }
    if gui.button(area(746.0, 590.0, 312.0, 42.0), "Reset to defaults") {
        settings.bindings.retain(|id, _| controls.iter().all(|control| control.id != id));
    }
    // During a level, the controls shown are that level's.
    if session.origin == Origin::Attraction {
        let index = Mode::ALL.iter().position(|&mode| mode == chosen.0).unwrap_or(0);
        let turned_to =
            gui.choice(area(224.0, 590.0, 498.0, 42.0), "Game", modes.get(chosen.0).title, index, Mode::ALL.len());
        if turned_to != index {
            chosen.0 = Mode::ALL[turned_to];
            gui.focus.set_for_next_frame(2 * controls_of(&modes, &chosen).len() + 1);
        }
    }
    if gui.heading(&format!("{} controls", modes.get(chosen.0).title)) {
        navigator.back();
    }
}
