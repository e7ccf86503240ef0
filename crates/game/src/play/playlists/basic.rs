//! The simple playlists: a series of seeds, the Daily, the Library, and a single level.

use jiff::ToSpan;
use jiff::civil::Date;
use levelsmith_catalog::{Level, Mode, Recipe, Source};

use super::{Playlist, Stakes};
use crate::levels::{Library, LibraryLevel, Owner, Progress, Records};
use crate::play::Launch;

/// The playlist that generates levels with the same dials and consecutive seeds.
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

/// The playlist of one day's Daily level.
pub(crate) struct Daily {
    pub date: Date,
    pub is_begun_on_the_day: bool,
}

impl Daily {
    /// The Daily of `date`, as begun on `today`.
    pub fn new(date: Date, today: Date) -> Self {
        Self { date, is_begun_on_the_day: date >= today }
    }

    /// The recipe of the day's level. The date is the seed, and the difficulty rises from Monday to Sunday.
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

    /// Records the Daily as won. One that was begun on its day still counts for the streak if the win comes after
    /// midnight.
    fn record_win(&self, level: &Level, today: Date, records: &mut Records) {
        let last_day = self.date.saturating_add(i64::from(self.is_begun_on_the_day).days());
        records.record_daily(self.date, today <= last_day, level);
    }

    fn owner(&self) -> Option<Owner> {
        Some(Owner::Daily { date: self.date, is_begun_on_the_day: self.is_begun_on_the_day })
    }
}

/// The playlist that goes through the Library's levels in order. It holds the entry that was chosen, or `None` if the
/// level was opened some other way.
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

/// The playlist of a single level that nothing follows.
pub(crate) struct Standalone(pub Stakes);

impl Playlist for Standalone {
    fn caption(&self) -> String {
        String::new()
    }

    fn stakes(&self) -> Stakes {
        self.0
    }
}
