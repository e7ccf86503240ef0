//! Playing a level from a link, and copying a link to a level.

use levelsmith_catalog::Level;
use levelsmith_core::replay::Replay;
use levelsmith_ui::gui::Gui;
use levelsmith_ui::toasts::Toasts;
use levelsmith_ui::wording::{capitalised, clock};

use super::playlists::Playlist;

/// The playlist of a level that was opened from a link, with the sender's inputs if the link holds them.
pub(super) struct FromLink(pub Option<Replay>);

impl Playlist for FromLink {
    fn caption(&self) -> String {
        self.0.as_ref().map_or("From a link".to_owned(), |run| format!("From a link, to beat {}", clock(run.ticks())))
    }

    fn opponent(&self, _: &Level) -> Option<Replay> {
        self.0.clone()
    }
}

/// Copies a link to a level, with the player's inputs if `run` is given. Without them, a generated level's link holds
/// only its share code.
pub(crate) fn copy_link(level: &Level, run: Option<&Replay>, gui: &mut Gui, toasts: &mut Toasts) {
    match level.short_link().filter(|_| run.is_none()).map_or_else(|| level.link(run), Ok) {
        Ok(link) => {
            let caveat = if level.solution.is_some() { "" } else { ", but without a proof" };
            gui.copy_to_clipboard(&link, &format!("The link is on the clipboard{caveat}"));
        }
        Err(error) => toasts.warn(capitalised(&error.to_string())),
    }
}
