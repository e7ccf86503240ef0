//! Summaries of a benchmark's samples.

pub(super) fn mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, count) = values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

/// The smallest sample that at least `share` of them do not exceed.
pub(super) fn percentile(values: impl IntoIterator<Item = f64>, share: f64) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    values.get(((values.len() as f64 * share).ceil() as usize).saturating_sub(1)).copied().unwrap_or(f64::NAN)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn summaries_of_one_to_twenty() {
        let values = || (1..=20).rev().map(f64::from);
        assert_eq!([mean(values()), percentile(values(), 0.5), percentile(values(), 0.95)], [10.5, 10.0, 19.0]);
    }
}
