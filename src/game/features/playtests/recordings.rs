//! The list of recordings, the latest first.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::pos2;

use super::Playtests;
use super::viewer::Viewer;
use crate::game::jobs::Jobs;
use crate::game::screens::{Navigator, Screen, add_screen};
use crate::game::ui::{Card, Framing, Gui, PAGE, Text, Thumbnails, Toasts, area};
use crate::playtest::corpus::Corpus;
use crate::playtest::recording::Recording;

const COLUMNS: usize = 4;
const A_PAGE: usize = 2 * COLUMNS;

pub(super) fn plugin(app: &mut App) {
    let reading = Jobs::new(app.world().resource::<Playtests>().workers.clone());
    app.insert_resource(Shelf { reading, corpus: None, page: 0 });
    app.add_systems(OnEnter(Screen::Recordings), |mut shelf: ResMut<Shelf>| {
        shelf.reading.forget(&());
        shelf.corpus = None;
    });
    add_screen(app, Screen::Recordings, draw);
}

#[derive(Resource)]
struct Shelf {
    reading: Jobs<(), Arc<Corpus>>,
    corpus: Option<Arc<Corpus>>,
    page: usize,
}

fn describe(recording: &Recording) -> String {
    let heading = &recording.heading;
    let when = jiff::Timestamp::from_second(heading.started as i64)
        .map(|time| time.to_zoned(jiff::tz::TimeZone::system()).strftime("%-d %b %H:%M").to_string());
    let who = heading
        .about
        .study
        .as_ref()
        .map(|slot| slot.seat.participant.clone())
        .into_iter()
        .chain(heading.bot.as_ref().map(|_| "bot".to_owned()));
    who.chain(when).chain([format!("{:.0} s", recording.seconds())]).collect::<Vec<_>>().join(" · ")
}

fn draw(
    mut commands: Commands,
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    playtests: Res<Playtests>,
    mut shelf: ResMut<Shelf>,
    mut thumbnails: ResMut<Thumbnails>,
    mut toasts: ResMut<Toasts>,
) {
    gui.dim();
    let Shelf { reading, corpus, page } = &mut *shelf;
    if corpus.is_none() {
        let folders = playtests.folders();
        *corpus = reading.want((), move |_| Ok(Arc::new(Corpus::read(&folders)))).ready();
        corpus.iter().flat_map(|corpus| &corpus.errors).for_each(|error| toasts.warn(error));
        gui.focus.set_for_next_frame(0);
    }
    let recordings = corpus.as_ref().map_or(&[][..], |corpus| &corpus.recordings);
    let pages = recordings.len().div_ceil(A_PAGE);
    for (index, recording) in
        recordings.iter().rev().skip(A_PAGE * (*page).min(pages.saturating_sub(1))).take(A_PAGE).enumerate()
    {
        let rect =
            area(40.0 + 306.0 * (index % COLUMNS) as f32, 112.0 + 240.0 * (index / COLUMNS) as f32, 282.0, 218.0);
        let picture = thumbnails.get(&gui, &recording.level, Framing::Highlight);
        if gui.card(rect, &Card { title: recording.level.name(), note: &describe(recording), picture, icon: None }) {
            commands.insert_resource(Viewer::new(recording.clone()));
            navigator.open(Screen::Viewer);
        }
    }
    if pages > 1 {
        *page = gui.choice(
            area(PAGE.x / 2.0 - 200.0, 600.0, 400.0, 50.0),
            "Page",
            &format!("{} of {pages}", *page + 1),
            *page,
            pages,
        );
    } else if pages == 0 {
        let note = if corpus.is_some() { "Nothing has been recorded yet." } else { "Reading…" };
        gui.text(pos2(PAGE.x / 2.0, 340.0), Text::new(note, 30.0).outlined());
    }
    if gui.heading("Recordings") {
        navigator.back();
    }
}
