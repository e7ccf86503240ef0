//! Shipped, saved and imported levels, a page at a time.

use bevy::prelude::*;
use bevy_egui::egui::pos2;

use super::{Screen, add_screen, clock};
use crate::catalog::Source;
use crate::game::mode::Modes;
use crate::game::play::{Launch, Launcher};
use crate::game::saves::{Book, Library, Progress, Shelf};
use crate::game::ui::{Card, Framing, Gui, Icon, PAGE, Text, Thumbnails, Toasts, area};
use crate::game::workshop::Workshop;

const CARDS_A_ROW: usize = 4;
const CARDS_A_PAGE: usize = 8;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Startup, read_folder)
        .add_systems(OnTransition { exited: Screen::Hub, entered: Screen::Library }, read_folder);
    add_screen(app, Screen::Library, draw);
}

fn read_folder(mut library: ResMut<Library>, mut toasts: ResMut<Toasts>) {
    library.refresh().into_iter().for_each(|error| toasts.warn(error));
}

fn draw(
    mut gui: ResMut<Gui>,
    mut launcher: Launcher,
    (library, progress, modes): (Res<Library>, Res<Progress>, Res<Modes>),
    (mut workshop, mut toasts): (ResMut<Workshop>, ResMut<Toasts>),
    mut thumbnails: ResMut<Thumbnails>,
    mut page: Local<usize>,
) {
    gui.dim();
    let books: Vec<_> = library.books(launcher.chosen.0).collect();
    let is_for_workshop = launcher.navigator.came_from(Screen::Workshop);
    let pages = books.len().div_ceil(CARDS_A_PAGE).max(1);
    *page = (*page).min(pages - 1);
    let cards_on = |page: usize| books.iter().skip(page * CARDS_A_PAGE).take(CARDS_A_PAGE);
    for (index, book) in cards_on(*page).enumerate() {
        let best = progress.best(&book.level);
        let shelf = if book.shelf == Shelf::Shipped { "Shipped" } else { "Yours" };
        let card = Card {
            title: book.level.name(),
            note: &best.map_or(shelf.to_owned(), |best| format!("{shelf}, best {}", clock(best.ticks))),
            picture: thumbnails.get(&gui, &book.level, Framing::Highlight),
            icon: best.map(|_| Icon::Trophy),
        };
        let (col, row) = ((index % CARDS_A_ROW) as f32, (index / CARDS_A_ROW) as f32);
        if !gui.card(area(40.0 + col * 306.0, 112.0 + row * 244.0, 282.0, 220.0), &card) {
            continue;
        } else if is_for_workshop {
            // A co-op level brings the rest of its world with it.
            let is_beside = |other: &Book| {
                std::ptr::eq(other, *book)
                    || (book.level.room().is_some() && book.shelf != Shelf::Shipped && other.shelf == book.shelf)
            };
            let world: Vec<&Book> = books.iter().copied().filter(|other| is_beside(other)).collect();
            let shown = world.iter().position(|other| std::ptr::eq(*other, *book)).unwrap_or(0);
            workshop
                .bench(modes.get(launcher.chosen.0), &mut toasts)
                .open(world.iter().map(|book| &*book.level), shown);
            launcher.navigator.back();
        } else {
            launcher.launch(Launch::of(Source::Level(book.level.clone())));
        }
    }
    let shown = format!("{} of {pages}", *page + 1);
    let turned_to = gui.choice(area(PAGE.x / 2.0 - 190.0, 604.0, 380.0, 46.0), "Page", &shown, *page, pages);
    if std::mem::replace(&mut *page, turned_to) != turned_to {
        // The pager comes after the cards, and the new page may have fewer.
        gui.focus.set_for_next_frame(cards_on(turned_to).count());
    }
    gui.text(
        pos2(PAGE.x - 40.0, 58.0),
        Text::new("Drop a level file on the window to add it", 18.0).outlined().right(),
    );
    if gui.heading(if is_for_workshop { "Open" } else { "Library" }) {
        launcher.navigator.back();
    }
}
