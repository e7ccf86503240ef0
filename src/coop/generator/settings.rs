//! The co-op dials and lessons, and what an order comes to once they are read.

use super::patterns::Pattern;
use crate::base::dials::{Dial, Scale};
use crate::base::mode_level::{Lesson, Order};
use crate::coop::metrics::Scores;
use crate::coop::room::Who;
use crate::coop::survey::Claim;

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
];

pub(crate) const LESSONS: &[Lesson] = &[
    Lesson { title: "Two friends", tip: "The circle jumps for the high one. The rectangle lies flat for the low one." },
    Lesson { title: "The boost", tip: "Jump on the flat rectangle, let it grow tall, then jump again." },
    Lesson { title: "Colours", tip: "Each of you passes through your own colour, and only that." },
    Lesson { title: "The ferry", tip: "Only the rectangle can stand on yellow. Ride it across." },
    Lesson { title: "No way back", tip: "Some drops cannot be climbed again. Agree on the order before you go." },
    Lesson { title: "The bridge", tip: "The rectangle lies flat in the dip, and the circle rolls over it." },
    Lesson { title: "The step", tip: "The circle waits at the wall. The tall rectangle leans on it, and it grows." },
];

/// For each lesson: its pattern, and its diamonds for both, for the circle and for the rectangle.
const LESSON_PLANS: [(Pattern, [usize; 3]); LESSONS.len()] = [
    (Pattern::Tunnel, [0, 1, 1]),
    (Pattern::Boost, [2, 0, 0]),
    (Pattern::Split, [0, 2, 2]),
    (Pattern::Ferry, [2, 0, 0]),
    (Pattern::Drop, [1, 1, 1]),
    (Pattern::Bridge, [1, 1, 1]),
    (Pattern::Step, [1, 1, 0]),
];

pub(super) const CLAIMS: [Claim; 3] = [Claim::Together, Claim::Only(Who::Circle), Claim::Only(Who::Rectangle)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    Evolved,
    Thesis,
    ThesisOnce,
    Baseline,
}

#[derive(Clone, Debug)]
pub(super) struct Settings {
    pub difficulty: f64,
    pub method: Method,
    pub wanted: Scores,
    /// How many diamonds of each of [`CLAIMS`] come nearest to that.
    pub quota: [usize; 3],
    pub patterns: Vec<Pattern>,
    pub lesson: Option<Pattern>,
}

impl Settings {
    pub fn new(order: &Order) -> Self {
        let [method, diamonds, collaboration, balance] = std::array::from_fn(|index| order.dials[index]);
        let difficulty = f64::from(order.difficulty());
        if let Some(plans) = order.journey_step.and_then(|step| LESSON_PLANS.get(..=usize::from(step))) {
            let (pattern, quota) = plans[plans.len() - 1];
            let wanted =
                Scores::of(CLAIMS.into_iter().zip(quota).flat_map(|(claim, count)| std::iter::repeat_n(claim, count)));
            let patterns = plans.iter().map(|&(pattern, _)| pattern).collect();
            return Self { difficulty, method: Method::Evolved, wanted, quota, patterns, lesson: Some(pattern) };
        }
        let count = if diamonds == 0 { (2.6 + 3.6 * difficulty).round() as usize } else { diamonds as usize };
        let wanted = Scores { collaboration: f64::from(collaboration) / 100.0, balance: f64::from(balance) / 100.0 };
        let together = (count as f64 * (1.0 + wanted.collaboration) / 2.0).round() as usize;
        let apart = count - together;
        // An odd one out goes to the circle or the rectangle by the seed.
        let tie_break = if order.seed.is_multiple_of(2) { 1e-6 } else { -1e-6 };
        let rectangles =
            (((apart as f64 + wanted.balance * count as f64) / 2.0 + tie_break).round() as usize).min(apart);
        Self {
            difficulty,
            method: [Method::Evolved, Method::Thesis, Method::ThesisOnce, Method::Baseline][method as usize],
            wanted,
            quota: [together, apart - rectangles, rectangles],
            patterns: Pattern::ALL.into_iter().filter(|pattern| pattern.least_difficulty() <= difficulty).collect(),
            lesson: None,
        }
    }

    pub fn diamonds(&self) -> usize {
        self.quota.iter().sum()
    }
}
