//! Resources that are each saved in a versioned file, and merged with whatever another copy of the game wrote there. A
//! file that cannot be understood is never overwritten.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use bevy::ecs::component::Mutable;
use bevy::prelude::{
    App, AppExit, DetectChangesMut, IntoScheduleConfigs, Last, Mut, Res, ResMut, Resource, SystemCondition, SystemSet,
    on_message, resource_changed,
};
use levelsmith_core::error::{Error, ErrorKind, Result};
use levelsmith_core::files::{
    normalised, read_bytes, remove, rename, text_or_its_remains, unused_path, write_atomically,
};
use levelsmith_core::store::{EntryKind, holding};
use levelsmith_core::versioned::{from_ron, to_ron};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::home::Home;
use super::merging::{Merge, with_conflict_copies};
use super::toasts::Toasts;

/// A value that is saved in one file of the home folder, and whose copies can be merged.
pub trait Saved: Clone + Default + PartialEq + Serialize + DeserializeOwned {
    /// The stem of the file's name.
    const NAME: &str;

    /// Parses the text of a file in the current format version or any earlier one.
    fn parse(text: &str) -> Result<Self>;

    /// Merges another copy into this one. Neither the order of merges nor a repeated merge may change the result.
    fn merge(&mut self, other: &Self);

    /// Lets the value record what the game has changed in it, just before a merge. `before` is the value as the last
    /// merge left it.
    fn note_changes(&mut self, _before: &Self) {}

    /// Whether the result of a merge lacks something that a person chose in this copy. If so, this copy goes to the
    /// bin.
    fn is_overruled_in(&self, _merged: &Self) -> bool {
        false
    }

    fn to_text(&self) -> String {
        to_ron(self, 2)
    }

    fn file_name() -> String {
        format!("{}.ron", Self::NAME)
    }

    /// Writes this value to the bin, from where the player can restore it.
    fn keep_in_bin(&self, home: &Home) -> Result<()> {
        home.keep_in_bin(Self::file_name().as_ref(), self.to_text().as_bytes()).map(drop)
    }
}

/// The systems that write changed resources. A change that is made before they run is on disk when its frame ends.
#[derive(SystemSet, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Saving;

/// Loads a saved value as a resource, and keeps the resource and its file in step from then on.
pub fn keep<T: Saved + Resource<Mutability = Mutable>>(app: &mut App) {
    let home = app.world().resource::<Home>().clone();
    let (path, _lock) = (home.folder.join(T::file_name()), home.lock());
    let mut file = SavedFile { path, bytes: None, is_protected: false, is_failing: false, stored: None, merged: None };
    file.read(&mut app.world_mut().resource_mut());
    let value = file.stored.get_or_insert_with(T::default).clone();
    file.merged = Some(value.clone());
    app.insert_resource(value).insert_resource(file);
    let is_due = resource_changed::<T>.or_eager(on_message::<AppExit>);
    app.add_systems(Last, synchronise::<T>.run_if(is_due).in_set(Saving));
    app.add_systems(Merge, synchronise::<T>.in_set(Saving));
}

/// What is known of the file behind a [`Saved`] resource.
#[derive(Resource)]
struct SavedFile<T: Saved + Resource> {
    path: PathBuf,
    /// What the file held when it was last read or written.
    bytes: Option<Vec<u8>>,
    /// Whether the file must not be overwritten, because it is from a newer release or cannot be read.
    is_protected: bool,
    /// Whether the last write failed, which the player has then been told.
    is_failing: bool,
    /// The value that the file holds, if it holds one.
    stored: Option<T>,
    /// The resource as the last merge left it.
    merged: Option<T>,
}

fn synchronise<T: Saved + Resource<Mutability = Mutable>>(
    mut value: ResMut<T>,
    mut file: ResMut<SavedFile<T>>,
    home: Res<Home>,
    mut toasts: ResMut<Toasts>,
) {
    let _lock = home.lock();
    let outcome = file.synchronise(value.reborrow(), &home, &mut toasts);
    if !std::mem::replace(&mut file.is_failing, outcome.is_err()) {
        outcome.unwrap_or_else(|error| toasts.warn(error));
    }
}

impl<T: Saved + Resource> SavedFile<T> {
    /// Merges the resource, its file and the file's conflict copies, and stores the result in the resource and the
    /// file.
    fn synchronise(&mut self, mut value: Mut<T>, home: &Home, toasts: &mut Toasts) -> Result<()> {
        let (is_changed_here, is_changed_there) = (self.merged.as_ref() != Some(&value), self.read(toasts));
        let conflict_copies: Vec<PathBuf> =
            with_conflict_copies(&self.path).into_iter().filter(|path| *path != self.path).collect();
        if !is_changed_here && !is_changed_there && conflict_copies.is_empty() && !self.is_failing {
            return Ok(());
        }
        let mut merged = value.clone();
        self.merged.iter().for_each(|before| merged.note_changes(before));
        self.stored.iter().for_each(|stored| merged.merge(stored));
        let (own, mut taken_in) = (merged.clone(), Vec::new());
        for path in conflict_copies.into_iter().filter(|_| !self.is_protected) {
            match read_bytes(&path).and_then(|bytes| Self::parse(&bytes, &path)) {
                Ok(conflict_copy) => {
                    merged.merge(&conflict_copy);
                    taken_in.push((path, conflict_copy));
                }
                Err(error) => toasts.warn(Self::quarantine(&path, &error.in_file(&path))?),
            }
        }
        value.set_if_neq(merged.clone());
        self.merged = Some(merged.clone());
        for loser in taken_in
            .iter()
            .map(|(_, conflict_copy)| conflict_copy)
            .chain([&own])
            .filter(|it| it.is_overruled_in(&merged))
        {
            loser.keep_in_bin(home)?;
        }
        if !self.is_protected && self.stored.as_ref() != Some(&merged) {
            let bytes = merged.to_text().into_bytes();
            write_atomically(&self.path, &bytes)?;
            (self.bytes, self.stored) = (Some(bytes), Some(merged));
        }
        taken_in.iter().try_for_each(|(path, _)| remove(path))
    }

    /// Reads the file again, and tells whether it has changed.
    fn read(&mut self, toasts: &mut Toasts) -> bool {
        let is_file = holding(&self.path).entry(&self.path).is_ok_and(|entry| entry.kind == EntryKind::File);
        let contents = is_file.then(|| read_bytes(&self.path));
        // A file that cannot be read counts as empty here, so that the player is told of it only once.
        let bytes = contents.clone().map(Result::unwrap_or_default);
        if bytes == self.bytes {
            return false;
        }
        let parsed = contents.map(|bytes| Self::parse(&bytes?, &self.path)).transpose();
        (self.bytes, self.stored, self.is_protected) = (bytes, None, false);
        match parsed.map_err(|error| error.in_file(&self.path)) {
            Ok(stored) => self.stored = stored,
            Err(error) => {
                let news =
                    (error.kind() == ErrorKind::Invalid).then(|| Self::quarantine(&self.path, &error).ok()).flatten();
                self.is_protected = news.is_none();
                let left_alone =
                    || format!("{error}. It is left as it is, so {} will not be saved this time.", T::NAME);
                toasts.warn(news.unwrap_or_else(left_alone));
            }
        }
        true
    }

    /// Decodes and parses the bytes of the file at `path`.
    fn parse(bytes: &[u8], path: &Path) -> Result<T> {
        let (text, damage) = text_or_its_remains(bytes, path);
        damage.map_or_else(|| T::parse(&normalised(text)), Err)
    }

    /// Renames a file that could not be read, and returns what to tell the player.
    fn quarantine(path: &Path, error: &Error) -> Result<String> {
        let aside = rename_unreadable(path, &format!("{}-", T::NAME), error)?;
        Ok(format!("{error}. It was set aside as {}.", aside.file_name().unwrap_or_default().display()))
    }
}

/// Gives a file that could not be read an unused name, made of the prefix and the cause. Returns the new path.
fn rename_unreadable(path: &Path, prefix: &str, error: &Error) -> Result<PathBuf> {
    let cause = if error.kind() == ErrorKind::Newer { "newer" } else { "damaged" };
    let aside = unused_path(&path.with_file_name(format!("{prefix}{cause}.ron")));
    rename(path, &aside).map(|()| aside)
}

/// Moves a file that could not be read out of the way of the next save, and returns what to tell the player.
pub fn quarantine(path: &Path, error: &Error) -> String {
    match rename_unreadable(path, "", error) {
        Ok(aside) => format!("{error}. It was set aside as {}.", aside.display()),
        Err(_) => error.to_string(),
    }
}

/// Returns the format version that a file's text states. A version above `newest` is an error.
pub fn version_of(text: &str, newest: u32) -> Result<u32> {
    #[derive(Deserialize)]
    struct Header {
        version: u32,
    }
    from_ron::<Header>(text, newest).map(|header| header.version)
}

/// Adds the entries that only `other` has, and calls `merge` on those that both have.
pub fn merge_maps<K: Ord + Clone, V: Clone>(
    own: &mut BTreeMap<K, V>,
    other: &BTreeMap<K, V>,
    merge: impl Fn(&mut V, &V),
) {
    for (key, value) in other {
        own.entry(key.clone()).and_modify(|own| merge(own, value)).or_insert_with(|| value.clone());
    }
}
