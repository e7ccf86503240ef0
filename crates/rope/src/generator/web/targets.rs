//! What the generation parameters ask of a web puzzle. Targets are relaxed one by one if designs keep missing them.

use crate::edition::Edition;
use levelsmith_core::mode_level::GenerationParams;
use levelsmith_core::seed::{RandomDraws, Rng, in_turn, stream};

use super::lessons;
use crate::generator::dials::Dials;
use crate::generator::revisions::Revision;
use crate::proof::MIN_WINDOW_TICKS;
use crate::puzzle::{Backdrop, MAX_USABLE_PARTS};
use crate::sim::parts::Purpose;
use crate::timeline::Kind;

// Each pair gives a value at the easy end of the difficulty dial and at the hard end.
const EVENTS: [f32; 2] = [2.4, 6.4];
/// How many ticks early or late every press may be.
const SLACK_TICKS: [f32; 2] = [10.0, 4.0];
const PAIRS_OF_SPIKES: [f32; 2] = [0.1, 2.5];
const SLOW_PRESS_CHANCE: [f32; 2] = [0.8, 0.1];
const NO_LAST_CUT_CHANCE: [f32; 2] = [0.6, 0.0];
const FUSES_SPARE_SECONDS: [f32; 2] = [3.0, 1.0];

/// From this difficulty on, a puzzle should have three ropes, a trap and a simpler win.
const DEMANDING_DIFFICULTY: f32 = 0.35;
const MIN_EVENTS_FOR_TWO_FEATURES: usize = 4;
const SECOND_FEATURE_CHANCE: f32 = 0.5;
/// The limit on rope events. Other parts make up the rest of a longer timeline.
const MAX_ROPES: usize = 6;
/// A struggling timeline is lengthened until it has this many ropes. With fewer, some parts leave few designs to find.
const ROOMY_ROPES: usize = 3;

/// The highest difficulty of a Journey step that shows a part, and of one that develops it.
const LESSONS_DIFFICULTIES: [f32; 2] = [0.1, 0.4];
/// How far the measured difficulty may be from the dial at first, and how much each miss adds to that.
const TOLERANCE: [f32; 2] = [0.1, 0.006];
// How many designs may be rejected for missing each soft requirement.
const SIMPLER_WIN_REJECTIONS: u32 = 4;
const TRAP_REJECTIONS: u32 = 8;
const INCOMPLETE_SEARCH_REJECTIONS: u32 = 4;
const CRAMPED_REJECTIONS: u32 = 40;
/// Divides most rejection limits for the longest timelines, which seldom give a design at all.
const LONGEST_TIMELINE_DIVISOR: u32 = 3;
/// The targets are relaxed each time this many timelines have failed.
const TIMELINES_PER_RELAXATION: u32 = 14;

/// What a web puzzle should be like.
#[derive(Clone, Debug)]
pub(super) struct Targets {
    /// The wanted difficulty, or `None` if a dial has set the number of events.
    pub difficulty: Option<f32>,
    pub events: usize,
    pub edition: Edition,
    /// The kinds of part that the revision may choose from.
    pub known_kinds: &'static [Kind],
    /// The kinds that the timeline should have besides ropes. It should have no others.
    pub features: Vec<Kind>,
    pub backdrop: Backdrop,
    pub has_winches: bool,
    pub least_winches: usize,
    pub has_decoys: bool,
    pub spikes: usize,
    /// How many ticks early or late every press may be.
    pub slack_ticks: u32,
    /// The chance that a press on a moving sweet falls at the turn of a swing.
    pub slow_press_chance: f32,
    /// The chance that the sweet swings into the mouth on its last rope, without a final cut.
    pub no_last_cut_chance: f32,
    pub fuses_spare_seconds: f32,
    /// How strongly stars late on the path are preferred, from 0 to 1. Late stars give less of the solution away.
    pub star_lateness: f32,
    // How many more designs may be rejected for missing each soft requirement.
    pub trap_rejections: u32,
    pub simpler_win_rejections: u32,
    pub incomplete_search_rejections: u32,
    pub cramped_rejections: u32,
    /// How far the measured difficulty may be from the wanted one.
    pub tolerance: f32,
    timelines_per_relaxation: u32,
    /// The number of leading `features` that are never given up.
    fixed_features: usize,
    is_lesson: bool,
    failures: u32,
}

/// Picks the kinds that a puzzle has besides ropes, with the main one first.
fn features_for(main: Kind, events: usize, known_kinds: &[Kind], rng: &mut Rng) -> Vec<Kind> {
    let has_second = events >= MIN_EVENTS_FOR_TWO_FEATURES && rng.chance(SECOND_FEATURE_CHANCE);
    let wanted = (1 + usize::from(has_second)).max(events.saturating_sub(MAX_ROPES) + usize::from(main.is_rope()));
    let mut features = vec![main];
    while features.len() < wanted {
        let kind = rng.one_of(&known_kinds[1..]);
        // Two reusable parts would leave too many sequences of presses to search.
        let goes_along = |other: &Kind| *other != kind && !(other.is_reusable() && kind.is_reusable());
        features.extend(features.iter().all(goes_along).then_some(kind));
    }
    features.retain(|&kind| kind != Kind::Rope);
    features
}

impl Targets {
    pub fn new(params: &GenerationParams) -> Self {
        let (mut rng, dials) = (stream(params.seed, 0), Dials::of(params));
        let Revision { web_kinds: known_kinds, edition, .. } = Revision::of(params);
        let step = params.journey_step.and_then(|step| lessons::step(step.into()));
        let step = step.filter(|step| known_kinds.contains(&step.kind));
        let difficulty = params.difficulty().min(match step.map(|step| step.purpose) {
            Some(Purpose::Show) => LESSONS_DIFFICULTIES[0],
            Some(Purpose::Develop) => LESSONS_DIFFICULTIES[1],
            _ => 1.0,
        });
        let dialled = |[easy, hard]: [f32; 2]| easy + (hard - easy) * difficulty;
        let events = dials.events.unwrap_or((dialled(EVENTS) + rng.span(0.0, 1.0)) as usize);
        let main_feature =
            dials.feature.filter(|kind| known_kinds.contains(kind)).unwrap_or(in_turn(known_kinds, params.seed));
        let features =
            step.map_or_else(|| features_for(main_feature, events, known_kinds, &mut rng), |step| step.kinds());
        let teaches_winches = step.is_some_and(|step| step.has_winches && step.kind == Kind::Rope);
        // Bellows and a trolley are easiest to understand on a sweet that hangs still.
        let is_plain = difficulty <= LESSONS_DIFFICULTIES[0]
            && matches!(features[..], [kind] if kind.is_reusable() && kind.properties().moves_hanging_sweet);
        let least = 2 + features.iter().filter(|kind| !kind.is_rope()).count() + usize::from(teaches_winches);
        let events = match step.map(|step| step.purpose) {
            _ if dials.events.is_some() => events,
            _ if is_plain => 2,
            Some(Purpose::Show) => least,
            Some(_) => events.min(MAX_ROPES).max(least + 1),
            None => events.max(least + usize::from(difficulty >= DEMANDING_DIFFICULTY)),
        };
        // Reversing gravity nearly always offers a recovery, so such puzzles need no trap.
        let (is_demanding, is_forgiving) =
            (difficulty >= DEMANDING_DIFFICULTY, features.iter().any(|kind| kind.properties().reverses_gravity));
        let divisor = if events >= MAX_USABLE_PARTS { LONGEST_TIMELINE_DIVISOR } else { 1 };
        Self {
            difficulty: dials.events.is_none().then_some(difficulty),
            events,
            edition,
            known_kinds,
            features,
            backdrop: step.map_or(main_feature.descriptor().lessons.backdrop, |step| step.backdrop),
            has_winches: step.is_none_or(|step| step.has_winches && (teaches_winches || step.purpose != Purpose::Show)),
            least_winches: teaches_winches.into(),
            has_decoys: difficulty > LESSONS_DIFFICULTIES[0] && step.is_none_or(|step| step.has_winches),
            spikes: dials.spikes.unwrap_or(2 * dialled(PAIRS_OF_SPIKES) as usize),
            slack_ticks: dialled(SLACK_TICKS).round() as u32,
            slow_press_chance: dialled(SLOW_PRESS_CHANCE),
            no_last_cut_chance: dialled(NO_LAST_CUT_CHANCE),
            fuses_spare_seconds: dialled(FUSES_SPARE_SECONDS),
            star_lateness: difficulty,
            trap_rejections: if is_demanding && !is_forgiving { TRAP_REJECTIONS / divisor } else { 0 },
            simpler_win_rejections: if is_demanding { SIMPLER_WIN_REJECTIONS / divisor } else { 0 },
            incomplete_search_rejections: INCOMPLETE_SEARCH_REJECTIONS / divisor,
            cramped_rejections: CRAMPED_REJECTIONS,
            timelines_per_relaxation: TIMELINES_PER_RELAXATION / divisor,
            tolerance: TOLERANCE[0],
            fixed_features: step.map_or(usize::from(main_feature != Kind::Rope), |step| step.kinds().len()),
            is_lesson: step.is_some(),
            failures: 0,
        }
    }

    /// Whether a timeline may contain this kind, now or after the targets are relaxed.
    pub fn may_have(&self, kind: Kind) -> bool {
        kind == Kind::Rope || self.features.contains(&kind) || kind.properties().is_timed && self.takes_timed_parts()
    }

    fn takes_timed_parts(&self) -> bool {
        self.events > MAX_ROPES && !self.is_lesson
    }

    /// Widens the tolerance after a design has missed the wanted difficulty.
    pub fn miss_difficulty(&mut self) {
        self.tolerance += TOLERANCE[1];
    }

    /// Counts a failed timeline, and relaxes the targets at intervals.
    pub fn fail(&mut self) {
        self.failures += 1;
        if self.failures.is_multiple_of(self.timelines_per_relaxation) {
            self.slack_ticks = (self.slack_ticks - 1).max(MIN_WINDOW_TICKS / 2);
            self.tolerance += TOLERANCE[0] / 4.0;
            if self.difficulty.is_some()
                && self.events < self.features.len() + ROOMY_ROPES
                && self.failures > TIMELINES_PER_RELAXATION
            {
                self.events += 1;
            }
            // A part that was not asked for gives way to a rope, or to a timed part, which fits onto any design.
            let extra = self.features.iter().skip(self.fixed_features).rposition(|kind| !kind.properties().is_timed);
            extra.into_iter().for_each(|extra| _ = self.features.remove(self.fixed_features + extra));
            let spare = self
                .known_kinds
                .iter()
                .copied()
                .rfind(|kind| kind.properties().is_timed && !self.features.contains(kind));
            let spare = spare.filter(|_| self.takes_timed_parts());
            self.features.extend(spare);
        }
    }
}
