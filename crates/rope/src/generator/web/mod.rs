//! Web puzzles, the default from revision 2 on: ropes in a figure, rests to think in, and choices that matter.

mod chapters;
mod clockwork;
mod decoys;
mod draft;
mod figure;
mod finishing;
mod opening;
mod siting;
mod spikes;
mod stars;
#[cfg(test)]
mod tests;
mod ways;
mod weaving;
mod wishes;

use levelsmith_core::job_control::JobControl;
use levelsmith_core::mode_level::GenerationParams;
use levelsmith_core::seed::Rng;
use levelsmith_evolve::grammar::Grammar;

pub(crate) use self::chapters::LESSONS;
pub use self::finishing::SHORTCUT_SEARCH_TICKS;
use self::finishing::finish;
use self::weaving::{early_ropes, weave};
use self::wishes::Wishes;
use super::TimelineSource;
use super::evolution::{Judgement, PLAYABLE, REAL_PUZZLE, WELL_FORMED, evolve, grow, shipped};
use super::run::Design;
use crate::puzzle::Puzzle;
use crate::timeline::{Beat, Kind, Timeline};

/// At any timeline, and at one that has given a playable design.
const ATTEMPTS: [u32; 2] = [5, 12];
// Timelines with fewer ropes to start on, or with more after a part has taken the sweet away, hardly ever give a design.
const LEAST_EARLY_ROPES: usize = 2;
const MOST_LATE_ROPES: usize = 1;
/// So a wrong length is let pass first.
const FAULTS_A_WRONG_PART: usize = 2;
/// The shipped grammar can give whatever is wanted, so its timelines are let off this many times later.
const STRICTNESS: usize = 4;

/// Generates a web puzzle. Returns `None` if the budget runs out or the job is stopped.
pub(super) fn generate(
    params: &GenerationParams,
    source: &TimelineSource,
    rng: &mut Rng,
    job: &JobControl,
) -> Option<Design> {
    let mut loom = Loom::new(params, source);
    let grammar = match source {
        TimelineSource::Shipped => &loom.narrowed(shipped(include_str!("../../../../../assets/rope/webs.bnf"))),
        TimelineSource::Evolved(grammar) => grammar,
        TimelineSource::Given(timeline) | TimelineSource::ForWeb(timeline) => {
            let design = grow(job, || loom.realise(timeline, rng))?;
            return Some(Design { puzzle: Puzzle { timeline: Some(timeline.clone()), ..design.puzzle }, ..design });
        }
    };
    evolve(grammar, rng, job, |timeline, faults_allowed, rng| loom.judge(timeline, faults_allowed, rng))
}

/// Judges timelines for one order, and asks for less as they fail.
struct Loom {
    wishes: Wishes,
    /// The timelines are the user's, so any parts will do.
    takes_any_parts: bool,
}

impl Loom {
    fn new(params: &GenerationParams, source: &TimelineSource) -> Self {
        let mut wishes = Wishes::new(params);
        if matches!(source, TimelineSource::Given(_) | TimelineSource::ForWeb(_)) {
            // Every event happens, and the difficulty is what comes of them.
            (wishes.difficulty, wishes.chance_of_no_last_cut) = (None, 0.0);
        }
        Self { wishes, takes_any_parts: !matches!(source, TimelineSource::Shipped) }
    }

    /// Evolution would seldom hit on the wanted parts among all of them.
    fn narrowed(&self, grammar: Grammar) -> Grammar {
        let without = |grammar: Grammar, keeps: &dyn Fn(Kind) -> bool| {
            grammar.without(|text| Kind::ALL.into_iter().any(|kind| !keeps(kind) && kind.is_spelt_in(text)))
        };
        // A rule that would lose every alternative stays whole, so kinds from later revisions are removed on their own.
        let known = without(grammar, &|kind| self.wishes.known_kinds.contains(&kind));
        without(known, &|kind| self.wishes.may_have(kind))
    }

    /// By the wanted length and kinds, and then by how far a design of it gets.
    fn judge(&mut self, timeline: &Timeline, faults_allowed: usize, rng: &mut Rng) -> Judgement {
        let (kinds, wishes) = (timeline.kinds(), &self.wishes);
        let (ropes, early) = (kinds.iter().filter(|kind| kind.is_rope()).count(), early_ropes(&timeline.0));
        let wrong = |part: Kind| {
            kinds.iter().filter(|&&kind| kind == part).count().abs_diff(wishes.features.contains(&part).into())
        };
        let parts = Kind::ALL.into_iter().filter(|&kind| kind != Kind::Rope && !self.takes_any_parts);
        let faults = kinds.len().abs_diff(wishes.events)
            + LEAST_EARLY_ROPES.min(ropes).saturating_sub(early)
            + (ropes - early).saturating_sub(MOST_LATE_ROPES)
            + FAULTS_A_WRONG_PART * parts.map(wrong).sum::<usize>();
        if faults > faults_allowed / if self.takes_any_parts { 1 } else { STRICTNESS } {
            return Judgement { fitness: WELL_FORMED / (1 + faults) as f32, design: None, was_played: false };
        }
        self.realise(timeline, rng)
    }

    fn realise(&mut self, timeline: &Timeline, rng: &mut Rng) -> Judgement {
        let (clockwork, beats): (Vec<Beat>, Vec<Beat>) =
            timeline.0.iter().partition(|beat| beat.kind.properties().is_timed);
        let (clockwork, mut fitness) = (Timeline(clockwork).kinds(), 0.0_f32);
        let starts_still = clockwork.iter().any(|kind| kind.properties().period_ticks.is_some());
        for attempt in 0..ATTEMPTS[1] {
            if attempt == ATTEMPTS[0] && fitness < PLAYABLE {
                break;
            }
            let reached = match weave(&beats, starts_still, &self.wishes, rng)
                .map(|woven| finish(woven, &clockwork, &mut self.wishes, rng))
            {
                Err(progress) => WELL_FORMED + (PLAYABLE - WELL_FORMED) * progress,
                Ok(Err(flaw)) => PLAYABLE + (REAL_PUZZLE - PLAYABLE) * flaw.progress(),
                Ok(Ok(mut design)) => {
                    design.puzzle.timeline = Timeline::of_play(&design.puzzle, &design.script);
                    let feature = timeline.kinds().into_iter().find(|&kind| kind != Kind::Rope).unwrap_or(Kind::Rope);
                    design.puzzle.backdrop = Some(if self.takes_any_parts {
                        feature.facts().lessons.backdrop
                    } else {
                        self.wishes.backdrop
                    });
                    return Judgement { fitness: REAL_PUZZLE, design: Some(design), was_played: true };
                }
            };
            fitness = fitness.max(reached);
        }
        self.wishes.fail();
        Judgement { fitness, design: None, was_played: true }
    }
}
