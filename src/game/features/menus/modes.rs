//! A card for each mode.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};

use super::{Chosen, Navigator, Screen, add_screen};
use crate::catalog::Mode;
use crate::game::generation::Forge;
use crate::game::mode::Modes;
use crate::game::play::Launch;
use crate::game::saves::{Library, Progress};
use crate::game::ui::{Card, Framing, Gui, Icon, PAGE, Thumbnails, area};

const CARD_GAP: f32 = 26.0;
const WIDEST_CARD: f32 = 520.0;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, Screen::Modes, draw);
}

/// Where each of a row of large cards goes.
pub(super) fn card_area(index: usize, count: usize) -> Rect {
    let stride = ((PAGE.x - 80.0 + CARD_GAP) / count as f32).min(WIDEST_CARD + CARD_GAP);
    let left = (PAGE.x - stride * count as f32 + CARD_GAP) / 2.0;
    area(left + stride * index as f32, 130.0, stride - CARD_GAP, 410.0)
}

/// The button under the cards.
pub(super) fn offer_code_entry(gui: &mut Gui, navigator: &mut Navigator) {
    let button = area(PAGE.x / 2.0 - 200.0, 580.0, 400.0, 56.0);
    if gui.button(button, "Enter a share code") {
        navigator.open(Screen::Code);
    }
    gui.icon(button.left_center() + vec2(44.0, 0.0), 46.0, Icon::Code);
}

fn draw(
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    modes: Res<Modes>,
    library: Res<Library>,
    mut thumbnails: ResMut<Thumbnails>,
    mut chosen: ResMut<Chosen>,
    (progress, mut forge): (Res<Progress>, ResMut<Forge>),
) {
    gui.dim();
    // While the player chooses, so that no Journey keeps them waiting.
    forge.prepare(Mode::ALL.iter().map(|&mode| Launch::journey(mode, &progress).source));
    for (index, entry) in modes.all().iter().enumerate() {
        let sample = library.shipped().find(|level| level.mode() == entry.mode);
        let picture = sample.and_then(|level| thumbnails.get(&gui, level, Framing::Highlight));
        let card = Card { title: entry.title, note: entry.blurb, picture, icon: None };
        if gui.card(card_area(index, modes.all().len()), &card) {
            chosen.0 = entry.mode;
            navigator.open(if entry.characters.is_some() { Screen::Join } else { Screen::Hub });
        }
    }
    offer_code_entry(&mut gui, &mut navigator);
    if gui.heading("Choose a game") {
        navigator.back();
    }
}
