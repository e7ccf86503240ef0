//! Volumes and switches.

use bevy::prelude::*;

use super::{Navigator, Screen, add_screen};
use crate::game::saves::Settings;
use crate::game::ui::{Gui, PAGE, area};

const VOLUME_STRIDE_PERCENT: i32 = 10;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Settings, draw);
}

fn draw(mut gui: ResMut<Gui>, mut navigator: Navigator, mut settings: ResMut<Settings>) {
    gui.dim();
    let row = |index: u8| area(PAGE.x / 2.0 - 290.0, 116.0 + 76.0 * f32::from(index), 580.0, 60.0);
    let mut volume = |index, label, percent: u8| {
        gui.slider(row(index), label, &format!("{percent}%"), percent.into(), 0..=100, VOLUME_STRIDE_PERCENT) as u8
    };
    let mut changed = settings.clone();
    changed.music_percent = volume(0, "Music", changed.music_percent);
    changed.effects_percent = volume(1, "Sound effects", changed.effects_percent);
    changed.screen_shake = gui.toggle(row(2), "Screen shake", changed.screen_shake);
    changed.fullscreen = gui.toggle(row(3), "Full screen", changed.fullscreen);
    changed.race_ghost = gui.toggle(row(4), "Race the solution's ghost", changed.race_ghost);
    changed.record = gui.toggle(row(5), "Record play, on this computer", changed.record);
    settings.set_if_neq(changed);
    if gui.button(row(6), "Controls") {
        navigator.open(Screen::Controls);
    }
    if gui.heading("Settings") {
        navigator.back();
    }
}
