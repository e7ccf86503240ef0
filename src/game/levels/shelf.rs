//! The Library's levels of one mode as cards, a page at a time.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::{Book, Framing, Library, Progress, Shelf, Thumbnails};
use crate::catalog::Mode;
use crate::game::kit::ui::{Card, Gui, Icon};
use crate::game::kit::wording::clock;

#[derive(SystemParam)]
pub(crate) struct Browser<'w, 's> {
    pub library: Res<'w, Library>,
    progress: Res<'w, Progress>,
    thumbnails: ResMut<'w, Thumbnails>,
    page: Local<'s, usize>,
}

impl Browser<'_, '_> {
    /// Fills the page's body. Returns the place among the mode's books of the one that was chosen.
    pub fn draw(&mut self, gui: &mut Gui, mode: Mode) -> Option<usize> {
        let books: Vec<&Book> = self.library.books(mode).collect();
        gui.paged_cards(&mut self.page, books.len(), |gui, index| {
            let Book { level, shelf, .. } = books[index];
            let (best, shelf) = (self.progress.best(level), if *shelf == Shelf::Shipped { "Shipped" } else { "Yours" });
            let note = &best.map_or(shelf.to_owned(), |best| format!("{shelf}, best {}", clock(best.ticks)));
            let picture = self.thumbnails.get(gui, level, Framing::Highlight);
            gui.card(&Card { title: level.name(), note, picture, icon: best.map(|_| Icon::Trophy) })
        })
    }
}
