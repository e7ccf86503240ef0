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

use levelsmith_core::mode_level::GenerationParams;
use levelsmith_core::seed::Rng;
use levelsmith_evolve::grammar::Grammar;

pub use self::chapters::LESSONS;
use self::chapters::backdrop_of;
pub use self::finishing::SHORTCUT_SEARCH_TICKS;
use self::finishing::finish;
use self::weaving::{early_ropes, weave};
use self::wishes::{CLOCKWORK, Wishes};
use super::TimelineSource;
use super::judging::{Judgement, PLAYABLE, REAL_PUZZLE, WELL_FORMED};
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

/// Judges timelines for one order, and asks for less as they fail.
pub(super) struct Loom {
    wishes: Wishes,
    /// The timelines are the user's, so any parts will do.
    takes_any_parts: bool,
}

impl Loom {
    pub fn new(params: &GenerationParams, source: &TimelineSource) -> Self {
        let mut wishes = Wishes::new(params);
        if matches!(source, TimelineSource::Given(_) | TimelineSource::ForWeb(_)) {
            // Every event happens, and the difficulty is what comes of them.
            (wishes.difficulty, wishes.chance_of_no_last_cut) = (None, 0.0);
        }
        Self { wishes, takes_any_parts: !matches!(source, TimelineSource::Shipped) }
    }

    /// Evolution would seldom hit on the wanted parts among all of them.
    pub fn narrowed(&self, grammar: Grammar) -> Grammar {
        let unwanted = Kind::ALL.map(|kind| (!self.wishes.may_have(kind)).then_some(kind));
        grammar.without(|text| unwanted.iter().flatten().any(|kind| kind.is_spelt_in(text)))
    }

    /// By the wanted length and kinds, and then by how far a design of it gets.
    pub fn judge(&mut self, timeline: &Timeline, faults_allowed: usize, rng: &mut Rng) -> Judgement {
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

    pub fn realise(&mut self, timeline: &Timeline, rng: &mut Rng) -> Judgement {
        let (clockwork, beats): (Vec<Beat>, Vec<Beat>) =
            timeline.0.iter().partition(|beat| CLOCKWORK.contains(&beat.kind));
        let (clockwork, mut fitness) = (Timeline(clockwork).kinds(), 0.0_f32);
        for attempt in 0..ATTEMPTS[1] {
            if attempt == ATTEMPTS[0] && fitness < PLAYABLE {
                break;
            }
            let reached = match weave(&beats, clockwork.contains(&Kind::Wasp), &self.wishes, rng)
                .map(|woven| finish(woven, &clockwork, &mut self.wishes, rng))
            {
                Err(progress) => WELL_FORMED + (PLAYABLE - WELL_FORMED) * progress,
                Ok(Err(flaw)) => PLAYABLE + (REAL_PUZZLE - PLAYABLE) * flaw.progress(),
                Ok(Ok(mut design)) => {
                    design.puzzle.timeline = Timeline::of_play(&design.puzzle, &design.script);
                    let feature = timeline.kinds().into_iter().find(|&kind| kind != Kind::Rope).unwrap_or(Kind::Rope);
                    design.puzzle.backdrop =
                        Some(if self.takes_any_parts { backdrop_of(feature) } else { self.wishes.backdrop });
                    return Judgement { fitness: REAL_PUZZLE, design: Some(design), was_played: true };
                }
            };
            fitness = fitness.max(reached);
        }
        self.wishes.fail();
        Judgement { fitness, design: None, was_played: true }
    }
}
