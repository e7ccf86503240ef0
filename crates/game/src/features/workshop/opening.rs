//! Opening a level in the workshop, from the Library or from a file.

use bevy::prelude::*;
use levelsmith_catalog::Level;
use levelsmith_ui::chooser::FileChooser;
use levelsmith_ui::gui::theme::INK;
use levelsmith_ui::gui::{Gui, add_screen};
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::toasts::Toasts;

use super::{OPEN, WORKSHOP, Workshop};
use crate::levels::{Library, LibraryBrowser};
use crate::play::{ChosenMode, IMPORT, Imported};

pub(super) fn plugin(app: &mut App) {
    add_screen(app, OPEN, draw);
    app.add_systems(Last, open_imported.run_if(on_message::<Imported>));
}

fn draw(
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    (mut workshop, chosen): (Workshop, Res<ChosenMode>),
    mut browser: LibraryBrowser,
    mut chooser: FileChooser,
    mut toasts: ResMut<Toasts>,
) {
    gui.fill_window(INK);
    if let Some(entry) = browser.draw(&mut gui, chosen.0).and_then(|place| browser.library.entries(chosen.0).nth(place))
    {
        // A level is opened together with the rest of its file.
        let all = entry.file.as_ref().map_or(std::slice::from_ref(&entry.level), |file| &file.levels);
        let world: Vec<&Level> = all.iter().map(|level| &**level).filter(|level| level.mode() == chosen.0).collect();
        let shown = world.iter().position(|&level| std::ptr::eq(level, &*entry.level)).unwrap_or(0);
        let source = entry.file.as_ref().filter(|_| world.len() == all.len()).map(|file| file.lineage.clone());
        workshop.workbench(chosen.0, &mut toasts).open(&world, shown, source);
        navigator.back();
    }
    if gui.corner_button("Open a file…") {
        chooser.open(IMPORT, &mut navigator);
    }
    if gui.heading("Open") {
        navigator.back();
    }
}

/// Opens a file that was imported while the workshop is up. A level of another mode switches to that mode's workshop.
fn open_imported(
    mut imported: MessageReader<Imported>,
    mut navigator: Navigator,
    (mut workshop, mut chosen, library): (Workshop, ResMut<ChosenMode>, Res<Library>),
    mut toasts: ResMut<Toasts>,
) {
    let Some(Imported(levels)) = imported.read().last().filter(|_| [WORKSHOP, OPEN].contains(&navigator.current()))
    else {
        return;
    };
    chosen.0 = levels[0].mode();
    let world: Vec<&Level> = levels.iter().filter(|level| level.mode() == chosen.0).collect();
    let source = library.file_of(levels).filter(|_| world.len() == levels.len()).map(|file| file.lineage.clone());
    workshop.workbench(chosen.0, &mut toasts).open(&world, 0, source);
    if navigator.current() == OPEN {
        navigator.back();
    }
}
