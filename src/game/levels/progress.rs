//! `progress.ron`

use std::collections::BTreeMap;

use bevy::prelude::*;
use serde::{Deserialize, Serialize};

use super::journey::Journey;
use crate::base::seed::fresh_seed;
use crate::catalog::{Level, Mode};
use crate::game::kit::saved::Saved;

/// Modes are named by text, so that a save stays readable when it has met modes that this release lacks.
#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Progress {
    version: u32,
    /// Where this player's Journeys start.
    seed: u64,
    #[serde(default)]
    journeys: BTreeMap<String, Journey>,
    /// By mode and fingerprint.
    #[serde(default)]
    best: BTreeMap<String, Best>,
    /// First lives: for each rung of a ladder, and for all platformer levels together.
    #[serde(default)]
    tallies: BTreeMap<String, Tally>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Tally {
    pub wins: u32,
    /// Among the wins.
    #[serde(default)]
    pub helped_wins: u32,
    pub tries: u32,
    /// The measured difficulties of the levels tried, added up.
    difficulty: f32,
}

impl Tally {
    pub fn win_rate(self) -> f32 {
        self.wins as f32 / self.tries.max(1) as f32
    }

    pub fn mean_difficulty(self) -> f32 {
        self.difficulty / self.tries.max(1) as f32
    }
}

/// Of wins without help. The two need not come from the same win.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Best {
    pub ticks: u32,
    pub collected: u32,
}

impl Default for Progress {
    fn default() -> Self {
        Self {
            version: Self::VERSION,
            seed: fresh_seed(),
            journeys: BTreeMap::new(),
            best: BTreeMap::new(),
            tallies: BTreeMap::new(),
        }
    }
}

impl Saved for Progress {
    const NAME: &str = "progress";
    const VERSION: u32 = 1;
}

impl Progress {
    pub fn journey(&self, mode: Mode) -> Journey {
        self.journeys.get(&mode.key()).copied().unwrap_or(Journey::starting_at(self.seed))
    }

    pub fn set_journey(&mut self, mode: Mode, journey: Journey) {
        self.journeys.insert(mode.key(), journey);
    }

    pub fn best(&self, level: &Level) -> Option<Best> {
        self.best.get(&key(level)).copied()
    }

    pub fn tally(&self, key: &str) -> Tally {
        self.tallies.get(key).copied().unwrap_or_default()
    }

    pub fn record_first_try(&mut self, key: String, level: &Level, won: bool, is_helped: bool) {
        let tally = self.tallies.entry(key).or_default();
        (tally.wins, tally.tries) = (tally.wins.saturating_add(won.into()), tally.tries.saturating_add(1));
        tally.helped_wins = tally.helped_wins.saturating_add((won && is_helped).into());
        tally.difficulty += level.metric("difficulty").unwrap_or_default() as f32;
    }

    pub fn record_win(&mut self, level: &Level, win: Best) {
        let best = self.best.entry(key(level)).or_insert(win);
        *best = Best { ticks: best.ticks.min(win.ticks), collected: best.collected.max(win.collected) };
    }
}

pub(super) fn key(level: &Level) -> String {
    format!("{}-{:08x}", level.mode().key(), level.fingerprint())
}
