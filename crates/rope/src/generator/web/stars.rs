//! Finds patterns of three stars on the solution's path, evenly spaced in a line or an arc.

use levelsmith_core::geometry::Vec2;

use super::coverage::{Coverage, tiles};
use super::peg_pattern::AXIS;
use crate::generator::design::Design;
use crate::generator::placement::gap_at;
use crate::sim::STAR_REACH;

// Distances are in tiles.
const FURTHEST_FROM_PATH: f32 = 0.7;
const MIN_CLEARANCE: f32 = 0.45;
const SPACINGS: std::ops::RangeInclusive<f32> = 2.0..=8.5;
const MAX_UNEVENNESS: f32 = 0.3;
/// The cosine of the sharpest bend that still reads as an arc.
const SHARPEST_BEND: f32 = 0.45;

/// Lists every pattern that all of the `right` paths collect, best first: straight or level, and spread along the path.
/// A `star_lateness` of 1 prefers stars late on the path, which do not give away the first presses.
pub(super) fn patterns(
    Design { puzzle, trail, script }: &Design,
    right: &[Coverage],
    star_lateness: f32,
) -> Vec<[Vec2; 3]> {
    let (own, mut without_hazards) = (Coverage::of(puzzle, script), puzzle.clone());
    without_hazards.parts.retain(|part| !part.properties().is_hazard);
    let is_open = |&tile: &Vec2| {
        own.distance_to(tile) < FURTHEST_FROM_PATH
            && right.iter().all(|path| path.distance_to(tile) < STAR_REACH - 0.05)
            && gap_at(&without_hazards, tile) > MIN_CLEARANCE
    };
    // Pairs a tile with the share of the presses that come before the sweet gets there.
    let with_progress = |tile: Vec2| {
        let tick = trail.iter().position(|at| at.distance_squared(tile) < STAR_REACH * STAR_REACH).unwrap_or(0);
        (tile, script.0.iter().filter(|press| (press.tick as usize) < tick).count() as f32 / script.0.len() as f32)
    };
    let places: Vec<(Vec2, f32)> = tiles().filter(is_open).map(with_progress).filter(|place| place.1 > 0.0).collect();
    let mut patterns = Vec::new();
    for &(middle, second) in &places {
        let arm = |&(tile, progress): &(Vec2, f32)| (tile - middle, tile.distance(middle), progress);
        let arms: Vec<_> = places.iter().map(arm).filter(|arm| SPACINGS.contains(&arm.1)).collect();
        for (place, &(one, length, first)) in arms.iter().enumerate() {
            for &(other, other_length, third) in &arms[..place] {
                let straightness = -one.dot(other) / (length * other_length);
                if (length - other_length).abs() > MAX_UNEVENNESS || straightness < SHARPEST_BEND {
                    continue;
                }
                let is_level = one.x == other.x || one.y == other.y;
                let looks = [(one == -other, 1.0), (is_level, 1.2), (middle.x == AXIS && one.y == other.y, 1.0)];
                let [earliest, latest] = [first.min(second).min(third), first.max(second).max(third)];
                let merit = looks.map(|(has, worth)| if has { worth } else { 0.0 }).iter().sum::<f32>()
                    + 0.2 * length.min(5.0)
                    + (2.0 - 3.0 * star_lateness) * (latest - earliest)
                    + 1.5 * latest;
                patterns.push((merit, [middle + one, middle, middle + other]));
            }
        }
    }
    patterns.sort_by(|a, b| b.0.total_cmp(&a.0));
    patterns.into_iter().map(|(_, stars)| stars).collect()
}
