//! What hints and rewinding do to a session.

use levelsmith_catalog::Hint;
use levelsmith_core::help::Help;
use levelsmith_core::simulation::Status;

use super::{Cut, Phase, Session};

/// For each tick that it is held.
const REWOUND_TICKS: usize = 2;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::play) enum Aid {
    None,
    Rewinding,
    Searching,
    /// No way was found from here. This is the last moment that has one, if any has.
    Offering(Option<Hint>),
    Showing {
        ticks_left: usize,
    },
}

impl Aid {
    pub fn halts_play(&self) -> bool {
        matches!(self, Self::Rewinding | Self::Searching | Self::Offering(_))
    }
}

impl Session {
    pub fn allows(&self, help: Help) -> bool {
        !self.playlist.forbidden().contains(&help)
    }

    /// Until the loss has been shown, too.
    pub fn can_be_given(&self, help: Help) -> bool {
        self.allows(help) && !self.is_watching && !self.has_won() && self.phase != Phase::Over
    }

    pub fn is_showing_hint(&self) -> bool {
        matches!(self.aid, Aid::Showing { .. })
    }

    #[cfg(test)]
    pub fn is_offering_to_go_back(&self) -> bool {
        matches!(self.aid, Aid::Offering(Some(_)))
    }

    pub(in crate::play) fn is_after_help(&self) -> bool {
        self.was_just_helped && !self.is_watching
    }

    pub fn ask_for_hint(&mut self) {
        if self.can_be_given(Help::Hints) && self.aid != Aid::Rewinding {
            self.aid = Aid::Searching;
            // Even "no way from here" tells something.
            self.note(Help::Hints);
        }
    }

    /// Goes back to where it starts, if that is not here.
    pub(in crate::play) fn show_hint(&mut self, hint: &Hint) {
        if hint.from_tick < self.played.inputs().len() {
            self.played.go_to(hint.from_tick);
            self.branch();
        }
        self.revive();
        let opening = hint.opening();
        let shown = self.played.fork(&opening);
        self.set_aside = Some(std::mem::replace(&mut self.played, shown));
        self.aid = Aid::Showing { ticks_left: opening.len() };
        (self.is_watching, self.phase, self.cut) = (true, Phase::Running, Cut::new(false));
    }

    pub(super) fn end_hint(&mut self) {
        if let Some(attempt) = self.set_aside.take() {
            self.played = attempt;
        }
        (self.aid, self.is_watching, self.phase, self.cut) = (Aid::None, false, Phase::Waiting, Cut::new(true));
    }

    /// One tick's worth. Tells whether that tick is spent on it.
    pub(in crate::play) fn rewind(&mut self, is_held: bool) -> bool {
        let (now, was_rewinding) = (self.played.inputs().len(), self.aid == Aid::Rewinding);
        if is_held && self.can_be_given(Help::Rewind) && (now > 0 || was_rewinding) {
            self.played.go_to(now.saturating_sub(REWOUND_TICKS));
            (self.aid, self.phase) = (Aid::Rewinding, Phase::Waiting);
            self.note(Help::Rewind);
        } else if was_rewinding {
            self.branch();
            let is_under_way = now > 0 && self.played.status() == Status::Playing;
            self.revive();
            self.phase = if is_under_way { Phase::Running } else { Phase::Waiting };
            (self.aid, self.cut) = (Aid::None, Cut::new(false));
        }
        was_rewinding || self.aid == Aid::Rewinding
    }

    fn note(&mut self, help: Help) {
        self.helps.insert(help);
        self.was_just_helped = true;
    }

    /// A new attempt goes on from here.
    fn branch(&mut self) {
        let now = self.played.inputs().len();
        self.ghosts().for_each(|ghost| ghost.go_to(now));
        (self.attempt, self.rewound_to) = (self.attempt + 1, now);
    }
}
