//! What both of the Lab's screens have: starting, pausing and resuming, and how far the work is.

use bevy_egui::egui::{Rect, pos2};

use super::{Evolving, Lab};
use crate::game::ui::{Gui, Text, area};

pub(super) fn row_area(index: u8) -> Rect {
    area(40.0, 108.0 + 63.0 * f32::from(index), 410.0, 50.0)
}

pub(super) fn button_area(index: u8) -> Rect {
    area(40.0, 440.0 + 72.0 * f32::from(index), 410.0, 56.0)
}

/// The first two buttons and the panel. While there is a run, the third button and the panel's contents are the caller's.
pub(super) fn offer_controls<R: Evolving>(gui: &mut Gui, lab: &mut Lab<R>, begin: impl FnOnce() -> R) {
    if lab.is_working() {
        gui.idle_button(button_area(0), "Pause to start another");
    } else if gui.button(button_area(0), "Start") {
        lab.go_on_with(begin());
    }
    match lab.run.clone() {
        _ if lab.is_working() && gui.button(button_area(1), "Pause") => lab.pause(),
        _ if lab.is_working() => {}
        Some(run) if !lab.is_concluded && gui.button(button_area(1), "Resume") => lab.go_on_with(R::clone(&run)),
        Some(_) if !lab.is_concluded => {}
        _ => gui.idle_button(button_area(1), "Nothing to resume"),
    }
    gui.panel(area(474.0, 108.0, 766.0, 532.0));
    if lab.run.is_none() {
        gui.idle_button(button_area(2), "Nothing to play yet");
        let invitation = "Start an evolution, and watch it grow.\nIt goes on while you play.";
        gui.text(pos2(857.0, 350.0), Text::new(invitation, 26.0).within(700.0, 3));
    }
}

pub(super) fn draw_status<R: Evolving>(gui: &Gui, lab: &Lab<R>, work_done: &str) {
    let Some(run) = &lab.run else { return };
    let (done, all) = run.generations();
    let status = match (run.is_finished(), lab.is_working()) {
        (true, true) => "Trying out the result…".to_owned(),
        (true, false) if lab.is_concluded => format!("Finished after {work_done}"),
        (true, false) => "Paused before trying out the result".to_owned(),
        (false, is_working) => format!("Generation {done} of {all}{}", if is_working { "" } else { ", paused" }),
    };
    gui.text(pos2(494.0, 138.0), Text::new(&status, 22.0).left());
    gui.meter(area(924.0, 126.0, 300.0, 24.0), done as f32 / all as f32);
}
