//! How times and sentences are written on screen.

use levelsmith_core::simulation::TICKS_PER_SECOND;

/// Minutes, seconds and hundredths.
pub fn clock(ticks: u32) -> String {
    let hundredths = u64::from(ticks) * 100 / u64::from(TICKS_PER_SECOND);
    format!("{}:{:02}.{:02}", hundredths / 6000, hundredths / 100 % 60, hundredths % 100)
}

/// For a noun whose plural ends in s.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// A time in seconds since 1970, as the day, the hour and the minute in the player's time zone.
pub fn date_and_time(seconds: u64) -> Option<String> {
    local_time(seconds, "%-d %b %H:%M")
}

/// A time in seconds since 1970, in the player's time zone and in a format of `strftime`.
pub fn local_time(seconds: u64, format: &str) -> Option<String> {
    let time = jiff::Timestamp::from_second(seconds.try_into().ok()?).ok()?;
    Some(time.to_zoned(jiff::tz::TimeZone::system()).strftime(format).to_string())
}
