//! Playlists. A level's playlist says where it came from, what it counts for and what comes after it.

mod basic;
mod on_journey;
mod on_ladder;
mod on_run;

use std::any::Any;

pub(crate) use basic::{Daily, FromLibrary, Series, Standalone};
use jiff::civil::Date;
use levelsmith_catalog::{Level, Source};
use levelsmith_coop::partner::Role;
use levelsmith_core::help::Help;
use levelsmith_core::mode_level::Lesson;
use levelsmith_core::replay::Replay;
pub(crate) use on_journey::{OnJourney, Revisit};
pub(crate) use on_ladder::OnLadder;
pub(crate) use on_run::OnRun;

use super::Launch;
use crate::levels::journey::Outcome;
use crate::levels::{Library, Owner, Progress, Records};

/// What a level is played for, which decides what is recorded and where it runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stakes {
    /// Wins and first tries are recorded.
    Counted,
    /// No win and no first try is recorded, as in the workshop's test play.
    Trial,
    /// A study's level. No win or first try is recorded, nothing may give the level away, and no results screen
    /// follows.
    Blind,
    /// The level plays itself behind the menus, without sound.
    Demo,
    /// A recording is played back, on whichever screen is up.
    Review,
}

/// The context in which a level is played, such as a Journey, a Run or a study.
pub(crate) trait Playlist: Any + Send + Sync {
    fn caption(&self) -> String;

    fn stakes(&self) -> Stakes {
        Stakes::Counted
    }

    fn lesson(&self) -> Option<&'static Lesson> {
        None
    }

    /// The inputs of an opponent whose ghost is raced in place of the solution's.
    fn opponent(&self, _level: &Level) -> Option<Replay> {
        None
    }

    /// The role of the AI partner in co-op, if the playlist requires one.
    fn partner(&self) -> Option<Role> {
        None
    }

    fn forbidden(&self) -> &[Help] {
        &[]
    }

    /// The generated levels that may come next. They are prepared while this one is played.
    fn possible_next_levels(&self) -> Vec<Source> {
        Vec::new()
    }

    /// Moves the player's progress on after a win or a skip. A second call for the same level changes nothing.
    fn record_outcome(&self, _outcome: Outcome, _progress: &mut Progress) {}

    /// Notes a win in the player's records.
    fn record_win(&self, _level: &Level, _today: Date, _records: &mut Records) {}

    /// The level that comes next, once this one's outcome has been recorded.
    fn next_level(&self, _level: &Level, _has_won: bool, _progress: &Progress, _library: &Library) -> Option<Launch> {
        None
    }

    /// The label of the pause menu's button that goes on without a win.
    fn skip_label(&self) -> &'static str {
        "Skip this level"
    }

    /// The label of the results screen's button that goes on after a loss.
    fn skip_label_after_loss(&self) -> &'static str {
        self.skip_label()
    }

    /// The owner of a saved attempt at the level, or `None` if attempts are not saved.
    fn owner(&self) -> Option<Owner> {
        (self.stakes() == Stakes::Counted).then_some(Owner::Nobody)
    }
}
