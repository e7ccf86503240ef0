//! The Saves screen, which moves all saves to another browser or computer, and leads to the bin.

mod bin;
mod transfer;

use bevy::prelude::*;
use levelsmith_core::archive;
use levelsmith_ui::chooser::{FileChooser, FileChosen, FileRequest, describe_destination};
use levelsmith_ui::gui::{Flow, Gui, Text, add_screen};
use levelsmith_ui::home::Home;
use levelsmith_ui::merging::merge;
use levelsmith_ui::screens::{Backdrop, Navigator, Screen};
use levelsmith_ui::toasts::Toasts;

use crate::play::{MenuButtons, MenuSlot};

const SAVES: Screen = Screen::new("Saves", Backdrop::AnyDemo);
const BIN: Screen = Screen::new("Bin", Backdrop::AnyDemo);
const IMPORT: FileRequest = FileRequest { purpose: "Import saves", extensions: &["ron"], save_as: None };
const EXPORT: &str = "Export saves";
const ABOUT: &str = "One file holds your progress, settings, levels, drafts and recordings. It opens in any browser and in the desktop game. \
                     An import is merged with what is here. Whatever you remove or replace waits in the bin.";

pub(super) fn plugin(app: &mut App) {
    MenuButtons::add(app, MenuSlot::Title, "Saves", SAVES);
    add_screen(app, SAVES, draw);
    app.add_plugins(bin::plugin).add_systems(Startup, gather_old_folders);
    app.add_systems(Update, (move_saves, merge).chain().run_if(on_message::<FileChosen>));
}

fn gather_old_folders(home: Res<Home>, mut toasts: ResMut<Toasts>) {
    transfer::gather_old_folders(&home).unwrap_or_else(|error| toasts.warn(error));
}

fn draw(mut gui: ResMut<Gui>, mut navigator: Navigator, mut chooser: FileChooser, home: Res<Home>) {
    gui.dim();
    let body = gui.body();
    gui.panel(body, Flow::down(60.0).width(720.0).height(270.0).margin(32.0), |gui| {
        gui.sized(130.0).label(Text::new(ABOUT, 22.0).lines(4));
        gui.nest(Flow::across(3).gap(20.0), |gui| {
            if gui.button("Export") {
                let save_as = Some(home.folder.join("exports/levelsmith-saves.ron"));
                chooser.open(FileRequest { purpose: EXPORT, save_as, ..IMPORT }, &mut navigator);
            }
            if gui.button("Import…") {
                chooser.open(IMPORT, &mut navigator);
            }
            if gui.button("Bin") {
                navigator.open(BIN);
            }
        });
    });
    if gui.heading("Saves") {
        navigator.back();
    }
}

fn move_saves(mut files: MessageReader<FileChosen>, home: Res<Home>, mut toasts: ResMut<Toasts>) {
    for FileChosen { purpose, path } in files.read() {
        let news = if *purpose == EXPORT {
            transfer::export(&home, path)
                .map(|count| format!("Exported {count} files to {}", describe_destination(path)))
        } else if *purpose == IMPORT.purpose {
            let added = archive::read(path).and_then(|files| transfer::add_files(&home, files));
            added.map(|()| "Imported, and merged with the saves that were here".to_owned())
        } else {
            continue;
        };
        toasts.warn(news.unwrap_or_else(|error| error.to_string()));
    }
}
