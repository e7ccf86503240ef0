//! Adds timed parts to a finished path. A patrol makes the player choose when to start, and a time limit makes them
//! hurry.

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};
use levelsmith_core::simulation::{Simulation, Status, TICK_SECONDS};

use super::peg_pattern::AXIS;
use super::positions::nearest;
use crate::World;
use crate::generator::design::Design;
use crate::generator::placement::{PLACEMENT_AREA, gap_at, is_inside};
use crate::puzzle::{Part, Point, round_point};

use crate::sim::{SPIKE_REACH, STAR_REACH};

const PROPOSALS: u32 = 40;
/// A patrol crosses the path only where the sweet is faster than this, in tiles per tick.
const MIN_SPEED: f32 = 0.06;
const HALF_FLIGHTS_TILES: [i32; 2] = [3, 5];
/// The gap between a patrol's reach and any place where the sweet waits.
const MARGIN_TILES: f32 = 0.6;
/// The number of starting times that are tried within a patrol's period.
const PHASES: u32 = 12;
/// How many of the starting times must lose.
const STUNG_PHASES: std::ops::RangeInclusive<usize> = 2..=6;

/// Adds a hazard that patrols horizontally or vertically across the path, and delays the solution to the safest start.
pub(super) fn add_patrol(
    design: &Design,
    make: fn([Point; 2]) -> Part,
    period_ticks: u32,
    rng: &mut Rng,
) -> Option<Design> {
    let Design { puzzle, script, trail } = design;
    let waiting_places =
        || trail.windows(2).filter(|step| step[0].distance(step[1]) < MIN_SPEED / 8.0).map(|step| step[0]);
    (0..PROPOSALS).find_map(|_| {
        let tick = rng.between(1, trail.len() as i32 - 1) as usize;
        let (at, step) = (trail[tick].round(), trail[tick] - trail[tick - 1]);
        let along = if step.y.abs() > step.x.abs() / 2.0 { Vec2::X } else { Vec2::Y };
        let half = rng.between(HALF_FLIGHTS_TILES[0], HALF_FLIGHTS_TILES[1]);
        let middle = if along == Vec2::X && (at.x - AXIS).abs() <= half as f32 { vec2(AXIS, at.y) } else { at };
        let line = || (-half..=half).map(|tiles| middle + along * tiles as f32);
        let is_clear = |place: Vec2| is_inside(&PLACEMENT_AREA, place) && gap_at(puzzle, place) > 0.0;
        let leaves_rests = || line().all(|place| nearest(place, waiting_places()) > SPIKE_REACH + MARGIN_TILES);
        (step.length() > MIN_SPEED && line().all(is_clear) && leaves_rests()).then_some(())?;
        let mut puzzle = puzzle.clone();
        puzzle.parts.push(make([round_point(line().next()?), round_point(line().next_back()?)]));
        puzzle.check().ok()?;
        let delayed = |phase: u32| script.delayed_from(0, (phase * period_ticks / PHASES) as i32);
        let until_tick = trail.len() as u32 + 2 * period_ticks;
        let is_stung =
            |&phase: &u32| delayed(phase).outcome(World::approximate(&puzzle), until_tick).status() != Status::Won;
        let stung: Vec<u32> = (0..PHASES).filter(is_stung).collect();
        let safety = |&phase: &u32| stung.iter().map(|it| it.abs_diff(phase).min(PHASES - it.abs_diff(phase))).min();
        let safest = (0..PHASES).rev().max_by_key(safety).filter(|_| STUNG_PHASES.contains(&stung.len()))?;
        Design::replayed(&puzzle, &delayed(safest), until_tick).map(|(design, _)| design)
    })
}

/// Puts a time limit on the last star that the solution takes and that has none yet, leaving it `spare_seconds` to
/// spare.
pub(super) fn add_time_limit(
    Design { puzzle, script, trail }: &Design,
    make: fn(Point, f32) -> Part,
    spare_seconds: f32,
) -> Option<Design> {
    let unfused = puzzle.stars.iter().filter(|&&star| puzzle.parts.iter().all(|part| part.at() != star.into()));
    let taken = |&star: &[f32; 2]| Some((trail.iter().position(|at| at.distance(star.into()) < STAR_REACH)?, star));
    let (tick, at) = unfused.filter_map(taken).max_by_key(|&(tick, _)| tick)?;
    let mut puzzle = puzzle.clone();
    puzzle.parts.push(make(at, (tick as f32 * TICK_SECONDS + spare_seconds).ceil()));
    puzzle.check().ok()?;
    Design::replayed(&puzzle, script, trail.len() as u32).map(|(design, _)| design)
}
