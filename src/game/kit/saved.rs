//! Resources that are kept in a versioned file each. A file that cannot be understood is never overwritten.

use std::path::{Path, PathBuf};

use bevy::ecs::component::Mutable;
use bevy::prelude::{
    App, AppExit, IntoScheduleConfigs, Last, Message, MessageReader, Res, ResMut, Resource, SystemCondition,
    on_message, resource_changed,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::home::Home;
use super::toasts::Toasts;
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::files::{exists, read_text, rename, unused_path, write_atomically};
use crate::base::versioned::{from_ron, to_ron};

pub(crate) trait Saved: Clone + Default + PartialEq + Serialize + DeserializeOwned {
    const NAME: &str;
    const VERSION: u32;
}

/// Files have been imported into the home folder, so whatever was read from there must be read again.
#[derive(Message)]
pub(crate) struct SavesReplaced;

/// Loads it as a resource, and writes it back whenever it changes.
pub(crate) fn keep<T: Saved + Resource<Mutability = Mutable>>(app: &mut App) {
    let (mut file, trouble) = SavedFile::<T>::open(&app.world().resource::<Home>().folder);
    app.insert_resource(file.on_disk.clone());
    trouble.into_iter().for_each(|text| app.world_mut().resource_mut::<Toasts>().warn(text));
    let save = move |mut value: ResMut<T>,
                     mut replaced: MessageReader<SavesReplaced>,
                     home: Res<Home>,
                     mut toasts: ResMut<Toasts>| {
        if replaced.read().count() > 0 {
            let trouble;
            (file, trouble) = SavedFile::open(&home.folder);
            *value = file.on_disk.clone();
            trouble.into_iter().for_each(|text| toasts.warn(text));
        }
        file.save(&value).unwrap_or_else(|error| toasts.warn(error));
    };
    // A write that failed is tried again on the way out.
    let is_due = resource_changed::<T>.or_eager(on_message::<AppExit>).or_eager(on_message::<SavesReplaced>);
    app.add_message::<SavesReplaced>().add_systems(Last, save.run_if(is_due));
}

struct SavedFile<T> {
    /// Nothing, if the file there must be left alone.
    path: Option<PathBuf>,
    on_disk: T,
}

impl<T: Saved> SavedFile<T> {
    /// Falls back on the default, with a message for the player, if the file cannot be used.
    fn open(home: &Path) -> (Self, Option<String>) {
        let path = home.join(T::NAME).with_extension("ron");
        let loaded = if exists(&path) {
            read_text(&path).and_then(|text| from_ron(&text, T::VERSION))
        } else {
            Ok(T::default())
        };
        let error = match loaded {
            Ok(on_disk) => return (Self { path: Some(path), on_disk }, None),
            Err(error) => error.in_file(&path),
        };
        let aside = unused_path(&home.join(format!("{}-damaged.ron", T::NAME)));
        let is_set_aside = error.kind() == ErrorKind::Invalid && rename(&path, &aside).is_ok();
        let message = if is_set_aside {
            format!("{error}. It was set aside as {}.", aside.file_name().unwrap_or_default().display())
        } else {
            format!("{error}. It is left as it is, so {} will not be saved this time.", T::NAME)
        };
        (Self { path: is_set_aside.then_some(path), on_disk: T::default() }, Some(message))
    }

    fn save(&mut self, value: &T) -> Result<()> {
        if let Some(path) = self.path.as_ref().filter(|_| *value != self.on_disk) {
            write_atomically(path, to_ron(value, 2).as_bytes())?;
            self.on_disk = value.clone();
        }
        Ok(())
    }
}

/// Moves a file that could not be read out of the way of the next save, and returns what to tell the player.
pub(crate) fn set_aside(path: &Path, error: &Error) -> String {
    let name = if error.kind() == ErrorKind::Newer { "newer.ron" } else { "damaged.ron" };
    let aside = unused_path(&path.with_file_name(name));
    match rename(path, &aside) {
        Ok(()) => format!("{error}. It was set aside as {}.", aside.display()),
        Err(_) => error.to_string(),
    }
}
