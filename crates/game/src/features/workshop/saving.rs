//! Saving the workshop's document to the Library.

use std::sync::Arc;

use bevy::prelude::{App, Local, Res, ResMut};
use levelsmith_core::error::Result;
use levelsmith_ui::gui::theme::INK;
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::toasts::Toasts;

use super::{SAVE_AS, Workbench, Workshop};
use crate::levels::{Library, LibraryFile};
use crate::play::ChosenMode;

pub(super) fn plugin(app: &mut App) {
    add_screen(app, SAVE_AS, draw_save_as);
}

fn draw_save_as(
    (mut gui, mut navigator): (ResMut<Gui>, Navigator),
    (mut workshop, chosen): (Workshop, Res<ChosenMode>),
    (mut library, mut toasts): (ResMut<Library>, ResMut<Toasts>),
    mut name: Local<String>,
) {
    let (workbench, body) = (workshop.workbench(chosen.0, &mut toasts), gui.body());
    if gui.seconds == 0.0 {
        name.clone_from(&workbench.history.current.page().name);
        gui.focus.set(0);
    }
    gui.fill_window(INK);
    let is_chosen = gui.panel(body, Flow::down(60.0).width(720.0).height(270.0).margin(32.0), |gui| {
        let is_entered = gui.text_field("Name", &mut name);
        gui.sized(50.0).label(Text::new("This adds a level to the Library, and replaces none.", 20.0).soft());
        if name.trim().is_empty() {
            gui.disabled_button("Give it a name");
            return false;
        }
        gui.button("Save a new level") || is_entered
    });
    if is_chosen {
        workbench.history.rename(name.trim());
        workbench.history.relabel(|document| document.saved_as = None);
        match workbench.save_to(&mut library) {
            Ok(news) => toasts.tell(news),
            Err(error) => toasts.warn(error),
        }
    }
    if gui.heading("Save as") || is_chosen {
        navigator.back();
    }
}

impl Workbench {
    /// The file of the Library that Save would replace.
    fn saved_file<'a>(&self, library: &'a Library) -> Option<&'a Arc<LibraryFile>> {
        library.file(self.history.current.saved_as.as_ref()?)
    }

    /// A sentence that tells the designer what Save would do.
    pub fn describe_saving(&self, library: &Library) -> String {
        match self.saved_file(library) {
            Some(file) => format!("Save replaces “{}” in the Library. Save as keeps both.", file.title()),
            None => "Save adds this to the Library.".to_owned(),
        }
    }

    /// Saves over the version that the document was opened from or last saved as. Returns the message for the designer.
    pub(super) fn save_to(&mut self, library: &mut Library) -> Result<String> {
        let (levels, saved) = (self.history.current.to_levels(), self.saved_file(library));
        // If the Library has exactly these levels already, no duplicate is made.
        let over = saved.or_else(|| library.file_of(&levels)).map(|file| file.lineage.clone());
        let lineage = library.save(over.as_ref(), Some(levels[0].name()), &levels)?;
        self.history.relabel(|document| document.saved_as = Some(lineage.clone()));
        let caveat = if levels.iter().all(|level| level.solution.is_some()) { "" } else { ", but without a proof" };
        let earlier =
            if over.is_some_and(|over| over != lineage) { ". The earlier version is in the bin." } else { "" };
        Ok(format!("Saved to the Library{caveat}{earlier}"))
    }
}
