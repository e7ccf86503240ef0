//! The playlist of a difficulty ladder.

use std::sync::Arc;

use levelsmith_catalog::{Level, Source};
use levelsmith_core::replay::{Recordable, Replay};
use levelsmith_core::seed::fresh_seed;
use levelsmith_platformer::coevolution::episode::{PreparedLevel, play};

use super::Playlist;
use crate::levels::{Library, NamedLadder, Progress};
use crate::play::Launch;

/// The playlist of one level on one rung of a ladder.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct OnLadder {
    pub ladder: Arc<NamedLadder>,
    /// The rung's index, counted from 0.
    pub rung: usize,
    seed: u64,
}

impl OnLadder {
    /// A level with a new random seed on this rung.
    pub fn fresh(ladder: &Arc<NamedLadder>, rung: usize) -> Self {
        Self { ladder: Arc::clone(ladder), rung, seed: fresh_seed() }
    }

    /// The next level: one rung up after a win, and on the same rung after a loss or at the top.
    pub fn next(&self, has_won: bool) -> Self {
        let rung = (self.rung + usize::from(has_won)).min(self.ladder.ladder.rungs.len() - 1);
        Self { ladder: Arc::clone(&self.ladder), rung, seed: self.seed.wrapping_add(1) }
    }

    fn source(&self) -> Source {
        Source::Evolved(Arc::new(self.ladder.ladder.rungs[self.rung].generator.clone()), self.seed)
    }

    pub fn launch(self) -> Launch {
        Launch::new(self.source(), self)
    }

    /// The key under which [`Progress`] counts the first tries on this rung.
    pub fn tally_key(&self) -> String {
        format!("ladder-{:08x}-{}", self.ladder.fingerprint, self.rung + 1)
    }
}

impl Playlist for OnLadder {
    fn caption(&self) -> String {
        match self.ladder.ladder.rungs.len() {
            1 => format!("The {} ladder", self.ladder.name),
            _ => format!("Rung {} of the {} ladder", self.rung + 1, self.ladder.name),
        }
    }

    /// The inputs of this rung's champion in the level, whether they win it or not.
    fn opponent(&self, level: &Level) -> Option<Replay> {
        let (brain, mut inputs) = (self.ladder.ladder.rungs[self.rung].champion.brain(), Replay::default());
        play(&brain, &PreparedLevel::from(level.platformer()?), |input| inputs.hold(input.to_buttons(), 1));
        Some(inputs)
    }

    fn possible_next_levels(&self) -> Vec<Source> {
        [true, false].map(|has_won| self.next(has_won).source()).into()
    }

    fn next_level(&self, _: &Level, has_won: bool, _: &Progress, _: &Library) -> Option<Launch> {
        Some(self.next(has_won).launch())
    }
}
