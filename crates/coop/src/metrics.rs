//! Metrics of how cooperative, how balanced and how hard a room is.

use levelsmith_core::job_control::JobControl;
use levelsmith_core::metrics::{Metrics, difficulty_between};

use super::reachability::{Claim, Reachability, bit, ones};
use super::room::{Room, Who};
use super::zones::Zones;

const MAX_TRAPS_COUNTED: u32 = 4;
const REACHABILITY_STEPS: u64 = 3_000_000;

/// The weights of the sum that measures a room's effort, and the scale from that effort to a difficulty.
pub(crate) struct DifficultyWeights {
    pub per_diamond: f64,
    pub per_move: f64,
    pub needing_both: f64,
    pub per_trap: f64,
    /// The effort that makes a difficulty of 0.
    pub easy: f64,
    /// The effort that makes a difficulty of 0.9. Harder rooms crowd into the last tenth.
    pub hard: f64,
}

impl DifficultyWeights {
    /// The weights that were fitted to the failures of pairs of novice bots. An effort that is 0.1 higher means about
    /// ten more failures in a hundred.
    pub const FITTED: Self =
        Self { per_diamond: 0.06, per_move: 0.09, needing_both: 0.0, per_trap: 0.08, easy: 0.2, hard: 0.66 };
}

/// The two scores of Ramos (2015), each from -1 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Scores {
    /// The collaboration score: 1 when every diamond needs both characters, and -1 when none does.
    pub collaboration: f64,
    /// The balance score: 1 when every diamond is the rectangle's alone, and -1 when every one is the circle's.
    pub balance: f64,
}

/// A function that picks one of the two scores.
pub(crate) type Score = fn(Scores) -> f64;

impl Scores {
    /// Each score, with the key of its dial.
    pub const DIALS: [(&str, Score); 2] = [("collaboration", |it| it.collaboration), ("balance", |it| it.balance)];

    /// Returns the scores of diamonds with these claims.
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

    /// Scores a room by our reachability analysis.
    pub fn by_reachability(room: &Room, reachability: &Reachability) -> Self {
        // A lone character has nobody to collaborate with, whatever the analysis makes of a diamond.
        let has_both = room.circle.is_some() && room.rectangle.is_some();
        let claims = (0..room.diamonds.len()).map(reachability.claims());
        Self::of(claims.map(|claim| if claim == Claim::Nobody && has_both { Claim::Together } else { claim }))
    }

    /// Scores a room by the thesis's zones.
    pub fn by_zones(room: &Room) -> Self {
        let zones = Zones::new(room);
        Self::of(room.diamonds.iter().map(|&at| zones.claim_at(at.into())))
    }

    /// Returns the larger of the differences in collaboration and in balance.
    pub fn distance_to(self, other: Self) -> f64 {
        (self.collaboration - other.collaboration).abs().max((self.balance - other.balance).abs())
    }
}

/// Measures all of a room's metrics.
pub(crate) fn measure(room: &Room) -> Metrics {
    let job = JobControl::default().with_steps(REACHABILITY_STEPS);
    let reachability = Reachability::of_diamonds(room).within(&job);
    let all = (0..room.diamonds.len()).map(bit).sum();
    let (scores, zone_scores) = (Scores::by_reachability(room, &reachability), Scores::by_zones(room));
    let metrics = Metrics::new(difficulty(&reachability, all, &DifficultyWeights::FITTED))
        .with("collaboration", scores.collaboration)
        .with("balance", scores.balance)
        .with("zone_collaboration", zone_scores.collaboration)
        .with("zone_balance", zone_scores.balance)
        .with("diamonds", room.diamonds.len() as u32)
        .with("traps", traps(&reachability, all))
        .with("characters", Who::BOTH.into_iter().filter_map(|who| room.start_of(who)).count() as u32);
    let counts =
        room.piece_lists().into_iter().filter_map(|list| Some((list.descriptor().count_metric?, list.count())));
    counts
        .fold(metrics, |metrics, (name, count)| metrics.with(name, count as u32))
        .marked_if_cut_short(job.is_out_of_steps())
}

/// Returns the difficulty, from 0 to 1, of taking the targets in a bit set.
pub(crate) fn difficulty(reachability: &Reachability, targets: u64, weights: &DifficultyWeights) -> f64 {
    let claims = reachability.claims();
    let moves = reachability.moves();
    let effort_of = |target: usize| {
        weights.per_diamond
            + weights.per_move * moves(target) as f64
            + if claims(target) == Claim::Together { weights.needing_both } else { 0.0 }
    };
    let traps = f64::from(traps(reachability, targets).min(MAX_TRAPS_COUNTED));
    let effort = ones(targets).map(effort_of).sum::<f64>() + weights.per_trap * traps;
    difficulty_between(effort, weights.easy, weights.hard)
}

/// Counts the traps: floors that a character can get to too early, which puts one of the targets out of reach.
pub(super) fn traps(reachability: &Reachability, targets: u64) -> u32 {
    let Some((within_reach, everywhere)) = reachability.spread(reachability.start, true).last() else { return 0 };
    let is_trap = |who: Who, floor: usize| {
        targets & within_reach & !reachability.targets_within_reach(reachability.start.with_floor(who, floor), true)
            != 0
    };
    let traps_for = |who: Who| ones(everywhere.floors[who as usize]).filter(|&floor| is_trap(who, floor)).count();
    Who::BOTH.into_iter().map(traps_for).sum::<usize>() as u32
}
