//! The settings that a generator works from, read from the generation parameters and the revision's choices.

use levelsmith_core::mode_level::GenerationParams;

use crate::metrics::{Score, Scores};
use crate::reachability::{Claim, Reachability};
use crate::room::{Backdrop, Room, Who};
use crate::solver::Moveset;

/// The kinds of diamond that a quota counts, in its order.
pub(super) const CLAIMS: [Claim; 3] = [Claim::Together, Claim::Only(Who::Circle), Claim::Only(Who::Rectangle)];

/// How diamonds are placed. The values are those of the `generator` dial, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Our own method, which uses the reachability analysis.
    Own,
    /// The thesis's method, repeated until the scores match the dials.
    Thesis,
    /// The thesis's method, run once.
    ThesisOnce,
    /// The thesis's baseline, which places no diamond that needs both characters.
    Baseline,
}

/// The choices in which the generator's revisions differ. `revisions.rs` gives each revision its values.
#[derive(Clone, Copy, Debug)]
pub(super) struct Choices {
    /// Returns how many diamonds of each of [`CLAIMS`] a lesson has, or `None` if there is no such lesson.
    pub quota_of_lesson: fn(usize) -> Option<[usize; 3]>,
    /// Returns the unrounded number of diamonds for a difficulty and a seed, where the `diamonds` dial is on auto.
    pub usual_diamond_count: fn(f64, u64) -> f64,
    /// Takes the place of `usual_diamond_count` for the thesis's three methods.
    pub usual_diamond_count_for_thesis: fn(f64, u64) -> f64,
    /// The moves with which rooms of sections and given rooms are proven.
    pub moveset: Moveset,
    /// Whether rooms of sections have the heavy circle. Planned rooms always have it.
    pub has_heavy_circle_in_sections: bool,
    /// Whether the first rounds of planning take only a room that meets a difficulty that was asked for.
    pub insists_on_difficulty: bool,
    /// Whether a planned room must come as near to the collaboration and balance dials as its diamonds allow.
    pub insists_on_dials: bool,
}

/// Everything that a generator is asked for.
#[derive(Clone, Debug)]
pub(super) struct Settings {
    pub choices: Choices,
    pub seed: u64,
    pub difficulty: f64,
    pub method: Method,
    pub wanted: Scores,
    /// How many diamonds of each of [`CLAIMS`] come nearest to the `wanted` scores.
    pub quota: [usize; 3],
    /// Whether the number of diamonds was asked for.
    pub is_count_given: bool,
    /// The index of the lesson that the room is for, if it is for one.
    pub lesson: Option<usize>,
    pub backdrop: Option<Backdrop>,
    /// Whether the first rounds take only a room that meets the difficulty.
    pub insists_on_difficulty: bool,
}

const ROUNDING: f64 = 1e-6;
const MARGIN_OF_THE_IMPOSSIBLE: f64 = 0.1;

fn scores_of(quota: [usize; 3]) -> Scores {
    Scores::of(CLAIMS.into_iter().zip(quota).flat_map(|(claim, count)| std::iter::repeat_n(claim, count)))
}

impl Settings {
    pub fn new(params: &GenerationParams, choices: Choices) -> Self {
        let [method, diamonds, collaboration, balance, backdrop] = std::array::from_fn(|index| params.dials[index]);
        let backdrop = (backdrop as usize).checked_sub(1).map(|index| Backdrop::ALL[index]);
        let (seed, difficulty) = (params.seed, f64::from(params.difficulty()));
        let lesson = params.journey_step.map(usize::from);
        if let Some(quota) = lesson.and_then(choices.quota_of_lesson) {
            let wanted = scores_of(quota);
            return Self {
                choices,
                seed,
                difficulty,
                method: Method::Own,
                wanted,
                quota,
                is_count_given: false,
                lesson,
                backdrop,
                insists_on_difficulty: false,
            };
        }
        let usual_count =
            if method == 0 { choices.usual_diamond_count } else { choices.usual_diamond_count_for_thesis };
        let count = if diamonds == 0 { usual_count(difficulty, seed).round() as usize } else { diamonds as usize };
        let wanted = Scores { collaboration: f64::from(collaboration) / 100.0, balance: f64::from(balance) / 100.0 };
        let together = (count as f64 * (1.0 + wanted.collaboration) / 2.0).round() as usize;
        let apart = count - together;
        // The seed decides whether an odd diamond goes to the circle or to the rectangle.
        let tie_break = if params.seed.is_multiple_of(2) { 1e-6 } else { -1e-6 };
        let rectangles =
            (((apart as f64 + wanted.balance * count as f64) / 2.0 + tie_break).round() as usize).min(apart);
        Self {
            choices,
            seed,
            difficulty,
            method: [Method::Own, Method::Thesis, Method::ThesisOnce, Method::Baseline][method as usize],
            wanted,
            quota: [together, apart - rectangles, rectangles],
            is_count_given: diamonds != 0,
            lesson: None,
            insists_on_difficulty: choices.insists_on_difficulty && params.asks_for_difficulty() && diamonds == 0,
            backdrop,
        }
    }

    /// Whether diamonds with these claims are acceptable in place of the quota. They must be within half a diamond of
    /// both dials, and neither a lesson nor a number of diamonds may have been asked for.
    pub fn tolerates(&self, claims: &[Claim]) -> bool {
        let is_near = Scores::of(claims.iter().copied()).distance_to(self.wanted) <= 1.001 / claims.len() as f64;
        is_near && !self.is_count_given && self.lesson.is_none()
    }

    /// Returns how far a score may be from its dial without a warning. A dial that was moved must be met as nearly as
    /// so many diamonds allow, and one at its default to within a diamond.
    pub fn margin(&self, score: Score) -> f64 {
        let (wanted, count) = (self.wanted, self.diamonds() as f64);
        // Only the diamonds that do not need both characters can lean to one of them.
        let is_possible = wanted.balance.abs() <= (1.0 - wanted.collaboration) / 2.0 + 0.005;
        match () {
            () if score(wanted) == 0.0 => 2.0 / count - ROUNDING,
            () if is_possible => self.miss_of_quota(score).max(0.5 / count) + ROUNDING,
            () => MARGIN_OF_THE_IMPOSSIBLE,
        }
    }

    fn miss_of_quota(&self, score: Score) -> f64 {
        (score(scores_of(self.quota)) - score(self.wanted)).abs()
    }

    /// Whether the room comes as near to the dials as any could. This is always true for a lesson, and if the revision
    /// does not insist on the dials.
    pub fn is_met_by(&self, room: &Room) -> bool {
        !self.choices.insists_on_dials || self.lesson.is_some() || {
            let scores = Scores::by_reachability(room, &Reachability::of_diamonds(room));
            Scores::DIALS.into_iter().all(|(_, score)| {
                let margin = self.margin(score).max(self.miss_of_quota(score) + ROUNDING);
                (score(scores) - score(self.wanted)).abs() <= margin
            })
        }
    }

    /// Returns the total number of diamonds.
    pub fn diamonds(&self) -> usize {
        self.quota.iter().sum()
    }
}
