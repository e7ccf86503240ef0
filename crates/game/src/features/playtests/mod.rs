//! Playtests in the game: recording, observing, studies, the replay viewer and the report.

mod designer;
mod menu;
mod observer;
mod participation;
mod questions;
mod recorder;
mod recordings;
mod remote;
mod report;
mod studies;
mod viewer;

use std::path::PathBuf;

use bevy::prelude::*;
use bevy_egui::egui::Color32;
use levelsmith_core::files::exists;
use levelsmith_playtest::event::Kind;
use levelsmith_ui::gui::theme::SOFT_INK;
use levelsmith_ui::home::Home;
use levelsmith_ui::jobs::JobQueue;
use levelsmith_ui::screens::{Backdrop, Screen};

#[cfg(target_family = "wasm")]
pub(crate) use self::remote::TAKE_PART;
use crate::play::{MenuButtons, MenuSlot};

pub(crate) const PLAYTESTS: Screen = Screen::new("Playtests", Backdrop::AnyDemo).keeping_imports();
/// The screen that a participant sees between levels.
pub(crate) const STUDY: Screen = Screen::new("Study", Backdrop::AnyDemo);
const DESIGNER: Screen = Screen::new("Study designer", Backdrop::AnyDemo);
pub(crate) const RECORDINGS: Screen = Screen::new("Recordings", Backdrop::AnyDemo);
pub(crate) const VIEWER: Screen = Screen::new("Viewer", Backdrop::Level);
const REPORT: Screen = Screen::new("Report", Backdrop::AnyDemo);

const QUEUE: JobQueue = JobQueue::multi_threaded("playtests");

pub(super) fn plugin(app: &mut App) {
    MenuButtons::add(app, MenuSlot::Title, "Playtests", PLAYTESTS);
    app.insert_resource(Playtests { home: app.world().resource::<Home>().folder.clone(), bot: driving_bot() });
    app.add_plugins((recorder::plugin, observer::plugin, menu::plugin, studies::plugin, participation::plugin));
    app.add_plugins((
        questions::plugin,
        designer::plugin,
        recordings::plugin,
        viewer::plugin,
        report::plugin,
        remote::plugin,
    ));
}

#[cfg(not(target_family = "wasm"))]
fn driving_bot() -> Option<String> {
    std::env::var("LEVELSMITH_BOT").ok().filter(|name| !name.is_empty())
}

#[cfg(target_family = "wasm")]
fn driving_bot() -> Option<String> {
    levelsmith_core::host::is_automated().then(|| "automated browser".to_owned())
}

/// Where playtest data is kept, and whether a bot is playing.
#[derive(Resource)]
pub(crate) struct Playtests {
    home: PathBuf,
    /// The name of the program that operates the controls, if no person does.
    pub bot: Option<String>,
}

impl Playtests {
    /// The folder for recordings of play outside studies.
    fn recordings(&self) -> PathBuf {
        self.home.join("recordings")
    }

    /// The folder for the studies' files, with a subfolder for each study that has been begun.
    fn studies(&self) -> PathBuf {
        self.home.join("studies")
    }

    /// The existing folders that may hold recordings.
    fn folders(&self) -> Vec<PathBuf> {
        [self.recordings(), self.studies()].into_iter().filter(|folder| exists(folder)).collect()
    }
}

/// The colour of a kind of event. `None` is a plain note.
fn colour_of(kind: Option<Kind>) -> Color32 {
    kind.map(Kind::colour).map_or(SOFT_INK, |[red, green, blue]| Color32::from_rgb(red, green, blue))
}
