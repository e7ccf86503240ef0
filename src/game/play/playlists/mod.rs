//! Where a level came from, which decides what it counts for and what comes after it.

mod climb;
mod stock;

use std::any::Any;

pub(crate) use climb::Climb;
pub(crate) use stock::{Alone, Daily, FromLibrary, OnJourney, Series};

use super::Launch;
use crate::base::mode_level::Lesson;
use crate::base::replay::Replay;
use crate::catalog::{Level, Source};
use crate::coop::partner::Role;
use crate::game::levels::journey::Outcome;
use crate::game::levels::{Bookmark, Library, Progress};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stakes {
    /// Wins and first tries are kept, and a long level is saved.
    Counted,
    /// Nothing of it is kept.
    Trial,
    /// The same, and nothing may give the level away or help with it. It ends without results.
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
    fn rival(&self, _level: &Level) -> Option<Replay> {
        None
    }

    /// How the co-op partner plays, if it must take part.
    fn partner(&self) -> Option<Role> {
        None
    }

    /// The generated levels that may come next.
    fn possible_sequels(&self) -> Vec<Source> {
        Vec::new()
    }

    /// The level is done with. Winning it again does nothing more.
    fn settle(&self, _outcome: Outcome, _progress: &mut Progress) {}

    /// What comes next, once this level is settled.
    fn sequel(&self, _level: &Level, _has_won: bool, _progress: &Progress, _library: &Library) -> Option<Launch> {
        None
    }

    /// What going on after a loss is called.
    fn way_past_a_loss(&self) -> &'static str {
        "Skip this level"
    }

    fn bookmark(&self) -> Bookmark {
        Bookmark::default()
    }
}
