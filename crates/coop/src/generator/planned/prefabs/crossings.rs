//! Prefabs whose diamonds lie beyond something that one character crosses only over the other. Lengths are in pixels.

use levelsmith_core::seed::RandomDraws;

use super::heights::boost_height;
use super::parts::{CRAWL_HEIGHT, Prefab, PrefabSite, SHAFT_WIDTH, SLAB, TUCKED};
use crate::room::Who;

/// The height of a step that the rectangle climbs only over the circle.
const STEP_HEIGHT: f32 = 112.0;
/// The tall rectangle needs this much room over a step, and this much floor on it, to land in.
const TUMBLING_ROOM: f32 = 208.0;
/// The furthest that the circle jumps from a bank, at the height of a boost's diamonds.
const WIDEST_JUMP: f32 = 608.0;
/// The depth from which the circle cannot jump back up.
const ONE_WAY_DEPTH: f32 = 352.0;

/// Builds a plateau with an enclosure on it that only the rectangle gets into.
pub(super) fn step(site: &mut PrefabSite) -> Option<Prefab> {
    (site.headroom >= STEP_HEIGHT + TUMBLING_ROOM).then_some(())?;
    let den = site.length(160.0, 224.0)? + site.row_length();
    let landing = site.length(TUMBLING_ROOM - 16.0, if site.is_freestanding { 208.0 } else { 480.0 })?;
    let from = if site.is_freestanding { landing } else { 0.0 };
    let mut prefab = Prefab::new(from + den + landing, 288.0);
    prefab.solid([0.0, prefab.width], [0.0, STEP_HEIGHT]);
    let lid = if site.headroom <= 416.0 { site.headroom } else { STEP_HEIGHT + site.length(160.0, 256.0)? };
    let inside = [from, from + den];
    let height = match site.rng.between(0, if site.is_freestanding { 1 } else { 2 }) {
        0 => {
            prefab.barrier_for(Who::Rectangle, inside, [STEP_HEIGHT, lid]);
            site.length(64.0, (lid - STEP_HEIGHT - 64.0).min(176.0))?
        }
        1 => {
            let top = site.rng.one_of(&[lid, site.headroom]);
            prefab.solid(inside, [STEP_HEIGHT + CRAWL_HEIGHT + 8.0, if site.is_freestanding { lid } else { top }]);
            36.0
        }
        _ => {
            prefab.solid([den - SLAB, den], [STEP_HEIGHT + CRAWL_HEIGHT, lid]);
            prefab.solid([0.0, if lid < site.headroom { den - SLAB } else { 0.0 }], [lid - SLAB, lid]);
            site.length(48.0, (lid - STEP_HEIGHT - 96.0).min(176.0))?
        }
    };
    let height = STEP_HEIGHT + height;
    prefab.row(site.diamonds, height, site.is_freestanding);
    prefab.height = prefab.height.max(STEP_HEIGHT + TUMBLING_ROOM);
    Some(prefab)
}

/// Builds a plateau with a shaft in it.
pub(super) fn well(site: &mut PrefabSite) -> Option<Prefab> {
    const HEIGHT: f32 = 128.0;
    (site.diamonds == 1 && site.headroom >= HEIGHT + TUMBLING_ROOM).then_some(())?;
    let near = site.length(144.0, if site.is_freestanding { 256.0 } else { 448.0 })?;
    let far = if site.is_freestanding { near } else { site.length(96.0, 256.0)? };
    let mut prefab = Prefab { height: HEIGHT + TUMBLING_ROOM, ..Prefab::new(far + SHAFT_WIDTH + near, 272.0) };
    prefab.solid([0.0, far], [0.0, HEIGHT]);
    prefab.solid([far + SHAFT_WIDTH, prefab.width], [0.0, HEIGHT]);
    prefab.diamond(far + SHAFT_WIDTH / 2.0, 36.0);
    Some(prefab)
}

/// Builds a stretch of yellow floor, with diamonds too far out over it for a jump from the bank.
pub(super) fn ferry(site: &mut PrefabSite) -> Option<Prefab> {
    site.against_a_wall()?;
    let height = boost_height(site, site.depth)?;
    let spacing = if site.diamonds > 2 { 96.0 } else { site.length(224.0, 288.0)? };
    let farthest = TUCKED + (site.diamonds - 1) as f32 * spacing;
    let mut prefab = Prefab {
        replaces_floor: true,
        is_overhead: true,
        ..Prefab::new(site.length(farthest + WIDEST_JUMP, 944.0)?, 0.0)
    };
    prefab.barrier_for(Who::Circle, [0.0, prefab.width], [-SLAB, 0.0]);
    let fall = if height < 400.0 { 0.0 } else { site.rng.one_of(&[0.0, 48.0]) };
    (0..site.diamonds).for_each(|index| prefab.diamond(TUCKED + index as f32 * spacing, height - index as f32 * fall));
    Some(prefab)
}

/// Builds a dip that the circle would fall through, under a roof too low for a jump. The rectangle lies down in the dip
/// as a bridge.
pub(super) fn bridge(site: &mut PrefabSite) -> Option<Prefab> {
    const DIP_WIDTH: f32 = 224.0;
    const DIP_DEPTH: f32 = 48.0;
    const ROOF_HEIGHT: f32 = 112.0;
    site.against_a_wall()?;
    (site.depth >= ONE_WAY_DEPTH && site.headroom >= TUMBLING_ROOM).then_some(())?;
    let den = site.length(112.0, 224.0)? + site.row_length();
    let dip = [den + 2.0 * SLAB, den + 2.0 * SLAB + DIP_WIDTH];
    let mut prefab = Prefab { replaces_floor: true, is_all_needed: true, ..Prefab::new(dip[1] + 48.0, 208.0) };
    prefab.solid([0.0, dip[0]], [-DIP_DEPTH - SLAB, 0.0]);
    prefab.solid([dip[1], prefab.width], [-DIP_DEPTH - SLAB, 0.0]);
    prefab.barrier_for(Who::Circle, dip, [-DIP_DEPTH - SLAB, -DIP_DEPTH]);
    prefab.solid([den, prefab.width], [ROOF_HEIGHT, site.headroom]);
    prefab.barrier_for(Who::Circle, [den, den + SLAB], [0.0, ROOF_HEIGHT]);
    let height = site.length(48.0, site.headroom - 48.0)?;
    prefab.row(site.diamonds, height, false);
    Some(prefab)
}
