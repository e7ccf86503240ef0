//! Takes a request to play a level through loading to a running session.

use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use levelsmith_catalog::{Level, Mode, Recipe, Source};
use levelsmith_core::sketch::Sketch;
use levelsmith_ui::jobs::Poll;
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::toasts::Toasts;

use super::autosave::Autosave;
use super::links::FromLink;
use super::playlists::{Daily, FromLibrary, OnJourney, OnRun, Playlist, Revisit, Series, Stakes};
use super::{ChosenMode, LOADING, Modes, PLAYING, Session};
use crate::levels::{Attempt, AttemptFile, Attempts, Ghosts, LevelJobs, LibraryLevel, Owner, Progress, Records};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<PendingLaunch>().init_resource::<Waiting>();
    app.add_systems(Update, start_when_ready.run_if(in_state(LOADING)));
}

/// A request to play a level: where to get the level, and the playlist to play it in.
#[derive(Clone)]
pub(crate) struct Launch {
    pub source: Source,
    playlist: Arc<dyn Playlist>,
    /// Whether the level opens by playing its solution.
    pub watch: bool,
}

impl Launch {
    pub fn new(source: Source, playlist: impl Playlist) -> Self {
        Self { source, playlist: Arc::new(playlist), watch: false }
    }

    /// A launch of a level that was asked for by file, link, share code or seed.
    pub fn of(source: Source) -> Self {
        match source.clone() {
            Source::Recipe(recipe) => Self::new(source, Series(recipe)),
            Source::Linked(level, run) => Self::new(Source::Level(level), FromLink(run)),
            Source::Level(_) | Source::Evolved(..) => Self::new(source, FromLibrary(None)),
        }
    }

    pub fn of_library_level(entry: &LibraryLevel) -> Self {
        Self::new(Source::Level(Arc::clone(&entry.level)), FromLibrary(Some(entry.clone())))
    }

    /// A launch of the current level of a mode's Journey.
    pub fn journey(mode: Mode, progress: &Progress) -> Self {
        let journey = progress.journey(mode);
        Self::new(Source::Recipe(journey.recipe(mode)), OnJourney(mode, journey))
    }

    /// A launch that continues a saved attempt, in the Journey, Run or Daily in which it was begun.
    pub fn of_attempt(attempt: &Attempt, records: &Records) -> Self {
        let (mode, source) = (attempt.level.mode(), Source::Level(Arc::clone(&attempt.level)));
        match attempt.owner {
            Owner::Journey(journey) => Self::new(source, OnJourney(mode, journey)),
            Owner::Stop(stop) => Self::new(source, Revisit(mode, stop)),
            Owner::Daily { date, is_begun_on_the_day } => Self::new(source, Daily { date, is_begun_on_the_day }),
            Owner::Run { id, .. } if let Some(run) = records.run(id) => Self::new(source, OnRun::of((id, run))),
            _ => match attempt.level.code().and_then(|code| Recipe::from_code(code).ok()) {
                Some(recipe) => Self::new(source, Series(recipe)),
                None => Self::of(source),
            },
        }
    }

    pub fn caption(&self) -> String {
        self.playlist.caption()
    }
}

/// The launch that the loading screen is working on.
#[derive(Resource, Default)]
struct PendingLaunch {
    launch: Option<Launch>,
    /// The owner's saved attempt: `None` until it has been looked for, and then `Some(None)` if there is none.
    saved: Option<Option<AttemptFile>>,
}

/// The progress of the level that the loading screen is waiting for.
#[derive(Resource, Default)]
pub(crate) struct Waiting {
    pub progress: f32,
    /// A picture of the unfinished level, if its generator provides one.
    pub sketch: Option<Arc<Sketch>>,
}

/// The system parameter with which any screen starts a level.
#[derive(SystemParam)]
pub(crate) struct Launcher<'w> {
    pub navigator: Navigator<'w>,
    pub chosen: ResMut<'w, ChosenMode>,
    pending: ResMut<'w, PendingLaunch>,
}

impl Launcher<'_> {
    /// Opens the loading screen, which starts the level as soon as it is ready.
    pub fn launch(&mut self, mut launch: Launch) {
        if let Source::Level(level) = &mut launch.source {
            *level = checked(Arc::clone(level));
        }
        self.chosen.0 = launch.source.mode();
        *self.pending = PendingLaunch { launch: Some(launch), saved: None };
        self.navigator.enter_level(LOADING);
    }

    /// Launches a level that was not chosen in the menus. Leaving it leads to its mode's menu all the same.
    pub fn launch_from_outside(&mut self, launch: Launch) {
        self.launch(launch);
        self.navigator.reset_history();
    }
}

/// Drops a stored solution that does not win, as the level may have been edited since. It is then solved afresh.
fn checked(mut level: Arc<Level>) -> Arc<Level> {
    if level.solution.is_some() && !level.verify().won {
        Arc::make_mut(&mut level).solution = None;
    }
    level
}

/// Polls the pending launch, and replaces the [`Session`] once the level is ready.
pub(super) fn start_when_ready(
    mut launcher: Launcher,
    (modes, ghosts): (Res<Modes>, Res<Ghosts>),
    (mut attempts, mut autosave): (Attempts, ResMut<Autosave>),
    mut jobs: ResMut<LevelJobs>,
    mut session: ResMut<Session>,
    mut waiting: ResMut<Waiting>,
    mut toasts: ResMut<Toasts>,
) {
    let PendingLaunch { launch: Some(launch), saved } = &mut *launcher.pending else { return };
    let mode = launch.source.mode();
    let owner = launch.playlist.owner().filter(|_| modes.get(mode).is_long);
    // A saved attempt holds its level, which then need not be generated.
    let saved = saved.get_or_insert_with(|| {
        let file = attempts.resume(owner.as_ref()?, mode, None, &mut toasts)?;
        launch.source = Source::Level(checked(Arc::clone(&file.attempt().level)));
        Some(file)
    });
    let poll = match jobs.fetch(&launch.source) {
        Poll::Ready(level) if launch.watch && level.solution.is_none() => jobs.solve(&level),
        poll => poll,
    };
    match poll {
        Poll::Working(progress) => *waiting = Waiting { progress, sketch: jobs.sketch(&launch.source) },
        Poll::Ready(level) => {
            *session = Session::new(Arc::clone(&level), modes.get(level.mode()), Arc::clone(&launch.playlist));
            let own_best = (session.stakes() == Stakes::Counted).then(|| ghosts.of(&level, &mut toasts)).flatten();
            session.ghost.own_best = own_best.map(|inputs| level.playthrough(inputs.buttons_by_tick()));
            let file = owner.map(|owner| {
                let saved = saved.take().or_else(|| attempts.resume(&owner, mode, Some(&level), &mut toasts));
                saved.unwrap_or_else(|| attempts.begin(owner, level))
            });
            if let Some(attempt) = file.as_ref().map(AttemptFile::attempt) {
                session.resume(attempt.inputs.clone(), attempt.is_helped);
                if !attempt.inputs.is_empty() {
                    toasts.tell("You are back where you left off");
                }
            }
            autosave.follow(&session, file);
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
