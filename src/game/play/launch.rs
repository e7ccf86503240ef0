//! Getting from "play this" to a running session.

use std::path::Path;
use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::{Origin, Session};
use crate::base::error::Result;
use crate::catalog::{Level, Loaded, Mode, Source};
use crate::game::generation::Forge;
use crate::game::jobs::Poll;
use crate::game::mode::Modes;
use crate::game::playtests::Sitting;
use crate::game::saves::{Games, Library, Progress};
use crate::game::screens::{Chosen, Navigator, Screen, Waiting};
use crate::game::ui::Toasts;

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Pending>();
    app.add_systems(Update, (start_when_ready.run_if(in_state(Screen::Loading)), open_dropped_files).chain());
}

#[derive(Clone, Debug)]
pub(crate) struct Launch {
    pub source: Source,
    pub origin: Origin,
    pub watch: bool,
}

impl Launch {
    pub fn of(source: Source) -> Self {
        Self { origin: Origin::of(&source), source, watch: false }
    }

    pub fn journey(mode: Mode, progress: &Progress) -> Self {
        let journey = progress.journey(mode);
        Self { source: Source::Recipe(journey.recipe(mode)), origin: Origin::Journey(journey), watch: false }
    }
}

#[derive(Resource, Default)]
struct Pending(Option<Launch>);

#[derive(SystemParam)]
pub(crate) struct Launcher<'w> {
    pub navigator: Navigator<'w>,
    pub chosen: ResMut<'w, Chosen>,
    pending: ResMut<'w, Pending>,
}

impl Launcher<'_> {
    pub fn launch(&mut self, mut launch: Launch) {
        self.chosen.0 = match &mut launch.source {
            Source::Recipe(recipe) => recipe.mode,
            Source::Evolved(..) => Mode::Platformer,
            Source::Level(level) => {
                // The level may have been edited since its solution was stored. If so it is solved afresh.
                if level.solution.is_some() && !level.verify().won {
                    Arc::make_mut(level).solution = None;
                }
                level.mode()
            }
        };
        self.pending.0 = Some(launch);
        self.navigator.enter_level();
    }

    /// Leaving the level will lead to its mode's menu, as if the player had come that way.
    pub fn launch_from_outside(&mut self, launch: Launch) {
        self.launch(launch);
        self.navigator.set_way_back(&[Screen::Title, Screen::Modes, Screen::Hub]);
    }
}

fn start_when_ready(
    mut launcher: Launcher,
    (modes, games): (Res<Modes>, Res<Games>),
    mut forge: ResMut<Forge>,
    mut session: ResMut<Session>,
    mut waiting: ResMut<Waiting>,
    mut toasts: ResMut<Toasts>,
) {
    let Some(launch) = &mut launcher.pending.0 else { return };
    let poll = match forge.fetch(&launch.source) {
        Poll::Ready(level) if launch.watch && level.solution.is_none() => forge.solve(&level),
        poll => poll,
    };
    match poll {
        Poll::Working(progress) => *waiting = Waiting { progress, sketch: forge.sketch(&launch.source) },
        Poll::Ready(level) => {
            *session = Session::new(Arc::clone(&level), modes.get(level.mode()), launch.origin.clone(), false);
            match if session.is_saved() { games.inputs(&level) } else { Ok(Vec::new()) } {
                Ok(inputs) if inputs.is_empty() => {}
                Ok(inputs) => {
                    session.resume(&inputs);
                    toasts.tell("You are back where you left off");
                }
                Err(trouble) => toasts.warn(trouble),
            }
            if launch.watch {
                session.watch_solution();
            }
            launcher.navigator.switch_to(Screen::Playing);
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

fn open_dropped_files(
    mut drops: MessageReader<FileDragAndDrop>,
    mut launcher: Launcher,
    mut library: ResMut<Library>,
    (screen, sitting): (Res<State<Screen>>, Option<Res<Sitting>>),
    mut toasts: ResMut<Toasts>,
) {
    let mut first = None;
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            match import(path_buf, &mut library, &mut toasts) {
                Ok(level) => first = first.or(Some(level)),
                Err(error) => toasts.warn(error),
            }
        }
    }
    match first {
        // There it is a study's world, which shows once the screen is entered anew.
        Some(_) if *screen.get() == Screen::Playtests => launcher.navigator.switch_to(Screen::Playtests),
        Some(_) if *screen.get() == Screen::Workshop => launcher.navigator.open(Screen::Library),
        Some(_) if *screen.get() == Screen::Library && launcher.navigator.came_from(Screen::Workshop) => {}
        Some(level) if sitting.is_none() => launcher.launch_from_outside(Launch::of(Source::Level(level))),
        _ => {}
    }
}

/// Copies the file's levels into the library, and returns the first.
fn import(path: &Path, library: &mut Library, toasts: &mut Toasts) -> Result<Arc<Level>> {
    let Loaded { levels, warnings, world_name, faults, .. } = Loaded::read(path)?;
    faults.into_iter().for_each(|(_, error)| toasts.warn(error));
    warnings.into_iter().for_each(|warning| toasts.warn(warning));
    let (first, stem) = (Arc::new(levels[0].clone()), path.file_stem().unwrap_or_default().to_string_lossy());
    match if levels.len() > 1 {
        library.add_world(world_name.as_deref().unwrap_or(&stem), &levels)
    } else {
        library.add(&first)
    } {
        Ok(()) => toasts.tell("Added to the Library"),
        Err(error) => toasts.warn(error),
    }
    Ok(first)
}
