//! The ghosts that run beside the player.

use levelsmith_catalog::{AnyPlaythrough, Level};
use levelsmith_core::replay::Replay;
use levelsmith_ui::settings::Settings;

use super::playback::step_recorded;

/// The playthroughs that can be shown as a ghost. They keep pace with the player even while they are hidden.
#[derive(Default)]
pub(crate) struct GhostRace {
    /// The run of the playlist's opponent or, if there is no opponent, the level's solution.
    pub target: Option<Box<dyn AnyPlaythrough>>,
    /// Whether `target` is an opponent, such as a friend or a ladder's champion. An opponent is always shown.
    pub has_opponent: bool,
    /// The player's fastest win, which is shown when `target` is not.
    pub own_best: Option<Box<dyn AnyPlaythrough>>,
}

impl GhostRace {
    pub(super) fn new(level: &Level, opponent: Option<Replay>) -> Self {
        let inputs = opponent.as_ref().or(level.solution.as_ref());
        let target = inputs.map(|inputs| level.playthrough(inputs.buttons_by_tick()));
        Self { target, has_opponent: opponent.is_some(), own_best: None }
    }

    /// The ghost that the settings ask for, if there is one.
    pub(super) fn shown(&self, settings: &Settings) -> Option<&(dyn AnyPlaythrough + 'static)> {
        let target = self.target.as_deref().filter(|_| settings.race_ghost || self.has_opponent);
        target.or(self.own_best.as_deref().filter(|_| settings.race_own_best))
    }

    /// Makes the level's solution the target, starting at `tick`, unless there is an opponent.
    pub(super) fn adopt_solution(&mut self, level: &Level, tick: usize) {
        if let Some(solution) = level.solution.as_ref().filter(|_| !self.has_opponent) {
            self.target.insert(level.playthrough(solution.buttons_by_tick())).go_to(tick);
        }
    }

    pub(super) fn go_to(&mut self, tick: usize) {
        self.all().for_each(|ghost| ghost.go_to(tick));
    }

    pub(super) fn step(&mut self) {
        self.all().for_each(|ghost| step_recorded(&mut **ghost));
    }

    fn all(&mut self) -> impl Iterator<Item = &mut Box<dyn AnyPlaythrough>> {
        self.target.iter_mut().chain(&mut self.own_best)
    }
}
