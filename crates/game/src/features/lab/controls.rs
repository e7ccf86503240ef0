//! The widgets that both of the Lab's screens have: starting, pausing, resuming, and the progress of the work.

use bevy_egui::egui::Rect;
use levelsmith_evolve::history::Record;
use levelsmith_ui::gui::theme::{CORAL, TEAL};
use levelsmith_ui::gui::{Curve, Flow, Gui, Question, Text};

use super::time_left::roughly;
use super::{Lab, LabRun};

pub(super) const SETUP: Flow = Flow::down(50.0).gap(13.0);
pub(super) const BUTTONS: Flow = Flow::down(56.0);

/// Returns the rectangles of the setup, the buttons and the panel.
pub(super) fn lay_out(gui: &mut Gui) -> [Rect; 3] {
    let [left, panel] = gui.split(gui.body(), Flow::across(2).gap(24.0), [Some(410.0), None]);
    let [setup, buttons] = gui.split(left, Flow::down(0.0), [None, Some(200.0)]);
    [setup, buttons, panel]
}

/// Draws the buttons to start and to pause or resume. While there is a run, the caller draws a third button, which
/// plays its result.
pub(super) fn offer_controls<R: LabRun>(gui: &mut Gui, lab: &mut Lab<R>, begin: impl FnOnce() -> R) {
    if lab.is_working() {
        gui.disabled_button("Pause to start another");
    } else {
        let question = lab.run.as_ref().filter(|_| !lab.is_concluded).map(|run| Question {
            title: "Start another run?",
            text: format!(
                "The run at generation {} of {} is set aside. It can be restored from the bin, under Saves.",
                run.generations().0,
                run.generations().1
            ),
            yes: "Yes, start anew",
            no: "Cancel",
        });
        let is_chosen = gui.button("Start");
        if gui.confirm("Start", is_chosen, question) {
            lab.start(begin());
        }
    }
    match lab.run.clone() {
        _ if lab.is_working() && gui.button("Pause") => lab.pause(),
        _ if lab.is_working() => {}
        Some(run) if !lab.is_concluded && gui.button("Resume") => lab.go_on_with(R::clone(&run)),
        Some(_) if !lab.is_concluded => {}
        _ => gui.disabled_button("Nothing to resume"),
    }
    if lab.run.is_none() {
        gui.disabled_button("Nothing to play yet");
    }
}

/// Draws the panel with its status line. Returns the space that is left in it, if there is a run to show there.
pub(super) fn draw_panel<R: LabRun>(
    gui: &mut Gui,
    place: Rect,
    lab: &Lab<R>,
    work_done: impl Fn(&R) -> String,
) -> Option<Rect> {
    gui.panel(place, Flow::down(0.0).margin(16.0).gap(12.0), |gui| {
        let Some(run) = &lab.run else {
            gui.rest()
                .label(Text::new("Start an evolution, and watch it grow.\nIt goes on while you play.", 26.0).lines(3));
            return None;
        };
        let (done, all) = run.generations();
        let status = match (run.is_finished(), lab.is_working()) {
            (true, true) => "Trying out the result".to_owned(),
            (true, false) if lab.is_concluded => format!("Finished after {}", work_done(run)),
            (true, false) => "Paused before trying out the result".to_owned(),
            (false, is_working) => format!("Generation {done} of {all}{}", if is_working { "" } else { ", paused" }),
        };
        let status =
            lab.seconds_left().map_or(status.clone(), |left| format!("{status}  ·  about {} left", roughly(left)));
        let row = gui.sized(30.0).place();
        let [words, meter] = gui.split(row, Flow::across(2).height(24.0), [None, Some(240.0)]);
        gui.text_in(words, Text::new(&status, 22.0).left());
        gui.meter(meter, lab.share_done());
        Some(gui.rest().place())
    })
}

/// Draws a chart of each generation's best and mean objective, which both lie between 0 and 1.
pub(super) fn draw_history(gui: &mut Gui, title: &str, records: &[Record]) {
    let curve = |label, colour, column: usize| Curve {
        label,
        colour,
        values: records.iter().map(|record| record.values[column]).collect(),
    };
    gui.chart(title, "generation", &[curve("best", CORAL, 2), curve("mean", TEAL, 3)]);
}
