//! The patterns that sections are built from. Lengths are in pixels, and heights are measured from a section's floor.

use std::ops::RangeInclusive;

use levelsmith_core::seed::RandomDraws;

use super::site::{BOTTOM, CEILING, GRID, SectionSite, snapped};
use crate::reachability::Claim;
use crate::room::Who;

const BOTH: Claim = Claim::Together;
const CIRCLES: Claim = Claim::Only(Who::Circle);
const RECTANGLES: Claim = Claim::Only(Who::Rectangle);

/// A height above the rectangle's reach and well within the circle's.
const JUMP_HEIGHT: f32 = 320.0;
/// A height above the circle's reach and well within a boost's.
const BOOST_HEIGHT: f32 = 496.0;
/// The circle can get onto a ledge this high only with a boost.
const BOOST_LEDGE_HEIGHT: f32 = 384.0;
const TUNNEL_HEIGHT: f32 = 64.0;
/// The height of a gap that the flat rectangle gets under with the circle on it.
const RIDING_HEIGHT: f32 = 160.0;
/// The height of a step that the rectangle climbs only over the circle.
const STEP_HEIGHT: f32 = 112.0;
const SLAB: f32 = 32.0;
/// The y of the highest floor from which a boost has room.
const HIGHEST_BOOST_FLOOR_Y: f32 = 632.0;

/// The kind of challenge that a section holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pattern {
    /// Plain floor on which both characters start, unless they start on a `Drop`.
    Start,
    Boost,
    Tunnel,
    Split,
    Ferry,
    Drop,
    Bridge,
    Step,
}

impl Pattern {
    pub const ALL: [Self; 7] =
        [Self::Boost, Self::Tunnel, Self::Split, Self::Ferry, Self::Drop, Self::Bridge, Self::Step];

    /// Returns the difficulty from which the pattern appears.
    pub fn least_difficulty(self) -> f64 {
        match self {
            Self::Start | Self::Boost | Self::Tunnel | Self::Split => 0.0,
            Self::Ferry | Self::Drop => 0.15,
            Self::Bridge | Self::Step => 0.35,
        }
    }

    pub fn least_width(self) -> f32 {
        match self {
            Self::Start => 288.0,
            Self::Boost | Self::Tunnel | Self::Split => 224.0,
            Self::Ferry => 416.0,
            Self::Drop | Self::Bridge => 496.0,
            Self::Step => 528.0,
        }
    }

    /// Returns the range of y in which the pattern's floor can lie.
    pub fn floor_levels(self) -> RangeInclusive<f32> {
        match self {
            Self::Start | Self::Tunnel | Self::Split => 328.0..=BOTTOM,
            Self::Boost => HIGHEST_BOOST_FLOOR_Y..=BOTTOM,
            Self::Drop => 664.0..=BOTTOM,
            Self::Ferry => 376.0..=616.0,
            Self::Bridge => 328.0..=408.0,
            Self::Step => 520.0..=BOTTOM,
        }
    }

    /// Whether the rectangle cannot come back from the pattern.
    pub fn is_final(self) -> bool {
        matches!(self, Self::Bridge | Self::Step)
    }

    /// Whether the pattern is meant for diamonds that need both characters.
    pub fn needs_both(self) -> bool {
        matches!(self, Self::Boost | Self::Ferry | Self::Bridge | Self::Step)
    }

    /// Adds the pattern's blocks and spots to the site.
    pub fn build(self, site: &mut SectionSite) {
        match self {
            Self::Start => start_area(site),
            Self::Boost => boost(site),
            Self::Tunnel => tunnel(site),
            Self::Split => split(site),
            Self::Ferry => ferry(site),
            Self::Drop => one_way_drop(site),
            Self::Bridge => bridge(site),
            Self::Step => step(site),
        }
    }
}

fn start_at(site: &mut SectionSite, middle: f32, floor: f32) {
    let side = site.rng.one_of(&[-56.0, 56.0]);
    site.room.circle = Some(site.point(middle + side, floor - 42.0).into());
    site.room.rectangle = Some(site.point(middle - side, floor - 52.0).into());
}

/// Perhaps lowers the ceiling, flat or as a vault, leaving this much headroom.
fn roof(site: &mut SectionSite, headroom: f32) {
    let (spare, width) = (site.floor_y - headroom - CEILING, site.width);
    if spare < 48.0 || site.rng.chance(0.45) {
        return;
    }
    let depth = site.length(48.0, spare.min(224.0));
    if width < 352.0 || site.rng.chance(0.4) {
        return site.solid([0.0, width], [CEILING, CEILING + depth]);
    }
    for (inset, share) in [(48.0, 1.0), (96.0, 0.5)] {
        site.solid([0.0, inset], [CEILING, CEILING + snapped(depth * share)]);
        site.solid([width - inset, width], [CEILING, CEILING + snapped(depth * share)]);
    }
}

fn start_area(site: &mut SectionSite) {
    site.ground([0.0, site.width]);
    start_at(site, site.width / 2.0, site.floor_y);
    site.row_of_spots(CIRCLES, [80.0, site.width - 80.0], site.floor_y - JUMP_HEIGHT + 16.0, 32.0);
    roof(site, 416.0);
}

fn boost(site: &mut SectionSite) {
    let (width, floor_y) = (site.width, site.floor_y);
    site.ground([0.0, width]);
    match site.rng.between(0, if width < 352.0 { 1 } else { 4 }) {
        0 => {
            site.row_of_spots(BOTH, [64.0, width - 64.0], floor_y - BOOST_HEIGHT, 48.0);
            site.row_of_spots(CIRCLES, [96.0, width - 96.0], floor_y - JUMP_HEIGHT, 0.0);
        }
        1 => chimneys(site),
        // The other variants are an island in the middle, a shelf at the far side, and a tower there.
        variant => {
            let length = site.length(144.0, width - 192.0);
            let from = if variant == 2 { snapped((width - length) / 2.0) } else { width - length };
            let is_tower = variant == 4 && site.is_last;
            let (top, high) = (floor_y - BOOST_LEDGE_HEIGHT, floor_y - BOOST_HEIGHT);
            let bottom =
                if is_tower { floor_y - TUNNEL_HEIGHT } else { top + site.rng.one_of(&[SLAB, SLAB, 64.0, 96.0]) };
            site.solid([from, from + length], [top, bottom]);
            site.row_of_spots(BOTH, [from + 48.0, from + length - 48.0], high, 32.0);
            site.spot(BOTH, from / 2.0, high - 32.0);
            site.spot(CIRCLES, from / 2.0, floor_y - JUMP_HEIGHT);
            if is_tower {
                site.row_of_spots(RECTANGLES, [from + 80.0, width - 48.0], floor_y - 32.0, 0.0);
            }
        }
    }
}

/// Builds shafts in a low ceiling, which steps up or down from one shaft to the next.
fn chimneys(site: &mut SectionSite) {
    let (width, floor_y) = (site.width, site.floor_y);
    let count = site.rng.between(1, (width / 240.0) as i32) as f32;
    let half = site.length(80.0, (width / count / 2.0 - SLAB).min(144.0));
    let (mut mouth, stagger) = (floor_y - 288.0, site.rng.one_of(&[-48.0, 0.0, 48.0]));
    let mut wall_from = 0.0;
    for middle in (0..count as u32).map(|index| snapped(width * (index as f32 + 0.5) / count)) {
        site.solid([wall_from, middle - half], [CEILING, mouth]);
        (wall_from, mouth) = (middle + half, (mouth + stagger).min(floor_y - 224.0));
        for height in [BOOST_HEIGHT - 8.0, BOOST_HEIGHT + 72.0] {
            site.row_of_spots(BOTH, [middle - half + 56.0, middle + half - 56.0], floor_y - height, 0.0);
        }
        site.spot(CIRCLES, middle, floor_y - JUMP_HEIGHT);
    }
    site.solid([wall_from, width], [CEILING, mouth]);
}

/// Builds a block that the rectangle goes under while the circle goes over it.
fn tunnel(site: &mut SectionSite) {
    let (width, floor_y) = (site.width, site.floor_y);
    site.ground([0.0, width]);
    let (from, to) = (SLAB, if site.is_last { width } else { width - SLAB });
    let needs_boost = floor_y >= HIGHEST_BOOST_FLOOR_Y && site.rng.chance(0.3);
    let height =
        if needs_boost { BOOST_LEDGE_HEIGHT } else { site.length(144.0, (floor_y - CEILING - 128.0).min(256.0)) };
    let (top, bottom, middle) = (floor_y - height, floor_y - TUNNEL_HEIGHT, snapped((from + to) / 2.0));
    if to - from >= 256.0 && height >= 208.0 && site.rng.chance(0.7) {
        // The block gets a chamber inside, for the rectangle to stand up in.
        let (half, vault) = (site.length(64.0, (to - from) / 2.0 - 48.0), floor_y - (height - SLAB).min(240.0));
        site.solid([from, middle - half], [top, bottom]);
        site.solid([middle + half, to], [top, bottom]);
        site.solid([middle - half, middle + half], [top, vault]);
        site.row_of_spots(RECTANGLES, [middle - half + 48.0, middle + half - 48.0], vault + 56.0, 0.0);
    } else {
        site.solid([from, to], [top, bottom]);
    }
    site.row_of_spots(RECTANGLES, [from + 80.0, to - if site.is_last { 48.0 } else { 80.0 }], floor_y - 32.0, 0.0);
    let (claim, y) =
        if needs_boost { (BOTH, floor_y - BOOST_HEIGHT) } else { (CIRCLES, (top - 56.0).min(floor_y - 288.0)) };
    site.row_of_spots(claim, [from + 56.0, to - 56.0], y, 32.0);
    roof(site, height + 256.0);
}

/// Builds a lane for each character, one over the other, behind barriers of its own colour.
fn split(site: &mut SectionSite) {
    let (width, floor_y) = (site.width, site.floor_y);
    site.ground([0.0, width]);
    let (from, to) = (48.0, if site.is_last { width } else { width - 48.0 });
    if floor_y >= 472.0 && site.rng.chance(0.45) {
        return cages(site, [from, to]);
    }
    let shelf = floor_y - site.length(144.0, (floor_y - CEILING - 144.0).min(208.0));
    let lid = (shelf - site.length(176.0, 224.0)).max(CEILING);
    site.solid([from, to], [shelf, shelf + SLAB]);
    let doors = if site.is_last { vec![[from, from + SLAB]] } else { vec![[from, from + SLAB], [to - SLAB, to]] };
    for (who, down) in [(Who::Rectangle, [shelf + SLAB, floor_y]), (Who::Circle, [lid, shelf])] {
        let parts = if to - from < 224.0 || site.rng.chance(0.5) { vec![[from, to]] } else { doors.clone() };
        parts.into_iter().for_each(|across| site.barrier_for(who, across, down));
    }
    let lid_top = if site.rng.chance(0.5) { CEILING } else { lid - SLAB };
    site.solid([from, to], [lid_top, lid]);
    site.row_of_spots(RECTANGLES, [from + 64.0, to - 64.0], (shelf + SLAB + floor_y) / 2.0, 0.0);
    site.row_of_spots(CIRCLES, [from + 64.0, to - 64.0], shelf - 56.0, 48.0);
}

/// Builds a box of each colour: one on the floor, which the circle hops over, and one in the air.
fn cages(site: &mut SectionSite, [from, to]: [f32; 2]) {
    let floor_y = site.floor_y;
    let top = floor_y - site.length(96.0, 176.0);
    site.barrier_for(Who::Rectangle, [from, to], [top, floor_y]);
    site.row_of_spots(RECTANGLES, [from + 64.0, to - 64.0], (top + floor_y) / 2.0, 0.0);
    let (middle, half) = (snapped((from + to) / 2.0), site.length(48.0, (to - from) / 2.0));
    let y = (floor_y - site.length(288.0, 400.0)).max(CEILING + 64.0);
    site.barrier_for(Who::Circle, [middle - half, middle + half], [y - 48.0, y + 48.0]);
    site.row_of_spots(CIRCLES, [middle - half + 48.0, middle + half - 48.0], y, 0.0);
}

/// Builds a pit that only the rectangle can stand over. Curtains keep the circle from jumping far from its edges.
fn ferry(site: &mut SectionSite) {
    let (width, floor_y) = (site.width, site.floor_y);
    let far_edge = if site.is_last { width } else { width - 16.0 };
    site.ground([0.0, 16.0]);
    site.ground([far_edge, width]);
    let depth = if site.rng.chance(0.5) { SLAB } else { site.underside - floor_y };
    site.barrier_for(Who::Circle, [16.0, far_edge], [floor_y, floor_y + depth]);
    let (lower_edge, thickness) = (floor_y - RIDING_HEIGHT, site.length(SLAB, 64.0));
    site.solid([64.0, 64.0 + thickness], [CEILING, lower_edge]);
    let (from, mut to) = (64.0 + thickness, width);
    if !site.is_last {
        to = width - 64.0 - thickness;
        site.solid([to, to + thickness], [CEILING, lower_edge]);
    }
    let high = (BOTTOM - BOOST_HEIGHT).min(floor_y - 288.0);
    site.row_of_spots(BOTH, [from + 64.0, to - 64.0], high, 48.0);
    site.row_of_spots(BOTH, [from + 112.0, to - 112.0], high - 128.0, 0.0);
    site.row_of_spots(CIRCLES, [128.0, far_edge - 128.0], BOTTOM - 48.0, 0.0);
}

/// Builds a loft on which both characters start. Neither gets back up once it has dropped.
fn one_way_drop(site: &mut SectionSite) {
    let (width, floor_y) = (site.width, site.floor_y);
    site.ground([0.0, width]);
    let loft = floor_y - site.length(400.0, (floor_y - CEILING - 224.0).min(464.0));
    let hole = width - SLAB - site.length(112.0, 128.0);
    let thickness = site.rng.one_of(&[SLAB, SLAB, 80.0, 128.0]);
    site.solid([0.0, hole], [loft, loft + thickness]);
    let lower_edge = loft + thickness;
    site.solid([width - SLAB, width], [CEILING, lower_edge]);
    start_at(site, hole - 112.0, loft);
    let back = (hole - 224.0).min(224.0);
    match site.rng.between(0, 2) {
        // This variant has two cupboards, one over the other.
        0 => {
            site.barrier_for(Who::Rectangle, [0.0, back], [loft - 80.0, loft]);
            site.barrier_for(Who::Circle, [0.0, back], [CEILING, loft - 80.0]);
            site.spot(CIRCLES, back - 64.0, loft - 144.0);
        }
        1 => site.solid([0.0, back], [CEILING, loft - TUNNEL_HEIGHT]),
        _ => site.barrier_for(Who::Rectangle, [back - SLAB, back], [CEILING, loft]),
    }
    site.row_of_spots(RECTANGLES, [48.0, back - 80.0], loft - 32.0, 0.0);
    if site.rng.chance(0.5) {
        let (length, top) = (site.length(144.0, 240.0), floor_y - site.length(128.0, 192.0));
        site.solid([0.0, length], [top, floor_y - TUNNEL_HEIGHT]);
        site.spot(RECTANGLES, 56.0, floor_y - 32.0);
    }
    site.spot(CIRCLES, hole / 2.0, (floor_y - JUMP_HEIGHT + 16.0).max(loft + thickness + 48.0));
}

/// Builds a dip that the circle would fall through, under a roof too low for a jump. The rectangle lies down in the dip
/// as a bridge.
fn bridge(site: &mut SectionSite) {
    const DIP: [f32; 2] = [48.0, 272.0];
    const DOOR: [f32; 2] = [304.0, 336.0];
    let (width, floor_y) = (site.width, site.floor_y);
    site.ground([0.0, DIP[0]]);
    site.ground([DIP[1], DOOR[1]]);
    site.solid([0.0, DOOR[1]], [CEILING, floor_y - 112.0]);
    site.barrier_for(Who::Circle, DIP, [floor_y + 48.0, floor_y + 80.0]);
    site.barrier_for(Who::Circle, DOOR, [floor_y - 112.0, floor_y]);
    let floor = floor_y + site.length(0.0, (site.underside - SLAB - floor_y).min(320.0));
    site.solid([DOOR[1], width], [floor, site.underside]);
    if width - DOOR[1] >= 256.0 && site.rng.chance(0.6) {
        let (shelf, length) = (floor - site.length(112.0, 128.0), site.length(96.0, width - DOOR[1] - 144.0));
        site.solid([width - length, width], [shelf, shelf + GRID]);
    }
    for height in [56.0, 176.0, 296.0] {
        site.row_of_spots(BOTH, [DOOR[1] + 72.0, width - 56.0], floor - height, 0.0);
    }
}

/// Builds a cage for the rectangle, on a plateau that it gets onto only by tumbling over the circle.
fn step(site: &mut SectionSite) {
    let (width, top) = (site.width, site.floor_y - STEP_HEIGHT);
    let wall = site.length(224.0, width - 304.0);
    site.ground([0.0, wall]);
    site.solid([wall, width], [top, site.underside]);
    let door = width - site.length(128.0, (width - wall - 176.0).min(288.0));
    let lid = top - site.rng.one_of(&[96.0, 176.0, 256.0, 256.0]);
    let front = if site.rng.chance(0.5) { width } else { door + SLAB };
    site.barrier_for(Who::Rectangle, [door, front], [lid, top]);
    let lid_top = if site.rng.chance(0.5) { CEILING } else { lid - SLAB };
    site.solid([door, width], [lid_top, lid]);
    for y in [top - 48.0, top - 124.0, top - 200.0].into_iter().filter(|&y| y > lid + 40.0) {
        site.row_of_spots(BOTH, [door + 72.0, width - 56.0], y, 0.0);
    }
    site.spot(CIRCLES, (wall + door) / 2.0, top - JUMP_HEIGHT + 16.0);
    roof(site, 512.0);
}
