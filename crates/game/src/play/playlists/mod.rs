//! Where a level came from, which decides what it counts for and what comes after it.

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stakes {
    /// Wins and first tries are kept.
    Counted,
    /// No win and no first try is kept.
    Trial,
    /// The same, and nothing may give the level away. It ends without results.
    Blind,
    /// It plays itself, unheard, behind the menus.
    Demo,
    /// Given inputs are played back, on whichever screen is up.
    Review,
}

pub(crate) trait Playlist: Any + Send + Sync {
    fn caption(&self) -> String;

    fn stakes(&self) -> Stakes {
        Stakes::Counted
    }

    fn lesson(&self) -> Option<&'static Lesson> {
        None
    }

    /// What the ghost plays, if that is not the solution.
    fn opponent(&self, _level: &Level) -> Option<Replay> {
        None
    }

    /// How the co-op partner plays, if it must take part.
    fn partner(&self) -> Option<Role> {
        None
    }

    fn forbidden(&self) -> &[Help] {
        &[]
    }

    /// The generated levels that may come next.
    fn possible_next_levels(&self) -> Vec<Source> {
        Vec::new()
    }

    /// The level is done with. Winning it again does nothing more.
    fn record_outcome(&self, _outcome: Outcome, _progress: &mut Progress) {}

    /// The level has been won.
    fn record_win(&self, _level: &Level, _today: Date, _records: &mut Records) {}

    /// What comes next, once this level is settled.
    fn next_level(&self, _level: &Level, _has_won: bool, _progress: &Progress, _library: &Library) -> Option<Launch> {
        None
    }

    /// What going on without a win is called.
    fn skip_label(&self) -> &'static str {
        "Skip this level"
    }

    /// The same, after a loss.
    fn skip_label_after_loss(&self) -> &'static str {
        self.skip_label()
    }

    /// Whose a saved attempt at the level is, or nothing if attempts are not saved.
    fn owner(&self) -> Option<Owner> {
        (self.stakes() == Stakes::Counted).then_some(Owner::Nobody)
    }
}
