//! The four ways into a mode.

use std::sync::Arc;

use bevy::prelude::*;

use super::custom::Designs;
use super::modes::{card_area, offer_code_entry};
use super::{Chosen, Screen, add_screen, clock};
use crate::catalog::{Level, Source};
use crate::game::generation::Forge;
use crate::game::mode::Modes;
use crate::game::play::{Launch, Launcher, Origin, daily_recipe};
use crate::game::saves::{Games, Library, Progress};
use crate::game::ui::{Card, Framing, Gui, Icon, Thumbnails, Toasts, area};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Unfinished>().add_systems(OnEnter(Screen::Hub), find_unfinished_game);
    add_screen(app, Screen::Hub, draw);
}

#[derive(Resource, Default)]
struct Unfinished(Option<Launch>);

fn find_unfinished_game(
    games: Res<Games>,
    chosen: Res<Chosen>,
    mut unfinished: ResMut<Unfinished>,
    mut toasts: ResMut<Toasts>,
) {
    unfinished.0 = games.latest(chosen.0).map_err(|trouble| toasts.warn(trouble)).ok().flatten();
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    (modes, mut progress, library): (Res<Modes>, ResMut<Progress>, Res<Library>),
    unfinished: Res<Unfinished>,
    mut designs: ResMut<Designs>,
    mut forge: ResMut<Forge>,
    mut thumbnails: ResMut<Thumbnails>,
) {
    gui.dim();
    let mode = launcher.chosen.0;
    let mut card = |index, title, icon, note: &str, level: Option<&Arc<Level>>| {
        let picture = level.and_then(|level| thumbnails.get(&gui, level, Framing::Highlight));
        gui.card(card_area(index, 4), &Card { title, note, picture, icon: Some(icon) })
    };

    let journey = progress.journey(mode);
    let topic = journey.lesson(mode).map_or("It keeps pace with you", |lesson| lesson.title);
    let note = format!("Level {}\n{topic}", journey.level_number());
    if card(0, "Journey", Icon::Journey, &note, forge.generate(&journey.recipe(mode)).ready().as_ref()) {
        // Until it is written down, a new Journey would start elsewhere after a restart.
        progress.set_journey(mode, journey);
        launcher.launch(Launch::journey(mode, &progress));
    }

    let design = forge.generate(designs.of(mode)).ready();
    if card(1, "Custom", Icon::Custom, "Set the dials and\nsee what they make", design.as_ref()) {
        launcher.navigator.open(Screen::Custom);
    }

    let today = jiff::Zoned::now().date();
    let recipe = daily_recipe(mode, today);
    let daily = forge.generate(&recipe).ready();
    let best = daily.as_ref().and_then(|level| progress.best(level));
    let standing = best.map_or("The same for everyone".to_owned(), |best| format!("Your best: {}", clock(best.ticks)));
    if card(2, "Daily", Icon::Daily, &format!("{}\n{standing}", today.strftime("%A %-d %B")), daily.as_ref()) {
        launcher.launch(Launch { source: Source::Recipe(recipe), origin: Origin::Daily(today), watch: false });
    }

    let note = format!("{} levels\nShipped, saved, imported", library.books(mode).count());
    if card(3, "Library", Icon::Library, &note, library.books(mode).last().map(|book| &book.level)) {
        launcher.navigator.open(Screen::Library);
    }

    offer_code_entry(&mut gui, &mut launcher.navigator);
    for (&(label, screen), left) in modes.get(mode).extras.iter().zip([134.0, 864.0]) {
        if gui.button(area(left, 580.0, 282.0, 56.0), label) {
            launcher.navigator.open(screen);
        }
    }
    if let Some(launch) = unfinished.0.as_ref().filter(|_| gui.button(area(864.0, 580.0, 282.0, 56.0), "Continue")) {
        launcher.launch(launch.clone());
    }
    if gui.button(area(1060.0, 34.0, 180.0, 48.0), "Workshop") {
        launcher.navigator.open(Screen::Workshop);
    }
    if gui.heading(modes.get(mode).title) {
        launcher.navigator.back();
    }
}
