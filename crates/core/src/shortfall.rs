//! The dials that a generated level does not meet.

/// A list of missed dials, each with the reason.
#[derive(Debug, Default)]
pub struct Shortfall(Vec<String>);

impl Shortfall {
    /// Notes the dial with this key if `is_missed`. `how` says what the level has instead, or why.
    pub fn note(&mut self, is_missed: bool, dial: &str, how: impl std::fmt::Display) {
        self.0.extend(is_missed.then(|| format!("for `{dial}`: {how}")));
    }

    pub fn dials_missed(&self) -> usize {
        self.0.len()
    }

    /// A one-line warning that names each missed dial, or `None` if all are met.
    pub fn warning(&self) -> Option<String> {
        (!self.0.is_empty()).then(|| format!("the request cannot be met {}", self.0.join("; ")))
    }
}

/// The largest distance between a level's measured difficulty and the dial at which the dial counts as met.
const DIFFICULTY_TOLERANCE: f64 = 0.25;

pub fn meets_difficulty(measured: f64, wanted: f32) -> bool {
    (measured - f64::from(wanted)).abs() <= DIFFICULTY_TOLERANCE
}
