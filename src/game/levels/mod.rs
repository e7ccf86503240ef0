//! What the game keeps between runs: settings, progress, the library and unfinished games.

mod games;
mod home;
pub(super) mod journey;
mod library;
mod progress;
mod settings;
mod store;

use std::path::PathBuf;

use bevy::ecs::component::Mutable;
use bevy::prelude::*;
pub(super) use games::Games;
pub(super) use home::Home;
pub(super) use library::{Book, Library, Shelf};
pub(super) use progress::{Best, Progress};
pub(super) use settings::{Binding, Settings};
pub(super) use store::set_aside;

use self::store::{Saved, Store};
use super::ui::Toasts;

pub(super) struct SavesPlugin {
    pub home: PathBuf,
}

impl Plugin for SavesPlugin {
    fn build(&self, app: &mut App) {
        self.keep::<Settings>(app);
        self.keep::<Progress>(app);
        app.insert_resource(Library::new(self.home.join("library")))
            .insert_resource(Games { folder: self.home.join("games") });
    }
}

impl SavesPlugin {
    /// Loads it as a resource, and writes it back whenever it changes.
    fn keep<T: Saved + Resource<Mutability = Mutable>>(&self, app: &mut App) {
        let (mut store, trouble) = Store::<T>::open(&self.home);
        app.insert_resource(store.value().clone());
        trouble.into_iter().for_each(|text| app.world_mut().resource_mut::<Toasts>().warn(text));
        let save = move |value: Res<T>, mut toasts: ResMut<Toasts>| {
            if let Err(error) = store.save(&value) {
                toasts.warn(error);
            }
        };
        // A write that failed is tried again on the way out.
        app.add_systems(Last, save.run_if(resource_changed::<T>.or_eager(on_message::<AppExit>)));
    }
}
