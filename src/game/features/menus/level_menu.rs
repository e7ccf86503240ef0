//! The choices that the pause and results screens share.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{Rect, vec2};

use super::Screen;
use crate::game::play::{Launcher, Origin, Session};
use crate::game::playtests::Sitting;
use crate::game::saves::journey::Outcome;
use crate::game::saves::{Library, Progress, Settings, Shelf};
use crate::game::ui::theme::SOFT_INK;
use crate::game::ui::{Gui, Text, Toasts};

const ROW_STRIDE: f32 = 66.0;
const GAP: f32 = 18.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Choice {
    Resume,
    /// Under this label; it is left out if no level follows.
    Next(&'static str),
    Retry,
    Watch,
    Ghost,
    Keep,
    CopyCode,
    Settings,
    /// Left out of modes for one player.
    Players,
    Leave,
}

#[derive(SystemParam)]
pub(super) struct LevelMenu<'w> {
    pub gui: ResMut<'w, Gui>,
    pub session: ResMut<'w, Session>,
    launcher: Launcher<'w>,
    progress: ResMut<'w, Progress>,
    library: ResMut<'w, Library>,
    settings: ResMut<'w, Settings>,
    sitting: Option<ResMut<'w, Sitting>>,
    toasts: ResMut<'w, Toasts>,
}

impl LevelMenu<'_> {
    /// Draws a panel and its heading, and returns the panel as it was drawn.
    pub fn open(&self, panel: Rect, title: &str, caption: &str) -> Rect {
        // A study offers two rows fewer.
        let panel = panel.shrink2(vec2(0.0, if self.session.origin.is_study() { ROW_STRIDE } else { 0.0 }));
        self.gui.dim();
        self.gui.panel(panel);
        self.gui.text(panel.center_top() + vec2(0.0, 48.0), Text::new(title, 42.0));
        self.gui.text(panel.center_top() + vec2(0.0, 92.0), Text::new(caption, 20.0).colour(SOFT_INK).within(560.0, 1));
        panel
    }

    /// Fills the lower part of a panel: the first choice large, the others in pairs, and then the share code.
    pub fn offer(&mut self, panel: Rect, choices: &[Choice]) {
        let session = &self.session;
        let has_sequel = session.origin.sequel(&session.level, false, &self.progress, &self.library).is_some();
        let applies = |choice: &Choice| match choice {
            Choice::Next(_) => has_sequel || session.origin.is_study(),
            Choice::Watch | Choice::Ghost | Choice::Keep | Choice::CopyCode => !session.origin.is_study(),
            Choice::Players => session.entry.characters.is_some(),
            _ => true,
        };
        let choices: Vec<Choice> = choices.iter().copied().filter(applies).collect();
        let inner = panel.shrink(32.0);
        let top = inner.bottom() - 14.0 - ROW_STRIDE * (choices.len() / 2) as f32;
        let width = (inner.width() - GAP) / 2.0;
        for (index, &choice) in choices.iter().enumerate() {
            let rect = match index.checked_sub(1) {
                None => inner.with_min_y(top - 82.0).with_max_y(top - GAP),
                Some(place) => {
                    let is_alone = place % 2 == 0 && index + 1 == choices.len();
                    let corner = inner.with_min_y(top).min
                        + vec2((width + GAP) * (place % 2) as f32, ROW_STRIDE * (place / 2) as f32);
                    Rect::from_min_size(corner, vec2(if is_alone { inner.width() } else { width }, ROW_STRIDE - GAP))
                }
            };
            match self.label(choice) {
                Ok(label) if self.gui.button(rect, label) => self.choose(choice),
                Ok(_) => {}
                Err(reason) => self.gui.idle_button(rect, reason),
            }
        }
        if let Some(code) = self.session.level.code() {
            let line = format!("Share code  {code}");
            self.gui.text(
                inner.center_bottom() + vec2(0.0, 2.0),
                Text::new(&line, 18.0).colour(SOFT_INK).within(inner.width(), 1),
            );
        }
    }

    /// What the button says, or why it can do nothing.
    fn label(&self, choice: Choice) -> Result<&'static str, &'static str> {
        let level = &self.session.level;
        Ok(match choice {
            Choice::Watch | Choice::Ghost
                if level.solution.is_none()
                    && (self.session.solver_gave_up || self.session.origin == Origin::Workshop) =>
            {
                return Err("No solution found");
            }
            Choice::Watch | Choice::Ghost if level.solution.is_none() => return Err("Solving…"),
            Choice::CopyCode if level.code().is_none() => return Err("No share code"),
            Choice::Keep => match self.library.shelf_of(level) {
                None => "Save to Library",
                Some(Shelf::Own(_)) => "Remove from Library",
                Some(Shelf::Shipped) => return Err("In the Library"),
            },
            Choice::Ghost if self.session.has_rival() => return Err("Racing the champion"),
            Choice::Resume => "Resume",
            Choice::Next(_) if self.session.origin.is_study() => "Give up and go on",
            Choice::Next(label) => label,
            Choice::Retry if !self.session.takes_retry_key() => "Start over",
            Choice::Retry => "Retry",
            Choice::Watch => "Watch the solution",
            Choice::Ghost if self.settings.race_ghost => "Hide the ghost",
            Choice::Ghost => "Race its ghost",
            Choice::CopyCode => "Copy share code",
            Choice::Settings => "Settings",
            Choice::Players => "Players",
            Choice::Leave => "Leave",
        })
    }

    pub fn choose(&mut self, choice: Choice) {
        let navigator = &mut self.launcher.navigator;
        match choice {
            Choice::Resume => {}
            Choice::Retry => self.session.retry(),
            Choice::Watch => self.session.watch_solution(),
            Choice::Ghost => {
                self.settings.race_ghost ^= true;
                // In a long level the ghost has kept pace unseen.
                if !self.settings.race_ghost || !self.session.takes_retry_key() {
                    return;
                }
                self.session.retry();
            }
            Choice::Next(_) => return self.move_on(),
            Choice::Keep => return self.keep_or_remove(),
            Choice::CopyCode => {
                self.gui.copy_to_clipboard(self.session.level.code().unwrap_or_default());
                return self.toasts.tell("The share code is on the clipboard");
            }
            Choice::Settings => return navigator.open(Screen::Settings),
            Choice::Players => return navigator.open(Screen::Join),
            Choice::Leave => return navigator.back(),
        }
        navigator.switch_to(Screen::Playing);
    }

    fn move_on(&mut self) {
        let Session { origin, level, victory, .. } = &*self.session;
        if let (&Origin::Study { level }, Some(sitting)) = (origin, &mut self.sitting) {
            sitting.finish_level(level).unwrap_or_else(|error| self.toasts.warn(error));
            return self.launcher.navigator.back();
        }
        // After a win the Journey has moved on already, and this does nothing.
        origin.settle(level.mode(), Outcome::Skipped, &mut self.progress);
        if let Some(next) = origin.sequel(level, victory.is_some(), &self.progress, &self.library) {
            self.launcher.launch(next);
        }
    }

    fn keep_or_remove(&mut self) {
        let level = &self.session.level;
        let done = match self.library.shelf_of(level) {
            None => self.library.add(level).map(|()| "Saved to the Library"),
            Some(_) => self.library.remove(level).map(|()| "Removed from the Library"),
        };
        match done {
            Ok(news) => self.toasts.tell(news),
            Err(error) => self.toasts.warn(error),
        }
    }
}
