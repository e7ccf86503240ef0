//! The shelf of studies, and one participant's sitting.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::prelude::*;

use super::Playtests;
use crate::base::error::Error;
use crate::base::files::{files_in, slug};
use crate::base::versioned::to_ron;
use crate::catalog::Level;
use crate::game::jobs::{Jobs, Poll};
use crate::playtest::corpus::Corpus;
use crate::playtest::log::{EXTENSION, Play, Slot};
use crate::playtest::study::participant::Participant;
use crate::playtest::study::plan::{Item, Plan};
use crate::playtest::study::protocol::Protocol;

pub(super) fn plugin(app: &mut App) {
    let planning = Jobs::new(app.world().resource::<Playtests>().workers.clone());
    app.insert_resource(Studies { all: Vec::new(), chosen: 0, planning });
    app.add_systems(Last, |mut studies: ResMut<Studies>| studies.planning.sweep());
}

#[derive(Resource)]
pub(super) struct Studies {
    /// The shipped ones, and then the user's own.
    pub all: Vec<Protocol>,
    pub chosen: usize,
    planning: Jobs<PathBuf, Arc<Plan>>,
}

impl Studies {
    /// Returns what was wrong with the files that it had to leave out.
    pub fn refresh(&mut self, playtests: &Playtests) -> Vec<Error> {
        let paths = files_in(&playtests.studies(), &["ron"]);
        let (own, errors): (Vec<_>, Vec<_>) = paths.iter().map(|path| Protocol::load(path)).partition(Result::is_ok);
        self.all = Protocol::shipped().into_iter().chain(own.into_iter().flatten()).collect();
        self.chosen = self.chosen.min(self.all.len() - 1);
        errors.into_iter().filter_map(Result::err).collect()
    }

    pub fn plan(&mut self, protocol: &Protocol, playtests: &Playtests) -> Poll<Arc<Plan>> {
        let (folder, protocol, beside) = (folder_of(protocol, playtests), protocol.clone(), playtests.studies());
        self.planning.want(folder.clone(), move |job| {
            Plan::open(&folder, &protocol, &beside, job).map(Arc::new).map_err(|error| error.to_string())
        })
    }
}

/// A study that is changed gets a new one, so that unlike data is never mixed.
pub(super) fn folder_of(protocol: &Protocol, playtests: &Playtests) -> PathBuf {
    let world = protocol.world.as_ref().and_then(|world| world.file_name()).map(PathBuf::from);
    let design = to_ron(&Protocol { about: String::new(), world, ..protocol.clone() }, 0);
    playtests.studies().join(format!("study-{}-{:08x}", slug(&protocol.name), crc32fast::hash(design.as_bytes())))
}

/// The earliest first, with what was wrong with the files that it had to leave out.
pub(super) fn participants_in(folder: &Path) -> (Vec<Participant>, Vec<Error>) {
    let mut files = files_in(folder, &[EXTENSION]);
    files.retain(|file| file.file_name().unwrap_or_default().to_string_lossy().starts_with("participant-"));
    let Corpus { mut participants, errors, .. } = Corpus::read(&files);
    participants.sort_by_key(|participant| participant.heading.started);
    (participants, errors)
}

/// It is there for as long as someone is taking part.
#[derive(Resource)]
pub(crate) struct Sitting {
    pub(super) plan: Arc<Plan>,
    pub(super) folder: PathBuf,
    pub(super) participant: Participant,
    /// Under names that give nothing away.
    pub(super) levels: Vec<Arc<Level>>,
    pub(super) is_welcomed: bool,
}

impl Sitting {
    /// Nothing, if the participant is not of this plan.
    pub(super) fn new(plan: Arc<Plan>, folder: PathBuf, participant: Participant) -> Option<Self> {
        let order = &participant.heading.about.order;
        let disguise = |(item, number): (&Item, usize)| {
            let place = order.iter().position(|&level| level == number).unwrap_or(0) + 1;
            Item { name: format!("Level {place}"), ..item.clone() }.to_level()
        };
        let levels = plan.levels_of(&participant)?.iter().zip(1..).map(disguise).collect();
        Some(Self { plan, folder, participant, levels, is_welcomed: false })
    }

    /// Where a recording of this level goes, and what it says of itself.
    pub(super) fn place_of(&self, level: usize, play: Play) -> (PathBuf, Play) {
        let (seat, item) = (self.participant.heading.about.seat.clone(), self.item(level));
        (
            self.folder.clone(),
            Play { study: Some(Slot { seat, level }), rung: item.and_then(|item| item.rung.clone()), ..play },
        )
    }

    pub(super) fn item(&self, level: usize) -> Option<&Item> {
        self.plan.levels_of(&self.participant)?.get(level - 1)
    }

    pub fn finish_level(&mut self, level: usize) -> Result<(), Error> {
        self.participant.finish_level(level)
    }
}
