//! Prefabs whose diamonds are hard to get at because something is in the way. Lengths are in pixels.

use levelsmith_core::geometry::vec2;
use levelsmith_core::seed::RandomDraws;

use super::heights::{boost_height, top_for};
use super::parts::{CRAWL_HEIGHT, MovingBlock, Prefab, PrefabSite, Pushed, SHAFT_WIDTH, SLAB, SUNK, block};
use crate::generator::planned::tasks::Trigger;
use crate::room::{Crate, Who};
use crate::sim::pieces::wheeled_crate::CRATE_SIDE;

/// Under a ceiling this low, a wall goes right up to it.
const LOW_CEILING: f32 = 336.0;
/// The height of a door that the circle can roll through.
const DOOR_HEIGHT: f32 = 112.0;
/// The least inner width of an enclosure, which the flat rectangle fits into.
const MIN_INSIDE: f32 = 128.0;

/// Gives an enclosure a roof, with the roof task's diamonds on it, unless the enclosure goes up to the ceiling. Returns
/// the height inside.
fn roof(prefab: &mut Prefab, site: &mut PrefabSite) -> Option<f32> {
    let top = match site.roof_task {
        Some((task, count)) => {
            let [top, height] = top_for(task, site)?;
            prefab.row(count, height, site.is_freestanding);
            (prefab.height, prefab.clearance) = (prefab.height.max(top + 128.0), 176.0);
            top
        }
        None if site.headroom <= LOW_CEILING => return Some(site.headroom),
        None => site.length(176.0, (site.headroom - 128.0).min(288.0))?,
    };
    prefab.solid([0.0, prefab.width], [top - SLAB, top]);
    Some(top - SLAB)
}

/// Returns the ranges of `u` that a prefab's front walls take up: two if it is freestanding, and otherwise one.
fn fronts(prefab: &Prefab, site: &PrefabSite, thickness: f32) -> Vec<[f32; 2]> {
    let both = [[prefab.width - thickness, prefab.width], [0.0, thickness]];
    both[..=usize::from(site.is_freestanding)].to_vec()
}

/// Builds a box in the character's own colour, or a pane of that colour from floor to ceiling.
pub(super) fn nook(who: Who, site: &mut PrefabSite) -> Option<Prefab> {
    let mut prefab = Prefab::new(site.length(144.0, 352.0)? + site.row_length(), 64.0);
    let is_pane = site.headroom <= LOW_CEILING && !site.is_freestanding;
    let top = if is_pane { site.headroom } else { site.length(128.0, (site.headroom - 96.0).min(240.0))? };
    let from = if is_pane && site.rng.chance(0.7) { prefab.width - SLAB } else { 0.0 };
    prefab.barrier_for(who, [from, prefab.width], [0.0, top]);
    prefab.row(site.diamonds, (top / 2.0).min(112.0), site.is_freestanding);
    Some(prefab)
}

/// Builds a chamber behind a hanging wall, or a tunnel under a solid mass.
pub(super) fn crawl(site: &mut PrefabSite) -> Option<Prefab> {
    let thickness = site.rng.one_of(&[SLAB, SLAB, 48.0, 96.0, 144.0]);
    let inside = site.length(MIN_INSIDE + if site.is_freestanding { 64.0 } else { 16.0 }, 400.0)? + site.row_length();
    let mut prefab = Prefab::new(inside + thickness * if site.is_freestanding { 2.0 } else { 1.0 }, 96.0);
    let ceiling = roof(&mut prefab, site)?;
    if site.rng.chance(0.25) {
        // The roof becomes a part of the mass.
        let top = prefab.blocks.pop().map_or(ceiling, |(roof, _)| -roof.min.y);
        prefab.solid([0.0, prefab.width], [CRAWL_HEIGHT + 8.0, top]);
        prefab.row(site.diamonds, 36.0, site.is_freestanding);
    } else {
        fronts(&prefab, site, thickness).into_iter().for_each(|front| prefab.solid(front, [CRAWL_HEIGHT, ceiling]));
        let height = site.length(48.0, (ceiling - 48.0).min(if site.is_lesson { 48.0 } else { 192.0 }))?;
        prefab.row(site.diamonds, height, site.is_freestanding);
    }
    Some(prefab)
}

/// Builds a shaft in the floor that is too narrow for the circle. The rectangle stands up over it, drops in, and stays
/// there.
pub(super) fn shaft(site: &mut PrefabSite) -> Option<Prefab> {
    (site.diamonds == 1 && site.is_freestanding).then_some(())?;
    let cheek = site.length(32.0, 160.0)?;
    let bottom = if site.depth <= LOW_CEILING { site.depth } else { site.length(192.0, site.depth - 128.0)? };
    let end = if bottom < site.depth { bottom - SLAB } else { bottom };
    let mut prefab = Prefab { replaces_floor: true, height: 192.0, ..Prefab::new(2.0 * cheek + SHAFT_WIDTH, 96.0) };
    prefab.solid([0.0, cheek], [-bottom, 0.0]);
    prefab.solid([cheek + SHAFT_WIDTH, prefab.width], [-bottom, 0.0]);
    prefab.solid([cheek, cheek + SHAFT_WIDTH], [-bottom, -end]);
    prefab.diamond(prefab.width / 2.0, 48.0 - end);
    (site.headroom >= prefab.height).then_some(prefab)
}

/// Adds a front wall with a door in it. The door slides up the wall if there is room, and otherwise sinks into the
/// floor.
fn doorway(prefab: &mut Prefab, height: f32, ceiling: f32, trigger: Trigger) {
    let front = [prefab.width - SLAB, prefab.width];
    let height = if height > CRAWL_HEIGHT && ceiling < height + SLAB { ceiling } else { height };
    prefab.solid(front, [height, ceiling]);
    let travel = vec2(0.0, if ceiling + SLAB >= 2.0 * height { -height } else { height + SUNK });
    prefab.mover = Some(MovingBlock { block: block(front, [0.0, height]), travel, trigger });
    prefab.height = prefab.height.max(ceiling);
}

/// Builds an enclosure for one character, behind a door that `trigger` opens.
pub(super) fn door(who: Who, trigger: Trigger, site: &mut PrefabSite) -> Option<Prefab> {
    site.against_a_wall()?;
    let mut prefab = Prefab::new(
        site.length(MIN_INSIDE + 64.0, if site.headroom <= LOW_CEILING { 560.0 } else { 400.0 })? + site.row_length(),
        176.0,
    );
    let ceiling = roof(&mut prefab, site)?;
    // The other character must not get in instead. So the door is too low for the circle, or has yellow behind it.
    let is_low = who == Who::Rectangle && (site.is_shared || trigger == Trigger::Diamonds);
    doorway(&mut prefab, if is_low { CRAWL_HEIGHT } else { DOOR_HEIGHT }, ceiling, trigger);
    if who == Who::Circle {
        prefab.barrier_for(who, [0.0, prefab.width - SLAB], [0.0, ceiling]);
    }
    let height = site.length(48.0, (ceiling - 48.0).min(160.0))?;
    prefab.row(site.diamonds, height, false);
    Some(prefab)
}

/// Builds an enclosure whose door's plate lies beyond a crate. If it `is_for_both`, its diamonds need a boost inside.
pub(super) fn propped_door(is_for_both: bool, site: &mut PrefabSite) -> Option<Prefab> {
    site.against_a_wall()?;
    let inside = if is_for_both { site.length(288.0, 384.0)? } else { site.length(160.0, 256.0)? };
    let mut prefab = Prefab::new(inside + site.row_length(), 0.0);
    let height = if is_for_both { boost_height(site, 0.0).filter(|&it| it < site.headroom)? } else { 64.0 };
    let ceiling = if is_for_both { site.headroom } else { roof(&mut prefab, site)? };
    doorway(&mut prefab, if is_for_both { 160.0 } else { DOOR_HEIGHT }, ceiling, Trigger::Plate);
    prefab.row(site.diamonds, height, is_for_both);
    let at = prefab.width + site.length(272.0, 352.0)?;
    let plate = at + site.length(192.0, 320.0)?;
    prefab.pushed = Some(Pushed { add: Crate::add_to, side: CRATE_SIDE, at, plate });
    prefab.clearance = plate + 176.0 - prefab.width;
    Some(prefab)
}
