//! The Controls screen, for rebinding keys and pad buttons.

use bevy::prelude::*;
use levelsmith_catalog::Mode;
use levelsmith_ui::gui::{Flow, Gui, Question, Text, add_screen};
use levelsmith_ui::home::Home;
use levelsmith_ui::input::names::{button_name, key_name};
use levelsmith_ui::input::{COMMON_CONTROLS, Control, FULL_SCREEN_KEY, MenuInput, ReservedInputs};
use levelsmith_ui::saved::Saved;
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::settings::{Binding, Settings};
use levelsmith_ui::toasts::Toasts;

use super::CONTROLS;
use crate::play::playlists::Stakes;
use crate::play::{ChosenMode, Modes, Session};

/// How long the screen waits for a key or button. The wait must end by itself, as someone with only a pad cannot press
/// a key.
const LISTENING_SECONDS: f32 = 5.0;
const ROW: Flow = Flow::across(1).gap(24.0);
const LABEL_WIDTH: f32 = 164.0;
const BINDING_WIDTH: f32 = 312.0;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Listening>()
        .add_systems(OnExit(CONTROLS), |mut listening: ResMut<Listening>| listening.0 = None);
    add_screen(app, CONTROLS, (listen, draw).chain());
}

/// A column of the table of bindings.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Keyboard,
    Gamepad,
}

/// A binding that waits for the player to press its new key or button.
struct Request {
    control: &'static Control,
    column: Column,
    seconds_left: f32,
}

/// The binding that is being changed, if any.
#[derive(Resource, Default)]
struct Listening(Option<Request>);

fn controls_of(modes: &Modes, chosen: &ChosenMode) -> Vec<&'static Control> {
    modes.get(chosen.0).controls.iter().chain(COMMON_CONTROLS).collect()
}

fn listen(
    mut gui: ResMut<Gui>,
    mut listening: ResMut<Listening>,
    (modes, chosen, time): (Res<Modes>, Res<ChosenMode>, Res<Time>),
    (keys, reserved, mut toasts): (Res<ButtonInput<KeyCode>>, Res<ReservedInputs>, ResMut<Toasts>),
    pads: Query<&Gamepad>,
    mut settings: ResMut<Settings>,
) {
    let Some(request) = &mut listening.0 else { return };
    gui.input = MenuInput::default();
    request.seconds_left -= time.delta_secs();
    let key = keys.get_just_pressed().next().copied();
    let button = pads.iter().flat_map(Gamepad::get_just_pressed).next().copied();
    let scheme = modes.get(chosen.0).controls;
    match (request.column, key, button) {
        (_, None, None) if request.seconds_left > 0.0 => return,
        (_, Some(KeyCode::Escape), _) => {}
        (Column::Keyboard, Some(key), _) if reserved.keys.contains(&key) || key == FULL_SCREEN_KEY => {
            toasts.tell(format!("{} does something else in every mode", key_name(key, &gui.layout)));
        }
        (Column::Keyboard, Some(key), _) => request.control.bind_key(key, scheme, &mut settings),
        (Column::Gamepad, _, Some(button)) => request.control.bind_button(button, scheme, &mut settings),
        _ => {}
    }
    listening.0 = None;
}

fn draw(
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    (modes, mut chosen, session): (Res<Modes>, ResMut<ChosenMode>, Res<Session>),
    mut listening: ResMut<Listening>,
    (mut settings, home, mut toasts): (ResMut<Settings>, Res<Home>, ResMut<Toasts>),
) {
    gui.dim();
    let (body, controls, scheme) = (gui.body(), controls_of(&modes, &chosen), modes.get(chosen.0).controls);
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
            controls.iter().for_each(|control| {
                gui.nest(ROW, |gui| offer_bindings(gui, control, control.binding(scheme, &settings), &mut listening))
            });
        },
    );
    let [game, reset] = gui.split(last, ROW, [None, Some(BINDING_WIDTH)]);
    let is_of_mode = |id: &String| controls.iter().any(|control| control.id == id || control.id_in(scheme) == *id);
    let question = settings.bindings.keys().any(is_of_mode).then(|| Question {
        title: "Reset these controls?",
        text: "Your settings as they are now go to the bin, under Saves.".to_owned(),
        yes: "Reset them",
        no: "Keep mine",
    });
    let is_chosen = gui.inside(reset, ROW, |gui| gui.button("Reset to defaults"));
    if gui.confirm("Reset", is_chosen, question) && settings.bindings.keys().any(is_of_mode) {
        match settings.keep_in_bin(&home) {
            Ok(()) => settings.bindings.retain(|id, _| !is_of_mode(id)),
            Err(error) => toasts.warn(error),
        }
    }
    // During a level, the controls shown are that level's, and no other mode can be chosen.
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

fn offer_bindings(gui: &mut Gui, control: &'static Control, binding: Binding, listening: &mut Listening) {
    let label = gui.sized(LABEL_WIDTH).place();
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
