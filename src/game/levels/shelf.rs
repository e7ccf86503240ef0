//! The Library's levels of one mode as cards, a page at a time.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::{Book, Framing, Library, Progress, Shelf, Thumbnails};
use crate::catalog::Mode;
use crate::game::kit::ui::{Card, Flow, Gui, Icon};
use crate::game::kit::wording::clock;

const COLUMNS: usize = 4;
const ROWS: usize = 2;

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
        *self.page = self.page.min(books.len().saturating_sub(1) / (COLUMNS * ROWS));
        let [cards, pager] = gui.split(gui.body(), Flow::down(0.0).gap(26.0), [None, Some(46.0)]);
        let chosen = gui.inside(cards, Flow::grid(COLUMNS, ROWS).gap(24.0), |gui| {
            let shown = books.iter().enumerate().skip(*self.page * COLUMNS * ROWS).take(COLUMNS * ROWS);
            let offer = |(_, book): &(usize, &&Book)| {
                let best = self.progress.best(&book.level);
                let shelf = if book.shelf == Shelf::Shipped { "Shipped" } else { "Yours" };
                let note = &best.map_or(shelf.to_owned(), |best| format!("{shelf}, best {}", clock(best.ticks)));
                let picture = self.thumbnails.get(gui, &book.level, Framing::Highlight);
                gui.card(&Card { title: book.level.name(), note, picture, icon: best.map(|_| Icon::Trophy) })
            };
            shown.filter(offer).last().map(|(index, _)| index)
        });
        gui.inside(pager, Flow::across(1).width(380.0), |gui| gui.pager(&mut self.page, [books.len(), COLUMNS * ROWS]));
        chosen
    }
}
