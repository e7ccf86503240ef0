//! Shown while a level is being made. Usually it is ready before there is anything to see.

use bevy::prelude::*;
use bevy_egui::egui::pos2;

use super::{Navigator, Screen, add_screen};
use crate::game::ui::theme::INK;
use crate::game::ui::{Gui, PAGE, Text, area};

/// A shorter wait looks better as a plain blink.
const PATIENCE_SECONDS: f32 = 0.25;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Waiting>();
    add_screen(app, Screen::Loading, draw);
}

#[derive(Resource, Default)]
pub(crate) struct Waiting {
    pub progress: f32,
}

fn draw(mut gui: ResMut<Gui>, mut navigator: Navigator, waiting: Res<Waiting>) {
    gui.fill_window(INK);
    if gui.seconds < PATIENCE_SECONDS {
        return;
    }
    let middle = PAGE.x / 2.0;
    gui.text(pos2(middle, 280.0), Text::new("Forging and proving…", 40.0).outlined());
    gui.meter(area(middle - 240.0, 336.0, 480.0, 26.0), waiting.progress);
    if gui.button(area(middle - 110.0, 410.0, 220.0, 54.0), "Cancel") | gui.wants_back() {
        navigator.back();
    }
}
