//! The level on screen, and how its attempt stands.

use std::any::Any;
use std::sync::Arc;

use bevy::prelude::*;

use super::autosave::Saved;
use super::playlists::{Alone, Playlist, Stakes};
use super::{ModeInfo, PLAYING};
use crate::base::mode_level::Briefing;
use crate::base::replay::{Buttons, Replay};
use crate::base::simulation::Status;
use crate::catalog::{AnyPlaythrough, Level};
use crate::game::kit::screens::{Backdrop, Screen};
use crate::game::kit::settings::Settings;
use crate::game::levels::Best;

const CELEBRATION_TICKS: u32 = 70;
const MOURNING_TICKS: u32 = 50;
const LOSSES_BETWEEN_OFFERS: u32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Phase {
    /// Nothing moves until the player does.
    Waiting,
    Running,
    /// The win or the loss is being shown.
    Ending {
        ticks_left: u32,
    },
    Over,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Victory {
    pub win: Best,
    pub best_before: Option<Best>,
}

/// The world has jumped, so its scene must be set up anew.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cut {
    id: u64,
    pub is_behind_curtain: bool,
}

impl Cut {
    fn new(is_behind_curtain: bool) -> Self {
        Self { id: rand::random(), is_behind_curtain }
    }
}

#[derive(Resource)]
pub(crate) struct Session {
    /// If it has a solution, that solution wins.
    pub level: Arc<Level>,
    pub briefing: Briefing,
    pub info: &'static ModeInfo,
    pub playlist: Arc<dyn Playlist>,
    /// What is on screen: the player's attempt, or the solution.
    pub played: Box<dyn AnyPlaythrough>,
    /// The solution or a rival, played beside the player.
    pub ghost: Option<Box<dyn AnyPlaythrough>>,
    pub has_rival: bool,
    pub phase: Phase,
    /// Given inputs play instead of the player.
    pub is_watching: bool,
    /// Over all attempts at this level.
    pub losses: u32,
    pub victory: Option<Victory>,
    pub solver_gave_up: bool,
    /// Tells one opening of a level from another, and one attempt at it from the next.
    pub visit: u64,
    pub attempt: u32,
    /// The first life on this level has been told of, or does not count.
    pub(super) is_first_try_over: bool,
    pub(super) saved: Saved,
    pub(super) cut: Cut,
    /// The player's attempt at a long level, while its solution is watched.
    set_aside: Option<Box<dyn AnyPlaythrough>>,
    /// The buttons that set a level going that begins in motion. They do nothing else until they are let go.
    muted: Buttons,
}

impl Session {
    pub fn new(level: Arc<Level>, info: &'static ModeInfo, playlist: Arc<dyn Playlist>) -> Self {
        let rival = playlist.rival(&level);
        Self {
            briefing: level.briefing(),
            played: level.playthrough(Vec::new()),
            ghost: rival.as_ref().or(level.solution.as_ref()).map(|inputs| level.playthrough(inputs.buttons_by_tick())),
            has_rival: rival.is_some(),
            phase: Phase::Waiting,
            is_watching: false,
            losses: 0,
            victory: None,
            solver_gave_up: false,
            visit: rand::random(),
            attempt: 0,
            is_first_try_over: playlist.stakes() != Stakes::Counted,
            saved: Saved::default(),
            cut: Cut::new(true),
            set_aside: None,
            muted: Buttons::default(),
            level,
            info,
            playlist,
        }
    }

    /// It plays while its phase is `Running`, and stands still while that is `Waiting`.
    pub fn reviewing(level: Arc<Level>, info: &'static ModeInfo, inputs: Vec<Buttons>) -> Self {
        let played = level.playthrough(inputs);
        Self { played, ghost: None, is_watching: true, ..Self::new(level, info, Arc::new(Alone(Stakes::Review))) }
    }

    pub fn stakes(&self) -> Stakes {
        self.playlist.stakes()
    }

    /// The playlist, if it is of this type.
    pub fn playlist_as<P: Playlist>(&self) -> Option<&P> {
        (&*self.playlist as &dyn Any).downcast_ref()
    }

    /// For a mode's own systems, which only run while the level is of that mode.
    pub fn world<W: 'static>(&self) -> &W {
        self.played.world().expect("a mode is given only its own levels")
    }

    /// If there is a ghost to show.
    pub fn ghost_world<W: 'static>(&self, settings: &Settings) -> Option<&W> {
        self.ghost.as_ref().filter(|_| !self.is_watching && (settings.race_ghost || self.has_rival))?.world()
    }

    /// What the player has held in each tick of this attempt.
    pub fn inputs(&self) -> &[Buttons] {
        if self.is_watching {
            self.set_aside.as_ref().map_or(&[], |attempt| attempt.inputs())
        } else {
            self.played.inputs()
        }
    }

    pub fn retry(&mut self) {
        let earlier = self.set_aside.take();
        self.restart(earlier.is_none());
        if let Some(earlier) = earlier {
            self.go_on_from(earlier);
        }
    }

    pub fn watch_solution(&mut self) {
        let is_interlude = self.info.is_long && !self.has_won();
        let solution =
            self.level.playthrough(self.level.solution.as_ref().map(Replay::buttons_by_tick).unwrap_or_default());
        let interrupted = std::mem::replace(&mut self.played, solution);
        self.set_aside = self.set_aside.take().or((is_interlude && !self.is_watching).then_some(interrupted));
        self.restart(!is_interlude);
        (self.is_watching, self.is_first_try_over, self.phase) = (true, true, Phase::Running);
    }

    fn restart(&mut self, is_new_attempt: bool) {
        self.played.go_to(0);
        self.ghost.iter_mut().for_each(|ghost| ghost.go_to(0));
        self.attempt += u32::from(is_new_attempt);
        (self.phase, self.is_watching, self.victory) = (Phase::Waiting, false, None);
        (self.cut, self.saved, self.muted) = (Cut::new(true), default(), default());
    }

    /// Plays these inputs unseen, and then waits for the player.
    pub fn resume(&mut self, inputs: Vec<Buttons>) {
        let mut played = self.level.playthrough(inputs);
        played.go_to(usize::MAX);
        self.go_on_from(played);
    }

    fn go_on_from(&mut self, played: Box<dyn AnyPlaythrough>) {
        let ticks = played.inputs().len();
        self.ghost.iter_mut().for_each(|ghost| ghost.go_to(ticks));
        self.saved = Saved { ticks, collected: played.collected() };
        self.phase = if played.status() == Status::Playing { Phase::Waiting } else { Phase::Over };
        (self.losses, self.played) = (self.losses.max(played.setbacks()), played);
    }

    /// At once, with no curtain.
    pub fn go_to(&mut self, tick: usize) {
        self.played.go_to(tick);
        self.cut = Cut::new(false);
    }

    /// One slip of a finger must not undo minutes of play.
    pub fn takes_retry_key(&self) -> bool {
        !self.info.is_long || self.is_watching || self.has_won()
    }

    pub fn is_solution_on_its_way(&self) -> bool {
        self.stakes() == Stakes::Counted && self.level.solution.is_none() && !self.solver_gave_up
    }

    pub(super) fn adopt_solution(&mut self, solved: &Level) {
        self.level = Arc::new(Level { solution: solved.solution.clone(), ..Level::clone(&self.level) });
        if let Some(solution) = solved.solution.as_ref().filter(|_| !self.has_rival) {
            let ticks = self.inputs().len();
            self.ghost.insert(self.level.playthrough(solution.buttons_by_tick())).go_to(ticks);
        }
    }

    /// Whether time passes in the level while this screen is up.
    pub(super) fn is_live_on(&self, screen: Screen) -> bool {
        match self.stakes() {
            Stakes::Demo => screen != PLAYING && screen.backdrop != Backdrop::Own,
            Stakes::Review => true,
            Stakes::Counted | Stakes::Trial | Stakes::Blind => screen == PLAYING,
        }
    }

    /// Now and then it shows the results all the same, as they offer the solution and a way on.
    pub(super) fn starts_over_at_once(&self) -> bool {
        self.info.uses_mouse && !self.losses.is_multiple_of(LOSSES_BETWEEN_OFFERS)
    }

    pub fn is_running(&self) -> bool {
        self.phase == Phase::Running
    }

    /// By the player's own hand.
    pub fn has_won(&self) -> bool {
        self.played.status() == Status::Won && !self.is_watching
    }

    /// Tells whether the world was stepped.
    pub(super) fn tick(&mut self, held: Buttons, is_hidden: bool) -> bool {
        match self.phase {
            Phase::Waiting if held == Buttons::default() || self.is_watching => {}
            // Given inputs wait for the curtain, so that none of them is missed.
            Phase::Running if self.is_watching && is_hidden => {}
            Phase::Running if self.stakes() == Stakes::Review => return self.play_back(),
            Phase::Waiting | Phase::Running => {
                let is_start = self.phase == Phase::Waiting && self.briefing.begins_in_motion;
                // Here, and not in a view: what is stepped must be what is recorded.
                self.muted = if is_start { held } else { self.muted.without(self.muted.without(held)) };
                self.step(held.without(self.muted));
                return true;
            }
            Phase::Ending { ticks_left: 0 } if self.played.revive() => {
                (self.phase, self.cut) = (Phase::Waiting, Cut::new(true))
            }
            Phase::Ending { ticks_left: 0 } | Phase::Over => self.phase = Phase::Over,
            Phase::Ending { ticks_left } => self.phase = Phase::Ending { ticks_left: ticks_left - 1 },
        }
        false
    }

    fn play_back(&mut self) -> bool {
        let was_lost = self.played.status() == Status::Lost;
        let has_stepped = self.played.advance();
        if !has_stepped {
            self.phase = Phase::Waiting;
        } else if was_lost {
            self.cut = Cut::new(false);
        }
        has_stepped
    }

    fn step(&mut self, held: Buttons) {
        /// Once its inputs run out, nothing is held.
        fn play_on(given: &mut dyn AnyPlaythrough) {
            if !given.advance() && given.status() == Status::Playing {
                given.step(Buttons::default());
            }
        }
        let setbacks = self.played.setbacks();
        if self.is_watching {
            play_on(&mut *self.played);
        } else {
            self.played.step(held);
            self.ghost.iter_mut().for_each(|ghost| play_on(&mut **ghost));
        }
        self.losses += self.played.setbacks() - setbacks + u32::from(self.played.status() == Status::Lost);
        self.phase = match self.played.status() {
            Status::Playing => Phase::Running,
            Status::Won => Phase::Ending { ticks_left: CELEBRATION_TICKS },
            Status::Lost => Phase::Ending { ticks_left: MOURNING_TICKS },
        };
    }
}
