//! The join screen, on which two players choose their characters and devices.

use bevy::prelude::*;
use levelsmith_art::coop::cels::THINGS;
use levelsmith_art::sheet::Cel;
use levelsmith_ui::gui::theme::{DEEP_CORAL, SAND};
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::input::Device;
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::settings::Settings;

use super::{HUB, MODES};
use crate::play::{Character, ChosenMode, JOIN, Modes, Seating};

const GAMEPAD: Cel = THINGS.cel(7, 0);
const KEYBOARD: Cel = THINGS.cel(6, 1);
const SIDE_BUTTON: Flow = Flow::across(1).height(54.0);

pub(super) fn plugin(app: &mut App) {
    add_screen(app, JOIN, draw);
}

fn draw(
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    (modes, chosen, settings): (Res<Modes>, Res<ChosenMode>, Res<Settings>),
    pads: Query<&Gamepad>,
    mut seating: ResMut<Seating>,
    mut seated_before: Local<[Option<Entity>; 2]>,
) {
    gui.dim();
    // The press that seats a pad must not also choose a button.
    if std::mem::replace(&mut *seated_before, seating.pads) != seating.pads {
        gui.input = default();
    }
    let (body, info) = (gui.body(), modes.get(chosen.0));
    let [cards, buttons] = gui.split(body, Flow::down(0.0).width(940.0).gap(36.0), [Some(408.0), Some(72.0)]);
    gui.inside(cards, Flow::across(2).gap(32.0), |gui| {
        for (index, character) in info.characters.iter().flatten().enumerate() {
            let seat = index ^ usize::from(seating.is_swapped);
            let keys = info.controls.iter().filter(|control| control.seat() == Some(seat));
            let keys: Vec<String> =
                keys.map(|control| control.hint(info.controls, Device::Keyboard, &settings, &gui.layout)).collect();
            draw_card(gui, character, &keys.join("  "), seating.pads[seat].map(|pad| pads.contains(pad)));
        }
    });
    let [left, middle, beside, right] =
        gui.split(buttons, Flow::across(4).gap(20.0), [None, Some(250.0), Some(250.0), None]);
    for (place, flow, label, is_solo, has_partner) in [
        (middle, Flow::across(1), "Play together", false, false),
        (beside, Flow::across(1), "AI partner", true, true),
        (left, SIDE_BUTTON, "Play alone", true, false),
    ] {
        if is_solo && seating.needs_two {
            continue;
        }
        let place = if seating.needs_two { middle.union(beside) } else { place };
        if gui.inside(place, flow, |gui| gui.button(label)) {
            seating.choose(is_solo, has_partner);
            if navigator.came_from(MODES) { navigator.open(HUB) } else { navigator.back() }
        }
    }
    seating.is_swapped ^= gui.inside(right, SIDE_BUTTON, |gui| gui.button("Swap sides"));
    if gui.heading("Who is playing?") {
        navigator.back();
    }
}

/// Draws one character's card. `pad` says whether the seat's pad is plugged in, and is `None` if the seat has no pad.
fn draw_card(gui: &mut Gui, character: &Character, keys: &str, pad: Option<bool>) {
    let place = gui.place();
    gui.panel(place, Flow::down(60.0).margin(20.0).gap(10.0), |gui| {
        let portrait = gui.sized(140.0).place();
        character.portrait.iter().for_each(|&(cel, height)| gui.icon(portrait.center(), height, cel));
        gui.sized(34.0).label(Text::new(character.name, 32.0));
        gui.sized(32.0).label(Text::new(character.skills, 18.0).soft());
        let pad = match pad {
            Some(true) => Text::new("Gamepad ready", 21.0),
            Some(false) => Text::new("Gamepad unplugged", 21.0).colour(DEEP_CORAL),
            None => Text::new("Press a button on a pad to join", 17.0).soft(),
        };
        for (icon, text) in [(KEYBOARD, Text::new(keys, 21.0)), (GAMEPAD, pad)] {
            let row = gui.place();
            gui.fill(row, 14.0, SAND);
            let [picture, words] = gui.split(row, Flow::across(2).gap(2.0), [Some(88.0), None]);
            gui.icon(picture.center(), 64.0, icon);
            gui.text_in(words, text.left());
        }
    });
}
