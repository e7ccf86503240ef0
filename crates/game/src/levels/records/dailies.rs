//! The Dailies that were won, and their streaks.

use std::collections::BTreeSet;

use jiff::ToSpan;
use jiff::civil::Date;
use levelsmith_catalog::{Level, Mode};
use serde::{Deserialize, Serialize};

use super::Records;
use crate::levels::Medals;
use crate::levels::progress::key;

/// The largest difference between the dates of two time zones.
const MAX_DAYS_APART: i64 = 2;

/// The record of a Daily that was won.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct DailyWin {
    /// The levels that were won, as keys of `Records::medals`. Two releases may each generate a different level for one
    /// day.
    pub levels: BTreeSet<String>,
    pub on_the_day: bool,
}

impl DailyWin {
    pub fn merge(&mut self, other: &Self) {
        self.levels.extend(other.levels.iter().cloned());
        self.on_the_day |= other.on_the_day;
    }
}

impl Records {
    pub fn record_daily(&mut self, date: Date, on_the_day: bool, level: &Level) {
        let days = self.dailies.entry(level.mode().key()).or_default();
        days.entry(date.to_string()).or_default().merge(&DailyWin { levels: [key(level)].into(), on_the_day });
    }

    /// The medals of a Daily that was won, and whether it was won on its own day.
    pub fn daily(&self, mode: Mode, date: Date) -> Option<(Medals, bool)> {
        let win = self.dailies.get(&mode.key())?.get(&date.to_string())?;
        Some((self.medals_among(&win.levels), win.on_the_day))
    }

    /// Today, or a later date whose Daily the player won before travelling west.
    pub fn latest_day(&self, mode: Mode, today: Date) -> Date {
        let ahead = (1..=MAX_DAYS_APART).map(|days| today.saturating_add(days.days()));
        ahead.rev().find(|&day| self.daily(mode, day).is_some()).unwrap_or(today)
    }

    fn streak_ending_on(&self, mode: Mode, last: Date) -> usize {
        let days = std::iter::successors(Some(last), |day| day.yesterday().ok());
        days.take_while(|&day| self.daily(mode, day).is_some_and(|(_, on_the_day)| on_the_day)).count()
    }

    /// The current streak: how many Dailies in a row were won on their own day. A streak is not broken until today is
    /// over.
    pub fn streak(&self, mode: Mode, today: Date) -> usize {
        let days = [self.latest_day(mode, today), today, today.saturating_sub(1.day())];
        days.map(|last| self.streak_ending_on(mode, last)).into_iter().max().unwrap_or_default()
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
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;
    use levelsmith_catalog::shipped;

    use super::*;

    #[test]
    fn a_streak_counts_the_days_in_a_row_that_were_won_on_the_day() {
        let (mut records, level) = (Records::default(), shipped::levels(Mode::Rope).remove(0));
        for day in [date(2026, 2, 26), date(2026, 2, 27), date(2026, 2, 28), date(2026, 3, 1), date(2026, 3, 3)] {
            records.record_daily(day, true, &level);
        }
        records.record_daily(date(2026, 3, 2), false, &level);
        let streaks = [1, 2, 3, 4, 5].map(|day| records.streak(Mode::Rope, date(2026, 3, day)));
        assert_eq!((streaks, records.longest_streak(Mode::Rope)), ([4, 4, 1, 1, 0], 4));
        assert_eq!(records.streak(Mode::Coop, date(2026, 3, 1)), 0);
    }
}
