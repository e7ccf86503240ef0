//! Runs the whole game without a window and times it, for the benchmarks.

#![allow(clippy::disallowed_methods, reason = "benchmarks do not run in a browser")]

use std::path::Path;
use std::time::{Duration, Instant};

use bevy::ecs::system::RunSystemOnce;
use bevy::prelude::*;
use bevy::time::TimeUpdateStrategy;
use levelsmith_catalog::{Mode, Recipe, Source};
use levelsmith_core::replay::{Buttons, Replay};
use levelsmith_core::simulation::TICKS_PER_SECOND;
use levelsmith_platformer::coevolution::config::{Config, Method, PlayerKind, Preset};
use levelsmith_platformer::coevolution::run::{Run, Task};
use levelsmith_ui::canvas::SceneFade;
use levelsmith_ui::screens::Screen;

use super::features::lab::{Lab, LabRun};
use super::headless;
use super::levels::Progress;
use super::play::{Intent, LOADING, Launch, Launcher, PLAYING, Phase, Seating, Session};

const WARMING_FRAMES: usize = 90;
/// How much game time passes in each frame while the bot plays, which makes the soak run fast.
const BOTS_FRAME: Duration = Duration::from_millis(250);

/// Runs one frame and sleeps for the rest of a sixtieth of a second. Returns the frame's milliseconds of work.
fn paced_frame(app: &mut App) -> f64 {
    let began = Instant::now();
    app.update();
    let work = began.elapsed();
    std::thread::sleep((Duration::from_secs(1) / TICKS_PER_SECOND).saturating_sub(work));
    work.as_secs_f64() * 1e3
}

fn screen(app: &App) -> Screen {
    *app.world().resource::<State<Screen>>().get()
}

fn launch(app: &mut App, launch: Launch) {
    let system = move |mut launcher: Launcher| launcher.launch_from_outside(launch.clone());
    app.world_mut().run_system_once(system).expect("the game has a launcher");
    app.update();
}

/// The milliseconds of work in each of `count` frames: of a level by itself, of a level while the Lab runs, and of the
/// Lab's own screen.
pub(crate) fn time_frames(home: &Path, count: usize) -> [Vec<f64>; 3] {
    let mut app = headless::app(home, Some((Source::Recipe(Recipe::new(Mode::Platformer, 1)), true)));
    let time = |app: &mut App| {
        (0..WARMING_FRAMES + count).map(|_| paced_frame(app)).collect::<Vec<_>>().split_off(WARMING_FRAMES)
    };
    let alone = time(&mut app);
    let config = Config::preset(Preset::Best, PlayerKind::Weights, Method::Multipass);
    app.world_mut().resource_mut::<Lab>().start(Run::new(Task::Coevolve, config, 1));
    let beside_lab = time(&mut app);
    app.world_mut().resource_mut::<NextState<Screen>>().set(Run::SCREEN);
    [alone, beside_lab, time(&mut app)]
}

/// The milliseconds of work in each of `count` frames of co-op. The partner plays the circle, and the rectangle's
/// player does nothing.
pub(crate) fn time_frames_beside_partner(home: &Path, count: usize) -> Vec<f64> {
    let mut app = headless::app(home, Some((Source::Recipe(Recipe::new(Mode::Coop, 1)), false)));
    while screen(&app) != PLAYING {
        paced_frame(&mut app);
    }
    let mut seating = app.world_mut().resource_mut::<Seating>();
    (seating.is_solo, seating.has_partner, seating.is_swapped) = (true, true, true);
    (0..WARMING_FRAMES).for_each(|_| _ = paced_frame(&mut app));
    app.world_mut().resource_mut::<Session>().phase = Phase::Running;
    (0..count).map(|_| paced_frame(&mut app)).collect()
}

/// The milliseconds from choosing a Journey, with nothing generated ahead, until its level is fully drawn.
pub(crate) fn time_first_level(home: &Path, mode: Mode) -> f64 {
    let mut app = headless::app(home, None);
    (0..WARMING_FRAMES).for_each(|_| _ = paced_frame(&mut app));
    let (began, journey) = (Instant::now(), Launch::journey(mode, app.world().resource::<Progress>()));
    launch(&mut app, journey);
    while screen(&app) != PLAYING || app.world().resource::<SceneFade>().0 >= 1.0 {
        paced_frame(&mut app);
    }
    began.elapsed().as_secs_f64() * 1e3
}

/// The game, played by a bot that holds the buttons of each level's solution.
pub(crate) struct Soak(App);

/// The buttons that the bot holds in each tick.
#[derive(Resource, Default)]
struct Script(Vec<Buttons>);

impl Soak {
    pub fn new(home: &Path) -> Self {
        let mut app = headless::app(home, None);
        app.init_resource::<Script>().insert_resource(TimeUpdateStrategy::ManualDuration(BOTS_FRAME));
        app.add_systems(FixedPreUpdate, |script: Res<Script>, session: Res<Session>, mut intent: ResMut<Intent>| {
            intent.hold(script.0.get(session.played.ticks() as usize).copied().unwrap_or_default());
        });
        app.update();
        Self(app)
    }

    /// Generates a level and plays it through to its results. Returns whether the bot won it.
    pub fn play(&mut self, recipe: Recipe) -> bool {
        let app = &mut self.0;
        app.insert_resource(Script::default());
        launch(app, Launch::of(Source::Recipe(recipe)));
        while screen(app) == LOADING {
            paced_frame(app);
        }
        let mut session = app.world_mut().resource_mut::<Session>();
        // A level waits for a button, and a solution may begin by holding none.
        session.phase = Phase::Running;
        let script = session.level.solution.as_ref().map(Replay::buttons_by_tick).unwrap_or_default();
        let is_on_course =
            |session: &Session, ticks| session.score.losses == 0 && session.played.ticks() as usize <= ticks;
        let ticks = script.len();
        app.insert_resource(Script(script));
        while screen(app) == PLAYING && is_on_course(app.world().resource(), ticks) {
            app.update();
        }
        app.world().resource::<Session>().score.victory.is_some()
    }

    pub fn entities(&mut self) -> usize {
        let world = self.0.world_mut();
        world.query::<Entity>().iter(world).count()
    }

    pub fn images(&self) -> usize {
        self.0.world().resource::<Assets<Image>>().len()
    }
}
