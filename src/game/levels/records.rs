//! `records.ron`: medals, the levels behind each Journey, Dailies and Runs.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use bevy::prelude::*;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::progress::key;
use super::run::{Course, Run};
use super::{Medals, Progress};
use crate::catalog::{Level, Mode};
use crate::game::kit::saved::Saved;

pub(crate) const SCORES_KEPT: usize = 5;

/// Modes and dates are text, as in [`Progress`].
#[derive(Resource, Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Records {
    version: u32,
    /// By mode and fingerprint.
    #[serde(default)]
    medals: BTreeMap<String, Medals>,
    /// By mode, and by the number of levels that were won before.
    #[serde(default)]
    trails: BTreeMap<String, BTreeMap<u16, Footprint>>,
    /// By mode and date.
    #[serde(default)]
    dailies: BTreeMap<String, BTreeMap<String, DailyWin>>,
    /// The latest, whether it is over or not.
    #[serde(default)]
    pub run: Option<Run>,
    /// The highest first.
    #[serde(default)]
    scores: Vec<Run>,
}

/// The level that was won at one stop of a Journey.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Footprint {
    pub code: String,
    /// Its key among the medals.
    level: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct DailyWin {
    level: String,
    on_the_day: bool,
}

impl Default for Records {
    fn default() -> Self {
        let (medals, trails, dailies, run, scores) = default();
        Self { version: Self::VERSION, medals, trails, dailies, run, scores }
    }
}

impl Saved for Records {
    const NAME: &str = "records";
    const VERSION: u32 = 1;
}

impl Records {
    fn medals_at(&self, key: &str) -> Medals {
        self.medals.get(key).copied().unwrap_or_default()
    }

    pub fn medals(&self, level: &Level, progress: &Progress, collectibles: u32) -> Medals {
        let key = key(level);
        let of_release_1 = || progress.best(level).map(|best| Medals::of_best(level, best, collectibles));
        self.medals.get(&key).copied().or_else(of_release_1).unwrap_or_default()
    }

    pub fn award(&mut self, level: &Level, medals: Medals) {
        let held = self.medals.entry(key(level)).or_default();
        *held = held.with(medals);
    }

    /// A stop keeps the first level that was won there.
    pub fn leave_footprint(&mut self, stop: u16, level: &Level) {
        if let Some(code) = level.code() {
            let trail = self.trails.entry(level.mode().key()).or_default();
            trail.entry(stop).or_insert_with(|| Footprint { code: code.to_owned(), level: key(level) });
        }
    }

    pub fn footprint(&self, mode: Mode, stop: u16) -> Option<&Footprint> {
        self.trails.get(&mode.key())?.get(&stop)
    }

    /// For a stop that lies behind the player. Release 1 left no footprints.
    pub fn medals_of_stop(&self, mode: Mode, stop: u16) -> Medals {
        self.footprint(mode, stop).map_or(Medals::FINISHED, |footprint| self.medals_at(&footprint.level))
    }

    pub fn record_daily(&mut self, date: Date, today: Date, level: &Level) {
        let days = self.dailies.entry(level.mode().key()).or_default();
        let win = days.entry(date.to_string()).or_insert(DailyWin { level: key(level), on_the_day: false });
        win.on_the_day |= date == today;
    }

    /// Its medals, and whether it was won on its own day.
    pub fn daily(&self, mode: Mode, date: Date) -> Option<(Medals, bool)> {
        let win = self.dailies.get(&mode.key())?.get(&date.to_string())?;
        Some((self.medals_at(&win.level), win.on_the_day))
    }

    fn streak_ending_on(&self, mode: Mode, last: Date) -> usize {
        let days = std::iter::successors(Some(last), |day| day.yesterday().ok());
        days.take_while(|&day| self.daily(mode, day).is_some_and(|(_, on_the_day)| on_the_day)).count()
    }

    /// In days. It stands until today is over.
    pub fn streak(&self, mode: Mode, today: Date) -> usize {
        let days = [Some(today), today.yesterday().ok()].into_iter().flatten();
        days.map(|last| self.streak_ending_on(mode, last)).max().unwrap_or_default()
    }

    pub fn longest_streak(&self, mode: Mode) -> usize {
        let won = self.dailies.get(&mode.key()).into_iter().flatten().filter(|(_, win)| win.on_the_day);
        let (mut longest, mut length, mut before) = (0, 0, None);
        for day in won.filter_map(|(date, _)| date.parse::<Date>().ok()) {
            length = if day.yesterday().ok() == before { length + 1 } else { 1 };
            (longest, before) = (longest.max(length), Some(day));
        }
        longest
    }

    /// Changes the Run that is under way, and enters its score if that ends it.
    pub fn change_run(&mut self, change: impl FnOnce(&mut Run)) {
        let Some(run) = self.run.as_mut().filter(|run| !run.is_over()) else { return };
        change(run);
        if run.is_over() && run.score > 0 {
            let (games, mut rank) = (run.course.games.clone(), 0);
            self.scores.push(run.clone());
            self.scores.sort_by_key(|run| Reverse(run.score));
            self.scores.retain(|other| {
                rank += usize::from(other.course.games == games);
                other.course.games != games || rank <= SCORES_KEPT
            });
        }
    }

    /// Of Runs through the same games, whatever their seeds.
    pub fn scores_like(&self, course: &Course) -> Vec<&Run> {
        self.scores.iter().filter(|run| run.course.games == course.games).collect()
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;
    use crate::catalog::shipped;

    #[test]
    fn a_streak_counts_the_days_in_a_row_that_were_won_on_the_day() {
        let (mut records, level) = (Records::default(), shipped::levels(Mode::Rope).remove(0));
        for day in [date(2026, 2, 26), date(2026, 2, 27), date(2026, 2, 28), date(2026, 3, 1), date(2026, 3, 3)] {
            records.record_daily(day, day, &level);
        }
        records.record_daily(date(2026, 3, 2), date(2026, 3, 3), &level);
        let streaks = [1, 2, 3, 4, 5].map(|day| records.streak(Mode::Rope, date(2026, 3, day)));
        assert_eq!((streaks, records.longest_streak(Mode::Rope)), ([4, 4, 1, 1, 0], 4));
        assert_eq!(records.streak(Mode::Coop, date(2026, 3, 1)), 0);
    }

    #[test]
    fn the_best_scores_of_each_kind_of_run_are_kept() {
        let mut records = Records::default();
        for (mode, score) in (1..=7).map(|score| (None, score)).chain([(Some(Mode::Rope), 1)]) {
            records.run = Some(Run::new(Course::new(mode, 1)));
            records.change_run(|run| (run.score, run.lives) = (score, 0));
            records.change_run(|run| run.score = 99);
        }
        let scores = |mode| records.scores_like(&Course::new(mode, 2)).iter().map(|run| run.score).collect::<Vec<_>>();
        assert_eq!((scores(None), scores(Some(Mode::Rope))), (vec![7, 6, 5, 4, 3], vec![1]));
    }
}
