//! Builds the ropes that the sweet hangs from at the start of a web puzzle.

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};

use super::peg_pattern::AXIS;
use crate::World;
use crate::generator::design::NOWHERE;
use crate::generator::placement::{PLACEMENT_AREA, clearance, is_inside};
use crate::puzzle::{Part, Puzzle, round_point, round_to_hundredths};
use crate::script::Script;
use crate::sim::parts::elastic::Elastic;
use crate::sim::parts::tether::Tether;

// Distances are in tiles.
/// The range of the sweet's distance below the topmost peg.
const SWEET_DEPTHS: [i32; 2] = [2, 6];
/// How far to either side of a single peg the sweet may start.
const SWINGS_REACH: i32 = 6;
const ROPE_LENGTHS: std::ops::Range<f32> = 2.9..12.0;
const STRETCHES: [f32; 2] = [2.0, 5.0];
const SHORTEST_ELASTIC: f32 = 1.5;
const PEG_CLEARANCE: f32 = 0.7;
/// The range of the extra length that a slack rope has.
const SLACKS: [f32; 2] = [0.8, 3.0];
const SLACK_CHANCE: f32 = 0.6;
const SETTLING_TICKS: u32 = 300;
const STILL_TICKS: u32 = 20;

/// Hangs the sweet from the pegs in `own`, which run from left to right, and clear of the pattern's `others`. The
/// topmost ropes become the elastics.
pub(super) fn web(
    mut own: Vec<Vec2>,
    others: &[Vec2],
    elastics: usize,
    may_swing: bool,
    rng: &mut Rng,
) -> Option<Puzzle> {
    let ropes = own.len();
    let (left, right) = own.first().zip(own.last()).map_or((AXIS, AXIS), |(left, right)| (left.x, right.x));
    let x = if rng.chance(0.7) { (left + right) / 2.0 } else { rng.span(left, right).round().clamp(left, right) };
    let x = x + if may_swing { rng.between(-SWINGS_REACH, SWINGS_REACH) as f32 } else { 0.0 };
    let top = own.iter().chain(others).map(|peg| peg.y).reduce(f32::min).unwrap_or(PLACEMENT_AREA.min.y);
    let sweet = vec2(x, top + rng.between(2 * SWEET_DEPTHS[0], 2 * SWEET_DEPTHS[1]) as f32 / 2.0);
    own.sort_by(|a, b| (a.y + (a.x - x).abs()).total_cmp(&(b.y + (b.x - x).abs())));

    let mut slacks: Vec<(Vec2, f32)> = Vec::new();
    let mut puzzle = Puzzle { sweet: sweet.into(), creature: NOWHERE, ..Puzzle::default() };
    for (place, &peg) in own.iter().enumerate() {
        let (at, distance) = (round_point(peg), peg.distance(sweet));
        ROPE_LENGTHS.contains(&distance).then_some(())?;
        let twins = slacks.iter().find(|(other, _)| *other == vec2(2.0 * x - peg.x, peg.y)).map(|&(_, slack)| slack);
        let is_slack = ropes > 2 && rng.chance(SLACK_CHANCE);
        let slack = twins.unwrap_or(if is_slack { rng.span(SLACKS[0], SLACKS[1]) } else { 0.0 });
        slacks.push((peg, slack));
        puzzle.parts.push(if place < elastics {
            let length = (distance - rng.span(STRETCHES[0], STRETCHES[1])).max(SHORTEST_ELASTIC);
            Part::Elastic(Elastic { at, length: round_to_hundredths(length) })
        } else {
            Part::Rope(Tether { at, length: ((distance + slack) * 100.0).ceil() / 100.0 })
        });
    }
    let settled = |puzzle: &Puzzle, ticks| Script::default().outcome(World::approximate(puzzle), ticks);
    if elastics > 0 {
        puzzle.sweet = round_point(settled(&puzzle, SETTLING_TICKS).sweet.at);
    }
    let is_off_ropes = |peg: &Vec2| {
        let rest = puzzle.parts.iter().copied().filter(|part| part.at() != *peg).collect();
        clearance(&Puzzle { parts: rest, ..puzzle.clone() }, *peg) > PEG_CLEARANCE
    };
    let is_clear =
        own.iter().chain(others).all(|peg| peg.distance(puzzle.sweet.into()) > ROPE_LENGTHS.start && is_off_ropes(peg));
    let is_still = ropes == 0 || may_swing || settled(&puzzle, STILL_TICKS).is_at_rest();
    (is_clear && is_still && is_inside(&PLACEMENT_AREA, puzzle.sweet.into())).then_some(puzzle)
}
