//! The things that the bin's screen lists. The owner of each kind of save says what it can restore, and how.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::{App, Resource, World};
use levelsmith_catalog::Level;
use levelsmith_core::error::Result;
use levelsmith_core::store::holding;
use levelsmith_ui::home::Home;
use levelsmith_ui::identity::Timestamp;
use levelsmith_ui::merging::merge;

/// A function that restores or discards one thing.
type Callback = Box<dyn Fn(&mut World) -> Result<()> + Send + Sync>;

/// Something that was removed, replaced or abandoned, and can be brought back.
pub(crate) struct Restorable {
    pub title: String,
    /// The kind of thing, in words for the player, such as "Level" or "Draft".
    pub kind: String,
    /// When the thing came to the bin, or the default if that is not known.
    pub since: Timestamp,
    /// A level whose picture stands for the thing.
    pub level: Option<Arc<Level>>,
    restore: Callback,
    discard: Callback,
}

impl Restorable {
    pub fn new(
        [title, kind]: [String; 2],
        since: Timestamp,
        restore: impl Fn(&mut World) -> Result<()> + Send + Sync + 'static,
        discard: impl Fn(&mut World) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        Self { title, kind, since, level: None, restore: Box::new(restore), discard: Box::new(discard) }
    }

    /// Describes a thing that is one file or folder. That path is deleted once `restore` has taken over its contents.
    pub fn of_file(
        path: PathBuf,
        title_and_kind: [String; 2],
        restore: impl Fn(&mut World, &Path) -> Result<()> + Send + Sync + 'static,
    ) -> Self {
        let since = holding(&path).entry(&path).ok().and_then(|entry| entry.modified).map(Timestamp::of);
        let delete = |path: PathBuf| move |world: &mut World| world.resource::<Home>().delete(&path);
        let (discard, tidy_up) = (delete(path.clone()), delete(path.clone()));
        let restore = move |world: &mut World| restore(world, &path).and_then(|()| tidy_up(world));
        Self::new(title_and_kind, since.unwrap_or_default(), restore, discard)
    }

    pub fn showing(self, level: Arc<Level>) -> Self {
        Self { level: Some(level), ..self }
    }

    /// Brings the thing back, and merges it with the present saves.
    pub fn restore(&self, world: &mut World) -> Result<()> {
        let _lock = world.resource::<Home>().lock();
        let outcome = (self.restore)(world);
        merge(world);
        outcome
    }

    /// Deletes the thing for good.
    pub fn discard(&self, world: &mut World) -> Result<()> {
        (self.discard)(world)
    }
}

/// The functions that list what can be restored, one for each kind of save.
#[derive(Resource, Default)]
pub(crate) struct Restorers(Vec<fn(&mut World) -> Vec<Restorable>>);

impl Restorers {
    pub fn add(app: &mut App, list: fn(&mut World) -> Vec<Restorable>) {
        app.world_mut().get_resource_or_init::<Self>().0.push(list);
    }

    /// Everything that can be restored, the latest first.
    pub fn list(world: &mut World) -> Vec<Restorable> {
        let lists = world.resource::<Self>().0.clone();
        let mut all: Vec<Restorable> = lists.into_iter().flat_map(|list| list(world)).collect();
        all.sort_by_key(|thing| std::cmp::Reverse(thing.since));
        all
    }
}
