//! The cavern: it winds down and up again under a ragged roof, forks, and hides a room.

use levelsmith_core::seed::{RandomDraws, Rng};

use super::shaping::{ROOF_ROWS, flood_pits, needed_air, roof_over, tilt};
use super::{OVERLAND, PlaceDescriptor};
use crate::generator::draft::Draft;
use crate::generator::plan::{Focus, Plan, SetPiece};
use crate::generator::strip::{Strip, middle};
use crate::symbol::Symbol;
use crate::theme::Theme;

pub(super) const DESCRIPTOR: PlaceDescriptor = PlaceDescriptor {
    theme: Some(Theme::Cavern),
    gem_scenes: &[fork, secret_room],
    suits: |topic| !matches!(topic, Focus::Piece(SetPiece::Overhang | SetPiece::Leap)),
    enclose,
    ..OVERLAND
};

const DEPTH_TILES: [i32; 2] = [7, 11];
const MAX_SPARE_AIR: i32 = 3;
const STALACTITE_CHANCE: f32 = 0.16;

fn fork(strip: &mut Strip) {
    if strip.rng.chance(0.5) { high_road(strip) } else { low_road(strip) }
}

/// A fork in which a slab parts two tunnels, and the gem is past a hole in the upper one.
fn high_road(strip: &mut Strip) {
    let entry = strip.run(3);
    strip.footing(entry.start..entry.end - 1, 3, Symbol::LEDGE);
    let length = strip.rng.between(4, 6);
    let (near, hole, far) = (strip.run(length), strip.scaled(2, 4), strip.rng.between(5, 7));
    strip.run(hole);
    let far = strip.run(far);
    for slab in [near.clone(), far.clone()] {
        strip.footing(slab.start + 1..slab.end - 1, 5, Symbol::GROUND);
        strip.footing(slab, 6, Symbol::GROUND);
    }
    strip.post(near.end - 1, 0);
    strip.post(near.end - 2, 6);
    strip.coins(near.skip(1).step_by(2), 7);
    strip.put(far.end - 2, 8, Symbol::GEM);
    let gap = strip.scaled(0, 3);
    if !strip.is_safe {
        strip.draft.dig(middle(&far) - 1..middle(&far) - 1 + gap);
    }
}

/// A fork in which the main path goes over a hill, and the gem lies in a tunnel through it, between two holes.
fn low_road(strip: &mut Strip) {
    strip.step(2, 2);
    strip.step(2, 2);
    strip.height -= 5;
    let length = strip.rng.between(11, 14);
    let tunnel = strip.run(length);
    strip.footing(tunnel.start + 2..tunnel.end - 2, 5, Symbol::GROUND);
    strip.footing(tunnel.start + 3..tunnel.end - 3, 4, Symbol::GROUND);
    [tunnel.start, tunnel.end - 2].into_iter().for_each(|col| strip.footing(col..col + 2, 2, Symbol::LEDGE));
    strip.coins((tunnel.start + 2..middle(&tunnel)).step_by(2), 1);
    strip.put(middle(&tunnel) + 1, 1, Symbol::GEM);
    strip.post(tunnel.end - 4, 5);
    strip.step(5, 2);
}

/// A room inside a hill, whose gem can be seen from above. The way in is a false wall on the hill's far side.
pub(super) fn secret_room(strip: &mut Strip) {
    let (room, passage) = (strip.rng.between(3, 4), strip.rng.between(2, 3));
    strip.step(2, 2);
    let hill = strip.step(3, 1 + room + passage);
    strip.post(hill.end - 1, 0);
    strip.height -= 5;
    for col in hill.start + 1..hill.end {
        let is_passage = col >= hill.end - passage;
        strip.pile(col, 1..3, if is_passage { Symbol::FALSE_WALL } else { Symbol::COIN });
        strip.pile(col, 3..if is_passage { 3 } else { 4 }, Symbol::AIR);
    }
    strip.put(hill.start + 1, 1, Symbol::AIR);
    strip.put(hill.start + 1, 2, Symbol::GEM);
    let foot = strip.run(3);
    strip.footing(foot.start..foot.start + 2, 3, Symbol::LEDGE);
}

fn enclose(draft: &mut Draft, plan: &Plan, rng: &mut Rng) {
    if rng.chance(plan.settings.difficulty) && plan.settings.lesson.is_none() {
        flood_pits(draft);
    }
    let (depth, deepest) = (rng.between(DEPTH_TILES[0], DEPTH_TILES[1]) as f32, rng.span(0.4, 0.8));
    draft.raise(&tilt(draft, plan, |share| (depth * (share - deepest).abs() / deepest) as i32), ROOF_ROWS);
    let (needed, mut spare) = (needed_air(draft), 1);
    let mut air = needed.clone();
    // The roof slopes away from each hall.
    (1..air.len()).for_each(|col| air[col] = air[col].max(air[col - 1] - 1));
    (1..air.len()).rev().for_each(|col| air[col - 1] = air[col - 1].max(air[col] - 1));
    for (air, needed) in air.iter_mut().zip(needed) {
        spare = (spare + rng.one_of(&[-1, 0, 0, 1])).clamp(0, MAX_SPARE_AIR);
        *air = if rng.chance(STALACTITE_CHANCE) { needed.max(*air + spare - 2) } else { *air + spare };
    }
    roof_over(draft, &air);
}
