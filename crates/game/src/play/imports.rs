//! Imports level files that are dropped on the window or picked in the file chooser.

use std::path::Path;
use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::{Level, Loaded, Source};
use levelsmith_core::error::Result;
use levelsmith_ui::chooser::{FileChosen, FileRequest};
use levelsmith_ui::toasts::Toasts;

use super::launch::start_when_ready;
use super::{Launch, Launcher, Session};
use crate::levels::Library;

/// The request to open the file chooser with, so that the chosen file is imported.
pub(crate) const IMPORT: FileRequest =
    FileRequest { purpose: "Open a file", extensions: &["ron", "txt", "xml"], save_as: None };

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Imported>().add_systems(Update, import_files.after(start_when_ready));
}

/// A message with the levels of a file that was just imported. There is at least one.
#[derive(Message)]
pub(crate) struct Imported(pub Vec<Level>);

fn import_files(
    (mut drops, mut choices): (MessageReader<FileDragAndDrop>, MessageReader<FileChosen>),
    mut launcher: Launcher,
    (mut library, session): (ResMut<Library>, Res<Session>),
    mut imported: MessageWriter<Imported>,
    mut toasts: ResMut<Toasts>,
) {
    let dropped = drops.read().filter_map(|drop| match drop {
        FileDragAndDrop::DroppedFile { path_buf, .. } => Some(path_buf),
        _ => None,
    });
    let mut first = None;
    for path in dropped.chain(choices.read().filter(|file| file.purpose == IMPORT.purpose).map(|file| &file.path)) {
        match import(path, &mut library, &mut toasts) {
            Ok(levels) => {
                first.get_or_insert_with(|| Arc::new(levels[0].clone()));
                imported.write(Imported(levels));
            }
            Err(error) => toasts.warn(error),
        }
    }
    // A file that is dropped in the middle of an attempt is only added to the Library, and is not opened.
    if let Some(level) = first.filter(|_| !launcher.navigator.keeps_imports() && !session.has_much_to_lose()) {
        let entry = library.entries(level.mode()).find(|entry| entry.level == level);
        launcher.launch_from_outside(
            entry.map_or_else(|| Launch::of(Source::Level(level.clone())), Launch::of_library_level),
        );
    }
}

fn import(path: &Path, library: &mut Library, toasts: &mut Toasts) -> Result<Vec<Level>> {
    let Loaded { levels, warnings, world_name, faults, .. } = Loaded::read(path)?;
    faults.into_iter().for_each(|(_, error)| toasts.warn(error));
    warnings.into_iter().for_each(|warning| toasts.warn(warning));
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    match library.add(Some(world_name.as_deref().unwrap_or(&stem)), &levels) {
        Ok(()) => toasts.tell("Added to the Library"),
        Err(error) => toasts.warn(error),
    }
    Ok(levels)
}
