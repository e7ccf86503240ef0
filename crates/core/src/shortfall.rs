//! The dials that a generated level does not meet.

#[derive(Debug, Default)]
pub struct Shortfall(Vec<String>);

impl Shortfall {
    /// Notes the dial of this key if it is missed. `how` says what the level has instead, or why.
    pub fn note(&mut self, is_missed: bool, dial: &str, how: impl std::fmt::Display) {
        self.0.extend(is_missed.then(|| format!("for `{dial}`: {how}")));
    }

    pub fn dials_missed(&self) -> usize {
        self.0.len()
    }

    /// One line that names each dial, if any is missed.
    pub fn warning(&self) -> Option<String> {
        (!self.0.is_empty()).then(|| format!("the request cannot be met {}", self.0.join("; ")))
    }
}

/// A level's measured difficulty meets the dial if it is at most this far from it.
const DIFFICULTY_TOLERANCE: f64 = 0.25;

pub fn meets_difficulty(measured: f64, wanted: f32) -> bool {
    (measured - f64::from(wanted)).abs() <= DIFFICULTY_TOLERANCE
}
