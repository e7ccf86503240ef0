//! The menu that the pause and results screens share.

use std::path::PathBuf;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use levelsmith_core::help::{Help, is_assisted};
use levelsmith_ui::gui::{Flow, Gui, Question, Text};
use levelsmith_ui::settings::Settings;
use levelsmith_ui::toasts::Toasts;

use super::{JOURNEY, SETTINGS};
use crate::levels::journey::Outcome;
use crate::levels::{Library, LibraryLevel, Progress};
use crate::play::playlists::{FromLibrary, Stakes};
use crate::play::{JOIN, Launcher, PLAYING, PlayEvent, Session, copy_link};

// All sizes are in points.
const WIDTH: f32 = 660.0;
const MARGIN: f32 = 30.0;
const GAP: f32 = 18.0;
const HEADING_HEIGHT: f32 = 72.0;
const FIGURES_HEIGHT: f32 = 168.0;
const FIRST_ROW_HEIGHT: f32 = 64.0;
const ROW_HEIGHT: f32 = 48.0;
const CODE_HEIGHT: f32 = 4.0;

/// A button that the pause or results screen can offer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Choice {
    Resume,
    /// Goes on to the next level, under this label. It is left out if no level follows.
    Next(&'static str),
    Retry,
    Hint,
    Watch,
    Ghost,
    Keep,
    CopyCode,
    /// Copies a link to the level. After an unassisted win, the link holds the player's inputs too.
    CopyLink,
    Settings,
    /// Opens the join screen. It is left out in single-player modes.
    Players,
    /// Goes to the Journey's map.
    Map,
    Leave,
}

/// The system parameter that draws the choices and carries them out.
#[derive(SystemParam)]
pub(super) struct LevelMenu<'w, 's> {
    pub session: ResMut<'w, Session>,
    launcher: Launcher<'w>,
    progress: ResMut<'w, Progress>,
    library: ResMut<'w, Library>,
    settings: ResMut<'w, Settings>,
    play_events: MessageWriter<'w, PlayEvent>,
    toasts: ResMut<'w, Toasts>,
    /// The visit on which a level was last removed from the Library, and that level's path in the bin.
    removed: Local<'s, Option<(u64, PathBuf)>>,
}

impl LevelMenu<'_, '_> {
    /// Draws the panel: a title and a caption, any figures, the first choice as a large button, the others in pairs,
    /// and the share code.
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
                self.is_blind() || playlist.next_level(level, false, &self.progress, &self.library).is_some()
            }
            Choice::Watch | Choice::Ghost | Choice::Keep | Choice::CopyCode | Choice::CopyLink => !self.is_blind(),
            Choice::Players => info.characters.is_some() && playlist.partner().is_none(),
            Choice::Hint => self.session.can_be_given(Help::Hints),
            _ => true,
        }
    }

    fn offer(&mut self, gui: &mut Gui, choice: Choice) {
        match self.label(choice) {
            Ok(label) => {
                let is_chosen = gui.button(label);
                if gui.confirm(label, is_chosen, self.question(choice)) {
                    self.choose(gui, choice);
                }
            }
            Err(reason) => gui.disabled_button(reason),
        }
    }

    /// The confirmation to ask for before a choice that would end an attempt or a Run, or remove a level.
    fn question(&self, choice: Choice) -> Option<Question> {
        let session = &*self.session;
        let ask = |title, text: &str, yes| Some(Question { title, text: text.to_owned(), yes, no: "Cancel" });
        let fate = match session.is_saved() {
            true => "This attempt ends. It can be restored from the bin, under Saves.",
            false => "This attempt ends, and the level starts from its beginning next time.",
        };
        match choice {
            Choice::Keep if self.own_entry().is_some() => {
                ask("Remove this level?", "It can be restored from the bin, under Saves.", "Remove it")
            }
            Choice::Next(_) if session.score.run_lives == Some(1) => {
                ask("End this Run?", "Skipping costs its last life.", "End the Run")
            }
            _ if !session.has_much_to_lose() => None,
            Choice::Retry if !session.is_watching => ask("Start over?", fate, "Yes, start over"),
            Choice::Next(_) => ask("Go on without a win?", fate, "Yes, go on"),
            Choice::Watch if !session.info.is_long => ask("Watch the solution?", fate, "Yes, watch it"),
            Choice::Ghost if self.does_racing_restart() => ask("Race from the start?", fate, "Yes, race"),
            Choice::Leave if !session.is_saved() => ask("Leave this level?", fate, "Yes, leave"),
            _ => None,
        }
    }

    /// Whether switching the ghost on restarts the level. In a long level it does not: the hidden ghost has kept pace,
    /// and only needs to be shown.
    fn does_racing_restart(&self) -> bool {
        !self.settings.race_ghost && self.session.takes_retry_key()
    }

    /// The player's own level that was chosen in the Library, if it is still there.
    fn own_entry(&self) -> Option<&LibraryLevel> {
        let chosen = self.session.playlist_as::<FromLibrary>()?.0.as_ref().filter(|_| self.just_removed().is_none())?;
        self.library.find(chosen).filter(|entry| entry.file.is_some())
    }

    fn just_removed(&self) -> Option<&PathBuf> {
        self.removed.as_ref().filter(|(visit, _)| *visit == self.session.attempt.visit).map(|(_, binned)| binned)
    }

    /// The button's label or, as an error, the reason why the button is disabled.
    fn label(&self, choice: Choice) -> Result<&'static str, &'static str> {
        let level = &self.session.level;
        Ok(match choice {
            Choice::Watch | Choice::Ghost if self.session.is_solution_on_its_way() => return Err("Solving…"),
            Choice::Watch | Choice::Ghost if level.solution.is_none() => return Err("No solution found"),
            Choice::CopyCode if level.code().is_none() => return Err("No share code"),
            Choice::Keep if self.own_entry().is_some() => "Remove from Library",
            Choice::Keep if self.just_removed().is_some() => "Put it back",
            Choice::Keep if self.library.holds(level) => return Err("In the Library"),
            Choice::Keep => "Save to Library",
            Choice::Ghost if self.session.ghost.has_opponent => return Err("Racing a ghost"),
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

    /// Carries out a choice, without asking for confirmation.
    pub fn choose(&mut self, gui: &mut Gui, choice: Choice) {
        let does_racing_restart = self.does_racing_restart();
        let navigator = &mut self.launcher.navigator;
        match choice {
            Choice::Resume => {}
            Choice::Retry => self.session.retry(),
            Choice::Hint => self.session.ask_for_hint(),
            Choice::Watch => self.session.watch_solution(),
            Choice::Ghost => {
                self.settings.race_ghost ^= true;
                if !does_racing_restart {
                    return;
                }
                self.session.retry();
            }
            Choice::Next(_) => return self.move_on(),
            Choice::Keep => return self.keep_or_remove(),
            Choice::CopyCode => {
                let code = self.session.level.code().unwrap_or_default();
                return gui.copy_to_clipboard(code, "The share code is on the clipboard");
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
        let Session { playlist, level, .. } = &*self.session;
        let has_won = self.session.score.victory.is_some();
        if !has_won {
            playlist.record_outcome(Outcome::Skipped, &mut self.progress);
            self.play_events.write(PlayEvent::Skipped);
        }
        match playlist.next_level(level, has_won, &self.progress, &self.library) {
            Some(next) => self.launcher.launch(next),
            None => self.launcher.navigator.back(),
        }
    }

    fn keep_or_remove(&mut self) {
        let done = if let Some(entry) = self.own_entry().cloned() {
            let removal =
                self.library.remove(&entry).map(|binned| *self.removed = Some((self.session.attempt.visit, binned)));
            removal.map(|()| "Moved to the bin")
        } else if let Some(binned) = self.just_removed().cloned() {
            *self.removed = None;
            self.library.restore(&binned).map(|()| "Back in the Library")
        } else {
            self.library.add(None, std::slice::from_ref(&self.session.level)).map(|()| "Saved to the Library")
        };
        match done {
            Ok(news) => self.toasts.tell(news),
            Err(error) => self.toasts.warn(error),
        }
    }
}
