//! The title screen.

use bevy::prelude::*;
use bevy_egui::egui::vec2;
use levelsmith_art::sheet::Sheet;
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::screens::Navigator;

use super::{MODES, SETTINGS, TITLE};
use crate::play::{MenuButtons, MenuSlot};

const LOGO: Sheet = Sheet::new("ui/logo.svg", [16, 4]);
const SMALL_BUTTON: Flow = Flow::across(1).width(190.0).height(54.0);

pub(super) fn plugin(app: &mut App) {
    add_screen(app, TITLE, draw);
}

fn draw(mut gui: ResMut<Gui>, mut navigator: Navigator, buttons: Res<MenuButtons>, mut exit: MessageWriter<AppExit>) {
    let page = gui.page();
    gui.inside(page, Flow::down(48.0).margin(26.0).gap(14.0), |gui| {
        let logo = gui.sized(208.0).place();
        gui.icon(logo.center() + vec2(0.0, 4.0 * (gui.seconds * 1.6).sin()), logo.height(), LOGO.cel(0, 0));
        gui.sized(40.0).label(Text::new("Endless levels, each one proven winnable", 27.0).outlined());
        let row = gui.sized(92.0).place();
        let [left, middle, right] =
            gui.split(row, Flow::across(3).width(732.0).height(76.0).gap(26.0), [None, Some(300.0), None]);
        if gui.inside(middle, Flow::across(1), |gui| gui.button("Play")) {
            navigator.open(MODES);
        }
        if gui.inside(left, SMALL_BUTTON, |gui| gui.button("Settings")) {
            navigator.open(SETTINGS);
        }
        let mut buttons = buttons.at(MenuSlot::Title);
        // A web page cannot be quit, so in a browser the last added button takes the place of "Quit".
        if let Some((label, screen)) = buttons.pop_if(|_| cfg!(target_family = "wasm")) {
            if gui.inside(right, SMALL_BUTTON, |gui| gui.button(label)) {
                navigator.open(screen);
            }
        } else if gui.inside(right, SMALL_BUTTON, |gui| gui.button("Quit")) {
            exit.write(AppExit::Success);
        }
        gui.nest(
            Flow::across(buttons.len()).gap(20.0).width(210.0 * buttons.len() as f32 - 20.0).height(54.0),
            |gui| {
                buttons.iter().filter(|(label, _)| gui.button(label)).for_each(|&(_, screen)| navigator.open(screen));
            },
        );
    });
    gui.menu_hints(None);
}
