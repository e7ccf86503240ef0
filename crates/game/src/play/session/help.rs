//! The help that a player gets in a level, and what hints and rewinding do to the session.

use std::collections::BTreeSet;

use levelsmith_catalog::Hint;
use levelsmith_core::help::{HELPED, Help, SHIELD, is_assisted};
use levelsmith_core::replay::Buttons;
use levelsmith_core::simulation::Status;
use levelsmith_ui::assists::Assists;

use super::{Phase, SceneCut, Session};

/// How many ticks of play are undone in each tick for which the rewind button is held.
const REWOUND_TICKS: usize = 2;

/// The rewind or the hint that is in progress.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::play) enum HelpActivity {
    #[default]
    None,
    Rewinding,
    /// The solver is searching for a hint.
    Searching,
    /// No way to win was found from here. The hint starts at the last moment that has a way, if any has.
    Offering(Option<Hint>),
    /// A hint is being played, while the player's attempt is suspended.
    Showing {
        ticks_left: usize,
    },
}

impl HelpActivity {
    /// Whether the level stands still during this activity.
    pub fn halts_play(&self) -> bool {
        matches!(self, Self::Rewinding | Self::Searching | Self::Offering(_))
    }
}

/// The help that is in progress, and all that the player has had on this visit to the level.
#[derive(Default)]
pub(crate) struct HelpState {
    /// Every kind of help and assist that was used on this visit.
    pub used: BTreeSet<Help>,
    pub(in crate::play) activity: HelpActivity,
    /// Whether the player has had a hint, a rewind or a look at the solution that no recorded tick shows yet.
    pub(in crate::play) was_just_helped: bool,
    /// Whether the search for a level's missing solution has failed.
    pub(in crate::play) solver_gave_up: bool,
    pub(super) has_seen_solution: bool,
}

impl HelpState {
    /// Adds the buttons by which a tick's input records help, so that helped play replays like any other.
    pub(super) fn mark_input(&mut self, held: Buttons, assists: Assists) -> Buttons {
        let is_helped = std::mem::take(&mut self.was_just_helped) || assists.pace() < 1.0;
        self.used.extend(assists.in_use());
        held.with(SHIELD, assists.no_damage).with(HELPED, is_helped)
    }

    fn begin(&mut self, activity: HelpActivity, kind: Help) {
        self.used.insert(kind);
        (self.activity, self.was_just_helped) = (activity, true);
    }
}

impl Session {
    /// Whether the playlist permits this kind of help. A study may forbid some.
    pub fn allows(&self, help: Help) -> bool {
        !self.playlist.forbidden().contains(&help)
    }

    /// Whether the player can have this help right now. They still can while a loss is being shown.
    pub fn can_be_given(&self, help: Help) -> bool {
        self.allows(help) && !self.is_watching && !self.has_won() && self.phase != Phase::Over
    }

    /// Whether the player had any help on this visit, in this attempt or an earlier one.
    pub fn was_helped(&self) -> bool {
        self.help.has_seen_solution
            || is_assisted(self.inputs())
            || Help::EASING.iter().any(|help| self.help.used.contains(help))
    }

    pub fn is_showing_hint(&self) -> bool {
        matches!(self.help.activity, HelpActivity::Showing { .. })
    }

    #[cfg(test)]
    pub fn is_offering_to_go_back(&self) -> bool {
        matches!(self.help.activity, HelpActivity::Offering(Some(_)))
    }

    /// Whether the player has control again after help, and has not moved since.
    pub(in crate::play) fn is_after_help(&self) -> bool {
        self.help.was_just_helped && !self.is_watching
    }

    /// Starts the search for a hint, if one can be given.
    pub fn ask_for_hint(&mut self) {
        if self.can_be_given(Help::Hints) && self.help.activity != HelpActivity::Rewinding {
            // The search counts as help at once, since even "no way from here" tells the player something.
            self.help.begin(HelpActivity::Searching, Help::Hints);
        }
    }

    /// Suspends the attempt and plays a hint. If the hint starts at an earlier tick, the attempt is rewound to it.
    pub(in crate::play) fn show_hint(&mut self, hint: &Hint) {
        if hint.from_tick < self.played.inputs().len() {
            self.played.go_to(hint.from_tick);
            self.branch();
        }
        self.revive();
        let opening = hint.opening();
        let shown = self.played.fork(&opening);
        self.playback.watch(shown, true, SceneCut::instant());
        self.help.activity = HelpActivity::Showing { ticks_left: opening.len() };
    }

    /// Gives the suspended attempt back to the player.
    pub(super) fn end_hint(&mut self) {
        self.playback.stop_watching();
        self.help.activity = HelpActivity::None;
    }

    /// Rewinds while the button is held, and resumes play when it is released. Returns whether that used up this tick.
    pub(in crate::play) fn rewind(&mut self, is_held: bool) -> bool {
        let (now, was_rewinding) = (self.played.inputs().len(), self.help.activity == HelpActivity::Rewinding);
        if is_held && self.can_be_given(Help::Rewind) && (now > 0 || was_rewinding) {
            self.played.go_to(now.saturating_sub(REWOUND_TICKS));
            self.phase = Phase::Waiting;
            self.help.begin(HelpActivity::Rewinding, Help::Rewind);
        } else if was_rewinding {
            self.branch();
            let is_under_way = now > 0 && self.played.status() == Status::Playing;
            self.revive();
            self.phase = if is_under_way { Phase::Running } else { Phase::Waiting };
            (self.help.activity, self.cut) = (HelpActivity::None, SceneCut::instant());
        }
        was_rewinding || self.help.activity == HelpActivity::Rewinding
    }

    /// Counts play from the rewound tick as a new attempt, and moves the ghost to that tick.
    fn branch(&mut self) {
        let now = self.played.inputs().len();
        self.ghost.go_to(now);
        self.attempt.branch_at(now);
    }
}
