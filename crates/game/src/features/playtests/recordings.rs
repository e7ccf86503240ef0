//! The Recordings screen, which lists the latest first.

use std::path::PathBuf;

use bevy::prelude::*;
use levelsmith_playtest::corpus::Corpus;
use levelsmith_playtest::recording::Recording;
use levelsmith_ui::chooser::FileChooser;
use levelsmith_ui::gui::{Card, Gui, Text, add_screen};
use levelsmith_ui::jobs::{Job, JobContext, JobHandle, JobQueue, Workers};
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::date_and_time;
use serde::{Deserialize, Serialize};

use super::viewer::Viewer;
use super::{Playtests, QUEUE, RECORDINGS, VIEWER};
use crate::levels::{Framing, Thumbnails};

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<RecordingList>().add_systems(OnEnter(RECORDINGS), start_reading);
    add_screen(app, RECORDINGS, draw);
}

/// The job that reads all recordings in these folders.
#[derive(Serialize, Deserialize)]
struct ReadRecordings(Vec<PathBuf>);

impl Job for ReadRecordings {
    /// The recordings, and an error message for each file that was left out.
    type Reply = (Vec<Recording>, Vec<String>);

    const QUEUE: JobQueue = QUEUE;
    const READS_FILES: bool = true;

    fn run(self, _: &JobContext<Self::Reply>) -> Result<Self::Reply, String> {
        let Corpus { recordings, errors, .. } = Corpus::read(&self.0);
        Ok((recordings, errors.iter().map(ToString::to_string).collect()))
    }
}

/// The recordings that the screen lists, or the job that is still reading them.
#[derive(Resource, Default)]
struct RecordingList {
    reading: Option<JobHandle<<ReadRecordings as Job>::Reply>>,
    recordings: Vec<Recording>,
    page: usize,
}

fn start_reading(mut list: ResMut<RecordingList>, workers: Res<Workers>, playtests: Res<Playtests>) {
    *list = RecordingList {
        reading: Some(workers.submit(ReadRecordings(playtests.folders()))),
        recordings: Vec::new(),
        page: list.page,
    };
}

/// Describes who played a recording and when. With `in_full`, it adds for how long and with what help.
pub(super) fn describe(recording: &Recording, in_full: bool) -> String {
    let heading = &recording.heading;
    let when = date_and_time(heading.started);
    let who = heading
        .about
        .study
        .as_ref()
        .map(|slot| format!("{}{}", if in_full { "participant " } else { "" }, slot.seat.participant))
        .into_iter()
        .chain(heading.bot.as_ref().map(|_| "bot".to_owned()));
    let helps = recording.helps.iter().map(|help| help.title().to_lowercase());
    let rest = [format!("{:.0} s", recording.seconds())].into_iter().chain(helps).filter(|_| in_full);
    who.chain(when).chain(rest).collect::<Vec<_>>().join(" · ")
}

fn draw(
    mut commands: Commands,
    mut gui: ResMut<Gui>,
    mut navigator: Navigator,
    mut list: ResMut<RecordingList>,
    mut thumbnails: ResMut<Thumbnails>,
    (mut toasts, mut chooser, playtests): (ResMut<Toasts>, FileChooser, Res<Playtests>),
) {
    gui.dim();
    let (RecordingList { reading, recordings, page }, body) = (&mut *list, gui.body());
    if let Some(reply) = reading.as_ref().and_then(JobHandle::take_reply) {
        let (read, errors) = reply.unwrap_or_else(|cause| (Vec::new(), vec![cause]));
        errors.into_iter().for_each(|error| toasts.warn(error));
        (*reading, *recordings) = (None, read);
        gui.focus.set(0);
    }
    let latest_first = |index: usize| &recordings[recordings.len() - 1 - index];
    let offer = |gui: &mut Gui, index: usize| {
        let recording = latest_first(index);
        let picture = thumbnails.get(gui, &recording.level, Framing::Highlight);
        gui.card(&Card { title: recording.level.name(), note: &describe(recording, false), picture, icon: None })
    };
    // Cards are not drawn while the list is being read, since an empty list would reset the page.
    if let Some(index) = reading.is_none().then(|| gui.paged_cards(page, recordings.len(), offer)).flatten() {
        commands.insert_resource(Viewer::new(latest_first(index).clone()));
        navigator.open(VIEWER);
    } else if recordings.is_empty() {
        let note = if reading.is_none() { "Nothing has been recorded yet." } else { "Reading…" };
        gui.text_in(body, Text::new(note, 30.0).outlined());
    }
    if !recordings.is_empty() && gui.corner_button("Save them all") {
        chooser.open(playtests.recordings_request(), &mut navigator);
    }
    if gui.heading("Recordings") {
        navigator.back();
    }
}
