//! Places spikes where wrong choices lead, in mirrored pairs and in rows.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::Rng;

use super::coverage::{Coverage, tiles};
use super::finishing::MAX_ALTERNATIVES_TRIED;
use super::peg_pattern::{AXIS, mirrored};
use crate::choices::Alternative;
use crate::generator::design::Design;
use crate::generator::placement::{PLACEMENT_AREA, gap_at, is_inside};
use crate::sim::SPIKE_REACH;

// Distances are in tiles.
/// The gap between a spike's reach and every correct path.
const MARGIN: f32 = 0.35;
const MIN_CLEARANCE: f32 = 1.1;
const SPACING: f32 = 2.0;
/// A path that comes this near to a spike is stopped, even if it varies a little.
const SURE_REACH: f32 = 0.7;
const RANDOM_PLAYS: usize = 24;

/// Places up to `count` spikes, each on some wrong path. The paths that the `alternatives` lead to come first.
pub(super) fn set(design: &mut Design, count: usize, right: &[Coverage], alternatives: &[Alternative], rng: &mut Rng) {
    if count == 0 {
        return;
    }
    let astray = Coverage::of_random_plays(design, RANDOM_PLAYS, rng);
    let Design { puzzle, script, .. } = design;
    let mut tempting: Vec<Coverage> = alternatives
        .iter()
        .rev()
        .take(MAX_ALTERNATIVES_TRIED)
        .map(|alternative| Coverage::of(puzzle, &alternative.chosen(script)))
        .collect();
    let is_open = |&tile: &Vec2| {
        is_inside(&PLACEMENT_AREA, tile)
            && tempting.iter().chain([&astray]).any(|path| path.distance_to(tile) < SPIKE_REACH)
            && right.iter().all(|path| path.distance_to(tile) > SPIKE_REACH + MARGIN)
            && gap_at(puzzle, tile) > MIN_CLEARANCE
    };
    let (mut open, mut spikes): (Vec<Vec2>, Vec<Vec2>) = (tiles().filter(is_open).collect(), Vec::new());
    while spikes.len() < count {
        let merit = |&tile: &Vec2| {
            let is_beside = |spike: &Vec2| spike.distance(tile) == SPACING;
            let reasons = [
                (spikes.contains(&mirrored(tile)), 6.0),
                (
                    tempting.iter().any(|path| path.distance_to(tile) < SURE_REACH),
                    if spikes.is_empty() { 4.0 } else { 1.0 },
                ),
                (spikes.iter().any(|spike| is_beside(spike) && spike.y == tile.y), 3.0),
                (spikes.iter().any(is_beside), 1.0),
                (tile.x == AXIS || spikes.len() + 1 < count && open.contains(&mirrored(tile)), 2.0),
            ];
            reasons.map(|(holds, worth)| if holds { worth } else { 0.0 }).iter().sum::<f32>()
                - astray.distance_to(tile) / 4.0
        };
        let Some((_, spike)) = open.iter().map(|tile| (merit(tile), *tile)).max_by(|a, b| a.0.total_cmp(&b.0)) else {
            break;
        };
        open.retain(|tile| tile.distance(spike) >= SPACING);
        tempting.retain(|path| path.distance_to(spike) >= SURE_REACH);
        spikes.push(spike);
    }
    puzzle.spikes = spikes.into_iter().map(Into::into).collect();
}
