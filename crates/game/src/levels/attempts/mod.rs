//! Attempts at long levels, which are saved as they are played. Each belongs to the Journey, Run, Daily or study in
//! which it was begun, and can be continued only there.

mod file;

use std::cmp::Reverse;
use std::collections::HashMap;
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
use levelsmith_ui::identity::{Id, Timestamp};
use levelsmith_ui::merging::WatchedFolder;
use levelsmith_ui::saved::quarantine;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::clock;
use serde::{Deserialize, Serialize};

pub(crate) use self::file::AttemptFile;
use super::journey::Journey;
use super::{Progress, Records, Restorable, Restorers};

const FOLDER: &str = "games";

pub(super) fn plugin(app: &mut App) {
    let folder = app.world().resource::<Home>().folder.join(FOLDER);
    app.insert_resource(AttemptFiles(WatchedFolder::new(folder, &["ron"])));
    Restorers::add(app, list_abandoned);
}

/// The Journey, Run, Daily or study that a saved attempt belongs to.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Owner {
    /// The level was opened by itself: from the Library, a code, a link or the Custom screen.
    Nobody,
    /// The Journey, in the state that it had at that level.
    Journey(Journey),
    /// A stop that the Journey had already passed.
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
    /// The attempt is from a file of version 1, and belongs either to a Run or to nobody.
    #[serde(skip)]
    Unknown,
}

/// A saved attempt at a long level. Replaying its inputs restores the game.
#[derive(Clone)]
pub(crate) struct Attempt {
    pub owner: Owner,
    pub level: Arc<Level>,
    /// The buttons that the player held in each tick.
    pub inputs: Vec<Buttons>,
    /// Whether the player has had help that no recorded tick shows yet.
    pub is_helped: bool,
    saved_at: Timestamp,
}

impl Attempt {
    /// Whether opening this level for this owner continues this attempt. An owner has one level at a time, so it keeps
    /// the attempt even if a newer generator would now give it another level.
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

    /// How long the attempt has been played, formatted for display.
    pub fn clock(&self) -> String {
        clock(self.inputs.len() as u32)
    }
}

/// An attempt as it was read from its file. Cloning this copies none of the inputs.
#[derive(Clone)]
struct StoredAttempt {
    path: PathBuf,
    attempt: Arc<Attempt>,
    /// The level's fingerprint, which is too slow to compute whenever attempts are compared.
    fingerprint: u32,
}

/// A key for grouping attempts. Any two attempts that compete have the same key.
#[derive(PartialEq, Eq, Hash)]
enum GroupKey<'a> {
    Level(u32),
    Daily(Date),
    Owner(&'a Owner),
}

impl StoredAttempt {
    fn read(path: &Path) -> Result<Self> {
        let attempt = Attempt::read(path)?;
        Ok(Self { path: path.to_owned(), fingerprint: attempt.level.fingerprint(), attempt: Arc::new(attempt) })
    }

    /// Works out the owner of an attempt from a file of version 1. It is a Run's if that Run has come to its level.
    fn with_known_owner(mut self, records: &Records) -> Self {
        if self.attempt.owner == Owner::Unknown {
            let recipe = self.attempt.level.code().and_then(|code| Recipe::from_code(code).ok());
            let mut runs = records.runs().filter(|(_, run)| !run.is_over());
            let run = runs.find(|(_, run)| recipe == Some(run.plan.recipe(run.stage())));
            let owner = run.map_or(Owner::Nobody, |(id, run)| Owner::Run { id, stage: run.stage() });
            Arc::make_mut(&mut self.attempt).owner = owner;
        }
        self
    }

    fn group_key(&self) -> GroupKey<'_> {
        match &self.attempt.owner {
            Owner::Nobody => GroupKey::Level(self.fingerprint),
            Owner::Daily { date, .. } => GroupKey::Daily(*date),
            owner => GroupKey::Owner(owner),
        }
    }
}

/// The files of the attempts' folder. A file that cannot be read has no attempt.
#[derive(Resource)]
struct AttemptFiles(WatchedFolder<Option<StoredAttempt>>);

/// The attempts in the folder, split by whether they can be continued. In each list, the one played last comes first.
#[derive(Default)]
struct Partition {
    /// The attempts that opening their levels leads to.
    resumable: Vec<StoredAttempt>,
    /// The attempts that a later one has replaced, or whose owner has moved on. The bin's screen lists them.
    abandoned: Vec<StoredAttempt>,
}

/// Access to the saved attempts. No other type changes their folder.
#[derive(SystemParam)]
pub(crate) struct Attempts<'w> {
    files: ResMut<'w, AttemptFiles>,
    home: Res<'w, Home>,
    progress: Res<'w, Progress>,
    records: Res<'w, Records>,
}

/// Whether the attempt's owner is still at the attempt's level.
fn is_owner_waiting(attempt: &Attempt, progress: &Progress, records: &Records) -> bool {
    match attempt.owner {
        Owner::Journey(journey) => !progress.has_left(attempt.level.mode(), journey),
        Owner::Run { id, stage } => records.run(id).is_some_and(|run| !run.is_over() && run.stage() == stage),
        _ => true,
    }
}

impl Attempts<'_> {
    /// Reads the files of attempts that are new or changed. A file that cannot be read is quarantined.
    fn refresh(&mut self, toasts: &mut Toasts) {
        self.files.0.refresh(|path| {
            let is_quarantined = !Mode::ALL
                .iter()
                .any(|mode| path.file_name().is_some_and(|name| name.to_string_lossy().starts_with(&mode.key())));
            let read = (!is_quarantined).then(|| StoredAttempt::read(path))?;
            read.map_err(|error| toasts.warn(quarantine(path, &error))).ok()
        });
    }

    /// Lists every attempt in the folder, starting with the one that was played last.
    fn all(&mut self, toasts: &mut Toasts) -> Vec<StoredAttempt> {
        self.refresh(toasts);
        let stored = self.files.0.contents().flatten();
        let mut all: Vec<_> = stored.map(|stored| stored.clone().with_known_owner(&self.records)).collect();
        // Files of version 1 hold no time, so their modification times order them.
        let modified = |path: &Path| holding(path).entry(path).ok().and_then(|entry| entry.modified);
        all.sort_by_cached_key(|stored| Reverse((stored.attempt.saved_at, modified(&stored.path))));
        all
    }

    /// Splits the attempts into resumable and abandoned ones. Of two that compete, the later one is resumable, unless
    /// nothing was played in it.
    fn partition(&mut self, toasts: &mut Toasts) -> Partition {
        let all = self.all(toasts);
        let mut by_preference: Vec<_> = all.iter().enumerate().collect();
        by_preference.sort_by_key(|(_, StoredAttempt { attempt, .. })| {
            (attempt.inputs.is_empty(), Reverse((attempt.saved_at, attempt.inputs.len())))
        });
        let mut preferred: HashMap<GroupKey, Vec<&Attempt>> = HashMap::new();
        let mut is_resumable = vec![false; all.len()];
        for (index, stored) in by_preference {
            let group = preferred.entry(stored.group_key()).or_default();
            if !group.iter().any(|other| other.competes_with(&stored.attempt)) {
                group.push(&stored.attempt);
                is_resumable[index] = is_owner_waiting(&stored.attempt, &self.progress, &self.records);
            }
        }
        let mut partition = Partition::default();
        for (stored, is_resumable) in all.into_iter().zip(is_resumable) {
            if is_resumable { partition.resumable.push(stored) } else { partition.abandoned.push(stored) }
        }
        partition
    }

    /// Lists the attempts that this mode's menu offers to continue, starting with the one that was played last.
    pub fn unfinished(&mut self, mode: Mode, toasts: &mut Toasts) -> Vec<Arc<Attempt>> {
        let resumable = self.partition(toasts).resumable.into_iter().map(|stored| stored.attempt);
        let is_offered = |attempt: &Attempt| match attempt.owner {
            Owner::Study { .. } => false,
            Owner::Run { id, .. } => !self.records.is_superseded(id),
            _ => true,
        };
        resumable.filter(|attempt| attempt.level.mode() == mode && is_offered(attempt)).collect()
    }

    /// Opens the attempt that this owner continues with. An attempt of [`Owner::Nobody`] is found only by its `level`.
    pub fn resume(
        &mut self,
        owner: &Owner,
        mode: Mode,
        level: Option<&Level>,
        toasts: &mut Toasts,
    ) -> Option<AttemptFile> {
        let mut resumable = self.partition(toasts).resumable.into_iter();
        let stored = resumable.find(|stored| stored.attempt.is_for(owner, mode, level))?;
        Some(AttemptFile::open(stored.path, Arc::unwrap_or_clone(stored.attempt)))
    }

    /// Begins an attempt, which has no file until it is saved.
    pub fn begin(&self, owner: Owner, level: Arc<Level>) -> AttemptFile {
        let attempt = Attempt { owner, level, inputs: Vec::new(), is_helped: false, saved_at: Timestamp::default() };
        AttemptFile::new(&self.files.0.folder, attempt)
    }

    /// Saves an attempt's inputs so far, which makes it the one that was played last.
    pub fn save(&mut self, file: &mut AttemptFile, inputs: &[Buttons], is_helped: bool) -> Result<()> {
        let _lock = self.home.lock();
        let known = self.files.0.contents().flatten().map(|stored| stored.attempt.saved_at);
        let latest = known.fold(file.attempt.saved_at, Timestamp::max);
        self.files.0.invalidate(&file.path);
        file.save(inputs, is_helped, Timestamp::after(latest))
    }

    /// Ends an attempt, and any others at the same level for the same owner. A won or empty attempt is deleted, and the
    /// rest go to the bin.
    pub fn end(&mut self, file: &AttemptFile, is_won: bool, toasts: &mut Toasts) -> Result<()> {
        let _lock = self.home.lock();
        if is_won && file.is_own() {
            remove(&file.path)?;
        }
        for StoredAttempt { path, attempt, .. } in self.all(toasts) {
            if path == file.path || attempt.competes_with(&file.attempt) {
                if attempt.inputs.is_empty() { remove(&path)? } else { _ = self.home.move_to_bin(&path)? }
            }
        }
        Ok(())
    }

    /// Saves an attempt as the one that was played last. If its owner has moved on or is a study, it becomes nobody's.
    fn restore(&mut self, attempt: Attempt, toasts: &mut Toasts) -> Result<()> {
        let is_owner_waiting =
            is_owner_waiting(&attempt, &self.progress, &self.records) && !matches!(attempt.owner, Owner::Study { .. });
        self.refresh(toasts);
        let mut file = self.begin(if is_owner_waiting { attempt.owner } else { Owner::Nobody }, attempt.level);
        self.save(&mut file, &attempt.inputs, attempt.is_helped)
    }
}

fn list_abandoned(world: &mut World) -> Vec<Restorable> {
    let find = |mut attempts: Attempts, mut toasts: ResMut<Toasts>| {
        let mut abandoned = attempts.partition(&mut toasts).abandoned;
        let binned = attempts.home.binned(FOLDER).into_iter().filter_map(|path| StoredAttempt::read(&path).ok());
        abandoned.extend(binned.map(|stored| stored.with_known_owner(&attempts.records)));
        abandoned
    };
    let describe = |StoredAttempt { path, attempt, .. }| {
        let (level, kind) = (Arc::clone(&attempt.level), format!("Attempt, at {}", attempt.clock()));
        let restore = move |world: &mut World, _: &Path| {
            let restore = |In(attempt), mut attempts: Attempts, mut toasts: ResMut<Toasts>| {
                attempts.restore(attempt, &mut toasts)
            };
            world.run_system_cached_with(restore, Attempt::clone(&attempt)).expect("the game has these resources")
        };
        Restorable::of_file(path, [level.name().to_owned(), kind], restore).showing(level)
    };
    let abandoned = world.run_system_cached(find).expect("the game has these resources");
    abandoned.into_iter().filter(|stored| !stored.attempt.inputs.is_empty()).map(describe).collect()
}
