//! The screen for choosing a mode, with a card for each.

use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};
use levelsmith_catalog::Mode;
use levelsmith_ui::gui::{Card, Flow, Gui, Icon, add_screen};
use levelsmith_ui::screens::Navigator;

use super::{CODE, HUB, MODES};
use crate::levels::{Framing, LevelJobs, Library, Progress, Thumbnails};
use crate::play::{ChosenMode, JOIN, Launch, Modes};

pub(super) const CARD_GAP: f32 = 26.0;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, MODES, draw);
}

/// Returns the rectangle for a row of large cards, and those for the three buttons under it.
pub(super) fn cards_and_buttons(gui: &mut Gui) -> (Rect, [Rect; 3]) {
    let [cards, buttons] = gui.split(gui.body(), Flow::down(0.0).height(506.0).gap(40.0), [None, Some(56.0)]);
    (cards, gui.split(buttons, Flow::across(3).width(1012.0).gap(24.0), [None, Some(400.0), None]))
}

pub(super) fn offer_code_entry(gui: &mut Gui, place: Rect, navigator: &mut Navigator) {
    if gui.inside(place, Flow::across(1), |gui| gui.button("Enter a share code")) {
        navigator.open(CODE);
    }
    gui.icon(place.left_center() + vec2(44.0, 0.0), 46.0, Icon::Code);
}

fn draw(
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    (modes, library, progress): (Res<Modes>, Res<Library>, Res<Progress>),
    mut thumbnails: ResMut<Thumbnails>,
    mut chosen: ResMut<ChosenMode>,
    mut jobs: ResMut<LevelJobs>,
) {
    gui.dim();
    // Each Journey's next level is generated while the player chooses, so that none keeps them waiting.
    jobs.prepare(Mode::ALL.iter().map(|&mode| Launch::journey(mode, &progress).source));
    let (cards, [_, middle, _]) = cards_and_buttons(&mut gui);
    gui.inside(cards, Flow::across(Mode::ALL.len()).gap(CARD_GAP), |gui| {
        for (mode, info) in Mode::ALL.iter().map(|&mode| (mode, modes.get(mode))) {
            let sample = library.shipped().find(|level| level.mode() == mode);
            let picture = sample.and_then(|level| thumbnails.get(gui, level, Framing::Highlight));
            if gui.card(&Card { title: info.title, note: info.blurb, picture, icon: None }) {
                chosen.0 = mode;
                navigator.open(if info.characters.is_some() { JOIN } else { HUB });
            }
        }
    });
    offer_code_entry(&mut gui, middle, &mut navigator);
    if gui.heading("Choose a game") {
        navigator.back();
    }
}
