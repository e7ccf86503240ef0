//! Getting from "play this" to a running session.

use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::links::FromLink;
use super::playlists::{Daily, FromLibrary, OnJourney, Playlist, Series, Stakes};
use super::{Chosen, LOADING, Modes, PLAYING, Session, autosave};
use crate::base::sketch::Sketch;
use crate::catalog::{Level, Mode, Recipe, Source};
use crate::game::kit::jobs::Poll;
use crate::game::kit::screens::Navigator;
use crate::game::kit::toasts::Toasts;
use crate::game::levels::{Bookmark, Games, Ghosts, LevelJobs, Progress};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pending>().init_resource::<Waiting>();
    app.add_systems(Update, start_when_ready.run_if(in_state(LOADING)));
}

#[derive(Clone)]
pub(crate) struct Launch {
    pub source: Source,
    playlist: Arc<dyn Playlist>,
    /// It opens on its solution.
    pub watch: bool,
}

impl Launch {
    pub fn new(source: Source, playlist: impl Playlist) -> Self {
        Self { source, playlist: Arc::new(playlist), watch: false }
    }

    /// For a level that was asked for by file, code or seed.
    pub fn of(source: Source) -> Self {
        match source.clone() {
            Source::Recipe(recipe) => Self::new(source, Series(recipe)),
            Source::Linked(level, run) => Self::new(Source::Level(level), FromLink(run)),
            Source::Level(_) | Source::Evolved(..) => Self::new(source, FromLibrary),
        }
    }

    pub fn journey(mode: Mode, progress: &Progress) -> Self {
        let journey = progress.journey(mode);
        Self::new(Source::Recipe(journey.recipe(mode)), OnJourney(mode, journey))
    }

    pub fn of_saved_game((level, bookmark): (Arc<Level>, Bookmark)) -> Self {
        let (mode, recipe) = (level.mode(), level.code().and_then(|code| Recipe::from_code(code).ok()));
        match (bookmark.journey, bookmark.daily, recipe, Source::Level(level)) {
            (Some(journey), .., source) => Self::new(source, OnJourney(mode, journey)),
            (_, Some(date), _, source) => Self::new(source, Daily(date)),
            (.., Some(recipe), source) => Self::new(source, Series(recipe)),
            (.., source) => Self::of(source),
        }
    }
}

#[derive(Resource, Default)]
struct Pending(Option<Launch>);

/// How far the level is that is being waited for.
#[derive(Resource, Default)]
pub(crate) struct Waiting {
    pub progress: f32,
    /// The level as it takes shape, if its generator shows that.
    pub sketch: Option<Arc<Sketch>>,
}

#[derive(SystemParam)]
pub(crate) struct Launcher<'w> {
    pub navigator: Navigator<'w>,
    pub chosen: ResMut<'w, Chosen>,
    pending: ResMut<'w, Pending>,
}

impl Launcher<'_> {
    pub fn launch(&mut self, mut launch: Launch) {
        // The level may have been edited since its solution was stored. If so it is solved afresh.
        if let Source::Level(level) = &mut launch.source
            && level.solution.is_some()
            && !level.verify().won
        {
            Arc::make_mut(level).solution = None;
        }
        self.chosen.0 = launch.source.mode();
        self.pending.0 = Some(launch);
        self.navigator.enter_level(LOADING);
    }

    /// Leaving the level will lead to its mode's menu, as if the player had come that way.
    pub fn launch_from_outside(&mut self, launch: Launch) {
        self.launch(launch);
        self.navigator.pretend_main_route();
    }
}

pub(super) fn start_when_ready(
    mut launcher: Launcher,
    (modes, games, ghosts): (Res<Modes>, Res<Games>, Res<Ghosts>),
    mut jobs: ResMut<LevelJobs>,
    mut session: ResMut<Session>,
    mut waiting: ResMut<Waiting>,
    mut toasts: ResMut<Toasts>,
) {
    let Some(launch) = &mut launcher.pending.0 else { return };
    let poll = match jobs.fetch(&launch.source) {
        Poll::Ready(level) if launch.watch && level.solution.is_none() => jobs.solve(&level),
        poll => poll,
    };
    match poll {
        Poll::Working(progress) => *waiting = Waiting { progress, sketch: jobs.sketch(&launch.source) },
        Poll::Ready(level) => {
            *session = Session::new(Arc::clone(&level), modes.get(level.mode()), Arc::clone(&launch.playlist));
            match if session.stakes() == Stakes::Counted { ghosts.of(&level) } else { Ok(None) } {
                Ok(best) => session.own_best = best.map(|inputs| level.playthrough(inputs.buttons_by_tick())),
                Err(trouble) => toasts.warn(trouble),
            }
            match if autosave::applies_to(&session) { games.inputs(&level) } else { Ok(Vec::new()) } {
                Ok(inputs) if inputs.is_empty() => {}
                Ok(inputs) => {
                    session.resume(inputs);
                    toasts.tell("You are back where you left off");
                }
                Err(trouble) => toasts.warn(trouble),
            }
            if launch.watch {
                session.watch_solution();
            }
            launcher.navigator.switch_to(PLAYING);
        }
        Poll::Failed(cause) => {
            toasts.warn(cause);
            // With no solution to watch, the level can still be played.
            if !std::mem::take(&mut launch.watch) {
                launcher.navigator.back();
            }
        }
    }
}
