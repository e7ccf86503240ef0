//! Spikes where wrong choices lead, in mirrored pairs and in rows.

use levelsmith_core::geometry::Vec2;
use levelsmith_core::seed::Rng;

use super::figure::{AXIS, mirrored};
use super::finishing::MOST_RIVALS_TRIED;
use super::ways::{Way, tiles};
use crate::choices::Rival;
use crate::generator::placing::{STANDING_ROOM, gap_at, is_inside};
use crate::generator::run::Design;
use crate::sim::SPIKE_REACH;

// In tiles.
/// Between a spike's reach and every right way.
const MARGIN: f32 = 0.35;
const LEAST_CLEARANCE: f32 = 1.1;
const SPACING: f32 = 2.0;
/// A way that comes this near is stopped, even if it goes a little otherwise.
const SURE_REACH: f32 = 0.7;
const RANDOM_PLAYS: usize = 24;

/// Each stops some wrong way, and first those that the `rivals` take.
pub(super) fn set(design: &mut Design, count: usize, right: &[Way], rivals: &[Rival], rng: &mut Rng) {
    if count == 0 {
        return;
    }
    let astray = Way::of_random_plays(design, RANDOM_PLAYS, rng);
    let Design { puzzle, script, .. } = design;
    let mut tempting: Vec<Way> =
        rivals.iter().rev().take(MOST_RIVALS_TRIED).map(|rival| Way::of(puzzle, &rival.chosen(script))).collect();
    let is_open = |&tile: &Vec2| {
        is_inside(&STANDING_ROOM, tile)
            && tempting.iter().chain([&astray]).any(|way| way.distance_to(tile) < SPIKE_REACH)
            && right.iter().all(|way| way.distance_to(tile) > SPIKE_REACH + MARGIN)
            && gap_at(puzzle, tile) > LEAST_CLEARANCE
    };
    let (mut open, mut spikes): (Vec<Vec2>, Vec<Vec2>) = (tiles().filter(is_open).collect(), Vec::new());
    while spikes.len() < count {
        let merit = |&tile: &Vec2| {
            let is_beside = |spike: &Vec2| spike.distance(tile) == SPACING;
            let reasons = [
                (spikes.contains(&mirrored(tile)), 6.0),
                (
                    tempting.iter().any(|way| way.distance_to(tile) < SURE_REACH),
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
        tempting.retain(|way| way.distance_to(spike) >= SURE_REACH);
        spikes.push(spike);
    }
    puzzle.spikes = spikes.into_iter().map(Into::into).collect();
}
