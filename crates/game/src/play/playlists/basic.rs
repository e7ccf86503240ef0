//! The playlists that every mode has.

use jiff::ToSpan;
use jiff::civil::Date;
use levelsmith_catalog::{Level, Mode, Recipe, Source};

use super::{Playlist, Stakes};
use crate::levels::{Library, LibraryLevel, Owner, Progress, Records};
use crate::play::Launch;

/// The same dials, seed after seed.
pub(crate) struct Series(pub Recipe);

impl Series {
    fn next(&self) -> Source {
        let mut next = self.0.clone();
        next.params.seed = next.params.seed.wrapping_add(1);
        next.params.journey_step = None;
        Source::Recipe(next)
    }
}

impl Playlist for Series {
    fn caption(&self) -> String {
        format!("Seed {}", self.0.params.seed)
    }

    fn possible_next_levels(&self) -> Vec<Source> {
        vec![self.next()]
    }

    fn next_level(&self, _: &Level, _: bool, _: &Progress, _: &Library) -> Option<Launch> {
        Some(Launch::of(self.next()))
    }
}

pub(crate) struct Daily {
    pub date: Date,
    pub is_begun_on_the_day: bool,
}

impl Daily {
    /// The Daily of a date, begun today.
    pub fn new(date: Date, today: Date) -> Self {
        Self { date, is_begun_on_the_day: date >= today }
    }

    /// The date is the seed, and the week gets harder from Monday to Sunday.
    pub fn recipe(&self, mode: Mode) -> Recipe {
        let date = self.date;
        let digits = i64::from(date.year()) * 10_000 + i64::from(date.month()) * 100 + i64::from(date.day());
        let mut recipe = Recipe::new(mode, digits.unsigned_abs());
        recipe.params.difficulty_thousandths = 300 + 70 * date.weekday().to_monday_zero_offset() as u16;
        recipe
    }
}

impl Playlist for Daily {
    fn caption(&self) -> String {
        format!("Daily, {}", self.date.strftime("%-d %B"))
    }

    /// A Daily that was begun on its day still counts for the streak if the win comes after midnight.
    fn record_win(&self, level: &Level, today: Date, records: &mut Records) {
        let last_day = self.date.saturating_add(i64::from(self.is_begun_on_the_day).days());
        records.record_daily(self.date, today <= last_day, level);
    }

    fn owner(&self) -> Option<Owner> {
        Some(Owner::Daily { date: self.date, is_begun_on_the_day: self.is_begun_on_the_day })
    }
}

/// A level that is played by itself. If it was chosen in the Library, this holds its book.
pub(crate) struct FromLibrary(pub Option<LibraryLevel>);

impl Playlist for FromLibrary {
    fn caption(&self) -> String {
        "Library".to_owned()
    }

    fn next_level(&self, level: &Level, _: bool, _: &Progress, library: &Library) -> Option<Launch> {
        let entry = self
            .0
            .as_ref()
            .or_else(|| library.entries(level.mode()).find(|entry| entry.level.content == level.content));
        library.after(entry?).map(Launch::of_library_level)
    }
}

/// One level that nothing follows.
pub(crate) struct Standalone(pub Stakes);

impl Playlist for Standalone {
    fn caption(&self) -> String {
        String::new()
    }

    fn stakes(&self) -> Stakes {
        self.0
    }
}
