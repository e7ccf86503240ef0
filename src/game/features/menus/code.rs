//! Entering a share code: typed, pasted, or picked out with a pad.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, pos2};

use super::{Screen, add_screen, capitalised};
use crate::catalog::{CODE_ALPHABET, Recipe, Source};
use crate::game::play::{Launch, Launcher};
use crate::game::ui::theme::{DEEP_CORAL, SAND, SOFT_INK};
use crate::game::ui::{Gui, PAGE, Text, area};

const LONGEST_CODE_LETTERS: usize = 80;
const KEYS_A_ROW: usize = 8;
const BACKSPACE: char = '\u{8}';

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Code, draw);
}

#[derive(Default)]
struct Entry {
    letters: String,
    complaint: Option<String>,
}

fn draw(mut gui: ResMut<Gui>, mut launcher: Launcher, mut entry: Local<Entry>) {
    gui.dim();
    gui.panel(area(250.0, 108.0, 780.0, 544.0));
    let mut typed = gui.take_typing(|letter| letter.is_ascii_alphanumeric());
    if !typed.is_empty() {
        gui.focus.set(0);
    }
    draw_field(&gui, &entry);
    if gui.button(area(660.0, 568.0, 332.0, 56.0), "Play") {
        match Recipe::from_code(&entry.letters) {
            Ok(recipe) => {
                launcher.launch(Launch::of(Source::Recipe(recipe)));
                *entry = Entry::default();
            }
            Err(error) => entry.complaint = Some(capitalised(&error.to_string())),
        }
    }
    for (index, letter) in CODE_ALPHABET.chars().enumerate() {
        let (col, row) = ((index % KEYS_A_ROW) as f32, (index / KEYS_A_ROW) as f32);
        if gui.button(area(288.0 + col * 90.0, 292.0 + row * 67.0, 74.0, 52.0), &letter.to_string()) {
            typed.push(letter);
        }
    }
    if gui.button(area(288.0, 568.0, 164.0, 56.0), "Delete") {
        typed.push(BACKSPACE);
    }
    if gui.button(area(468.0, 568.0, 164.0, 56.0), "Clear") {
        *entry = Entry::default();
    }
    for letter in typed.chars() {
        entry.complaint = None;
        if letter == BACKSPACE {
            entry.letters.pop();
        } else if entry.letters.len() < LONGEST_CODE_LETTERS {
            entry.letters.push(letter.to_ascii_uppercase());
        }
    }
    if gui.heading("Share code") {
        launcher.navigator.back();
    }
}

fn draw_field(gui: &Gui, entry: &Entry) {
    let field: Rect = area(288.0, 136.0, 704.0, 76.0);
    gui.fill(field, 14.0, SAND);
    let groups: Vec<_> = entry.letters.as_bytes().chunks(4).map(String::from_utf8_lossy).collect();
    let size = if entry.letters.len() > 22 { 20.0 } else { 36.0 };
    let written = gui.text(field.center(), Text::new(&groups.join("-"), size).within(field.width() - 24.0, 2));
    if gui.seconds.fract() < 0.6 {
        gui.fill(area(written.right() + 4.0, field.top() + 18.0, 3.0, 40.0), 1.0, SOFT_INK);
    }
    let note = match &entry.complaint {
        Some(complaint) => Text::new(complaint, 18.0).colour(DEEP_CORAL),
        None => Text::new("Type or paste a friend's code, or pick its letters below", 18.0).colour(SOFT_INK),
    };
    gui.text(pos2(PAGE.x / 2.0, 250.0), note.within(field.width() + 30.0, 3));
}
