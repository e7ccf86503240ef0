//! The calibration of the difficulty dial against the reference bots, as the benchmark panel-dial measures it.
//!
//! The first few hazards in a level cost the bots far more than the last few, so equal steps in their failure rate take
//! ever larger steps in hazards.

/// A level's hazard density, from 0 to 1, at even steps of the difficulty dial.
const DENSITIES: [f32; 5] = [0.0, 0.06, 0.24, 0.48, 1.0];
/// The failure rate of each reference bot at the same steps of the dial as [`DENSITIES`].
const FAILURE_RATES: [[f32; 5]; 3] =
    [[0.19, 0.42, 0.66, 0.75, 0.86], [0.06, 0.21, 0.37, 0.47, 0.55], [0.02, 0.06, 0.17, 0.17, 0.21]];

/// Interpolates between five values that lie at even steps of the dial.
fn along(steps: [f32; 5], dial: f32) -> f32 {
    let place = dial.clamp(0.0, 1.0) * (steps.len() - 1) as f32;
    let step = (place as usize).min(steps.len() - 2);
    steps[step] + (steps[step + 1] - steps[step]) * (place - step as f32)
}

/// The hazard density that a position of the difficulty dial stands for.
pub(super) fn density_at(dial: f32) -> f32 {
    along(DENSITIES, dial)
}

/// The position of the difficulty dial that stands for a hazard density. It is the inverse of [`density_at`].
pub(super) fn dial_for(density: f64) -> f64 {
    let shares = DENSITIES.windows(2).map(|step| (density - f64::from(step[0])) / f64::from(step[1] - step[0]));
    shares.map(|share| share.clamp(0.0, 1.0)).sum::<f64>() / (DENSITIES.len() - 1) as f64
}

/// The index of the reference bot whose failure rate on levels of this difficulty is nearest to `failure_rate`.
pub fn closest_skill(difficulty: f32, failure_rate: f32) -> usize {
    let distance = |skill: usize| (along(FAILURE_RATES[skill], difficulty) - failure_rate).abs();
    (0..FAILURE_RATES.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_dial_can_be_read_back() {
        for dial in [0.0, 0.1, 0.5, 0.9, 1.0] {
            assert!((dial_for(density_at(dial).into()) - f64::from(dial)).abs() < 1e-5);
        }
    }

    #[test]
    fn the_same_record_means_more_skill_on_harder_levels() {
        assert_eq!([0.0, 0.4, 1.0].map(|difficulty| closest_skill(difficulty, 0.33)), [0, 1, 2]);
    }
}
