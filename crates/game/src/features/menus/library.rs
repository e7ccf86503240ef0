//! Shipped, saved and imported levels.

use bevy::prelude::*;
use levelsmith_ui::chooser::FileChooser;
use levelsmith_ui::ui::{Gui, add_screen};

use super::{HUB, LIBRARY};
use crate::levels::{Browser, read_library};
use crate::play::{IMPORT, Launch, Launcher};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnTransition { exited: HUB, entered: LIBRARY }, read_library);
    add_screen(app, LIBRARY, draw);
}

fn draw(mut gui: ResMut<Gui>, mut launcher: Launcher, mut browser: Browser, mut chooser: FileChooser) {
    gui.dim();
    let mode = launcher.chosen.0;
    if let Some(book) = browser.draw(&mut gui, mode).and_then(|place| browser.library.books(mode).nth(place)) {
        launcher.launch(Launch::of_book(book));
    }
    if gui.corner_button("Open a file…") {
        chooser.open(IMPORT, &mut launcher.navigator);
    }
    if gui.heading("Library") {
        launcher.navigator.back();
    }
}
