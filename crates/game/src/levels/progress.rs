//! The saved file `progress.ron`: Journeys, best results and first tries.

use std::collections::BTreeMap;

use bevy::prelude::*;
use levelsmith_catalog::{Level, Mode};
use levelsmith_core::error::Result;
use levelsmith_core::seed::fresh_seed;
use levelsmith_core::versioned::{from_ron, to_ron};
use levelsmith_ui::identity::Id;
use levelsmith_ui::saved::{Saved, merge_maps};
use serde::{Deserialize, Serialize};

use super::journey::Journey;

const VERSION: u32 = 2;

/// The player's progress. Modes are keyed by name, so that the file stays readable when it holds modes that this
/// release lacks.
#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Progress {
    version: u32,
    /// The seed that this player's Journeys start from.
    seed: u64,
    #[serde(default)]
    journeys: BTreeMap<String, Journey>,
    /// The best result in each level, keyed by mode and fingerprint.
    #[serde(default)]
    best: BTreeMap<String, Best>,
    /// The results of first lives: for each rung of a ladder, and for all platformer levels together. Each try has an
    /// identity of its own, so that merging two saves counts none twice.
    #[serde(default)]
    first_tries: BTreeMap<String, BTreeMap<Id, Tally>>,
    /// The sums of first tries, which are all that version 1 kept. Reading moves them to `first_tries`.
    #[serde(default, skip_serializing)]
    tallies: BTreeMap<String, Tally>,
}

/// The counts of first tries and their wins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Tally {
    pub wins: u32,
    /// How many of the wins were with help.
    #[serde(default)]
    pub helped_wins: u32,
    pub tries: u32,
    /// The sum of the measured difficulties of the levels that were tried.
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

/// The shortest time and the most collectibles among a level's unassisted wins. The two need not come from the same
/// win.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Best {
    pub ticks: u32,
    pub collected: u32,
}

impl Best {
    /// Combines two results by taking the shorter time and the larger number of collectibles.
    fn with(self, other: Self) -> Self {
        Self { ticks: self.ticks.min(other.ticks), collected: self.collected.max(other.collected) }
    }
}

impl Default for Progress {
    fn default() -> Self {
        Self {
            version: VERSION,
            seed: fresh_seed(),
            journeys: BTreeMap::new(),
            best: BTreeMap::new(),
            first_tries: BTreeMap::new(),
            tallies: BTreeMap::new(),
        }
    }
}

impl Saved for Progress {
    const NAME: &str = "progress";

    fn parse(text: &str) -> Result<Self> {
        let mut progress = Self { version: VERSION, ..from_ron(text, VERSION)? };
        for (key, sum) in std::mem::take(&mut progress.tallies) {
            // Two files with the same seed come from the same home folder, so their sums count the same tries.
            progress.first_tries.entry(key).or_default().insert(Id(progress.seed), sum);
        }
        Ok(progress)
    }

    fn merge(&mut self, other: &Self) {
        self.seed = self.seed.min(other.seed);
        merge_maps(&mut self.journeys, &other.journeys, |own, other| *own = own.further(*other));
        merge_maps(&mut self.best, &other.best, |own, other| *own = own.with(*other));
        merge_maps(&mut self.first_tries, &other.first_tries, |own, other| {
            let order = |tally: &Tally| (tally.tries, tally.wins, tally.helped_wins, tally.difficulty.to_bits());
            merge_maps(own, other, |own, other| *own = std::cmp::max_by_key(*own, *other, order));
        });
    }

    fn to_text(&self) -> String {
        to_ron(self, 3)
    }
}

impl Progress {
    pub fn journey(&self, mode: Mode) -> Journey {
        self.journeys.get(&mode.key()).copied().unwrap_or(Journey::starting_at(self.seed))
    }

    /// Whether the mode's saved Journey has moved to a state other than this one.
    pub fn has_left(&self, mode: Mode, journey: Journey) -> bool {
        self.journeys.get(&mode.key()).is_some_and(|&now| now != journey)
    }

    pub fn set_journey(&mut self, mode: Mode, journey: Journey) {
        self.journeys.insert(mode.key(), journey);
    }

    pub fn best(&self, level: &Level) -> Option<Best> {
        self.best.get(&key(level)).copied()
    }

    /// The sum of the first tries that were recorded under this key.
    pub fn tally(&self, key: &str) -> Tally {
        self.first_tries.get(key).into_iter().flat_map(BTreeMap::values).fold(Tally::default(), |sum, one| Tally {
            wins: sum.wins.saturating_add(one.wins),
            helped_wins: sum.helped_wins.saturating_add(one.helped_wins),
            tries: sum.tries.saturating_add(one.tries),
            difficulty: sum.difficulty + one.difficulty,
        })
    }

    pub fn record_first_try(&mut self, key: String, level: &Level, won: bool, is_helped: bool) {
        let difficulty = level.metric("difficulty").unwrap_or_default() as f32;
        let tally = Tally { wins: won.into(), helped_wins: (won && is_helped).into(), tries: 1, difficulty };
        self.first_tries.entry(key).or_default().insert(Id::fresh(), tally);
    }

    pub fn record_win(&mut self, level: &Level, win: Best) {
        let best = self.best.entry(key(level)).or_insert(win);
        *best = best.with(win);
    }
}

/// The key under which saves refer to a level: its mode and its fingerprint.
pub(super) fn key(level: &Level) -> String {
    format!("{}-{:08x}", level.mode().key(), level.fingerprint())
}
