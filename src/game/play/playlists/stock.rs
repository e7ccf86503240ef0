//! The playlists that every mode has.

use jiff::civil::Date;

use super::{Playlist, Stakes};
use crate::base::mode_level::Lesson;
use crate::catalog::{Level, Mode, Recipe, Source};
use crate::game::levels::journey::{Journey, Outcome};
use crate::game::levels::{Bookmark, Library, Progress};
use crate::game::play::Launch;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct OnJourney(pub Mode, pub Journey);

impl Playlist for OnJourney {
    fn caption(&self) -> String {
        format!("Journey, level {}", self.1.level_number())
    }

    fn lesson(&self) -> Option<&'static Lesson> {
        self.1.lesson(self.0)
    }

    fn possible_sequels(&self) -> Vec<Source> {
        Outcome::ALL.map(|outcome| Source::Recipe(self.1.after(outcome).recipe(self.0))).into()
    }

    fn settle(&self, outcome: Outcome, progress: &mut Progress) {
        if self.1 == progress.journey(self.0) {
            progress.set_journey(self.0, self.1.after(outcome));
        }
    }

    fn sequel(&self, _: &Level, _: bool, progress: &Progress, _: &Library) -> Option<Launch> {
        Some(Launch::journey(self.0, progress))
    }

    fn way_past_a_loss(&self) -> &'static str {
        "Try an easier level"
    }

    fn bookmark(&self) -> Bookmark {
        Bookmark { journey: Some(self.1), daily: None }
    }
}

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
