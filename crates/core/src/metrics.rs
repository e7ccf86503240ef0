//! Named measurements of a level.

use serde_json::{Map, Value};

/// A level's measurements by name, in the order in which they are shown. Every mode gives `difficulty`.
#[derive(Clone, Debug, PartialEq)]
pub struct Metrics(Vec<(&'static str, f64)>);

impl Metrics {
    pub fn new(difficulty: f64) -> Self {
        Self(Vec::new()).with("difficulty", difficulty)
    }

    pub fn with(mut self, name: &'static str, value: impl Into<f64>) -> Self {
        self.0.push((name, rounded(value.into())));
        self
    }

    /// Adds `cut_short` if an estimate ran out of its budget, so that the figures describe only part of the level.
    pub fn marked_if_cut_short(self, is_cut_short: bool) -> Self {
        if is_cut_short { self.with("cut_short", 1) } else { self }
    }

    pub fn get(&self, name: &str) -> Option<f64> {
        self.0.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&'static str, f64)> {
        self.0.iter().copied()
    }

    pub fn to_json(&self) -> Value {
        let number = |name, value: f64| match name {
            "difficulty" | "collaboration" | "balance" => Value::from(value),
            _ if value.fract() == 0.0 => Value::from(value as i64),
            _ => Value::from(value),
        };
        Value::Object(self.iter().map(|(name, value)| (name.to_owned(), number(name, value))).collect::<Map<_, _>>())
    }
}

/// Maps a raw measure to a difficulty, which rises evenly from 0 at `easy` to 0.9 at `hard`, and from there ever more
/// slowly toward 1.
pub fn difficulty_between(value: f64, easy: f64, hard: f64) -> f64 {
    let hardness = (value - easy).max(0.0) / (hard - easy);
    if hardness <= 1.0 { 0.9 * hardness } else { 1.0 - 0.1 / (9.0 * hardness - 8.0) }
}

/// Rounds a figure to four decimals, since more would be noise.
pub fn rounded(value: f64) -> f64 {
    (value * 1e4).round() / 1e4
}
