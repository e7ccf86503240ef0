//! Exporting from the workshop. It runs as a job, since a level that loses elements in another format is solved again.

use std::path::PathBuf;

use bevy::prelude::{App, Local, MessageReader, Res, ResMut, Update};
use levelsmith_catalog::sent::SentLevel;
use levelsmith_catalog::{Level, save};
use levelsmith_core::files::{slug, unused_path};
use levelsmith_ui::chooser::{EXPORTS, FileChosen, FileRequest, describe_destination};
use levelsmith_ui::home::Home;
use levelsmith_ui::jobs::{Job, JobContext, JobHandle, JobQueue};
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::capitalised;
use serde::{Deserialize, Serialize};

use super::{Workbench, Workshop};
use crate::play::ChosenMode;

const EXPORT: &str = "Export";

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, export);
}

/// The job that writes levels to a file, in the format that its extension names.
#[derive(Serialize, Deserialize)]
struct Export {
    levels: Vec<SentLevel>,
    path: PathBuf,
}

impl Job for Export {
    /// The message for the designer.
    type Reply = String;

    const QUEUE: JobQueue = JobQueue::single_threaded("exports");

    fn run(self, _: &JobContext<String>) -> Result<String, String> {
        let levels: Vec<Level> = self.levels.iter().map(|level| Level::clone(level)).collect();
        let warnings = save(Some(levels[0].name()), &levels, &self.path, Default::default());
        let news = format!("Exported to {}", describe_destination(&self.path));
        warnings.map(|warnings| [vec![news], warnings].concat().join("; ")).map_err(|error| error.to_string())
    }
}

fn export(
    mut files: MessageReader<FileChosen>,
    (mut workshop, chosen): (Workshop, Res<ChosenMode>),
    mut under_way: Local<Vec<JobHandle<String>>>,
    mut toasts: ResMut<Toasts>,
) {
    for FileChosen { path, .. } in files.read().filter(|file| file.purpose == EXPORT) {
        let levels = workshop.workbench(chosen.0, &mut toasts).history.current.to_levels();
        let job = Export { levels: levels.into_iter().map(Into::into).collect(), path: path.clone() };
        under_way.push(workshop.workers.submit(job));
        toasts.tell("Exporting…");
    }
    // Success is shown as a warning too, which stays longer, as there is a path to read.
    let tell = |reply: Result<String, String>| reply.unwrap_or_else(|cause| capitalised(&cause));
    under_way.retain(|ticket| ticket.take_reply().map(|reply| toasts.warn(tell(reply))).is_none());
}

impl Workbench {
    pub(super) fn export_request(&self, home: &Home) -> FileRequest {
        let (extensions, first) = (self.editor.extensions(), &self.history.current.pages[0]);
        let name = format!("{}-{}.{}", first.level.mode().key(), slug(&first.name), extensions[0]);
        FileRequest { purpose: EXPORT, extensions, save_as: Some(unused_path(&home.folder.join(EXPORTS).join(name))) }
    }
}
