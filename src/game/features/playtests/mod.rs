//! Playtests in the game: recording, observing, studies, the replay viewer and the report.

mod designer;
mod menu;
pub(super) mod observer;
mod questions;
mod recorder;
mod recordings;
mod report;
mod studies;
mod viewer;

use std::path::PathBuf;

use bevy::prelude::*;
pub(super) use studies::Sitting;
pub(super) use viewer::STAGE_SHARE as VIEWERS_STAGE_SHARE;

use super::jobs::Workers;
use crate::base::files::exists;

pub(super) struct PlaytestsPlugin {
    pub home: PathBuf,
}

impl Plugin for PlaytestsPlugin {
    fn build(&self, app: &mut App) {
        let bot = std::env::var("LEVELSMITH_BOT").ok().filter(|name| !name.is_empty());
        app.insert_resource(Playtests { home: self.home.clone(), bot, workers: Workers::new("clerk", 2) });
        app.add_plugins((recorder::plugin, observer::plugin, menu::plugin, studies::plugin, questions::plugin));
        app.add_plugins((designer::plugin, recordings::plugin, viewer::plugin, report::plugin));
    }
}

#[derive(Resource)]
pub(super) struct Playtests {
    home: PathBuf,
    /// The name of the program that works the controls, if no person does.
    pub bot: Option<String>,
    workers: Workers,
}

impl Playtests {
    /// Of play outside studies.
    fn recordings(&self) -> PathBuf {
        self.home.join("recordings")
    }

    /// Their files, and a folder for each that has been begun.
    fn studies(&self) -> PathBuf {
        self.home.join("studies")
    }

    /// Everywhere that recordings lie.
    fn folders(&self) -> Vec<PathBuf> {
        [self.recordings(), self.studies()].into_iter().filter(|folder| exists(folder)).collect()
    }
}
