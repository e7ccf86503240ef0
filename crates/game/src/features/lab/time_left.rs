//! Estimates how long the Lab's work will still take, from how fast it has gone.

/// The shortest time of observation that gives a usable estimate.
const MIN_SECONDS: f32 = 1.0;

/// Estimates the time left in one stage of the work: the generations, or making the result.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct TimeEstimator {
    /// The time in seconds and the share done, at the first observation and at the latest change.
    sightings: Option<[(f32, f32); 2]>,
}

impl TimeEstimator {
    /// Notes how much is done at this time. A share that has fallen begins a new stage.
    pub fn note(&mut self, seconds: f32, share_done: f32) {
        let [first, last] = self.sightings.get_or_insert([(seconds, share_done); 2]);
        if share_done < last.1 {
            *first = (seconds, share_done);
        }
        if share_done != last.1 {
            *last = (seconds, share_done);
        }
    }

    /// The estimated time for the rest of this stage, plus `more` times the time of the whole stage.
    pub fn seconds_left(&self, more: f32) -> Option<f32> {
        let [first, last] =
            self.sightings.filter(|[first, last]| last.0 - first.0 >= MIN_SECONDS && last.1 > first.1)?;
        Some((1.0 + more - last.1) * (last.0 - first.0) / (last.1 - first.1))
    }
}

/// Formats an estimated time, rounded so that it claims no false precision.
pub(super) fn roughly(seconds: f32) -> String {
    match seconds {
        ..55.0 => format!("{:.0} s", (seconds / 5.0).ceil().max(1.0) * 5.0),
        ..5400.0 => format!("{:.0} min", (seconds / 60.0).round()),
        _ => format!("{:.1} h", seconds / 3600.0),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_follows_the_pace_and_starts_over_with_the_next_stretch() {
        let mut estimator = TimeEstimator::default();
        estimator.note(100.0, 0.5);
        assert_eq!(estimator.seconds_left(0.0), None);
        estimator.note(130.0, 0.75);
        assert_eq!(
            [0.0, 1.0].map(|more| estimator.seconds_left(more).map(roughly)),
            [Some("30 s".into()), Some("3 min".into())]
        );
        estimator.note(160.0, 0.0);
        assert_eq!(estimator.seconds_left(0.0), None);
    }
}
