//! The levels that the game has or can make, and what the player has done with them.

mod attempts;
mod calendar;
pub(super) mod chapters;
mod generation;
mod ghosts;
pub(super) mod journey;
mod ladders;
mod level_stats;
mod library;
mod library_browser;
mod medal_row;
mod medals;
mod progress;
mod records;
mod restorable;
pub(super) mod run;
mod thumbnails;

pub(super) use attempts::{Attempt, AttemptFile, Attempts, Owner};
use bevy::prelude::*;
pub(super) use calendar::Calendar;
pub(super) use generation::LevelJobs;
pub(super) use ghosts::Ghosts;
pub(super) use ladders::{Ladders, NamedLadder};
use levelsmith_ui::home::Home;
use levelsmith_ui::saved::keep;
pub(super) use library::{Library, LibraryFile, LibraryLevel, Lineage, read_library};
pub(super) use library_browser::LibraryBrowser;
pub(super) use medal_row::{MEDAL_ICONS, draw_medal, draw_medals};
pub(super) use medals::{MedalState, Medals, par_ticks};
pub(super) use progress::{Best, Progress};
pub(super) use records::Records;
pub(super) use restorable::{Restorable, Restorers};
pub(super) use thumbnails::{Framing, Thumbnails};

pub(super) fn plugin(app: &mut App) {
    keep::<Progress>(app);
    keep::<Records>(app);
    let home = app.world().resource::<Home>().clone();
    app.insert_resource(Ladders::new(home.folder.join("ladders"))).insert_resource(Ghosts { home });
    app.init_resource::<Calendar>();
    app.add_plugins((library::plugin, attempts::plugin, generation::plugin, thumbnails::plugin, level_stats::plugin));
}
