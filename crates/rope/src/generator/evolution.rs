//! The search that both generators share: evolve timelines, or retry a given one, until a design passes every check.

use levelsmith_core::job_control::JobControl;
use levelsmith_core::seed::Rng;
use levelsmith_evolve::grammar::Grammar;
use levelsmith_evolve::grammatical::{first_generation, next_generation};

use super::design::Design;
use crate::timeline::Timeline;

const GENERATIONS_PER_RUN: u32 = 30;
const MAX_RUNS: usize = 200;
/// Each time this many runs have failed, a timeline may have one more fault. The user's grammar may be unable to give
/// the wanted length or kinds.
const RUNS_PER_FAULT: usize = 16;
/// The number of simulated timelines at which progress is shown as one half.
const USUAL_TIMELINES_PLAYED: f32 = 100.0;
/// How many times a given timeline is tried before the generator gives up.
const MAX_BUILD_ATTEMPTS: u32 = 300;

// The fitness of a timeline that has the wanted events, of one that gave a playable design, and of one that passed.
pub(super) const WELL_FORMED: f32 = 0.3;
pub(super) const PLAYABLE: f32 = 0.7;
pub(super) const REAL_PUZZLE: f32 = 1.0;

/// The result of evaluating one timeline.
pub(super) struct Evaluation {
    pub fitness: f32,
    /// The finished design, if one passed every check.
    pub design: Option<Design>,
    /// Whether the evaluation ran the simulation, and did not reject the timeline by its events alone.
    pub was_played: bool,
}

/// Parses one of the game's own grammars.
pub(super) fn shipped(source: &str) -> Grammar {
    Grammar::parse(source).expect("the shipped grammars are valid")
}

/// Calls `try_to_build` until it gives a design, the attempts run out or the job is stopped.
pub(super) fn retry_until_built(job: &JobControl, mut try_to_build: impl FnMut() -> Evaluation) -> Option<Design> {
    (0..MAX_BUILD_ATTEMPTS).take_while(|_| !job.should_stop()).find_map(|_| try_to_build().design)
}

/// Evolves timelines and, as in the paper, stops at the first design that passes. `evaluate` is told how many faults a
/// timeline may have.
pub(super) fn evolve(
    grammar: &Grammar,
    rng: &mut Rng,
    job: &JobControl,
    mut evaluate: impl FnMut(&Timeline, usize, &mut Rng) -> Evaluation,
) -> Option<Design> {
    let mut played = 0.0;
    for run in 0..MAX_RUNS {
        let mut population = first_generation(grammar, rng);
        for _ in 0..GENERATIONS_PER_RUN {
            let mut fitnesses = vec![0.0; population.len()];
            for (codons, fitness) in population.iter().zip(&mut fitnesses) {
                let Some(timeline) = grammar.sentence(codons).and_then(|sentence| sentence.parse().ok()) else {
                    continue;
                };
                let evaluation = evaluate(&timeline, run / RUNS_PER_FAULT, rng);
                if evaluation.design.is_some() || job.should_stop() {
                    return evaluation.design;
                }
                *fitness = evaluation.fitness;
                played += f32::from(u8::from(evaluation.was_played));
                job.report(played / (played + USUAL_TIMELINES_PLAYED));
            }
            population = next_generation(&population, &fitnesses, rng);
        }
    }
    None
}
