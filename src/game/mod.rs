//! The window, in four layers. Each may use only those before it: `kit`, `levels`, `play`, and then `modes` and
//! `features`.

#[cfg(target_family = "wasm")]
mod browser;
#[cfg(not(target_family = "wasm"))]
mod desktop;
mod engine;
mod features;
mod kit;
mod levels;
#[cfg(not(target_family = "wasm"))]
pub(crate) mod measuring;
mod modes;
mod play;
#[cfg(test)]
mod tests;
#[cfg(not(target_family = "wasm"))]
mod headless;
mod window;

use bevy::ecs::schedule::SingleThreadedExecutor;
use bevy::prelude::*;
#[cfg(not(target_family = "wasm"))]
pub(crate) use desktop::run;

use self::kit::screens::MainRoute;
use self::play::{Launch, Launcher, Modes};
use crate::catalog::Source;

/// The whole game, on top of Bevy's default plugins. It needs the resources `Home` and `Workers`.
struct GamePlugin {
    /// A level to open at once, and whether to watch its solution.
    first_level: Option<(Source, bool)>,
}

impl Plugin for GamePlugin {
    fn build(&self, app: &mut App) {
        app.insert_resource(MainRoute(features::menus::MAIN_ROUTE)).insert_resource(Modes(modes::info));
        app.add_plugins((kit::plugin, levels::plugin, play::plugin, modes::plugin, features::plugin, window::plugin));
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
