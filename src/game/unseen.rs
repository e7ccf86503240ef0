//! The whole game without a window or a graphics card, for tests and for timing its frames.

use std::path::Path;
use std::time::{Duration, Instant};

use bevy::gilrs::GilrsPlugin;
use bevy::log::LogPlugin;
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::render::settings::WgpuSettings;
use bevy::winit::WinitPlugin;

use super::GamePlugin;
use super::lab::Lab;
use super::screens::Screen;
use super::window::window_plugin;
use crate::base::simulation::TICKS_PER_SECOND;
use crate::catalog::{Mode, Recipe, Source};
use crate::platformer::coevolution::config::{Config, Method, PlayerKind, Preset};
use crate::platformer::coevolution::run::{Run, Task};

const WARMING_FRAMES: usize = 90;

pub(super) fn app(home: &Path, first_level: Option<(Source, bool)>) -> App {
    let no_graphics =
        RenderPlugin { render_creation: WgpuSettings { backends: None, ..default() }.into(), ..default() };
    let plugins = DefaultPlugins.set(window_plugin()).set(no_graphics);
    let mut app = App::new();
    app.add_plugins(plugins.disable::<WinitPlugin>().disable::<GilrsPlugin>().disable::<LogPlugin>());
    app.add_plugins(GamePlugin { home: home.to_owned(), first_level, worker_threads: Some(1) });
    app.finish();
    app.cleanup();
    app
}

/// The milliseconds of work in each of `count` frames, at 60 a second: of a level by itself, of a level while the Lab
/// runs, and of the Lab's own screen.
pub(crate) fn time_frames(home: &Path, count: usize) -> [Vec<f64>; 3] {
    let mut app = app(home, Some((Source::Recipe(Recipe::new(Mode::Platformer, 1)), true)));
    let time = |app: &mut App| {
        let frame = |_| {
            let began = Instant::now();
            app.update();
            let work = began.elapsed();
            std::thread::sleep((Duration::from_secs(1) / TICKS_PER_SECOND).saturating_sub(work));
            work.as_secs_f64() * 1e3
        };
        (0..WARMING_FRAMES + count).map(frame).collect::<Vec<_>>().split_off(WARMING_FRAMES)
    };
    let alone = time(&mut app);
    let config = Config::preset(Preset::Best, PlayerKind::Weights, Method::Multipass);
    app.world_mut().resource_mut::<Lab>().go_on_with(Run::new(Task::Coevolve, config, 1));
    let beside_lab = time(&mut app);
    app.world_mut().resource_mut::<NextState<Screen>>().set(Screen::Lab);
    [alone, beside_lab, time(&mut app)]
}
