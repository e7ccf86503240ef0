//! Attempts at long levels, which are saved as they are played. Each belongs to the Journey, Run, Daily or study in
//! which it was begun, and goes on only there.

mod file;

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::{App, In, Res, ResMut, Resource, World};
use jiff::civil::Date;
use levelsmith_catalog::{Level, Mode, Recipe};
use levelsmith_core::error::Result;
use levelsmith_core::files::remove;
use levelsmith_core::replay::Buttons;
use levelsmith_core::store::holding;
use levelsmith_ui::home::Home;
use levelsmith_ui::identity::{Id, Stamp};
use levelsmith_ui::merging::Watched;
use levelsmith_ui::saved::set_aside;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::clock;
use serde::{Deserialize, Serialize};

pub(crate) use self::file::AttemptFile;
use super::journey::Journey;
use super::{Progress, Records, Restorable, Restorers};

const FOLDER: &str = "games";

pub(super) fn plugin(app: &mut App) {
    let folder = app.world().resource::<Home>().folder.join(FOLDER);
    app.insert_resource(AttemptFiles(Watched::new(folder, &["ron"])));
    Restorers::add(app, list_abandoned);
}

/// What an attempt was begun in.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Owner {
    /// The level was opened by itself: from the Library, a code, a link or the Custom screen.
    Nobody,
    /// The Journey, as it stood at that level.
    Journey(Journey),
    /// A stop that the Journey has passed.
    Stop(u16),
    Daily {
        date: Date,
        is_begun_on_the_day: bool,
    },
    Run {
        id: Id,
        stage: usize,
    },
    Study {
        participant: String,
        level: usize,
    },
    /// The attempt is from a file of version 1, and is either a Run's or nobody's.
    #[serde(skip)]
    Unknown,
}

#[derive(Clone)]
pub(crate) struct Attempt {
    pub owner: Owner,
    pub level: Arc<Level>,
    /// What the player held in each tick.
    pub inputs: Vec<Buttons>,
    /// The player has had help that no tick shows yet.
    pub is_helped: bool,
    saved_at: Stamp,
}

impl Attempt {
    /// Whether opening this level for this owner leads to the attempt. An owner has one level at a time, so the attempt
    /// stays its own even if a newer generator would now give it another.
    fn is_for(&self, owner: &Owner, mode: Mode, level: Option<&Level>) -> bool {
        self.level.mode() == mode
            && match (&self.owner, owner) {
                (Owner::Nobody, Owner::Nobody) => level.is_some_and(|level| level.content == self.level.content),
                (Owner::Daily { date: own, .. }, Owner::Daily { date, .. }) => own == date,
                (own, owner) => own == owner,
            }
    }

    fn competes_with(&self, other: &Self) -> bool {
        self.is_for(&other.owner, other.level.mode(), Some(&other.level))
    }

    /// How long the attempt has been played.
    pub fn clock(&self) -> String {
        clock(self.inputs.len() as u32)
    }
}

/// Each file of the folder with its attempt, unless it cannot be read.
#[derive(Resource)]
struct AttemptFiles(Watched<Option<(PathBuf, Attempt)>>);

/// The saved attempts. Only this changes their folder.
#[derive(SystemParam)]
pub(crate) struct Attempts<'w> {
    files: ResMut<'w, AttemptFiles>,
    home: Res<'w, Home>,
    progress: Res<'w, Progress>,
    records: Res<'w, Records>,
}

/// Settles whose an attempt of version 1 is. It is a Run's if that Run stands at its level.
fn with_known_owner(mut attempt: Attempt, records: &Records) -> Attempt {
    if attempt.owner == Owner::Unknown {
        let recipe = attempt.level.code().and_then(|code| Recipe::from_code(code).ok());
        let mut runs = records.runs().filter(|(_, run)| !run.is_over());
        let run = runs.find(|(_, run)| recipe == Some(run.course.recipe(run.stage())));
        attempt.owner = run.map_or(Owner::Nobody, |(id, run)| Owner::Run { id, stage: run.stage() });
    }
    attempt
}

/// Whether the attempt's owner still stands at its level.
fn is_awaited(attempt: &Attempt, progress: &Progress, records: &Records) -> bool {
    match attempt.owner {
        Owner::Journey(journey) => !progress.has_left(attempt.level.mode(), journey),
        Owner::Run { id, stage } => records.run(id).is_some_and(|run| !run.is_over() && run.stage() == stage),
        _ => true,
    }
}

impl Attempts<'_> {
    /// Reads the files of attempts that are new or changed. A file that cannot be used is set aside.
    fn refresh(&mut self, toasts: &mut Toasts) {
        self.files.0.refresh(|path| {
            let is_set_aside = !Mode::ALL
                .iter()
                .any(|mode| path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(&mode.key())));
            let read = (!is_set_aside).then(|| Attempt::read(path))?;
            read.map(|attempt| (path.to_owned(), attempt)).map_err(|error| toasts.warn(set_aside(path, &error))).ok()
        });
    }

    /// Every attempt with its file, the one that was played last first.
    fn all(&mut self, toasts: &mut Toasts) -> Vec<(PathBuf, Attempt)> {
        self.refresh(toasts);
        let known =
            |(path, attempt): &(PathBuf, Attempt)| (path.clone(), with_known_owner(attempt.clone(), &self.records));
        let mut all: Vec<_> = self.files.0.contents().flatten().map(known).collect();
        // Version 1 kept no time but its file's.
        let modified = |path: &Path| holding(path).entry(path).ok().and_then(|entry| entry.modified);
        all.sort_by_cached_key(|(path, attempt)| Reverse((attempt.saved_at, modified(path))));
        all
    }

    /// The attempts that opening their levels leads to, and the others. Of two for the same level, the later one goes
    /// on, unless nothing was played in it.
    fn sorted_out(&mut self, toasts: &mut Toasts) -> [Vec<(PathBuf, Attempt)>; 2] {
        let (all, mut sorted) = (self.all(toasts), [Vec::new(), Vec::new()]);
        for (index, (_, attempt)) in all.iter().enumerate() {
            let rivals = all.iter().enumerate().filter(|(_, (_, other))| other.competes_with(attempt));
            let chosen = rivals.min_by_key(|&(place, (_, other))| {
                (other.inputs.is_empty(), Reverse((other.saved_at, other.inputs.len())), place)
            });
            let goes_on =
                chosen.is_some_and(|(place, _)| place == index) && is_awaited(attempt, &self.progress, &self.records);
            sorted[usize::from(!goes_on)].push(all[index].clone());
        }
        sorted
    }

    /// The attempts at levels of this mode that its menu can continue, the one that was played last first.
    pub fn unfinished(&mut self, mode: Mode, toasts: &mut Toasts) -> Vec<Attempt> {
        let [going_on, _] = self.sorted_out(toasts);
        let is_offered = |attempt: &Attempt| match attempt.owner {
            Owner::Study { .. } => false,
            Owner::Run { id, .. } => !self.records.is_set_aside(id),
            _ => true,
        };
        going_on
            .into_iter()
            .map(|(_, attempt)| attempt)
            .filter(|it| it.level.mode() == mode && is_offered(it))
            .collect()
    }

    /// The attempt that this owner goes on with. One that is nobody's is found only by its level.
    pub fn resume(
        &mut self,
        owner: &Owner,
        mode: Mode,
        level: Option<&Level>,
        toasts: &mut Toasts,
    ) -> Option<AttemptFile> {
        let [going_on, _] = self.sorted_out(toasts);
        let (path, attempt) = going_on.into_iter().find(|(_, attempt)| attempt.is_for(owner, mode, level))?;
        Some(AttemptFile::open(path, attempt))
    }

    /// An attempt that has no file until it is saved.
    pub fn begin(&self, owner: Owner, level: Arc<Level>) -> AttemptFile {
        let attempt = Attempt { owner, level, inputs: Vec::new(), is_helped: false, saved_at: Stamp::default() };
        AttemptFile::new(&self.files.0.folder, attempt)
    }

    pub fn save(&mut self, file: &mut AttemptFile, inputs: &[Buttons], is_helped: bool) -> Result<()> {
        let _lock = self.home.lock();
        let known = self.files.0.contents().flatten().map(|(_, attempt)| attempt.saved_at);
        let latest = known.fold(file.attempt.saved_at, Stamp::max);
        self.files.0.invalidate(&file.path);
        file.save(inputs, is_helped, Stamp::after(latest))
    }

    /// Ends an attempt, and any other at the same level for the same owner. All go to the bin but one that was won.
    pub fn end(&mut self, file: &AttemptFile, is_won: bool, toasts: &mut Toasts) -> Result<()> {
        let _lock = self.home.lock();
        if is_won && file.is_own() {
            remove(&file.path)?;
        }
        for (path, attempt) in self.all(toasts) {
            if path == file.path || attempt.competes_with(&file.attempt) {
                if attempt.inputs.is_empty() { remove(&path)? } else { _ = self.home.move_to_bin(&path)? }
            }
        }
        Ok(())
    }

    /// Makes an attempt the one that was played last. If its owner has moved on, it becomes nobody's.
    fn restore(&mut self, attempt: Attempt, toasts: &mut Toasts) -> Result<()> {
        let is_awaited =
            is_awaited(&attempt, &self.progress, &self.records) && !matches!(attempt.owner, Owner::Study { .. });
        self.refresh(toasts);
        let mut file = self.begin(if is_awaited { attempt.owner } else { Owner::Nobody }, attempt.level);
        self.save(&mut file, &attempt.inputs, attempt.is_helped)
    }
}

fn list_abandoned(world: &mut World) -> Vec<Restorable> {
    let find = |mut attempts: Attempts, mut toasts: ResMut<Toasts>| {
        let [_, mut abandoned] = attempts.sorted_out(&mut toasts);
        let binned =
            attempts.home.binned(FOLDER).into_iter().filter_map(|path| Some((Attempt::read(&path).ok()?, path)));
        abandoned.extend(binned.map(|(attempt, path)| (path, with_known_owner(attempt, &attempts.records))));
        abandoned
    };
    let describe = |(path, attempt): (PathBuf, Attempt)| {
        let (level, kind) = (Arc::clone(&attempt.level), format!("Attempt, at {}", attempt.clock()));
        let restore = move |world: &mut World, _: &Path| {
            let restore = |In(attempt), mut attempts: Attempts, mut toasts: ResMut<Toasts>| {
                attempts.restore(attempt, &mut toasts)
            };
            world.run_system_cached_with(restore, attempt.clone()).expect("the game has these resources")
        };
        Restorable::of_file(path, [level.name().to_owned(), kind], restore).showing(level)
    };
    let abandoned = world.run_system_cached(find).expect("the game has these resources");
    abandoned.into_iter().filter(|(_, attempt)| !attempt.inputs.is_empty()).map(describe).collect()
}
