//! The studies that can be run, and their folders.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_core::error::Error;
use levelsmith_core::files::{files_in, slug};
use levelsmith_core::versioned::to_ron;
use levelsmith_playtest::corpus::Corpus;
use levelsmith_playtest::log::EXTENSION;
use levelsmith_playtest::study::participant::Participant;
use levelsmith_playtest::study::plan::Plan;
use levelsmith_playtest::study::protocol::Protocol;
use levelsmith_ui::jobs::{Job, JobContext, JobQueue, Jobs, Poll};
use serde::{Deserialize, Serialize};

use super::{Playtests, QUEUE};

pub(super) fn plugin(app: &mut App) {
    let planning = Jobs::from_world(app.world_mut());
    app.insert_resource(Studies { all: Vec::new(), chosen: 0, planning });
    app.add_systems(Last, |mut studies: ResMut<Studies>| studies.planning.sweep());
}

/// All studies that can be run, and the jobs that prepare their levels.
#[derive(Resource)]
pub(super) struct Studies {
    /// The shipped studies, followed by the user's own.
    pub all: Vec<Protocol>,
    pub chosen: usize,
    planning: Jobs<PathBuf, OpenPlan>,
}

/// The job that calls [`Plan::open`] with these arguments.
#[derive(Serialize, Deserialize)]
struct OpenPlan {
    folder: PathBuf,
    protocol: Protocol,
    beside: PathBuf,
}

impl Job for OpenPlan {
    type Reply = Arc<Plan>;

    const QUEUE: JobQueue = QUEUE;
    const READS_FILES: bool = true;

    fn run(self, link: &JobContext<Arc<Plan>>) -> Result<Arc<Plan>, String> {
        Plan::open(&self.folder, &self.protocol, &self.beside, link).map(Arc::new).map_err(|error| error.to_string())
    }
}

impl Studies {
    /// Reads the shipped studies and the folder again. Returns an error for each file that had to be left out.
    pub fn refresh(&mut self, playtests: &Playtests) -> Vec<Error> {
        let paths = files_in(&playtests.studies(), &["ron"]);
        let (own, errors): (Vec<_>, Vec<_>) = paths.iter().map(|path| Protocol::load(path)).partition(Result::is_ok);
        self.all = Protocol::shipped().into_iter().chain(own.into_iter().flatten()).collect();
        self.chosen = self.chosen.min(self.all.len() - 1);
        errors.into_iter().filter_map(Result::err).collect()
    }

    /// Asks for a study's plan, which is read or generated in the background.
    pub fn plan(&mut self, protocol: &Protocol, folder: PathBuf, playtests: &Playtests) -> Poll<Arc<Plan>> {
        let job = || OpenPlan { folder: folder.clone(), protocol: protocol.clone(), beside: playtests.studies() };
        self.planning.want(folder.clone(), job).map(Arc::clone)
    }
}

/// The folder for a study's data. Its name includes a hash of the design, so that data from a changed study is never
/// mixed with the old.
pub(super) fn folder_of(protocol: &Protocol, playtests: &Playtests) -> PathBuf {
    let world = protocol.world.as_ref().and_then(|world| world.file_name()).map(PathBuf::from);
    let design = to_ron(&Protocol { about: String::new(), world, ..protocol.clone() }, 0);
    playtests.studies().join(format!("study-{}-{:08x}", slug(&protocol.name), crc32fast::hash(design.as_bytes())))
}

/// Reads the participants in a study's folder, earliest first. Also returns an error for each file that had to be left
/// out.
pub(super) fn participants_in(folder: &Path) -> (Vec<Participant>, Vec<Error>) {
    let mut files = files_in(folder, &[EXTENSION]);
    files.retain(|file| file.file_name().unwrap_or_default().to_string_lossy().starts_with("participant-"));
    let Corpus { mut participants, errors, .. } = Corpus::read(&files);
    participants.sort_by_key(|participant| participant.heading.started);
    (participants, errors)
}
