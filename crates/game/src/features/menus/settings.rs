//! The Settings screen, with volumes and switches.

use bevy::prelude::*;
use levelsmith_ui::gui::{Flow, Gui, add_screen};
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::settings::Settings;

use super::{ASSISTS, CONTROLS, SETTINGS};

pub(super) fn plugin(app: &mut App) {
    add_screen(app, SETTINGS, draw);
}

fn draw(mut gui: ResMut<Gui>, mut navigator: Navigator, mut settings: ResMut<Settings>) {
    gui.dim();
    let (body, mut changed) = (gui.body(), settings.clone());
    gui.inside(body, Flow::down(54.0).fitting(9).gap(14.0).width(596.0), |gui| {
        for (label, volume) in [("Music", &mut changed.music_percent), ("Sound effects", &mut changed.effects_percent)]
        {
            let mut percent = i32::from(*volume);
            gui.percent_slider(label, &mut percent, 0..=100);
            *volume = percent as u8;
        }
        gui.toggle("Screen shake", &mut changed.screen_shake);
        offer_full_screen(gui, &mut changed);
        gui.toggle("Race the solution's ghost", &mut changed.race_ghost);
        gui.toggle("Race your own best", &mut changed.race_own_best);
        gui.toggle("The co-op partner leads", &mut changed.partner_leads);
        gui.toggle("Record play, on this computer", &mut changed.record);
        gui.nest(Flow::across(2), |gui| {
            for (label, screen) in [("Controls", CONTROLS), ("Assists", ASSISTS)] {
                if gui.button(label) {
                    navigator.open(screen);
                }
            }
        });
    });
    settings.set_if_neq(changed);
    if gui.heading("Settings") {
        navigator.back();
    }
}

#[cfg(not(target_family = "wasm"))]
fn offer_full_screen(gui: &mut Gui, settings: &mut Settings) {
    gui.toggle("Full screen", &mut settings.fullscreen);
}

/// Draws the full-screen switch. A browser goes to full screen only in answer to a press, so the choice is not saved.
/// An iPhone has no full screen.
#[cfg(target_family = "wasm")]
fn offer_full_screen(gui: &mut Gui, _: &mut Settings) {
    let Some(was_on) = levelsmith_core::host::is_full_screen() else { return };
    let mut is_on = was_on;
    gui.toggle("Full screen", &mut is_on);
    if is_on != was_on {
        levelsmith_core::host::set_full_screen(is_on);
    }
}
