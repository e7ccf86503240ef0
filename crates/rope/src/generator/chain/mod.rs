//! Chain puzzles, as in Shaker et al.: each part hands the sweet to the next, and the only question is when to press.

mod evaluation;
mod progression;
mod rating;
mod settings;
mod stars_and_spikes;
#[cfg(test)]
mod tests;

use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::GenerationParams;
use levelsmith_core::seed::{Rng, stream};

use self::evaluation::{evaluate, try_to_build};
use self::progression::{RetryPolicy, lay_out};
use self::settings::Settings;
use super::TimelineSource;
use super::evolution::{evolve, retry_until_built, shipped};
use crate::generator::design::Design;
use crate::timeline::Timeline;

/// How far the measured difficulty may be from the dial at first. The tolerance widens with each timeline that fails.
const FIRST_TOLERANCE: f32 = 0.1;
const TOLERANCE_PER_FAILURE: f32 = 0.001;

/// Generates a chain puzzle. The flag is true if the design is only playable, and does not pass every check.
pub(super) fn generate(
    params: &GenerationParams,
    source: &TimelineSource,
    rng: &mut Rng,
    job: &JobControl,
) -> Option<(Design, bool)> {
    let settings = Settings::new(params);
    let grammar = match (source, &settings.lesson) {
        (TimelineSource::Given(timeline) | TimelineSource::ForWeb(timeline), _) | (_, Some(timeline)) => {
            let playable = Settings { is_paper: true, ..settings.clone() };
            return [(&settings, false), (&playable, true)].into_iter().find_map(|(settings, falls_short)| {
                Some((retry_until_built(job, || try_to_build(timeline, settings, 1.0, rng))?, falls_short))
            });
        }
        (TimelineSource::Shipped, None) => &shipped(include_str!("../../../../../assets/rope/timeline.bnf")),
        (TimelineSource::Evolved(grammar), None) => grammar,
    };
    let mut tolerance = FIRST_TOLERANCE;
    let design = evolve(grammar, rng, job, |timeline, faults_allowed, rng| {
        let evaluation = evaluate(timeline, &settings, tolerance, faults_allowed, rng);
        tolerance += if evaluation.was_played { TOLERANCE_PER_FAILURE } else { 0.0 };
        evaluation
    });
    Some((design?, false))
}

/// Whether one run of the paper's algorithm finds a playable design for the timeline.
pub fn single_attempt_works(timeline: &Timeline, params: &GenerationParams) -> bool {
    lay_out(timeline, &Settings::new(params), RetryPolicy::SINGLE_ATTEMPT, &mut stream(params.seed, 1)).is_ok()
}
