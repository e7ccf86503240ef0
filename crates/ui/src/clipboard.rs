//! Copies text to the clipboard for the player. The game claims success only once the clipboard has taken the text.

use bevy::prelude::*;

use crate::gui::Gui;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Last, copy_texts.run_if(|gui: Res<Gui>| !gui.to_copy.is_empty()));
}

/// A text that is waiting to be put on the clipboard.
pub(super) struct CopyRequest {
    text: String,
    /// What to tell the player once the text is on the clipboard.
    success_message: String,
}

impl Gui {
    /// Puts the text on the clipboard, and then shows `success_message`. If the clipboard refuses, the text itself is
    /// shown instead.
    pub fn copy_to_clipboard(&mut self, text: &str, success_message: &str) {
        self.to_copy.push(CopyRequest { text: text.to_owned(), success_message: success_message.to_owned() });
    }
}

/// Hands the waiting texts to the page, which copies them and reports the outcome.
#[cfg(target_family = "wasm")]
fn copy_texts(mut gui: ResMut<Gui>) {
    gui.to_copy
        .drain(..)
        .for_each(|CopyRequest { text, success_message }| levelsmith_core::host::copy_text(&text, &success_message));
}

/// Copies the waiting texts. If the clipboard refuses one, it is shown in a notice and also written to a file, because
/// text in the window cannot be selected.
#[cfg(not(target_family = "wasm"))]
fn copy_texts(
    mut gui: ResMut<Gui>,
    mut clipboard: ResMut<bevy_egui::EguiClipboard>,
    home: Res<super::home::Home>,
    mut toasts: ResMut<super::toasts::Toasts>,
) {
    use levelsmith_core::files::{unused_path, write_atomically};
    for CopyRequest { text, success_message } in std::mem::take(&mut gui.to_copy) {
        clipboard.set_text(&text);
        if clipboard.get_text().as_ref() == Some(&text) {
            toasts.tell(success_message);
            continue;
        }
        let path = unused_path(&home.folder.join("exports/copied.txt"));
        let written = write_atomically(&path, text.as_bytes()).map(|()| format!("It is also in {}", path.display()));
        let whereabouts = written.unwrap_or_else(|error| error.to_string());
        gui.show_notice("The clipboard is not available", &format!("Copy this by hand. {whereabouts}\n\n{text}"));
    }
}
