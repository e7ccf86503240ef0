//! The pattern in which a web's pegs stand: symmetric about the middle of the screen, or a regular flight of steps.

use levelsmith_core::geometry::{Vec2, vec2};
use levelsmith_core::seed::{RandomDraws, Rng};

use crate::puzzle::{SCREEN, heading};

/// The x coordinate of the screen's vertical middle line.
pub(super) const AXIS: f32 = SCREEN.x / 2.0;
// The dimensions of a pattern, in tiles.
const TOP: f32 = 3.0;
/// The range of a pattern's width: with two pegs, and with five or more.
const WIDTHS: [[f32; 2]; 2] = [[8.0, 15.0], [17.0, 24.0]];
const LONE_PEGS_RANGE: i32 = 6;
const DEPTHS: [f32; 2] = [2.0, 6.0];
const RING_HEIGHTS: [f32; 2] = [7.0, 11.0];

/// The outline along which a pattern's pegs stand.
#[derive(Clone, Copy)]
enum Shape {
    Row,
    Roof,
    Bowl,
    Arch,
    Zigzag,
    Steps,
    Ring,
}

/// Reflects a point in the screen's vertical middle line.
pub(super) fn mirrored(point: Vec2) -> Vec2 {
    vec2(SCREEN.x - point.x, point.y)
}

/// Makes a random pattern of pegs, listed from left to right. With `has_low_pegs` some lie well below others, to hold a
/// sweet that is pulled upward.
pub(super) fn pegs(count: usize, has_low_pegs: bool, rng: &mut Rng) -> Vec<Vec2> {
    use Shape::*;
    if count == 1 {
        return vec![vec2(
            AXIS + rng.between(-LONE_PEGS_RANGE, LONE_PEGS_RANGE) as f32,
            TOP + rng.between(0, 2) as f32,
        )];
    }
    let shape = match count {
        0..=2 => rng.one_of(&[Row, Row, Steps]),
        _ if has_low_pegs => rng.one_of(&[Roof, Arch, Zigzag, Ring, Ring]),
        _ => rng.one_of(&[Row, Roof, Bowl, Arch, Zigzag, Steps, Ring]),
    };
    let fullness = (count.clamp(2, 5) - 2) as f32 / 3.0;
    let [narrowest, widest] = [0, 1].map(|end| WIDTHS[0][end] + (WIDTHS[1][end] - WIDTHS[0][end]) * fullness);
    let (gaps, width) = (count.max(2) as f32 - 1.0, rng.span(narrowest, widest));
    let (spacing, middle) = ((width / gaps).round(), (count as f32 - 1.0) / 2.0);
    let depth = rng.span(DEPTHS[0], DEPTHS[1]) + if has_low_pegs { DEPTHS[0] } else { 0.0 };
    let rise = (2.0 * depth / middle.max(1.0)).round() / 2.0;
    let (top, is_flipped) = (TOP + rng.between(0, 2) as f32, rng.chance(0.5));
    let ring = vec2((width / 2.4).round(), (rng.span(RING_HEIGHTS[0], RING_HEIGHTS[1]) / 2.0).round());
    let peg = |place: usize| {
        let (along, out) = (place as f32 - middle, (place as f32 - middle).abs());
        let below = match shape {
            Row => 0.0,
            Roof => out.floor() * rise,
            Bowl => (middle - out) * rise,
            Arch => (out * out * rise / middle * 2.0).round() / 2.0,
            Zigzag => f32::from(u8::from((out as u32).is_multiple_of(2) == is_flipped)) * depth.round(),
            Steps => (middle + if is_flipped { along } else { -along }) * (rise / 2.0).max(1.0).round(),
            Ring => {
                let turn = 360.0 * (place as f32 + if is_flipped { 0.5 } else { 0.0 }) / count as f32;
                return vec2(AXIS, TOP + ring.y) + (heading(turn - 90.0) * ring * 2.0).round() / 2.0;
            }
        };
        vec2(AXIS + along * spacing, top + below)
    };
    let mut pegs: Vec<Vec2> = (0..count).map(peg).collect();
    pegs.sort_by(|a, b| a.x.total_cmp(&b.x));
    pegs
}

/// Scores how deliberate a new position looks beside the others: it lies on the axis, mirrors one of them, or lines up
/// with one.
pub(super) fn alignment(place: Vec2, others: impl Iterator<Item = Vec2>) -> f32 {
    let with = |other: Vec2| match () {
        () if other == mirrored(place) => 2.0,
        () if other.x == place.x => 1.2,
        () if other.x == mirrored(place).x || other.y == place.y => 0.7,
        () => 0.0,
    };
    others.map(with).fold(if place.x == AXIS { 2.0 } else { 0.0 }, f32::max)
}
