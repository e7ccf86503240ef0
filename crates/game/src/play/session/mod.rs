//! The level on screen, and how its attempt stands.

mod aid;

use std::any::Any;
use std::collections::BTreeSet;
use std::sync::Arc;

use bevy::prelude::*;
use levelsmith_catalog::{AnyPlaythrough, Level};
use levelsmith_core::help::{HELPED, Help, SHIELD, is_assisted};
use levelsmith_core::mode_level::Briefing;
use levelsmith_core::replay::{Buttons, Replay};
use levelsmith_core::simulation::{Status, TICKS_PER_SECOND};
use levelsmith_ui::assists::Assists;
use levelsmith_ui::screens::{Backdrop, Screen};
use levelsmith_ui::settings::Settings;

pub(super) use self::aid::Aid;
use super::playlists::{Alone, Playlist, Stakes};
use super::{ModeInfo, PLAYING};
use crate::levels::{Best, Medals};

const CELEBRATION_TICKS: u32 = 70;
const MOURNING_TICKS: u32 = 50;
const TICKS_WORTH_A_QUESTION: usize = 20 * TICKS_PER_SECOND as usize;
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
    /// Of this win alone.
    pub medals: Medals,
    pub medals_before: Medals,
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
    /// The player's fastest win, which is the ghost when no other is.
    pub own_best: Option<Box<dyn AnyPlaythrough>>,
    pub phase: Phase,
    /// Given inputs play instead of the player.
    pub is_watching: bool,
    /// Over all attempts at this level.
    pub losses: u32,
    /// The lives of the Run that this level is a part of, and how many of the losses it has paid for.
    pub pool: Option<u32>,
    pub(super) losses_paid: u32,
    pub victory: Option<Victory>,
    pub solver_gave_up: bool,
    /// Tells one opening of a level from another, and one attempt at it from the next.
    pub visit: u64,
    pub attempt: u32,
    /// How often the level was begun again from its start. A rewind begins an attempt too, but is no restart.
    pub(super) restarts: u32,
    /// Whether the level was won at any time on this visit.
    pub(super) has_ever_won: bool,
    /// Whether the solution was watched on this visit.
    has_seen_solution: bool,
    /// This attempt began as the first so many ticks of the one before.
    pub rewound_to: usize,
    /// All that was used on this visit.
    pub helps: BTreeSet<Help>,
    pub(super) aid: Aid,
    /// The next tick follows a hint, a rewind or a look at the solution.
    pub(super) was_just_helped: bool,
    /// The first life on this level has been told of, or does not count.
    pub(super) is_first_try_over: bool,
    pub(super) cut: Cut,
    /// The player's attempt, while a hint is watched, or the solution of a long level.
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
            own_best: None,
            phase: Phase::Waiting,
            is_watching: false,
            losses: 0,
            pool: None,
            losses_paid: 0,
            victory: None,
            solver_gave_up: false,
            visit: rand::random(),
            attempt: 0,
            restarts: 0,
            has_ever_won: false,
            has_seen_solution: false,
            rewound_to: 0,
            helps: BTreeSet::new(),
            aid: Aid::None,
            was_just_helped: false,
            is_first_try_over: playlist.stakes() != Stakes::Counted,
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
        let chosen = self.ghost.as_ref().filter(|_| settings.race_ghost || self.has_rival);
        let ghost = chosen.or(self.own_best.as_ref().filter(|_| settings.race_own_best));
        ghost.filter(|_| !self.is_watching && self.aid != Aid::Rewinding)?.world()
    }

    fn ghosts(&mut self) -> impl Iterator<Item = &mut Box<dyn AnyPlaythrough>> {
        self.ghost.iter_mut().chain(&mut self.own_best)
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
        if self.is_showing_hint() {
            return self.end_hint();
        }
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
        self.was_just_helped |= is_interlude;
        (self.is_watching, self.has_seen_solution, self.phase) = (true, true, Phase::Running);
    }

    fn restart(&mut self, is_new_attempt: bool) {
        self.played.go_to(0);
        self.ghosts().for_each(|ghost| ghost.go_to(0));
        if is_new_attempt {
            (self.attempt, self.restarts) = (self.attempt + 1, self.restarts + 1);
            (self.rewound_to, self.was_just_helped) = (0, false);
        }
        self.aid = Aid::None;
        (self.phase, self.is_watching, self.victory) = (Phase::Waiting, false, None);
        (self.cut, self.muted) = (Cut::new(true), default());
    }

    /// Plays these inputs unseen, and then waits for the player.
    pub fn resume(&mut self, inputs: Vec<Buttons>, was_just_helped: bool) {
        let mut played = self.level.playthrough(inputs);
        played.go_to(usize::MAX);
        self.go_on_from(played);
        (self.losses_paid, self.was_just_helped) = (self.losses, was_just_helped);
    }

    fn go_on_from(&mut self, played: Box<dyn AnyPlaythrough>) {
        let ticks = played.inputs().len();
        self.ghosts().for_each(|ghost| ghost.go_to(ticks));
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
        (self.info.uses_mouse || self.pool.is_some()) && !self.losses.is_multiple_of(LOSSES_BETWEEN_OFFERS)
    }

    /// Whether the player had any help on this visit, in this attempt or an earlier one.
    pub fn was_helped(&self) -> bool {
        self.has_seen_solution
            || is_assisted(self.inputs())
            || Help::EASING.iter().any(|help| self.helps.contains(help))
    }

    /// Whether so much of this attempt has been played that the player is asked before a click ends it.
    pub fn has_much_to_lose(&self) -> bool {
        let is_under_way = !self.has_won() && self.phase != Phase::Over || self.is_watching;
        let is_past_checkpoint = !self.is_watching && self.played.has_passed_checkpoint();
        let fewest_ticks = if self.info.is_long { 1 } else { TICKS_WORTH_A_QUESTION };
        is_under_way && (is_past_checkpoint || self.inputs().len() >= fewest_ticks)
    }

    /// Whether the attempt is saved, so that leaving the level does not end it.
    pub fn is_saved(&self) -> bool {
        self.info.is_long && self.playlist.owner().is_some()
    }

    /// Begins the next life after a loss, if there is one. In a Run only the Run's lives count.
    fn revive(&mut self) -> bool {
        self.pool != Some(0) && self.played.revive(self.pool.is_some())
    }

    pub fn is_running(&self) -> bool {
        self.phase == Phase::Running
    }

    /// By the player's own hand.
    pub fn has_won(&self) -> bool {
        self.played.status() == Status::Won && !self.is_watching
    }

    /// Tells whether the world was stepped.
    pub(super) fn tick(&mut self, held: Buttons, assists: Assists, is_hidden: bool) -> bool {
        match self.phase {
            _ if self.aid.halts_play() => {}
            Phase::Running if self.aid == (Aid::Showing { ticks_left: 0 }) => self.end_hint(),
            Phase::Waiting if held == Buttons::default() || self.is_watching => {}
            // Given inputs wait for the curtain, so that none of them is missed.
            Phase::Running if self.is_watching && is_hidden => {}
            Phase::Running if self.stakes() == Stakes::Review => return self.play_back(),
            Phase::Waiting | Phase::Running => {
                // Every button of a puzzle does something that cannot be undone, so one must be spent on going on.
                let is_resumed_puzzle = self.info.uses_mouse && self.played.ticks() > 0;
                let is_start = self.phase == Phase::Waiting && (self.briefing.begins_in_motion || is_resumed_puzzle);
                // Here, and not in a view: what is stepped must be what is recorded.
                self.muted = if is_start { held } else { self.muted.without(self.muted.without(held)) };
                self.step(held.without(self.muted), assists);
                return true;
            }
            Phase::Ending { ticks_left: 0 } => match self.revive() {
                true => (self.phase, self.cut) = (Phase::Waiting, Cut::new(true)),
                false => self.phase = Phase::Over,
            },
            Phase::Over => {}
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

    fn step(&mut self, held: Buttons, assists: Assists) {
        /// Once its inputs run out, nothing is held.
        fn play_on(given: &mut dyn AnyPlaythrough) {
            if !given.advance() && given.status() == Status::Playing {
                given.step(Buttons::default());
            }
        }
        let setbacks = self.played.setbacks();
        if self.is_watching {
            play_on(&mut *self.played);
            if let Aid::Showing { ticks_left } = &mut self.aid {
                *ticks_left -= 1;
            }
        } else {
            // A room for two has nothing that does damage.
            let assists = Assists { no_damage: assists.no_damage && self.info.characters.is_none(), ..assists };
            let is_helped = std::mem::take(&mut self.was_just_helped) || assists.pace() < 1.0;
            self.played.step(held.with(SHIELD, assists.no_damage).with(HELPED, is_helped));
            self.helps.extend(assists.in_use());
            self.ghosts().for_each(|ghost| play_on(&mut **ghost));
        }
        if !self.is_watching {
            self.losses += self.played.setbacks() - setbacks + u32::from(self.played.status() == Status::Lost);
        }
        self.phase = match self.played.status() {
            Status::Won => Phase::Ending { ticks_left: CELEBRATION_TICKS },
            Status::Lost => Phase::Ending { ticks_left: MOURNING_TICKS },
            _ => Phase::Running,
        };
    }
}
