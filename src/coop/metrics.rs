//! How cooperative, how balanced and how hard a room is.

use super::generator::thesis::Zones;
use super::room::{Room, Who};
use super::survey::{Claim, Survey, bit, ones};
use crate::base::metrics::{Metrics, difficulty_between};

// The effort that each of these adds.
const A_DIAMOND: f64 = 0.5;
const A_MOVE_TO_IT: f64 = 0.4;
const NEEDING_BOTH: f64 = 0.5;
const A_TRAP: f64 = 1.3;
const MOST_TRAPS_COUNTED: u32 = 4;
/// The efforts that make difficulties of 0 and of 0.9. Harder rooms crowd into the last tenth.
const EASY_EFFORT: f64 = 2.0;
const HARD_EFFORT: f64 = 8.5;

/// The two scores of Ramos (2015), each from -1 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scores {
    /// 1 when every diamond needs both, -1 when none does.
    pub collaboration: f64,
    /// 1 when every diamond is the rectangle's alone, -1 when every one is the circle's.
    pub balance: f64,
}

impl Scores {
    pub fn of(claims: impl IntoIterator<Item = Claim>) -> Self {
        let (mut collaboration, mut balance, mut count) = (0.0, 0.0, 0.0_f64);
        for claim in claims {
            count += 1.0;
            collaboration += if claim == Claim::Together { 1.0 } else { -1.0 };
            balance += match claim {
                Claim::Only(Who::Rectangle) => 1.0,
                Claim::Only(Who::Circle) => -1.0,
                _ => 0.0,
            };
        }
        Self { collaboration: collaboration / count.max(1.0), balance: balance / count.max(1.0) }
    }

    pub fn by_survey(room: &Room, survey: &Survey) -> Self {
        // A lone character has nobody to collaborate with, whatever the survey makes of a diamond.
        let has_both = room.circle.is_some() && room.rectangle.is_some();
        let claims = (0..room.diamonds.len()).map(survey.claims());
        Self::of(claims.map(|claim| if claim == Claim::Nobody && has_both { Claim::Together } else { claim }))
    }

    pub fn by_zones(room: &Room) -> Self {
        let zones = Zones::new(room);
        Self::of(room.diamonds.iter().map(|&at| zones.claim_at(at.into())))
    }

    /// The larger of the two differences.
    pub fn distance_to(self, other: Self) -> f64 {
        (self.collaboration - other.collaboration).abs().max((self.balance - other.balance).abs())
    }
}

pub(crate) fn measure(room: &Room) -> Metrics {
    let survey = Survey::of_diamonds(room);
    let all = (0..room.diamonds.len()).map(bit).sum();
    let (scores, zone_scores) = (Scores::by_survey(room, &survey), Scores::by_zones(room));
    Metrics::new(difficulty(&survey, all))
        .with("collaboration", scores.collaboration)
        .with("balance", scores.balance)
        .with("zone_collaboration", zone_scores.collaboration)
        .with("zone_balance", zone_scores.balance)
        .with("diamonds", room.diamonds.len() as u32)
        .with("traps", traps(&survey, all))
        .with("characters", Who::BOTH.into_iter().filter_map(|who| room.start_of(who)).count() as u32)
        .with("obstacles", room.obstacles.len() as u32)
        .with("elevators", room.elevators.len() as u32)
        .with("gates", room.gates.len() as u32)
        .with("crates", room.crates.len() as u32)
}

/// Of taking these of the survey's targets.
pub(crate) fn difficulty(survey: &Survey, targets: u64) -> f64 {
    let claims = survey.claims();
    let moves = survey.moves();
    let effort_of = |target: usize| {
        A_DIAMOND
            + A_MOVE_TO_IT * moves(target) as f64
            + if claims(target) == Claim::Together { NEEDING_BOTH } else { 0.0 }
    };
    let effort =
        ones(targets).map(effort_of).sum::<f64>() + A_TRAP * f64::from(traps(survey, targets).min(MOST_TRAPS_COUNTED));
    difficulty_between(effort, EASY_EFFORT, HARD_EFFORT)
}

/// The floors that a character can get to too early, and so lose the level.
pub(super) fn traps(survey: &Survey, targets: u64) -> u32 {
    let Some((within_reach, everywhere)) = survey.spread(survey.start, true).last() else { return 0 };
    let is_trap = |who: Who, floor: usize| {
        targets & within_reach & !survey.targets_within_reach(survey.start.with_floor(who, floor), true) != 0
    };
    let traps_for = |who: Who| ones(everywhere.floors[who as usize]).filter(|&floor| is_trap(who, floor)).count();
    Who::BOTH.into_iter().map(traps_for).sum::<usize>() as u32
}
