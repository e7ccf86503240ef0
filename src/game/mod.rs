//! The window: Bevy plugins for the shell that all modes share, and a folder for each mode.

mod audio;
mod canvas;
mod coop;
mod generation;
mod input;
mod jobs;
mod lab;
mod ladders;
mod metroidvania;
mod mode;
mod platformer;
mod play;
mod playtests;
mod rope;
mod saves;
mod screens;
#[cfg(test)]
mod tests;
mod ui;
mod unseen;
mod window;

use std::path::PathBuf;

use bevy::prelude::*;
pub(crate) use unseen::time_frames;
pub(crate) use window::run;

use crate::catalog::Source;

/// The whole game, on top of Bevy's default plugins.
struct GamePlugin {
    /// Where settings and saves live.
    home: PathBuf,
    /// A level to open at once, and whether to watch its solution.
    first_level: Option<(Source, bool)>,
    worker_threads: Option<usize>,
}

impl Plugin for GamePlugin {
    fn build(&self, app: &mut App) {
        app.init_resource::<mode::Modes>().add_plugins((
            platformer::plugin,
            coop::plugin,
            rope::plugin,
            metroidvania::plugin,
        ));
        app.add_plugins((
            ui::plugin,
            saves::SavesPlugin { home: self.home.clone() },
            generation::GenerationPlugin { threads: self.worker_threads },
            screens::plugin,
            input::plugin,
            play::PlayPlugin { first_level: self.first_level.clone() },
            canvas::plugin,
            audio::plugin,
            window::plugin,
            ladders::LaddersPlugin { home: self.home.clone() },
            playtests::PlaytestsPlugin { home: self.home.clone() },
            lab::LabPlugin { home: self.home.clone(), threads: self.worker_threads },
        ));
    }
}
