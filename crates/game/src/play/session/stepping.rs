//! How a session advances in each fixed tick.

use levelsmith_core::replay::Buttons;
use levelsmith_core::simulation::Status;
use levelsmith_ui::assists::Assists;

use super::playback::step_recorded;
use super::{HelpActivity, Phase, SceneCut, Session};
use crate::play::playlists::Stakes;

impl Session {
    /// Advances the session by one tick, and returns whether the world was stepped.
    ///
    /// `is_hidden` says that the scene cannot be seen yet, because it has not begun to fade in or is not set up.
    pub(in crate::play) fn tick(&mut self, held: Buttons, assists: Assists, is_hidden: bool) -> bool {
        match self.phase {
            _ if self.help.activity.halts_play() => {}
            Phase::Running if self.help.activity == (HelpActivity::Showing { ticks_left: 0 }) => self.end_hint(),
            Phase::Waiting if held == Buttons::default() || self.is_watching => {}
            // Recorded inputs wait for the scene to appear, so that the viewer misses none of them.
            Phase::Running if self.is_watching && is_hidden => {}
            Phase::Running if self.stakes() == Stakes::Review => return self.playback.step_review(),
            Phase::Waiting | Phase::Running => {
                self.step(held, assists);
                return true;
            }
            Phase::Ending { ticks_left: 0 } => match self.revive() {
                true => (self.phase, self.cut) = (Phase::Waiting, SceneCut::with_fade()),
                false => self.phase = Phase::Over,
            },
            Phase::Over => {}
            Phase::Ending { ticks_left } => self.phase = Phase::Ending { ticks_left: ticks_left - 1 },
        }
        false
    }

    fn step(&mut self, held: Buttons, assists: Assists) {
        // Every button of a puzzle does something that cannot be undone, so the press that resumes one is ignored.
        let is_resumed_puzzle = self.info.uses_mouse && self.played.ticks() > 0;
        let is_start_press = self.phase == Phase::Waiting && (self.briefing.begins_in_motion || is_resumed_puzzle);
        // Input is filtered before the playthrough gets it, because what is stepped must be what is recorded.
        let held = self.playback.filter_input(held, is_start_press);
        if self.is_watching {
            step_recorded(&mut *self.played);
            if let HelpActivity::Showing { ticks_left } = &mut self.help.activity {
                *ticks_left -= 1;
            }
        } else {
            self.step_attempt(held, assists);
        }
        self.phase = Phase::after_step(self.played.status());
    }

    /// Steps the player's own attempt and the ghosts, and counts any loss.
    fn step_attempt(&mut self, held: Buttons, assists: Assists) {
        // Nothing in a co-op room does damage, so that assist does not count as help there.
        let assists = Assists { no_damage: assists.no_damage && self.info.characters.is_none(), ..assists };
        let (input, setbacks_before) = (self.help.mark_input(held, assists), self.played.setbacks());
        self.played.step(input);
        self.ghost.step();
        self.score.losses += self.played.setbacks() - setbacks_before + u32::from(self.played.status() == Status::Lost);
    }

    /// Begins the next life after a loss, and returns whether there was one. In a Run only the Run's lives count.
    pub(super) fn revive(&mut self) -> bool {
        let run_lives = self.score.run_lives;
        run_lives != Some(0) && self.played.revive(run_lives.is_some())
    }
}
