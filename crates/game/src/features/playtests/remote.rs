//! Remote studies: one file goes out with the levels, and one comes back from each participant.

use std::path::{Path, PathBuf};

use bevy::prelude::*;
use levelsmith_core::error::Result;
use levelsmith_core::files::{extension, read_bytes, slug, write_atomically};
use levelsmith_core::store::holding;
use levelsmith_playtest::log::EXTENSION;
use levelsmith_playtest::study::plan::Plan;
use levelsmith_playtest::study::protocol::Protocol;
use levelsmith_ui::chooser::{FileChosen, FileRequest, describe_destination};
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::jobs::Poll;
use levelsmith_ui::screens::{Backdrop, Navigator, Screen};
use levelsmith_ui::toasts::Toasts;

use super::participation::Participation;
use super::studies::{Studies, folder_of, participants_in};
use super::{Playtests, STUDY};

pub(crate) const TAKE_PART: FileRequest =
    FileRequest { purpose: "Take part in a study", extensions: &["ron"], save_as: None };
const EXPORT_STUDY: &str = "Export the study";
const SAVE_RESULTS: &str = "Save your results";
const SAVE_RECORDINGS: &str = "Save the recordings";
const INVITATION: Screen = Screen::new("Invitation", Backdrop::AnyDemo);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, (take_files.run_if(on_message::<FileChosen>), export_when_ready));
    add_screen(app, INVITATION, wait_for_levels);
}

/// The study that is to be exported, and the path to export to once that is chosen.
#[derive(Resource)]
pub(super) struct Exporting(pub Protocol, pub Option<PathBuf>);

/// The imported study that the player is about to take part in.
#[derive(Resource)]
struct Invitation(Protocol);

impl Playtests {
    pub(super) fn export_request(&self, protocol: &Protocol) -> FileRequest {
        let save_as = Some(self.home.join(format!("exports/{}.ron", slug(&protocol.name))));
        FileRequest { purpose: EXPORT_STUDY, save_as, ..TAKE_PART }
    }

    pub(super) fn results_request(&self, participant: &str) -> FileRequest {
        let save_as = Some(self.home.join(format!("exports/results-{participant}.{EXTENSION}")));
        FileRequest { purpose: SAVE_RESULTS, extensions: &[EXTENSION], save_as }
    }

    pub(super) fn recordings_request(&self) -> FileRequest {
        let save_as = Some(self.home.join(format!("exports/recordings.{EXTENSION}")));
        FileRequest { purpose: SAVE_RECORDINGS, extensions: &[EXTENSION], save_as }
    }

    /// The folder for a study that the player was invited to. It is separate from the studies that are run here, so
    /// that it holds only this participant's files.
    fn invited_folder(&self, protocol: &Protocol) -> PathBuf {
        self.studies().join("invited").join(folder_of(protocol, self).file_name().unwrap_or_default())
    }
}

/// Concatenates every playtest file under these folders into one file.
fn join_files(folders: &[PathBuf], to: &Path) -> Result<()> {
    let paths: Result<Vec<PathBuf>> = folders.iter().flat_map(|folder| holding(folder).files_under(folder)).collect();
    let own = paths?.into_iter().filter(|path| extension(path) == EXTENSION && path != to);
    let files: Result<Vec<Vec<u8>>> = own.map(|path| read_bytes(&path)).collect();
    write_atomically(to, &files?.join(&b'\n'))
}

fn take_files(
    mut files: MessageReader<FileChosen>,
    (playtests, participation): (Res<Playtests>, Option<Res<Participation>>),
    mut exporting: Option<ResMut<Exporting>>,
    (mut commands, mut navigator, mut toasts): (Commands, Navigator, ResMut<Toasts>),
) {
    for FileChosen { purpose, path } in files.read() {
        match (*purpose, &mut exporting, &participation) {
            (EXPORT_STUDY, Some(exporting), _) => exporting.1 = Some(path.clone()),
            (SAVE_RESULTS, _, Some(participation)) => {
                match join_files(std::slice::from_ref(&participation.folder), path) {
                    Ok(()) => {
                        toasts.warn(format!("Saved to {}. Please send that file back.", describe_destination(path)))
                    }
                    Err(error) => toasts.warn(error),
                }
            }
            (SAVE_RECORDINGS, ..) => match join_files(&playtests.folders(), path) {
                Ok(()) => toasts.warn(format!("Saved to {}", describe_destination(path))),
                Err(error) => toasts.warn(error),
            },
            _ if *purpose == TAKE_PART.purpose => {
                match Plan::import(path, |protocol| playtests.invited_folder(protocol)) {
                    Ok(protocol) => {
                        commands.insert_resource(Invitation(protocol));
                        navigator.open(INVITATION);
                    }
                    Err(error) => toasts.warn(error),
                }
            }
            _ => {}
        }
    }
}

fn export_when_ready(
    mut exporting: If<ResMut<Exporting>>,
    playtests: Res<Playtests>,
    mut studies: ResMut<Studies>,
    mut toasts: ResMut<Toasts>,
) {
    let Exporting(protocol, Some(path)) = &**exporting else { return };
    let done = match studies.plan(protocol, folder_of(protocol, &playtests), &playtests) {
        Poll::Working(_) => return toasts.tell("Making the levels…"),
        Poll::Failed(cause) => Err(cause),
        Poll::Ready(plan) => plan.export(path).map_err(|error| error.to_string()),
    };
    toasts.warn(done.map_or_else(|cause| cause, |()| format!("Exported to {}", describe_destination(path))));
    exporting.1 = None;
}

/// Shows progress until an invitation's levels are ready, and then starts the study. A returning participant continues
/// where they stopped.
fn wait_for_levels(
    (mut gui, mut commands, mut navigator): (ResMut<Gui>, Commands, Navigator),
    (invitation, playtests): (Res<Invitation>, Res<Playtests>),
    mut studies: ResMut<Studies>,
    mut toasts: ResMut<Toasts>,
) {
    let (folder, body) = (playtests.invited_folder(&invitation.0), gui.body());
    gui.dim();
    let seated = match studies.plan(&invitation.0, folder.clone(), &playtests) {
        Poll::Working(progress) => {
            gui.panel(body, Flow::down(44.0).width(560.0).height(170.0).margin(32.0), |gui| {
                gui.label(Text::new("Making the levels…", 28.0));
                let place = gui.sized(28.0).place();
                gui.meter(place, progress);
            });
            if gui.heading("Study") {
                navigator.back();
            }
            return;
        }
        Poll::Failed(cause) => Err(cause),
        Poll::Ready(plan) => {
            let (mut earlier, errors) = participants_in(&folder);
            errors.into_iter().for_each(|error| toasts.warn(error));
            Participation::begin(plan, folder, earlier.pop(), &[], &playtests)
        }
    };
    match seated {
        Ok(participation) => {
            commands.insert_resource(Participation { is_remote: true, ..participation });
            navigator.switch_to(STUDY);
        }
        Err(cause) => {
            toasts.warn(cause);
            navigator.back();
        }
    }
}
