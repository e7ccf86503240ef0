//! The levels that the game has or can make, and what the player has done with them.

pub(super) mod chapters;
mod games;
mod generation;
mod ghosts;
pub(super) mod journey;
mod ladders;
mod library;
mod measures;
mod medal_row;
mod medals;
mod progress;
mod records;
pub(super) mod run;
mod shelf;
mod thumbnails;

use bevy::prelude::*;
pub(super) use games::{Bookmark, Games};
pub(super) use generation::LevelJobs;
pub(super) use ghosts::Ghosts;
pub(super) use ladders::{Ladders, NamedLadder};
pub(super) use library::{Book, Library, Shelf};
pub(super) use medal_row::{MEDAL_ICONS, draw_medal, draw_medals};
pub(super) use medals::{Medals, Standing, par_ticks};
pub(super) use progress::{Best, Progress};
pub(super) use records::{Records, SCORES_KEPT};
pub(super) use shelf::Browser;
pub(super) use thumbnails::{Framing, Thumbnails};

use super::kit::home::Home;
use super::kit::saved::{SavesReplaced, keep};
use super::kit::toasts::Toasts;

pub(super) fn plugin(app: &mut App) {
    keep::<Progress>(app);
    keep::<Records>(app);
    let home = app.world().resource::<Home>().folder.clone();
    app.insert_resource(Library::new(home.join("library"))).insert_resource(Games { folder: home.join("games") });
    app.insert_resource(Ladders::new(home.join("ladders"))).add_systems(Startup, read_library);
    app.add_systems(Last, read_library.run_if(on_message::<SavesReplaced>));
    app.insert_resource(Ghosts { folder: home.join("ghosts") });
    app.add_plugins((generation::plugin, thumbnails::plugin, measures::plugin));
}

pub(super) fn read_library(mut library: ResMut<Library>, mut toasts: ResMut<Toasts>) {
    library.refresh().into_iter().for_each(|error| toasts.warn(error));
}
