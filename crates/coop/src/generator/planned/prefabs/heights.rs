//! Prefabs whose diamonds are hard to get at because they are high. Lengths are in pixels.

use levelsmith_core::geometry::vec2;
use levelsmith_core::seed::RandomDraws;

use super::parts::{
    BOOST_HEIGHTS, CRAWL_HEIGHT, DIAMOND_SPACING, JUMP_HEIGHTS, MovingBlock, Prefab, PrefabSite, SLAB, SUNK, TUCKED,
    block,
};
use crate::generator::planned::tasks::{Task, Trigger};
use crate::room::{INTERIOR, Who};

/// The range of heights that the circle gets onto only with a boost.
const LEDGE_HEIGHTS: [f32; 2] = [368.0, 448.0];
/// The range of heights that the circle gets onto alone, and the rectangle not even with help.
const SHELF_HEIGHTS: [f32; 2] = [208.0, 256.0];
const KNOCK_HEIGHTS: [f32; 2] = [288.0, 352.0];
const MIN_ROOM_ON_TOP: f32 = 128.0;
/// The chance of walls between a boost's diamonds, so that each needs a straight throw of its own.
const CHANCE_OF_CHIMNEYS: f32 = 0.5;
const LIFT_WIDTH: f32 = 208.0;

/// Builds one diamond in the air, or several that are too far apart to be taken in one go.
fn spread(site: &mut PrefabSite, height: f32, most_arch: f32) -> Option<Prefab> {
    let gaps = (site.diamonds - 1) as f32;
    let widest = ((INTERIOR.size().x - 2.0 * TUCKED) / gaps.max(1.0)).min(640.0);
    let spacing = site.length((widest / 2.0).max(DIAMOND_SPACING), widest)?;
    let arch = if site.rng.chance(0.4) { most_arch } else { 0.0 };
    let mut prefab = Prefab { is_overhead: true, ..Prefab::new(2.0 * TUCKED + gaps * spacing, TUCKED) };
    for along in (0..site.diamonds).map(|index| index as f32 / gaps.max(1.0)) {
        prefab.diamond(TUCKED + along * gaps * spacing, height + arch * 4.0 * along * (1.0 - along));
    }
    Some(prefab)
}

/// Builds diamonds in the open, at a height that the character reaches alone.
pub(super) fn in_the_open(who: Who, site: &mut PrefabSite) -> Option<Prefab> {
    let [least, most] = match who {
        Who::Circle if site.is_shared || site.rng.chance(0.5) => JUMP_HEIGHTS,
        _ if site.rng.chance(0.5) => [48.0, 48.0],
        Who::Circle => [48.0, JUMP_HEIGHTS[0]],
        Who::Rectangle => [48.0, 192.0],
    };
    let most = most.min(site.headroom - 48.0);
    let height = site.height(least, most)?;
    spread(site, height, most - height)
}

/// Draws a height above the rectangle's own reach, and above the circle's from a floor that is `circles_drop` lower.
pub(super) fn boost_height(site: &mut PrefabSite, circles_drop: f32) -> Option<f32> {
    let least = (BOOST_HEIGHTS[0] - circles_drop).max(JUMP_HEIGHTS[0] - 16.0);
    let space = if site.headroom >= least + 48.0 { site.headroom } else { site.height_to_top };
    site.height(least, (space - 48.0).min(BOOST_HEIGHTS[1]))
}

/// Builds diamonds that the circle reaches only from the rectangle's back.
pub(super) fn boost(site: &mut PrefabSite) -> Option<Prefab> {
    let height = boost_height(site, site.circles_drop)?;
    let mut prefab = spread(site, height, (BOOST_HEIGHTS[1].min(site.height_to_top - 48.0) - height).min(80.0))?;
    if site.diamonds > 1 && !site.is_lesson && site.headroom > height && site.rng.chance(CHANCE_OF_CHIMNEYS) {
        let (lower_edge, half_chimney) = (site.length(SHELF_HEIGHTS[1], height - 96.0)?, site.length(80.0, 128.0)?);
        for pair in prefab.diamonds.clone().windows(2) {
            prefab.solid([pair[0].x + half_chimney, pair[1].x - half_chimney], [lower_edge, site.headroom]);
        }
        prefab.is_all_needed = true;
    }
    Some(prefab)
}

/// Builds diamonds just too high for the tall rectangle, inside green, where no boost gets. The green is a curtain, or
/// a block on the wall.
pub(super) fn knock(site: &mut PrefabSite) -> Option<Prefab> {
    let height = site.length(KNOCK_HEIGHTS[0], KNOCK_HEIGHTS[1].min(site.headroom - 48.0))?;
    let mut prefab = spread(site, height, 0.0)?;
    let (is_on_wall, lower_edge) = (!site.is_freestanding && site.diamonds == 1, height - TUCKED);
    let top = if is_on_wall && site.rng.chance(0.5) { height + TUCKED } else { site.headroom };
    let wider = site.length(0.0, if site.diamonds > 1 { 0.0 } else { 192.0 })?;
    let shift = if is_on_wall { 0.0 } else { wider / 2.0 };
    prefab.diamonds.iter_mut().for_each(|at| at.x += shift);
    prefab.width += wider;
    prefab.barrier_for(Who::Rectangle, [0.0, prefab.width], [lower_edge, top.min(site.headroom)]);
    Some(prefab)
}

/// Draws the height of a platform that suits the task, and the height of the diamonds over it.
pub(super) fn top_for(task: Task, site: &mut PrefabSite) -> Option<[f32; 2]> {
    let [least, most] = if task == Task::Ledge { LEDGE_HEIGHTS } else { SHELF_HEIGHTS };
    let space = if site.headroom >= least + MIN_ROOM_ON_TOP { site.headroom } else { site.height_to_top };
    let top = site.length(least, most.min(space - MIN_ROOM_ON_TOP))?;
    let second_jump = site.length(BOOST_HEIGHTS[0], (top + JUMP_HEIGHTS[1]).min(space - 48.0));
    Some([top, second_jump.filter(|_| task == Task::Climb).unwrap_or(top + 48.0)])
}

/// Builds a tower, a shelf or an island with diamonds over it.
pub(super) fn perch(task: Task, site: &mut PrefabSite) -> Option<Prefab> {
    let [top, height] = top_for(task, site)?;
    let least = if site.is_freestanding { 288.0 } else { 176.0 } + site.row_length();
    let mut prefab = Prefab::new(site.length(least, least + 192.0)?, 176.0);
    let is_tower = !site.is_freestanding && site.rng.chance(0.5);
    let bottom = if is_tower { 0.0 } else { top - site.rng.one_of(&[SLAB, SLAB, 48.0, 96.0]) };
    let is_green = !is_tower && height > top + 48.0 && site.rng.chance(0.2);
    prefab.add([0.0, prefab.width], [bottom, top], is_green.then_some(Who::Circle));
    prefab.row(site.diamonds, height, site.is_freestanding);
    (prefab.height, prefab.is_overhead) = (prefab.height.max(top + MIN_ROOM_ON_TOP), !is_tower);
    Some(prefab)
}

/// Builds a lift that rises from the floor, to a ledge or to just under the diamonds.
pub(super) fn lift(who: Who, trigger: Trigger, site: &mut PrefabSite) -> Option<Prefab> {
    let has_ledge = !site.is_freestanding;
    (has_ledge || site.diamonds == 1).then_some(())?;
    let over_it = if has_ledge { MIN_ROOM_ON_TOP } else { 208.0 };
    let rise = site.length(SHELF_HEIGHTS[0], (site.headroom - over_it).min(320.0))?;
    let ledge = if has_ledge { site.length(176.0, 288.0)? + site.row_length() } else { 0.0 };
    let mut prefab = Prefab::new(ledge + LIFT_WIDTH, 208.0);
    let start = block([ledge, prefab.width], [-SLAB, -SUNK]);
    prefab.mover = Some(MovingBlock { block: start, travel: vec2(0.0, -rise - SUNK - 1.0), trigger });
    let ceiling = if site.headroom < rise + 320.0 || !has_ledge { site.headroom } else { rise + over_it };
    if has_ledge {
        prefab.solid([0.0, ledge], [if site.rng.chance(0.5) { 0.0 } else { rise - SLAB }, rise]);
        let is_crawl = who == Who::Rectangle && site.rng.chance(0.7);
        let (bottom, only) = if is_crawl { (rise + CRAWL_HEIGHT + 8.0, None) } else { (rise, Some(who.other())) };
        prefab.add([0.0, ledge - 16.0], [bottom, ceiling], only);
        prefab.row(site.diamonds, rise + if is_crawl { 36.0 } else { TUCKED }, false);
    } else {
        prefab.barrier_for(who, [0.0, LIFT_WIDTH], [rise + 96.0, ceiling]);
        prefab.row(1, rise + 152.0, true);
    }
    Some(prefab)
}
