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

/// The correlation of the two lists' ranks. Equal values share theirs.
pub(super) fn spearman(a: &[f64], b: &[f64]) -> f64 {
    let centred_ranks = |values: &[f64]| -> Vec<f64> {
        values.iter().map(|value| values.iter().map(|other| f64::from(value.total_cmp(other) as i8)).sum()).collect()
    };
    let (a, b) = (centred_ranks(a), centred_ranks(b));
    let product = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    product(&a, &b) / (product(&a, &a) * product(&b, &b)).sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn summaries_of_one_to_twenty() {
        let values = || (1..=20).rev().map(f64::from);
        assert_eq!([mean(values()), percentile(values(), 0.5), percentile(values(), 0.95)], [10.5, 10.0, 19.0]);
        assert_eq!(spearman(&[1.0, 2.0, 3.0, 4.0], &[0.1, 7.0, 5.0, 90.0]), 0.8);
    }
}
