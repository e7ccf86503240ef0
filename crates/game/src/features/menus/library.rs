//! The Library screen, with the shipped, saved and imported levels.

use bevy::prelude::*;
use levelsmith_ui::chooser::FileChooser;
use levelsmith_ui::gui::{Gui, add_screen};

use super::{HUB, LIBRARY};
use crate::levels::{LibraryBrowser, read_library};
use crate::play::{IMPORT, Launch, Launcher};

pub(super) fn plugin(app: &mut App) {
    app.add_systems(OnTransition { exited: HUB, entered: LIBRARY }, read_library);
    add_screen(app, LIBRARY, draw);
}

fn draw(mut gui: ResMut<Gui>, mut launcher: Launcher, mut browser: LibraryBrowser, mut chooser: FileChooser) {
    gui.dim();
    let mode = launcher.chosen.0;
    if let Some(entry) = browser.draw(&mut gui, mode).and_then(|place| browser.library.entries(mode).nth(place)) {
        launcher.launch(Launch::of_library_level(entry));
    }
    if gui.corner_button("Open a file…") {
        chooser.open(IMPORT, &mut launcher.navigator);
    }
    if gui.heading("Library") {
        launcher.navigator.back();
    }
}
