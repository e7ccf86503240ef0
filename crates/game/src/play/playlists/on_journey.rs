//! The playlists of a Journey: one for its current level, and one for levels that were passed earlier.

use jiff::civil::Date;
use levelsmith_catalog::{Level, Mode, Recipe, Source};
use levelsmith_core::mode_level::Lesson;

use super::Playlist;
use crate::levels::chapters::Chapter;
use crate::levels::journey::{Journey, Outcome};
use crate::levels::{Library, Owner, Progress, Records};
use crate::play::Launch;

fn caption(mode: Mode, stop: u16) -> String {
    let chapter = Chapter::holding(mode, stop);
    match chapter.is_finale(stop) {
        true => format!("{}, finale", chapter.place()),
        false => format!("{}, level {}", chapter.place(), u32::from(stop) + 1),
    }
}

/// The playlist of a Journey's current level, with the Journey's state at that level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct OnJourney(pub Mode, pub Journey);

impl Playlist for OnJourney {
    fn caption(&self) -> String {
        caption(self.0, self.1.levels_won)
    }

    fn lesson(&self) -> Option<&'static Lesson> {
        self.1.lesson(self.0)
    }

    fn possible_next_levels(&self) -> Vec<Source> {
        Outcome::ALL.map(|outcome| Source::Recipe(self.1.after(outcome).recipe(self.0))).into()
    }

    fn record_outcome(&self, outcome: Outcome, progress: &mut Progress) {
        if self.1 == progress.journey(self.0) {
            progress.set_journey(self.0, self.1.after(outcome));
        }
    }

    fn record_win(&self, level: &Level, _: Date, records: &mut Records) {
        records.record_stop_win(self.1.levels_won, level);
    }

    fn next_level(&self, _: &Level, _: bool, progress: &Progress, _: &Library) -> Option<Launch> {
        Some(Launch::journey(self.0, progress))
    }

    fn skip_label_after_loss(&self) -> &'static str {
        "Try an easier level"
    }

    fn owner(&self) -> Option<Owner> {
        Some(Owner::Journey(self.1))
    }
}

/// The playlist of a Journey's stop that was passed earlier. Playing it leaves the Journey where it is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Revisit(pub Mode, pub u16);

impl Revisit {
    /// A launch of the level that was won at this stop. If the records do not name that level, a similar one is
    /// generated.
    pub fn launch(self, progress: &Progress, records: &Records) -> Launch {
        let Self(mode, stop) = self;
        let recipe = records.best_stop_win(mode, stop).and_then(|win| Recipe::from_code(&win.code).ok());
        Launch::new(Source::Recipe(recipe.unwrap_or_else(|| progress.journey(mode).back_at(stop).recipe(mode))), self)
    }
}

impl Playlist for Revisit {
    fn caption(&self) -> String {
        caption(self.0, self.1)
    }

    fn record_win(&self, level: &Level, _: Date, records: &mut Records) {
        records.record_stop_win(self.1, level);
    }

    fn owner(&self) -> Option<Owner> {
        Some(Owner::Stop(self.1))
    }
}
