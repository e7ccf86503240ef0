//! Adds stars on a chain's solution path, and spikes on the paths of likely mistakes.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::simulation::{Simulation, Status};

use crate::World;
use crate::generator::design::Design;
use crate::generator::placement::{PLACEMENT_AREA, gap_at, is_inside};
use crate::puzzle::round_point;
use crate::script::Script;
use crate::sim::SPIKE_REACH;

/// The ideal position of each star, as a share of the path's length.
const STAR_SHARES: [f32; 3] = [0.22, 0.54, 0.85];
const MIN_STAR_CLEARANCE: f32 = 0.45;
const MIN_SPIKE_CLEARANCE: f32 = 1.1;
/// The gap between a spike's reach and every path whose presses are within the timing slack, in tiles.
const SPIKE_MARGIN: f32 = 0.3;
/// The furthest that a spike may be from the solution's path, in tiles. Beyond that it guards no likely mistake.
const FURTHEST_GUARD: f32 = 5.0;
const SPIKE_SPACING: f32 = 3.0;
/// The timing errors that spikes are placed to punish, in ticks.
const MISTIMINGS: [i32; 4] = [-45, -22, 22, 45];
const TICKS_PER_SAMPLE: u32 = 3;

/// Places the stars along the path, and returns whether there was room for all three.
pub(super) fn place_stars(Design { puzzle, trail, .. }: &mut Design) -> bool {
    let mut length = 0.0;
    let walk = |pair: &[Vec2]| {
        length += pair[0].distance(pair[1]);
        (length, pair[1])
    };
    let path: Vec<(f32, Vec2)> = trail.windows(2).map(walk).collect();
    for share in STAR_SHARES {
        let roomy = path
            .iter()
            .map(|&(along, at)| (gap_at(puzzle, at), along, at))
            .filter(|place| place.0 > MIN_STAR_CLEARANCE);
        let merit = |&(gap, along, _): &(f32, f32, Vec2)| gap.min(1.2) - 6.0 * (along / length - share).abs();
        let best = roomy.max_by(|a, b| merit(a).total_cmp(&merit(b)));
        puzzle.stars.extend(best.map(|(_, _, at)| round_point(at)));
    }
    puzzle.stars.len() == STAR_SHARES.len()
}

/// Places up to `count` spikes. Paths that win despite a skipped press are blocked first, and then the wrong paths
/// nearest to the right one.
pub(super) fn set_spikes(Design { puzzle, script, trail }: &mut Design, count: usize, slack_ticks: u32) {
    if count == 0 {
        return;
    }
    let (start, until_tick) = (World::approximate(puzzle), trail.len() as u32 + 60);
    let path_of = |script: &Script, is_wanted: fn(&World) -> bool| {
        let (mut world, mut path) = (start.clone(), Vec::new());
        script.play(&mut world, until_tick, |world| {
            path.extend((world.ticks() % TICKS_PER_SAMPLE == 0 && is_wanted(world)).then_some(world.sweet.at))
        });
        (path, world.status() == Status::Won)
    };
    let mistimed = |shifts: Vec<i32>| {
        (0..script.0.len()).flat_map(move |press| shifts.clone().into_iter().map(move |shift| (press, shift)))
    };
    let right_paths = mistimed(vec![-(slack_ticks as i32), slack_ticks as i32])
        .flat_map(|(press, shift)| path_of(&script.mistimed(press, shift), |_| true).0);
    let right: Vec<Vec2> = right_paths.chain(trail.iter().copied()).collect();

    let skips = (0..script.0.len()).map(|press| (script.skipping(press), true));
    let mut places: Vec<(f32, Vec2)> = Vec::new();
    for (wrong, is_skip) in
        skips.chain(mistimed(MISTIMINGS.into()).map(|(press, shift)| (script.mistimed(press, shift), false)))
    {
        // Waiting on a rope is no mistake.
        let (path, wins) = path_of(&wrong, |world| !world.is_tied());
        let open =
            path.into_iter().filter(|&at| is_inside(&PLACEMENT_AREA, at) && gap_at(puzzle, at) > MIN_SPIKE_CLEARANCE);
        let distances =
            open.map(|at| (right.iter().map(|point| point.distance_squared(at)).fold(f32::MAX, f32::min).sqrt(), at));
        let guards = distances.filter(|(distance, _)| (SPIKE_REACH + SPIKE_MARGIN..FURTHEST_GUARD).contains(distance));
        places.extend(guards.map(|(distance, at)| (if wins && is_skip { 0.0 } else { distance }, at)));
    }
    places.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, at) in places {
        if puzzle.spikes.len() < count && puzzle.spikes.iter().all(|&spike| at.distance(spike.into()) > SPIKE_SPACING) {
            puzzle.spikes.push(round_point(at));
        }
    }
}
