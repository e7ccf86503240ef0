//! The screen for entering a share code, which is typed, pasted or picked out with a pad. A link can only be pasted.

use bevy::prelude::*;
use levelsmith_catalog::{CODE_ALPHABET, Source, link};
use levelsmith_ui::gui::theme::DEEP_CORAL;
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::wording::capitalised;

use super::CODE;
use crate::play::{Launch, Launcher};

const KEYS_PER_ROW: usize = 8;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, CODE, draw);
}

/// The state of the share code's field.
#[derive(Default)]
struct CodeEntry {
    code: String,
    /// The code that was last rejected, and the reason.
    rejection: Option<(String, String)>,
}

fn draw(mut gui: ResMut<Gui>, mut launcher: Launcher, mut entry: Local<CodeEntry>) {
    gui.dim();
    // A pasted link bypasses the field, because it is too long for it and is case-sensitive.
    let pasted_link = gui.take_paste(link::is_link);
    if gui.has_typed() && !gui.input.accept {
        gui.focus.set(0);
    }
    let (body, CodeEntry { code, rejection }) = (gui.body(), &mut *entry);
    let is_asked = gui.panel(body, Flow::down(56.0).width(780.0).margin(32.0), |gui| {
        let is_entered = gui.sized(72.0).text_field("Code", code);
        code.make_ascii_uppercase();
        rejection.take_if(|(about, _)| about != code);
        let note = match rejection {
            Some((_, cause)) => Text::new(cause, 18.0).colour(DEEP_CORAL),
            None => Text::new("Paste a friend's link or code, type it, or pick its letters below", 18.0).soft(),
        };
        gui.sized(50.0).label(note.lines(2));
        gui.sized(254.0).nest(Flow::grid(KEYS_PER_ROW, CODE_ALPHABET.len() / KEYS_PER_ROW), |gui| {
            code.extend(CODE_ALPHABET.chars().filter(|letter| gui.button(&letter.to_string())));
        });
        gui.nest(Flow::across(4), |gui| {
            if gui.button("Delete") {
                code.pop();
            }
            if gui.button("Clear") {
                code.clear();
            }
            gui.rest().button("Play") || is_entered
        })
    });
    match pasted_link.as_ref().or(is_asked.then_some(code)).map(|text| Source::of_link(text)) {
        Some(Ok(source)) => {
            launcher.launch(Launch::of(source));
            code.clear();
        }
        Some(Err(error)) => *rejection = Some((code.clone(), capitalised(&error.to_string()))),
        None => {}
    }
    if gui.heading("Share code") {
        launcher.navigator.back();
    }
}
