//! Saving to the library, and exporting.

use std::path::Path;

use bevy::prelude::{App, IntoScheduleConfigs, MessageReader, Res, ResMut, Update, on_message};

use super::document::Page;
use super::{Workbench, Workshop};
use crate::base::error::Result;
use crate::base::files::{slug, unused_path};
use crate::catalog::{Level, save};
use crate::game::kit::chooser::{FileChosen, FileRequest, where_it_went};
use crate::game::kit::home::Home;
use crate::game::kit::toasts::Toasts;
use crate::game::levels::Library;
use crate::game::play::Chosen;

const EXPORT: &str = "Export";

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, export.run_if(on_message::<FileChosen>));
}

fn export(
    mut files: MessageReader<FileChosen>,
    mut workshop: Workshop,
    chosen: Res<Chosen>,
    mut toasts: ResMut<Toasts>,
) {
    for FileChosen { path, .. } in files.read().filter(|file| file.purpose == EXPORT) {
        let written = workshop.workbench(chosen.0, &mut toasts).write(path);
        let news = written
            .map(|(_, warnings)| [vec![format!("Exported to {}", where_it_went(path))], warnings].concat().join("; "));
        // For as long as a warning, as there is a path to read.
        toasts.warn(news.unwrap_or_else(|error| error.to_string()));
    }
}

impl Workbench {
    fn write(&self, path: &Path) -> Result<(Vec<Level>, Vec<String>)> {
        let levels: Vec<Level> = self.history.current.pages.iter().map(Page::to_level).collect();
        save(Some(levels[0].name()), &levels, path, Default::default()).map(|warnings| (levels, warnings))
    }

    fn file_stem(&self) -> String {
        let first = &self.history.current.pages[0];
        format!("{}-{}", first.level.mode().key(), slug(&first.name))
    }

    /// The first time under a new name, so that no level that was opened is written over. Returns what to tell the designer.
    pub(super) fn save_to(&mut self, library: &mut Library) -> Result<String> {
        let earlier = self
            .history
            .current
            .saved_as
            .as_ref()
            .and_then(|name| name.file_name())
            .map(|name| library.folder().join(name));
        let path = earlier.unwrap_or_else(|| unused_path(&library.folder().join(self.file_stem() + ".ron")));
        let (levels, _) = self.write(&path)?;
        self.history.amend(|document| document.saved_as = path.file_name().map(Into::into));
        library.refresh();
        let caveat = if levels.iter().all(|level| level.solution.is_some()) { "" } else { ", but without a proof" };
        Ok(format!("Saved to the Library{caveat}"))
    }

    pub(super) fn export_request(&self, home: &Home) -> FileRequest {
        let extensions = self.editor.extensions();
        let path = home.folder.join("exports").join(format!("{}.{}", self.file_stem(), extensions[0]));
        FileRequest { purpose: EXPORT, extensions, save_as: Some(unused_path(&path)) }
    }
}
