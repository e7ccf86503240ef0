//! Taking all saves to another browser or computer.

mod archive;

use bevy::prelude::*;

use crate::game::kit::chooser::{FileChooser, FileChosen, FileRequest, where_it_went};
use crate::game::kit::home::Home;
use crate::game::kit::saved::SavesReplaced;
use crate::game::kit::screens::{Backdrop, Navigator, Screen};
use crate::game::kit::toasts::Toasts;
use crate::game::kit::ui::{Flow, Gui, Text, add_screen};
use crate::game::play::{Entries, Place};

const SAVES: Screen = Screen::new("Saves", Backdrop::AnyDemo);
const IMPORT: FileRequest = FileRequest { purpose: "Import saves", extensions: &["ron"], save_as: None };
const EXPORT: &str = "Export saves";
const ABOUT: &str = "One file holds your progress, settings, levels, drafts and recordings. It opens in any browser and in the desktop game. \
                     Whatever an import replaces is kept in a folder of your saves.";

pub(super) fn plugin(app: &mut App) {
    Entries::add(app, Place::Title, "Saves", SAVES);
    add_screen(app, SAVES, draw);
    app.add_systems(Update, move_saves.run_if(on_message::<FileChosen>));
}

fn draw(mut gui: ResMut<Gui>, mut navigator: Navigator, mut chooser: FileChooser, home: Res<Home>) {
    gui.dim();
    let body = gui.body();
    gui.panel(body, Flow::down(60.0).width(720.0).height(270.0).margin(32.0), |gui| {
        gui.sized(130.0).label(Text::new(ABOUT, 22.0).lines(4));
        gui.nest(Flow::across(2).gap(20.0), |gui| {
            if gui.button("Export") {
                let save_as = Some(home.folder.join("exports/levelsmith-saves.ron"));
                chooser.open(FileRequest { purpose: EXPORT, save_as, ..IMPORT }, &mut navigator);
            }
            if gui.button("Import…") {
                chooser.open(IMPORT, &mut navigator);
            }
        });
    });
    if gui.heading("Saves") {
        navigator.back();
    }
}

fn move_saves(
    mut files: MessageReader<FileChosen>,
    home: Res<Home>,
    mut replaced: MessageWriter<SavesReplaced>,
    mut toasts: ResMut<Toasts>,
) {
    for FileChosen { purpose, path } in files.read() {
        let news = if *purpose == EXPORT {
            archive::export(&home.folder, path)
                .map(|count| format!("Exported {count} files to {}", where_it_went(path)))
        } else if *purpose == IMPORT.purpose {
            // Even one that fails half way has changed some.
            replaced.write(SavesReplaced);
            archive::import(path, &home.folder).map(|aside| match aside {
                Some(aside) => format!("Imported. The saves that these replaced are in {}", aside.display()),
                None => "Imported".to_owned(),
            })
        } else {
            continue;
        };
        toasts.warn(news.unwrap_or_else(|error| error.to_string()));
    }
}
