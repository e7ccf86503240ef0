//! The co-op dials and lessons, and what an order comes to once they are read.

use levelsmith_core::dials::{Dial, Scale};
use levelsmith_core::mode_level::{GenerationParams, Lesson};
use levelsmith_core::seed::in_turn;

use super::{bays, planned};
use crate::metrics::{Score, Scores};
use crate::reachability::{Claim, Reachability};
use crate::room::{Backdrop, Room, Who};
use crate::solver::Skills;

/// Share codes name dials by their place here, so new ones go at the end.
pub(crate) const DIALS: &[Dial] = &[
    Dial {
        key: "generator",
        help: "Ours, or the thesis's: until it matches, once, or its baseline",
        scale: Scale::Choice(&["evolved", "thesis", "thesis-once", "baseline"]),
        default: 0,
    },
    Dial {
        key: "diamonds",
        help: "How many; auto follows the difficulty",
        scale: Scale::Choice(&["auto", "1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12"]),
        default: 0,
    },
    Dial {
        key: "collaboration",
        help: "From no diamond that needs both players, to all",
        scale: Scale::Signed,
        default: 0,
    },
    Dial {
        key: "balance",
        help: "From all for the circle, to all for the rectangle",
        scale: Scale::Signed,
        default: 0,
    },
    Dial {
        key: "backdrop",
        help: "The drawing behind the room",
        scale: Scale::Choice(&["any", "harbour", "mill", "balloons", "night"]),
        default: 0,
    },
];

pub(crate) const LESSONS: &[Lesson] = &[
    Lesson { title: "Two friends", tip: "The circle jumps for the high one. The rectangle lies flat for the low one." },
    Lesson { title: "The boost", tip: "Jump on the flat rectangle, let it grow tall, then jump again." },
    Lesson { title: "Colours", tip: "Each of you passes through your own colour, and only that." },
    Lesson { title: "The ferry", tip: "Only the rectangle can stand on yellow. Ride it across." },
    Lesson { title: "No way back", tip: "Some drops cannot be climbed again. Agree on the order before you go." },
    Lesson { title: "The bridge", tip: "The rectangle lies flat in the dip, and the circle rolls over it." },
    Lesson { title: "The step", tip: "The circle waits at the wall. The tall rectangle leans on it, and it grows." },
    Lesson { title: "The lock", tip: "A locked door shows how many diamonds it still needs. Take them, and it opens." },
    Lesson {
        title: "The plate",
        tip: "The door stays open only while one of you stays on its plate. Say when you are out.",
    },
    Lesson {
        title: "The crate",
        tip: "The rectangle pushes the crate, and the grown circle stops it: right on the plate.",
    },
    Lesson {
        title: "The knock",
        tip: "Jump up through the yellow, grow in the air, and hit the tall rectangle from below.",
    },
];

pub(super) const CLAIMS: [Claim; 3] = [Claim::Together, Claim::Only(Who::Circle), Claim::Only(Who::Rectangle)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Own,
    Thesis,
    ThesisOnce,
    Baseline,
}

#[derive(Clone, Debug)]
pub(super) struct Settings {
    revision: u8,
    pub seed: u64,
    pub difficulty: f64,
    pub method: Method,
    pub wanted: Scores,
    /// How many diamonds of each of [`CLAIMS`] come nearest to that.
    pub quota: [usize; 3],
    /// The number of diamonds was asked for.
    pub is_count_given: bool,
    /// Its place among [`LESSONS`].
    pub lesson: Option<usize>,
    pub backdrop: Option<Backdrop>,
    /// The first rounds take only a room that meets the difficulty.
    pub insists_on_difficulty: bool,
}

const ROUNDING: f64 = 1e-6;
const MARGIN_OF_THE_IMPOSSIBLE: f64 = 0.1;

fn scores_of(quota: [usize; 3]) -> Scores {
    Scores::of(CLAIMS.into_iter().zip(quota).flat_map(|(claim, count)| std::iter::repeat_n(claim, count)))
}

impl Settings {
    pub fn new(params: &GenerationParams) -> Self {
        let [method, diamonds, collaboration, balance, backdrop] = std::array::from_fn(|index| params.dials[index]);
        let backdrop = (backdrop as usize).checked_sub(1).map(|index| Backdrop::ALL[index]);
        let (&GenerationParams { revision, seed, .. }, difficulty) = (params, f64::from(params.difficulty()));
        let lesson = params.journey_step.map(usize::from);
        let quota_of_lesson = if revision == 1 { bays::quota_of_lesson } else { planned::quota_of_lesson };
        if let Some(quota) = lesson.and_then(quota_of_lesson) {
            let wanted = scores_of(quota);
            return Self {
                revision,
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
        let usual_count = match revision >= 2 && method == 0 {
            true => 2.3 + 2.2 * difficulty + in_turn(&[-0.5, 0.0, 0.6], seed),
            false => 2.6 + 3.6 * difficulty,
        };
        let count = if diamonds == 0 { usual_count.round() as usize } else { diamonds as usize };
        let wanted = Scores { collaboration: f64::from(collaboration) / 100.0, balance: f64::from(balance) / 100.0 };
        let together = (count as f64 * (1.0 + wanted.collaboration) / 2.0).round() as usize;
        let apart = count - together;
        // An odd one out goes to the circle or the rectangle by the seed.
        let tie_break = if params.seed.is_multiple_of(2) { 1e-6 } else { -1e-6 };
        let rectangles =
            (((apart as f64 + wanted.balance * count as f64) / 2.0 + tie_break).round() as usize).min(apart);
        Self {
            revision,
            seed,
            difficulty,
            method: [Method::Own, Method::Thesis, Method::ThesisOnce, Method::Baseline][method as usize],
            wanted,
            quota: [together, apart - rectangles, rectangles],
            is_count_given: diamonds != 0,
            lesson: None,
            insists_on_difficulty: revision >= 3 && params.asks_for_difficulty() && diamonds == 0,
            backdrop,
        }
    }

    /// Whether diamonds with these claims may stand in for the quota: within half a diamond of both dials, and only
    /// where no more than the dials was asked for.
    pub fn tolerates(&self, claims: &[Claim]) -> bool {
        let is_near = Scores::of(claims.iter().copied()).distance_to(self.wanted) <= 1.001 / claims.len() as f64;
        is_near && !self.is_count_given && self.lesson.is_none()
    }

    /// How far a score may be from its dial without a warning. A dial that was moved must be met as nearly as so
    /// many diamonds allow, and one at its default to within a diamond.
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

    /// From revision 3 on, whether the room comes as near to the dials as any could.
    pub fn is_met_by(&self, room: &Room) -> bool {
        self.revision < 3 || self.lesson.is_some() || {
            let scores = Scores::by_reachability(room, &Reachability::of_diamonds(room));
            Scores::DIALS.into_iter().all(|(_, score)| {
                let margin = self.margin(score).max(self.miss_of_quota(score) + ROUNDING);
                (score(scores) - score(self.wanted)).abs() <= margin
            })
        }
    }

    /// Before revision 3, only planned rooms had the heavy circle.
    pub fn has_heavy_circle_in_bays(&self) -> bool {
        self.revision >= 3
    }

    pub fn skills(&self) -> Skills {
        if self.revision == 1 { Skills::OfRevision1 } else { Skills::All }
    }

    pub fn diamonds(&self) -> usize {
        self.quota.iter().sum()
    }
}
