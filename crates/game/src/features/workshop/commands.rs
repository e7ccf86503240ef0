//! The bar along the top of the workshop, and its shortcuts.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use levelsmith_catalog::Source;
use levelsmith_ui::chooser::FileChooser;
use levelsmith_ui::gui::{Flow, Gui};
use levelsmith_ui::home::Home;
use levelsmith_ui::input::is_shortcut_modifier_down;
use levelsmith_ui::screens::Navigator;
use levelsmith_ui::toasts::Toasts;

use super::document::Document;
use super::{OPEN, SAVE_AS, Workbench};
use crate::levels::Library;
use crate::play::playlists::{Playlist, Stakes};
use crate::play::{Launch, Launcher, PLAYING, Session, copy_link};

const TEST_KEY: KeyCode = KeyCode::F5;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, end_test_play.run_if(in_state(PLAYING)));
}

/// The playlist of a level that is tried out from the workshop.
struct TestPlay;

impl Playlist for TestPlay {
    fn caption(&self) -> String {
        "Workshop; F5 goes back".to_owned()
    }

    fn stakes(&self) -> Stakes {
        Stakes::Trial
    }
}

fn end_test_play(keys: Res<ButtonInput<KeyCode>>, session: Res<Session>, mut navigator: Navigator) {
    if session.playlist_as::<TestPlay>().is_some() && keys.just_pressed(TEST_KEY) {
        navigator.back();
    }
}

/// The system parameter that draws the bar and carries out its commands.
#[derive(SystemParam)]
pub(super) struct CommandBar<'w, 's> {
    pub launcher: Launcher<'w>,
    pub library: ResMut<'w, Library>,
    chooser: FileChooser<'w>,
    home: Res<'w, Home>,
    keys: Res<'w, ButtonInput<KeyCode>>,
    pads: Query<'w, 's, &'static Gamepad>,
}

impl CommandBar<'_, '_> {
    pub fn offer(&mut self, gui: &mut Gui, workbench: &mut Workbench, toasts: &mut Toasts) {
        let mut name = workbench.history.current.page().name.clone();
        gui.sized(250.0).text_field("Name", &mut name);
        if name != workbench.history.current.page().name {
            workbench.history.rename(&name);
        }
        gui.rest().nest(Flow::across(9).gap(8.0), |gui| {
            self.offer_undo(gui, workbench);
            self.offer_file_commands(gui, workbench, toasts);
            if gui.button("Play") || self.keys.just_pressed(TEST_KEY) || self.is_tapped(GamepadButton::Start) {
                let source = Source::Level(workbench.history.current.page().to_level().into());
                self.launcher.launch(Launch::new(source, TestPlay));
            }
        });
    }

    fn is_tapped(&self, button: GamepadButton) -> bool {
        self.pads.iter().any(|pad| pad.just_pressed(button))
    }

    fn is_chord(&self, gui: &Gui, letter: char) -> bool {
        is_shortcut_modifier_down(&self.keys)
            && self.keys.get_just_pressed().any(|&key| gui.layout.character(key) == Some(letter))
    }

    /// Draws Undo and Redo, and handles their shortcuts. While a name is being typed, the shortcuts belong to that
    /// field.
    fn offer_undo(&self, gui: &mut Gui, workbench: &mut Workbench) {
        let (is_z, is_shifted) =
            (self.is_chord(gui, 'z'), self.keys.any_pressed([KeyCode::ShiftLeft, KeyCode::ShiftRight]));
        let undo = is_z && !is_shifted || self.is_tapped(GamepadButton::LeftTrigger);
        let redo = is_z && is_shifted || self.is_chord(gui, 'y') || self.is_tapped(GamepadButton::RightTrigger);
        for (label, is_back, is_asked) in [("Undo", true, undo), ("Redo", false, redo)] {
            if !workbench.history.can_step(is_back) {
                gui.disabled_button(label);
            } else if gui.button(label) || (is_asked && !gui.is_typing()) {
                workbench.history.step(is_back);
            }
        }
    }

    fn offer_file_commands(&mut self, gui: &mut Gui, workbench: &mut Workbench, toasts: &mut Toasts) {
        if gui.button("New") {
            let page = workbench.blank_page();
            workbench.replace(|document| *document = Document::new(vec![page], 0));
        }
        if gui.button("Open") {
            self.launcher.navigator.open(OPEN);
        }
        if gui.button("Save") || self.is_chord(gui, 's') {
            match workbench.save_to(&mut self.library) {
                Ok(news) => toasts.tell(news),
                Err(error) => toasts.warn(error),
            }
        }
        if gui.button("Save as") {
            self.launcher.navigator.open(SAVE_AS);
        }
        if gui.button("Link") {
            copy_link(&workbench.history.current.page().to_level(), None, gui, toasts);
        }
        if gui.button("Export") {
            self.chooser.open(workbench.export_request(&self.home), &mut self.launcher.navigator);
        }
    }
}
