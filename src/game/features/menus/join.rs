//! Who plays which character, and with what.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};

use super::{Chosen, Navigator, Screen, add_screen};
use crate::art::coop::cels::THINGS;
use crate::art::sheet::Cel;
use crate::game::input::{Device, Seating};
use crate::game::mode::{Character, Modes};
use crate::game::play::{Origin, Session};
use crate::game::playtests::Sitting;
use crate::game::saves::Settings;
use crate::game::ui::theme::{DEEP_CORAL, SAND, SOFT_INK};
use crate::game::ui::{Gui, Text, area};

const GAMEPAD: Cel = THINGS.cel(7, 0);
const KEYBOARD: Cel = THINGS.cel(6, 1);

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Join, draw);
}

fn draw(
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    (modes, chosen, settings, session): (Res<Modes>, Res<Chosen>, Res<Settings>, Res<Session>),
    (pads, sitting): (Query<&Gamepad>, Option<Res<Sitting>>),
    mut seating: ResMut<Seating>,
    mut seated_before: Local<[Option<Entity>; 2]>,
) {
    gui.dim();
    // The press that seats a pad must not also choose a button.
    if std::mem::replace(&mut *seated_before, seating.pads) != seating.pads {
        gui.input = default();
    }
    let entry = modes.get(chosen.0);
    for (index, character) in entry.characters.iter().flatten().enumerate() {
        let seat = index ^ usize::from(seating.is_swapped);
        let keys = entry.controls.iter().filter(|control| control.seat() == Some(seat));
        let keys: Vec<String> = keys.map(|control| control.hint(Device::Keyboard, &settings, &gui.layout)).collect();
        let pad = seating.pads[seat].map(|pad| pads.contains(pad));
        draw_card(&mut gui, area(220.0 + 436.0 * index as f32, 112.0, 404.0, 404.0), character, &keys.join("  "), pad);
    }
    for (rect, label, is_solo) in [
        (area(490.0, 552.0, 300.0, 72.0), "Play together", false),
        (area(220.0, 561.0, 240.0, 54.0), "Play alone", true),
    ] {
        if gui.button(rect, label) {
            seating.is_solo = is_solo;
            if session.origin == Origin::Attraction && sitting.is_none() {
                navigator.open(Screen::Hub)
            } else {
                navigator.back()
            }
        }
    }
    seating.is_swapped ^= gui.button(area(820.0, 561.0, 240.0, 54.0), "Swap sides");
    if gui.heading("Who is playing?") {
        navigator.back();
    }
}

/// `pad` is whether the seat's pad is plugged in, if it has one.
fn draw_card(gui: &mut Gui, card: Rect, character: &Character, keys: &str, pad: Option<bool>) {
    gui.panel(card);
    for &(cel, height) in character.portrait {
        gui.icon(card.center_top() + vec2(0.0, 92.0), height, cel);
    }
    gui.text(card.center_top() + vec2(0.0, 186.0), Text::new(character.name, 32.0));
    gui.text(card.center_top() + vec2(0.0, 222.0), Text::new(character.skills, 18.0).colour(SOFT_INK));
    let pad = match pad {
        Some(true) => Text::new("Gamepad ready", 21.0),
        Some(false) => Text::new("Gamepad unplugged", 21.0).colour(DEEP_CORAL),
        None => Text::new("Press a button on a pad to join", 17.0).colour(SOFT_INK),
    };
    for (index, (icon, text)) in [(KEYBOARD, Text::new(keys, 21.0)), (GAMEPAD, pad)].into_iter().enumerate() {
        let row = area(card.left() + 20.0, card.top() + 252.0 + 70.0 * index as f32, card.width() - 40.0, 60.0);
        gui.fill(row, 14.0, SAND);
        gui.icon(row.left_center() + vec2(44.0, 0.0), 64.0, icon);
        gui.text(row.left_center() + vec2(90.0, 0.0), text.left().within(row.width() - 96.0, 1));
    }
}
