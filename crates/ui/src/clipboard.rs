//! Copying text for the player. The game claims success only once the clipboard has taken the text.

use bevy::prelude::*;

use super::ui::Gui;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Last, copy_texts.run_if(|gui: Res<Gui>| !gui.to_copy.is_empty()));
}

pub(super) struct Copy {
    text: String,
    /// What to tell the player once the text is on the clipboard.
    news: String,
}

impl Gui {
    /// Puts the text on the clipboard and announces `news`. If the clipboard refuses, the text is shown instead.
    pub fn copy_to_clipboard(&mut self, text: &str, news: &str) {
        self.to_copy.push(Copy { text: text.to_owned(), news: news.to_owned() });
    }
}

#[cfg(target_family = "wasm")]
fn copy_texts(mut gui: ResMut<Gui>) {
    gui.to_copy.drain(..).for_each(|Copy { text, news }| levelsmith_core::host::copy_text(&text, &news));
}

/// Text in the window cannot be selected, so it also goes to a file.
#[cfg(not(target_family = "wasm"))]
fn copy_texts(
    mut gui: ResMut<Gui>,
    mut clipboard: ResMut<bevy_egui::EguiClipboard>,
    home: Res<super::home::Home>,
    mut toasts: ResMut<super::toasts::Toasts>,
) {
    use levelsmith_core::files::{unused_path, write_atomically};
    for Copy { text, news } in std::mem::take(&mut gui.to_copy) {
        clipboard.set_text(&text);
        if clipboard.get_text().as_ref() == Some(&text) {
            toasts.tell(news);
            continue;
        }
        let path = unused_path(&home.folder.join("exports/copied.txt"));
        let written = write_atomically(&path, text.as_bytes()).map(|()| format!("It is also in {}", path.display()));
        let whereabouts = written.unwrap_or_else(|error| error.to_string());
        gui.show_notice("The clipboard is not available", &format!("Copy this by hand. {whereabouts}\n\n{text}"));
    }
}
