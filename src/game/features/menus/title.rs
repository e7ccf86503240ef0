//! The first screen.

use bevy::prelude::*;
use bevy_egui::egui::pos2;

use super::{Navigator, Screen, add_screen};
use crate::art::sheet::Sheet;
use crate::game::ui::{Gui, PAGE, Text, area};

const LOGO: Sheet = Sheet::new("ui/logo.svg", [16, 4]);

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Title, draw);
}

fn draw(mut gui: ResMut<Gui>, mut navigator: Navigator, mut exit: MessageWriter<AppExit>) {
    let middle = PAGE.x / 2.0;
    let bob = 4.0 * (gui.seconds * 1.6).sin();
    gui.icon(pos2(middle, 130.0 + bob), 208.0, LOGO.cel(0, 0));
    gui.text(pos2(middle, 264.0), Text::new("Endless levels, each one proven winnable", 27.0).outlined());
    if gui.button(area(middle - 150.0, 310.0, 300.0, 76.0), "Play") {
        navigator.open(Screen::Modes);
    }
    if gui.button(area(middle - 366.0, 321.0, 190.0, 54.0), "Settings") {
        navigator.open(Screen::Settings);
    }
    if gui.button(area(middle + 176.0, 321.0, 190.0, 54.0), "Quit") {
        exit.write(AppExit::Success);
    }
    if gui.button(area(middle - 95.0, 410.0, 190.0, 48.0), "Playtests") {
        navigator.open(Screen::Playtests);
    }
    gui.menu_hints(None);
}
