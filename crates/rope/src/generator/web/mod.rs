//! Web puzzles: the sweet hangs from several ropes in a regular pattern, rests between presses so that the player can
//! think, and the order of the presses matters.

mod coverage;
mod decoys;
mod finishing;
mod lessons;
mod opening;
mod partial;
mod peg_pattern;
mod positions;
mod progression;
mod spikes;
mod stars;
mod targets;
#[cfg(test)]
mod tests;
mod timed_parts;

use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::GenerationParams;
use levelsmith_core::seed::Rng;
use levelsmith_evolve::grammar::Grammar;

pub use self::finishing::SHORTCUT_SEARCH_TICKS;
use self::finishing::finish;
pub(crate) use self::lessons::LESSONS;
use self::progression::{early_ropes, lay_out};
use self::targets::Targets;
use super::TimelineSource;
use super::design::Design;
use super::evolution::{Evaluation, PLAYABLE, REAL_PUZZLE, WELL_FORMED, evolve, retry_until_built, shipped};
use crate::puzzle::Puzzle;
use crate::timeline::{Beat, Kind, Timeline};

/// The number of attempts for any timeline, and for one that has given a playable design.
const ATTEMPTS: [u32; 2] = [5, 12];
// The limits on rope events before and after a part takes the sweet off its ropes. Timelines outside them hardly ever
// give a design.
const MIN_EARLY_ROPES: usize = 2;
const MAX_LATE_ROPES: usize = 1;
/// The faults that a missing or unwanted part counts as. It exceeds 1 so that a wrong length is tolerated first.
const FAULTS_PER_WRONG_PART: usize = 2;
/// Divides the faults allowed for the shipped grammar, which can give whatever is wanted.
const STRICTNESS: usize = 4;

/// Generates a web puzzle. Returns `None` if the budget runs out or the job is stopped.
pub(super) fn generate(
    params: &GenerationParams,
    source: &TimelineSource,
    rng: &mut Rng,
    job: &JobControl,
) -> Option<Design> {
    let mut generator = WebGenerator::new(params, source);
    let grammar = match source {
        TimelineSource::Shipped => &generator.narrowed(shipped(include_str!("../../../../../assets/rope/webs.bnf"))),
        TimelineSource::Evolved(grammar) => grammar,
        TimelineSource::Given(timeline) | TimelineSource::ForWeb(timeline) => {
            let design = retry_until_built(job, || generator.try_to_build(timeline, rng))?;
            return Some(Design { puzzle: Puzzle { timeline: Some(timeline.clone()), ..design.puzzle }, ..design });
        }
    };
    evolve(grammar, rng, job, |timeline, faults_allowed, rng| generator.evaluate(timeline, faults_allowed, rng))
}

/// Evaluates timelines for one set of parameters, and relaxes its targets as they fail.
struct WebGenerator {
    targets: Targets,
    /// Whether the timelines come from the user, so that any parts will do.
    takes_any_parts: bool,
}

impl WebGenerator {
    fn new(params: &GenerationParams, source: &TimelineSource) -> Self {
        let mut targets = Targets::new(params);
        if matches!(source, TimelineSource::Given(_) | TimelineSource::ForWeb(_)) {
            // Every event of a given timeline must happen, so the difficulty is whatever results.
            (targets.difficulty, targets.no_last_cut_chance) = (None, 0.0);
        }
        Self { targets, takes_any_parts: !matches!(source, TimelineSource::Shipped) }
    }

    /// Removes the unwanted parts from the grammar. Evolution would seldom hit on the wanted ones among all of them.
    fn narrowed(&self, grammar: Grammar) -> Grammar {
        let without = |grammar: Grammar, keeps: &dyn Fn(Kind) -> bool| {
            grammar.without(|text| Kind::ALL.into_iter().any(|kind| !keeps(kind) && kind.is_spelt_in(text)))
        };
        // A rule that would lose every alternative stays whole, so kinds from later revisions are removed on their own.
        let known = without(grammar, &|kind| self.targets.known_kinds.contains(&kind));
        without(known, &|kind| self.targets.may_have(kind))
    }

    /// Scores a timeline by its length and kinds, and then by how far a design built from it gets.
    fn evaluate(&mut self, timeline: &Timeline, faults_allowed: usize, rng: &mut Rng) -> Evaluation {
        let (kinds, targets) = (timeline.kinds(), &self.targets);
        let (ropes, early) = (kinds.iter().filter(|kind| kind.is_rope()).count(), early_ropes(&timeline.0));
        let wrong = |part: Kind| {
            kinds.iter().filter(|&&kind| kind == part).count().abs_diff(targets.features.contains(&part).into())
        };
        let parts = Kind::ALL.into_iter().filter(|&kind| kind != Kind::Rope && !self.takes_any_parts);
        let faults = kinds.len().abs_diff(targets.events)
            + MIN_EARLY_ROPES.min(ropes).saturating_sub(early)
            + (ropes - early).saturating_sub(MAX_LATE_ROPES)
            + FAULTS_PER_WRONG_PART * parts.map(wrong).sum::<usize>();
        if faults > faults_allowed / if self.takes_any_parts { 1 } else { STRICTNESS } {
            return Evaluation { fitness: WELL_FORMED / (1 + faults) as f32, design: None, was_played: false };
        }
        self.try_to_build(timeline, rng)
    }

    /// Tries several times to build a finished design from the timeline.
    fn try_to_build(&mut self, timeline: &Timeline, rng: &mut Rng) -> Evaluation {
        let (timed_parts, beats): (Vec<Beat>, Vec<Beat>) =
            timeline.0.iter().partition(|beat| beat.kind.properties().is_timed);
        let (timed_parts, mut fitness) = (Timeline(timed_parts).kinds(), 0.0_f32);
        let starts_still = timed_parts.iter().any(|kind| kind.properties().period_ticks.is_some());
        for attempt in 0..ATTEMPTS[1] {
            if attempt == ATTEMPTS[0] && fitness < PLAYABLE {
                break;
            }
            let reached = match lay_out(&beats, starts_still, &self.targets, rng)
                .map(|layout| finish(layout, &timed_parts, &mut self.targets, rng))
            {
                Err(progress) => WELL_FORMED + (PLAYABLE - WELL_FORMED) * progress,
                Ok(Err(rejection)) => PLAYABLE + (REAL_PUZZLE - PLAYABLE) * rejection.progress(),
                Ok(Ok(mut design)) => {
                    design.puzzle.timeline = Timeline::of_play(&design.puzzle, &design.script);
                    let feature = timeline.kinds().into_iter().find(|&kind| kind != Kind::Rope).unwrap_or(Kind::Rope);
                    design.puzzle.backdrop = Some(if self.takes_any_parts {
                        feature.descriptor().lessons.backdrop
                    } else {
                        self.targets.backdrop
                    });
                    return Evaluation { fitness: REAL_PUZZLE, design: Some(design), was_played: true };
                }
            };
            fitness = fitness.max(reached);
        }
        self.targets.fail();
        Evaluation { fitness, design: None, was_played: true }
    }
}
