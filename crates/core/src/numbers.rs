//! Numbers as people and spreadsheets write them.

use std::str::FromStr;

/// Parses a whole number, which may be written with a fraction of zeros, such as `3.0`.
pub fn whole_number<T: FromStr>(text: &str) -> Option<T> {
    let (digits, fraction) = text.trim().split_once('.').unwrap_or((text.trim(), ""));
    digits.parse().ok().filter(|_| fraction.bytes().all(|digit| digit == b'0'))
}
