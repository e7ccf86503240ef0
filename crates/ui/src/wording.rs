//! Formats times, counts and sentences for the screen.

use levelsmith_core::simulation::TICKS_PER_SECOND;

/// Formats a number of ticks as minutes, seconds and hundredths, such as `1:02.50`.
pub fn clock(ticks: u32) -> String {
    let hundredths = u64::from(ticks) * 100 / u64::from(TICKS_PER_SECOND);
    format!("{}:{:02}.{:02}", hundredths / 6000, hundredths / 100 % 60, hundredths % 100)
}

/// Formats a count with its noun, such as `3 levels`. The noun's plural must end in s.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

/// Formats a time in seconds since 1970 as the day, the hour and the minute in the player's time zone.
pub fn date_and_time(seconds: u64) -> Option<String> {
    local_time(seconds, "%-d %b %H:%M")
}

/// Formats a time in seconds since 1970, in the player's time zone, by a `strftime` format.
pub fn local_time(seconds: u64, format: &str) -> Option<String> {
    let time = jiff::Timestamp::from_second(seconds.try_into().ok()?).ok()?;
    Some(time.to_zoned(jiff::tz::TimeZone::system()).strftime(format).to_string())
}
