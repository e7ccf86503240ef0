//! The window: Bevy plugins for the shell that all modes share, and a folder for each mode.

mod audio;
mod canvas;
mod coop;
mod generation;
mod input;
mod jobs;
mod lab;
mod ladders;
pub(crate) mod measuring;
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
mod workshop;

use std::path::PathBuf;

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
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
            workshop::WorkshopPlugin { home: self.home.clone() },
            lab::LabPlugin { home: self.home.clone(), threads: self.worker_threads },
        ));
    }

    fn cleanup(&self, app: &mut App) {
        // A frame's systems are many and tiny: handing them to other threads costs more than running them, and makes
        // the frame wait for a core that a generator is using.
        for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
            schedule.set_executor(SingleThreadedExecutor::new());
        }
    }
}
