//! The choices that the pause and results screens share.

use super::{JOURNEY, SETTINGS};
use crate::base::help::{Help, is_assisted};
use crate::game::kit::settings::Settings;
use crate::game::kit::toasts::Toasts;
use crate::game::kit::ui::{Flow, Gui, Text};
use crate::game::levels::journey::Outcome;
use crate::game::levels::{Library, Progress, Shelf};
use crate::game::play::playlists::Stakes;
use crate::game::play::{Happened, JOIN, Launcher, PLAYING, Session, copy_link};
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

// In points.
const WIDTH: f32 = 660.0;
const MARGIN: f32 = 30.0;
const GAP: f32 = 18.0;
const HEADING_HEIGHT: f32 = 72.0;
const FIGURES_HEIGHT: f32 = 168.0;
const FIRST_ROW_HEIGHT: f32 = 64.0;
const ROW_HEIGHT: f32 = 48.0;
const CODE_HEIGHT: f32 = 4.0;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Choice {
    Resume,
    /// Under this label; it is left out if no level follows.
    Next(&'static str),
    Retry,
    Hint,
    Watch,
    Ghost,
    Keep,
    CopyCode,
    /// After a win without help, it holds that run too.
    CopyLink,
    Settings,
    /// Left out of modes for one player.
    Players,
    /// The Journey's.
    Map,
    Leave,
}

#[derive(SystemParam)]
pub(super) struct LevelMenu<'w> {
    pub session: ResMut<'w, Session>,
    launcher: Launcher<'w>,
    progress: ResMut<'w, Progress>,
    library: ResMut<'w, Library>,
    settings: ResMut<'w, Settings>,
    happened: MessageWriter<'w, Happened>,
    toasts: ResMut<'w, Toasts>,
}

impl LevelMenu<'_> {
    /// A panel with a title and a caption, any figures, the first choice large, the others in pairs, and the share code.
    pub fn draw(
        &mut self,
        gui: &mut Gui,
        [title, caption]: [&str; 2],
        figures: Option<fn(&mut Gui, &Session)>,
        choices: &[Choice],
    ) {
        let choices: Vec<Choice> = choices.iter().copied().filter(|&choice| self.applies(choice)).collect();
        let (first, pairs) = (&choices[..1], choices[1..].chunks(2));
        let parts = [
            Some(HEADING_HEIGHT),
            figures.map(|_| FIGURES_HEIGHT),
            Some(FIRST_ROW_HEIGHT),
            self.session.level.code().map(|_| CODE_HEIGHT),
        ];
        let height: f32 =
            parts.into_iter().flatten().chain(pairs.clone().map(|_| ROW_HEIGHT)).map(|part| part + GAP).sum();
        let flow = Flow::down(ROW_HEIGHT).gap(GAP).margin(MARGIN).width(WIDTH).height(height - GAP + 2.0 * MARGIN);
        gui.dim();
        gui.panel(gui.page().with_max_y(gui.page().bottom() - 2.0 * GAP), flow, |gui| {
            gui.sized(HEADING_HEIGHT).nest(Flow::down(0.0).gap(10.0), |gui| {
                gui.sized(36.0).label(Text::new(title, 42.0));
                gui.rest().label(Text::new(caption, 20.0).soft());
            });
            if let Some(draw) = figures {
                draw(gui.sized(FIGURES_HEIGHT), &self.session);
            }
            gui.sized(FIRST_ROW_HEIGHT);
            for row in [first].into_iter().chain(pairs) {
                gui.nest(Flow::across(row.len()).gap(GAP), |gui| {
                    row.iter().for_each(|&choice| self.offer(gui, choice))
                });
            }
            if let Some(code) = self.session.level.code() {
                gui.sized(CODE_HEIGHT).label(Text::new(&format!("Share code  {code}"), 18.0).soft());
            }
        });
    }

    fn is_blind(&self) -> bool {
        self.session.stakes() == Stakes::Blind
    }

    fn has_run_to_share(&self) -> bool {
        self.session.has_won() && !is_assisted(self.session.inputs())
    }

    fn applies(&self, choice: Choice) -> bool {
        let Session { playlist, level, info, .. } = &*self.session;
        match choice {
            Choice::Next(_) => {
                self.is_blind() || playlist.sequel(level, false, &self.progress, &self.library).is_some()
            }
            Choice::Watch | Choice::Ghost | Choice::Keep | Choice::CopyCode | Choice::CopyLink => !self.is_blind(),
            Choice::Players => info.characters.is_some() && playlist.partner().is_none(),
            Choice::Hint => self.session.can_be_given(Help::Hints),
            _ => true,
        }
    }

    fn offer(&mut self, gui: &mut Gui, choice: Choice) {
        match self.label(choice) {
            Ok(label) if gui.button(label) => self.choose(gui, choice),
            Ok(_) => {}
            Err(reason) => gui.idle_button(reason),
        }
    }

    /// What the button says, or why it can do nothing.
    fn label(&self, choice: Choice) -> Result<&'static str, &'static str> {
        let level = &self.session.level;
        Ok(match choice {
            Choice::Watch | Choice::Ghost if self.session.is_solution_on_its_way() => return Err("Solving…"),
            Choice::Watch | Choice::Ghost if level.solution.is_none() => return Err("No solution found"),
            Choice::CopyCode if level.code().is_none() => return Err("No share code"),
            Choice::Keep => match self.library.shelf_of(level) {
                None => "Save to Library",
                Some(Shelf::Own(_)) => "Remove from Library",
                Some(Shelf::Shipped) => return Err("In the Library"),
            },
            Choice::Ghost if self.session.has_rival => return Err("Racing a ghost"),
            Choice::Resume => "Resume",
            Choice::Next(_) if self.is_blind() => "Give up and go on",
            Choice::Next(label) => label,
            Choice::Retry if !self.session.takes_retry_key() => "Start over",
            Choice::Retry => "Retry",
            Choice::Hint => "Show me from here",
            Choice::Watch => "Watch the solution",
            Choice::Ghost if self.settings.race_ghost => "Hide the ghost",
            Choice::Ghost => "Race its ghost",
            Choice::CopyCode => "Copy share code",
            Choice::CopyLink if self.has_run_to_share() => "Copy link, with my run",
            Choice::CopyLink => "Copy link",
            Choice::Settings => "Settings",
            Choice::Players => "Players",
            Choice::Map => "On to the map",
            Choice::Leave => "Leave",
        })
    }

    pub fn choose(&mut self, gui: &Gui, choice: Choice) {
        let navigator = &mut self.launcher.navigator;
        match choice {
            Choice::Resume => {}
            Choice::Retry => self.session.retry(),
            Choice::Hint => self.session.ask_for_hint(),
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
                gui.copy_to_clipboard(self.session.level.code().unwrap_or_default());
                return self.toasts.tell("The share code is on the clipboard");
            }
            Choice::CopyLink => {
                let run = self.has_run_to_share().then(|| self.session.inputs().iter().copied().collect());
                return copy_link(&self.session.level, run.as_ref(), gui, &mut self.toasts);
            }
            Choice::Settings => return navigator.open(SETTINGS),
            Choice::Players => return navigator.open(JOIN),
            Choice::Map if !navigator.came_from(JOURNEY) => return navigator.switch_to(JOURNEY),
            Choice::Map | Choice::Leave => return navigator.back(),
        }
        navigator.switch_to(PLAYING);
    }

    fn move_on(&mut self) {
        let Session { playlist, level, victory, .. } = &*self.session;
        if victory.is_none() {
            playlist.settle(Outcome::Skipped, &mut self.progress);
            self.happened.write(Happened::Skipped);
        }
        match playlist.sequel(level, victory.is_some(), &self.progress, &self.library) {
            Some(next) => self.launcher.launch(next),
            None => self.launcher.navigator.back(),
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
