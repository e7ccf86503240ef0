//! Rebinding keys and pad buttons.

use super::CONTROLS;
use crate::catalog::Mode;
use crate::game::kit::input::names::{button_name, key_name};
use crate::game::kit::input::{COMMON_CONTROLS, Control, MenuInput};
use crate::game::kit::screens::Navigator;
use crate::game::kit::settings::Settings;
use crate::game::kit::ui::{Flow, Gui, Text, add_screen};
use crate::game::play::playlists::Stakes;
use crate::game::play::{Chosen, Modes, Session};
use bevy::prelude::*;

/// Someone with only a pad cannot answer a request for a key, so the request runs out.
const LISTENING_SECONDS: f32 = 5.0;
const ROW: Flow = Flow::across(1).gap(24.0);
const LABEL_WIDTH: f32 = 164.0;
const BINDING_WIDTH: f32 = 312.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Listening>()
        .add_systems(OnExit(CONTROLS), |mut listening: ResMut<Listening>| listening.0 = None);
    add_screen(app, CONTROLS, (listen, draw).chain());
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
    modes.get(chosen.0).controls.iter().chain(COMMON_CONTROLS).collect()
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
    let (body, controls) = (gui.body(), controls_of(&modes, &chosen));
    let [titles, table, last] = gui.panel(body, Flow::down(0.0).width(900.0).margin(14.0), |gui| {
        let space = gui.rest().place().shrink2(bevy_egui::egui::vec2(12.0, 0.0));
        gui.split(space, Flow::down(0.0).gap(10.0), [Some(16.0), None, Some(38.0)])
    });
    gui.inside(titles, ROW, |gui| {
        gui.sized(LABEL_WIDTH).place();
        ["Keyboard", "Gamepad"]
            .into_iter()
            .for_each(|title| _ = gui.sized(BINDING_WIDTH).label(Text::new(title, 19.0).soft()));
    });
    gui.inside(
        table,
        Flow::down(45.0).fitting(controls.len()).gap(if controls.len() > 9 { 6.0 } else { 12.0 }),
        |gui| {
            controls
                .iter()
                .for_each(|control| gui.nest(ROW, |gui| offer_bindings(gui, control, &settings, &mut listening)));
        },
    );
    let [game, reset] = gui.split(last, ROW, [None, Some(BINDING_WIDTH)]);
    if gui.inside(reset, ROW, |gui| gui.button("Reset to defaults")) {
        settings.bindings.retain(|id, _| controls.iter().all(|control| control.id != id));
    }
    // During a level, the controls shown are that level's.
    if session.stakes() == Stakes::Demo {
        let index = Mode::ALL.iter().position(|&mode| mode == chosen.0).unwrap_or(0);
        let turned_to =
            gui.inside(game, ROW, |gui| gui.choice("Game", modes.get(chosen.0).title, index, Mode::ALL.len()));
        if turned_to != index {
            chosen.0 = Mode::ALL[turned_to];
            gui.focus.set_for_next_frame(2 * controls_of(&modes, &chosen).len() + 1);
        }
    }
    if gui.heading(&format!("{} controls", modes.get(chosen.0).title)) {
        navigator.back();
    }
}

fn offer_bindings(gui: &mut Gui, control: &'static Control, settings: &Settings, listening: &mut Listening) {
    let (binding, label) = (control.binding(settings), gui.sized(LABEL_WIDTH).place());
    gui.text(label.left_center(), Text::new(control.label, (0.68 * label.height()).min(22.0)).left());
    let keys: Vec<String> = binding.keys.into_iter().map(|key| key_name(key, &gui.layout)).collect();
    let buttons = binding.buttons.into_iter().map(button_name).chain(control.stick.map(|_| "Stick".to_owned()));
    for (column, what, names) in [(Column::Keyboard, "key", keys), (Column::Gamepad, "button", buttons.collect())] {
        let shown = match &listening.0 {
            Some(request) if request.control.id == control.id && request.column == column => {
                format!("Press a {what}… {}", request.seconds_left.ceil())
            }
            _ => names.join(",  "),
        };
        if gui.sized(BINDING_WIDTH).labelled_button(&format!("{} {what}", control.label), &shown) {
            listening.0 = Some(Request { control, column, seconds_left: LISTENING_SECONDS });
        }
    }
}
