//! The saved file `records.ron`: medals, the levels won on each Journey, Dailies and Runs.

mod dailies;
mod runs;
mod version_1;

use std::collections::{BTreeMap, BTreeSet};

use bevy::prelude::Resource;
use levelsmith_catalog::{Level, Mode};
use levelsmith_core::error::Result;
use levelsmith_core::versioned::{from_ron, to_ron};
use levelsmith_ui::identity::Id;
use levelsmith_ui::saved::{Saved, merge_maps, version_of};
use serde::{Deserialize, Serialize};

use self::dailies::DailyWin;
use super::progress::key;
use super::run::Run;
use super::{MedalState, Medals, Progress};

const VERSION: u32 = 2;

/// The player's records. Modes and dates are keyed by text, for the same reason as in [`Progress`].
#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Records {
    version: u32,
    /// The medals of each level, keyed by mode and fingerprint.
    medals: BTreeMap<String, Medals>,
    /// The levels that were won on Journeys, by mode and by stop. After a merge, one stop may have several.
    #[serde(rename = "trails")]
    stop_wins: BTreeMap<String, BTreeMap<u16, BTreeSet<StopWin>>>,
    /// The Dailies that were won, by mode and date.
    dailies: BTreeMap<String, BTreeMap<String, DailyWin>>,
    /// Every Run that was ever started.
    runs: BTreeMap<Id, Run>,
}

/// A level that was won at one stop of a Journey.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename = "Footprint", deny_unknown_fields)]
pub(crate) struct StopWin {
    pub code: String,
    /// The level's key in `Records::medals`.
    level: String,
}

impl Default for Records {
    fn default() -> Self {
        let (medals, stop_wins, dailies, runs) = Default::default();
        Self { version: VERSION, medals, stop_wins, dailies, runs }
    }
}

impl Saved for Records {
    const NAME: &str = "records";

    fn parse(text: &str) -> Result<Self> {
        if version_of(text, VERSION)? == 1 { version_1::parse(text) } else { from_ron(text, VERSION) }
    }

    fn merge(&mut self, other: &Self) {
        merge_maps(&mut self.medals, &other.medals, |own, other| *own = own.with(*other));
        merge_maps(&mut self.stop_wins, &other.stop_wins, |own, other| {
            merge_maps(own, other, |own, other| own.extend(other.iter().cloned()));
        });
        merge_maps(&mut self.dailies, &other.dailies, |own, other| merge_maps(own, other, DailyWin::merge));
        merge_maps(&mut self.runs, &other.runs, Run::merge);
    }

    fn to_text(&self) -> String {
        to_ron(self, 3)
    }
}

impl Records {
    /// The best of each medal over the levels with these keys.
    fn medals_among<'a>(&self, keys: impl IntoIterator<Item = &'a String>) -> Medals {
        keys.into_iter().filter_map(|key| self.medals.get(key).copied()).fold(Medals::default(), Medals::with)
    }

    /// The medals that the player holds for a level, including those that its best result implies.
    pub fn medals(&self, level: &Level, progress: &Progress, collectibles: u32) -> Medals {
        let of_best = progress.best(level).map(|best| Medals::of_best(level, best, collectibles)).unwrap_or_default();
        // A best result does not count gems, so it decides the medal for everything only where no medals are saved.
        let with_best = |held: &Medals| held.with(Medals { everything: MedalState::Unearned, ..of_best });
        self.medals.get(&key(level)).map_or(of_best, with_best)
    }

    pub fn award(&mut self, level: &Level, medals: Medals) {
        let held = self.medals.entry(key(level)).or_default();
        *held = held.with(medals);
    }

    /// Notes the level that was won at a Journey's stop. A stop keeps the first level that was won there.
    pub fn record_stop_win(&mut self, stop: u16, level: &Level) {
        if let Some(code) = level.code() {
            let by_stop = self.stop_wins.entry(level.mode().key()).or_default();
            by_stop.entry(stop).or_insert_with(|| [StopWin { code: code.to_owned(), level: key(level) }].into());
        }
    }

    fn wins_at_stop(&self, mode: Mode, stop: u16) -> Option<&BTreeSet<StopWin>> {
        self.stop_wins.get(&mode.key())?.get(&stop)
    }

    /// The level with the best medals among those that were won at this stop.
    pub fn best_stop_win(&self, mode: Mode, stop: u16) -> Option<&StopWin> {
        self.wins_at_stop(mode, stop)?.iter().max_by_key(|win| self.medals_among([&win.level]))
    }

    /// The medals of a stop that the player has passed. Release 1 did not record the levels, so its stops count only as
    /// finished.
    pub fn medals_of_stop(&self, mode: Mode, stop: u16) -> Medals {
        let among = |wins_at_stop: &BTreeSet<StopWin>| self.medals_among(wins_at_stop.iter().map(|it| &it.level));
        self.wins_at_stop(mode, stop).map_or(Medals::FINISHED, among)
    }
}
