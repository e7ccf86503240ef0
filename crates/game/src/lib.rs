//! The game's window, as Bevy plugins in three layers: `levels`, then `play`, then `modes` and `features`. Each layer
//! uses only those before it.

#[cfg(not(target_family = "wasm"))]
mod benchmarks;
#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod features;
#[cfg(not(target_family = "wasm"))]
mod headless;
mod levels;
#[cfg(not(target_family = "wasm"))]
mod measuring;
mod modes;
mod play;
#[cfg(test)]
mod tests;
mod window;

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
use levelsmith_catalog::Source;
use levelsmith_ui::screens::MainRoute;
#[cfg(not(target_family = "wasm"))]
pub use {benchmarks::BENCHMARKS, desktop::run};

use self::play::{Launch, Launcher, Modes};

/// The whole game, on top of Bevy's default plugins. It needs the resources `Home` and `Workers`.
struct GamePlugin {
    /// A level to open at once, and whether to watch its solution.
    first_level: Option<(Source, bool)>,
}

impl Plugin for GamePlugin {
    fn build(&self, app: &mut App) {
        app.insert_resource(MainRoute(features::menus::MAIN_ROUTE)).insert_resource(Modes(modes::info));
        app.add_plugins((
            levelsmith_ui::plugin,
            levels::plugin,
            play::plugin,
            modes::plugin,
            features::plugin,
            window::plugin,
        ));
        if let Some((source, watch)) = self.first_level.clone() {
            let mut launch = Launch::of(source);
            launch.watch = watch;
            app.add_systems(Startup, move |mut launcher: Launcher| launcher.launch_from_outside(launch.clone()));
        }
    }

    fn cleanup(&self, app: &mut App) {
        // A frame's systems are many and tiny: handing them to other threads costs more than running them, and makes
        // the frame wait for a core that a generator is using.
        for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
            schedule.set_executor(SingleThreadedExecutor::new());
        }
    }
}
