//! The playlists that every mode has.

use jiff::civil::Date;

use super::{Playlist, Stakes};
use crate::catalog::{Level, Mode, Recipe, Source};
use crate::game::levels::{Bookmark, Library, Progress, Records};
use crate::game::play::Launch;

/// The same dials, seed after seed.
pub(crate) struct Series(pub Recipe);

impl Series {
    fn next(&self) -> Source {
        let mut next = self.0.clone();
        next.order.seed = next.order.seed.wrapping_add(1);
        next.order.journey_step = None;
        Source::Recipe(next)
    }
}

impl Playlist for Series {
    fn caption(&self) -> String {
        format!("Seed {}", self.0.order.seed)
    }

    fn possible_sequels(&self) -> Vec<Source> {
        vec![self.next()]
    }

    fn sequel(&self, _: &Level, _: bool, _: &Progress, _: &Library) -> Option<Launch> {
        Some(Launch::of(self.next()))
    }
}

pub(crate) struct Daily(pub Date);

impl Daily {
    pub fn today() -> Self {
        Self(jiff::Zoned::now().date())
    }

    /// The date is the seed, and the week gets harder from Monday to Sunday.
    pub fn recipe(&self, mode: Mode) -> Recipe {
        let Self(date) = self;
        let digits = i64::from(date.year()) * 10_000 + i64::from(date.month()) * 100 + i64::from(date.day());
        let mut recipe = Recipe::new(mode, digits.unsigned_abs());
        recipe.order.difficulty_thousandths = 300 + 70 * date.weekday().to_monday_zero_offset() as u16;
        recipe
    }
}

impl Playlist for Daily {
    fn caption(&self) -> String {
        format!("Daily, {}", self.0.strftime("%-d %B"))
    }

    fn remember(&self, level: &Level, records: &mut Records) {
        records.record_daily(self.0, Self::today().0, level);
    }

    fn bookmark(&self) -> Bookmark {
        Bookmark { journey: None, daily: Some(self.0) }
    }
}

pub(crate) struct FromLibrary;

impl Playlist for FromLibrary {
    fn caption(&self) -> String {
        "Library".to_owned()
    }

    fn sequel(&self, level: &Level, _: bool, _: &Progress, library: &Library) -> Option<Launch> {
        library.after(level).map(|next| Launch::of(Source::Level(next.clone())))
    }
}

/// One level that nothing follows.
pub(crate) struct Alone(pub Stakes);

impl Playlist for Alone {
    fn caption(&self) -> String {
        String::new()
    }

    fn stakes(&self) -> Stakes {
        self.0
    }
}
