//! The level on screen, and how its attempt stands.

use std::sync::Arc;

use bevy::prelude::*;

use super::Origin;
use super::autosave::Saved;
use crate::base::replay::{Buttons, Replay};
use crate::base::simulation::Status;
use crate::catalog::Level;
use crate::game::mode::{Cues, Frame, ModeEntry, Show};
use crate::game::saves::Best;
use crate::game::screens::Screen;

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

#[derive(Resource)]
pub(crate) struct Session {
    /// If it has a solution, that solution wins.
    pub level: Arc<Level>,
    /// The level's. Working it out may take simulation.
    pub description: String,
    pub entry: &'static ModeEntry,
    pub origin: Origin,
    pub show: Box<dyn Show>,
    /// The solution, played beside the player.
    pub ghost: Option<Box<dyn Show>>,
    pub phase: Phase,
    /// The solution plays instead of the player.
    pub is_watching: bool,
    /// Over all attempts at this level.
    pub losses: u32,
    pub victory: Option<Victory>,
    pub solver_gave_up: bool,
    /// From 1, hidden, to 0, in full view.
    pub curtain: f32,
    /// The first life on this level has been counted, or does not count.
    pub is_tallied: bool,
    /// What the player has held in each tick of this attempt. In a long level they outlast watching the solution.
    pub inputs: Vec<Buttons>,
    /// Tells one opening of a level from another, and one attempt at it from the next.
    pub visit: u64,
    pub attempt: u32,
    pub(super) saved: Saved,
    /// The buttons that set a level going that begins in motion. They do nothing else until they are let go.
    muted: Buttons,
    solution_by_tick: Vec<Buttons>,
    /// On a ladder the ghost is the champion, and plays this.
    rival_by_tick: Option<Vec<Buttons>>,
}

impl Session {
    pub fn new(level: Arc<Level>, entry: &'static ModeEntry, origin: Origin, is_watching: bool) -> Self {
        Self {
            description: level.description(),
            show: (entry.stage)(&level),
            ghost: level.solution.as_ref().filter(|_| !is_watching).map(|_| (entry.stage)(&level)),
            solution_by_tick: level.solution.as_ref().map(Replay::buttons_by_tick).unwrap_or_default(),
            phase: if is_watching { Phase::Running } else { Phase::Waiting },
            rival_by_tick: if let Origin::Ladder(climb) = &origin { climb.champions_run(&level) } else { None }
                .as_ref()
                .map(Replay::buttons_by_tick),
            is_tallied: is_watching || origin.is_study() || origin == Origin::Workshop,
            inputs: Vec::new(),
            visit: rand::random(),
            attempt: 0,
            saved: Saved::default(),
            muted: Buttons::default(),
            losses: 0,
            victory: None,
            solver_gave_up: false,
            curtain: 1.0,
            level,
            entry,
            origin,
            is_watching,
        }
    }

    fn restart(&mut self, is_watching: bool) {
        let fresh = Self::new(Arc::clone(&self.level), self.entry, self.origin.clone(), is_watching);
        let is_interlude = self.entry.is_long && (is_watching || self.is_watching) && !self.has_won();
        let inputs = if is_interlude { std::mem::take(&mut self.inputs) } else { Vec::new() };
        *self = Self {
            visit: self.visit,
            attempt: self.attempt + u32::from(!is_interlude),
            losses: self.losses,
            is_tallied: self.is_tallied || is_watching,
            solver_gave_up: self.solver_gave_up,
            ..fresh
        };
        if is_watching { self.inputs = inputs } else { self.resume(&inputs) }
    }

    /// Plays these inputs unseen, and then waits for the player.
    pub fn resume(&mut self, inputs: &[Buttons]) {
        let losses = self.losses;
        inputs.iter().for_each(|&held| self.step(held, &mut Cues::default()));
        if self.is_running() && !self.is_watching {
            self.settle_effects();
            (self.phase, self.losses) = (Phase::Waiting, losses.max(self.show.setbacks()));
            self.saved = Saved { ticks: inputs.len(), collected: self.show.collectibles().taken };
        }
    }

    /// After many ticks were played at once.
    pub fn settle_effects(&mut self) {
        const LONGER_THAN_ANY_EFFECT: Frame =
            Frame { seconds: 10.0, blend: 1.0, shows_colliders: false, steered: None };
        self.show.animate(LONGER_THAN_ANY_EFFECT, [1.0; 2]);
    }

    /// In a study it is not, or the next participant would carry on from there.
    pub fn is_saved(&self) -> bool {
        self.entry.is_long
            && !matches!(self.origin, Origin::Attraction | Origin::Recording | Origin::Study { .. } | Origin::Workshop)
    }

    /// One slip of a finger must not undo minutes of play.
    pub fn takes_retry_key(&self) -> bool {
        !self.entry.is_long || self.is_watching || self.has_won()
    }

    pub fn retry(&mut self) {
        self.restart(false);
    }

    pub fn watch_solution(&mut self) {
        self.restart(true);
    }

    pub fn adopt_solution(&mut self, solved: &Level) {
        self.level = Arc::new(Level { solution: solved.solution.clone(), ..Level::clone(&self.level) });
        self.solution_by_tick = solved.solution.as_ref().map(Replay::buttons_by_tick).unwrap_or_default();
        if self.show.ticks() == 0 {
            self.ghost = Some((self.entry.stage)(&self.level));
        }
    }

    /// Whether time passes in the level while this screen is up.
    pub fn is_live_on(&self, screen: Screen) -> bool {
        (screen == Screen::Playing) != (self.origin == Origin::Attraction)
    }

    /// Now and then it shows the results all the same, as they offer the solution and a way on.
    pub fn starts_over_at_once(&self) -> bool {
        self.entry.uses_mouse && !self.losses.is_multiple_of(LOSSES_BETWEEN_OFFERS)
    }

    pub fn has_rival(&self) -> bool {
        self.rival_by_tick.is_some()
    }

    pub fn is_running(&self) -> bool {
        self.phase == Phase::Running
    }

    /// By the player's own hand.
    pub fn has_won(&self) -> bool {
        self.show.status() == Status::Won && !self.is_watching
    }

    pub fn tick(&mut self, held: Buttons, cues: &mut Cues) {
        match self.phase {
            Phase::Waiting if held == Buttons::default() => {}
            // A solution waits for the curtain, so that none of it is missed.
            Phase::Running if self.is_watching && self.curtain >= 1.0 => {}
            Phase::Waiting | Phase::Running => {
                let is_start = self.phase == Phase::Waiting && self.level.begins_in_motion();
                // Here, and not in a view: what is stepped must be what is recorded.
                self.muted = if is_start { held } else { self.muted.without(self.muted.without(held)) };
                self.step(held.without(self.muted), cues);
            }
            Phase::Ending { ticks_left: 0 } if self.show.status() == Status::Lost && self.show.revive() => {
                (self.phase, self.curtain) = (Phase::Waiting, 1.0);
            }
            Phase::Ending { ticks_left: 0 } | Phase::Over => self.phase = Phase::Over,
            Phase::Ending { ticks_left } => self.phase = Phase::Ending { ticks_left: ticks_left - 1 },
        }
    }

    fn step(&mut self, held: Buttons, cues: &mut Cues) {
        let scripted =
            |script: &[Buttons], show: &dyn Show| script.get(show.ticks() as usize).copied().unwrap_or_default();
        let unheard = &mut Cues::default();
        if let Some(ghost) = &mut self.ghost {
            ghost
                .step(scripted(self.rival_by_tick.as_ref().unwrap_or(&self.solution_by_tick), ghost.as_ref()), unheard);
        }
        let buttons = if self.is_watching { scripted(&self.solution_by_tick, self.show.as_ref()) } else { held };
        self.inputs.extend((!self.is_watching).then_some(held));
        let setbacks = self.show.setbacks();
        self.show.step(buttons, if self.origin == Origin::Attraction { unheard } else { cues });
        self.losses += self.show.setbacks() - setbacks;
        self.phase = match self.show.status() {
            Status::Playing => Phase::Running,
            Status::Won => Phase::Ending { ticks_left: CELEBRATION_TICKS },
            Status::Lost => {
                self.losses += 1;
                Phase::Ending { ticks_left: MOURNING_TICKS }
            }
        };
    }
}
