//! The shape of each region's caverns, drawn on solid rock. Lengths are in tiles.

use std::iter::repeat;
use std::ops::Range;

use levelsmith_core::seed::{RandomDraws, Rng};

use super::tidying::terrace;
use crate::generator::carving::canvas::{Canvas, Point};
use crate::tile::Tile;

const WHOLE: Range<f32> = f32::MIN..f32::MAX;
/// Gems and dens are tried at random places, with one try for every so many square tiles.
const AREA_PER_TRY: f32 = 12.0;

/// The least and the greatest distance between two features.
type Spacing = [f32; 2];

fn size_of(canvas: &Canvas) -> [f32; 2] {
    [canvas.cols() as f32, canvas.rows() as f32]
}

/// Positions from one end to the other, each a random distance from the last.
fn spaced(ends: Range<f32>, [least, most]: Spacing, rng: &mut Rng) -> Vec<f32> {
    let first = ends.start + rng.span(0.0, most - least);
    std::iter::successors(Some(first), |x| Some(x + rng.span(least, most))).take_while(|&x| x < ends.end).collect()
}

/// Draws domes over deep water, with islets in it and great dripstones above.
pub fn lake(canvas: &mut Canvas, rng: &mut Rng) {
    const BETWEEN_DOMES: Spacing = [12.0, 22.0];
    const BETWEEN_DRIPSTONES: Spacing = [6.0, 13.0];
    const BETWEEN_ISLETS: Spacing = [15.0, 26.0];
    let [width, height] = size_of(canvas);
    let shore = (height * rng.span(0.55, 0.65)).round();
    canvas.oval([width / 2.0, shore], [width / 2.0 - 1.0, shore * 0.6], 0.0..shore, Tile::Air);
    for x in spaced(14.0..width - 12.0, BETWEEN_DOMES, rng) {
        let radii = [rng.span(10.0, 18.0).min(x - 2.0).min(width - x - 2.0), shore * rng.span(0.75, 0.97)];
        canvas.oval([x, shore], radii, 0.0..shore, Tile::Air);
    }
    canvas.oval([width / 2.0, shore], [width / 2.0 - 6.0, height - shore - 1.5], shore..height, Tile::Water);
    for x in spaced(10.0..width - 9.0, BETWEEN_DRIPSTONES, rng) {
        let tip = [x.floor() + 0.5, shore * rng.span(0.4, 0.72) - 1.0];
        canvas.stroke([[tip[0], 0.0], tip], [rng.span(1.8, 3.2), 0.4], Tile::Rock);
    }
    for x in spaced(15.0..width - 13.0, BETWEEN_ISLETS, rng) {
        // An islet stands on a stem, so the hero swims round it or climbs over it.
        canvas.stroke([[x, height], [x + rng.span(-2.0, 2.0), shore]], [rng.span(2.0, 4.0), 1.2], Tile::Rock);
        canvas.oval([x, shore], [rng.span(3.0, 5.5), rng.span(1.6, 2.4)], WHOLE, Tile::Rock);
    }
}

/// Draws a round hollow, lined with crystals that point at the gems afloat in its middle.
pub fn geode(canvas: &mut Canvas, rng: &mut Rng) {
    let centre = size_of(canvas).map(|side| side / 2.0);
    let radii = centre.map(|half| half - 1.5);
    canvas.oval(centre, radii, WHOLE, Tile::Air);
    let stride = 15.0 / (radii[0] + radii[1]);
    // Directions come from walking round a diamond and projecting out to the rim, since a sine may differ between
    // platforms.
    for turn in spaced(0.0..4.0 - stride / 2.0, [0.6 * stride, 1.5 * stride], rng) {
        let [x, y] = [turn, (turn + 1.0) % 4.0].map(|turn| (turn - 2.0).abs() - 1.0);
        let at =
            |share: f32| [0, 1].map(|axis| centre[axis] + share * radii[axis] * [x, y][axis] / (x * x + y * y).sqrt());
        let tip = if y > 0.7 { rng.span(0.72, 0.85) } else { rng.span(0.42, 0.78) };
        canvas.stroke([at(1.05), at(tip)], [rng.span(2.8, 5.0), 0.5], Tile::Rock);
    }
    for _ in 0..(radii[0] * radii[1] / AREA_PER_TRY) as usize {
        let [col, row] = [0, 1].map(|axis| (centre[axis] + radii[axis] * rng.span(-0.45, 0.45)) as i32);
        let half = rng.between(3, 5);
        if canvas.is_all(col - half - 2..col + half + 2, row - 4..row + half + 2, Tile::Air) {
            (0..half).for_each(|depth| {
                canvas.fill(col - half + depth..col + half - depth, row + depth..row + depth + 1, Tile::Rock)
            });
            canvas.fill(col - half + 1..col + half - 1, row - 1..row, Tile::Rock);
        }
    }
}

/// Draws a symmetric hall under a stepped roof, which holds a stepped pyramid or tiers of arches.
pub fn temple(canvas: &mut Canvas, rng: &mut Rng) {
    const PYRAMID_CHANCE: f32 = 0.6;
    let (middle, floor, tread) = (canvas.cols() / 2, canvas.rows() - 1, rng.between(4, 6));
    let eaves = floor - rng.between(11, 13);
    for col in 2..middle {
        let step = (col - 2) / tread;
        canvas.fill(col..col + 1, (eaves - 3 * step).max(1)..floor, Tile::Air);
    }
    let build = if rng.chance(PYRAMID_CHANCE) { pyramid } else { arcade };
    build(canvas, tread, rng);
    canvas.make_symmetric();
    drop_stones(canvas, rng);
}

/// Draws the left half of a stepped pyramid.
fn pyramid(canvas: &mut Canvas, tread: i32, rng: &mut Rng) {
    let (middle, floor) = (canvas.cols() / 2, canvas.rows() - 1);
    let foot = rng.between(8, 10);
    for (col, top) in (foot..middle - 2).step_by(tread as usize).zip((0..floor - 7).rev().step_by(3)) {
        if canvas.is_all(col - 1..col + 1, top - 5..top, Tile::Air) {
            canvas.fill(col..middle, top..top + 3, Tile::Rock);
        }
    }
    // Piers stop short of the floor to leave doorways, and the crypt inside is stepped like the pyramid.
    (foot + 1..middle - 4)
        .step_by(2 * tread as usize)
        .take(2)
        .for_each(|col| canvas.fill(col..col + 2, floor - 5..floor - 3, Tile::Rock));
    for (col, top) in (foot + 4 * tread - 2..middle).step_by(tread as usize).zip((0..floor - 7).rev().step_by(3)) {
        if canvas.is_all(col - 2..col + 1, top - 3..top, Tile::Rock) {
            canvas.fill(col..middle, top..top + 3, Tile::Air);
        }
    }
}

/// Draws the left half of tiers of arches.
fn arcade(canvas: &mut Canvas, tread: i32, rng: &mut Rng) {
    let (middle, floor) = (canvas.cols() / 2, canvas.rows() - 1);
    let (bay, storey) = (2 * tread + 4, rng.between(9, 11));
    for deck in (7..=floor - storey).rev().step_by(storey as usize) {
        for pier in (4..=middle - bay / 2).rev().step_by(bay as usize) {
            // A pier stops short of the floor to leave a doorway.
            for (row, half) in (deck..deck + storey - 3).zip([bay / 2 - 2, 3, 2].into_iter().chain(repeat(1))) {
                canvas.fill(pier - half..pier + half, row..row + 1, Tile::Rock);
            }
        }
        canvas.lay(0..middle, deck, Tile::Ledge);
    }
}

/// Takes random stones out of a temple's ceilings, so that none of its rooms mirrors another.
fn drop_stones(canvas: &mut Canvas, rng: &mut Rng) {
    const BETWEEN_STONES: Spacing = [2.0, 7.0];
    const FALL_CHANCE: f32 = 0.5;
    for col in spaced(2.0..size_of(canvas)[0] - 4.0, BETWEEN_STONES, rng).into_iter().map(|x| x as i32) {
        for row in 2..canvas.rows() - 1 {
            let is_thick = canvas.is_all(col - 1..col + 3, row - 1..row + 1, Tile::Rock);
            if is_thick && canvas.is_all(col..col + 2, row + 1..row + 2, Tile::Air) && rng.chance(FALL_CHANCE) {
                canvas.fill(col..col + 2, row..row + 1, Tile::Air);
            }
        }
    }
}

/// Draws a rift that zigzags from top to bottom, with cracks in its roof.
pub fn crevasse(canvas: &mut Canvas, rng: &mut Rng) {
    let [width, height] = size_of(canvas);
    let (mut way, widest) = (rng.one_of(&[-1.0, 1.0]), width / 12.0 + 2.8);
    let mut rows = spaced(width * 0.3..height - 9.0, [width * 0.4 + 2.0, width * 0.55 + 4.0], rng);
    rows.insert(0, 2.0);
    rows.push(height - 4.0);
    let bend = |(index, &y): (usize, &f32)| {
        way = -way;
        let radius = if index == 0 || index + 1 == rows.len() { 2.0 } else { rng.span(0.7, 1.0) * widest };
        ([width / 2.0 + way * (width / 2.0 - radius - rng.span(1.5, width / 6.0)), y], radius)
    };
    let bends: Vec<(Point, f32)> = rows.iter().enumerate().map(bend).collect();
    for pair in bends.windows(2) {
        let [(from, first), (to, last)] = [pair[0], pair[1]];
        canvas.stroke([from, to], [first, last], Tile::Air);
        for root in [rng.span(0.2, 0.5), rng.span(0.6, 0.9)] {
            let [x, y] = [0, 1].map(|axis| from[axis] + root * (to[axis] - from[axis]));
            let tip = [x + rng.span(-2.0, 2.0), y - rng.span(10.0, 18.0)];
            canvas.stroke([[x, y], tip], [2.6, 0.6], Tile::Air);
        }
    }
    terrace(canvas, 3);
}

/// Draws rolling ground under a scalloped roof, and toadstools as tall as several rooms.
pub fn grove(canvas: &mut Canvas, rng: &mut Rng) {
    const BETWEEN_ROOF_SCALLOPS: Spacing = [6.0, 10.0];
    const BETWEEN_WALL_SCALLOPS: Spacing = [4.0, 7.0];
    const BETWEEN_MOUNDS: Spacing = [12.0, 24.0];
    let [width, height] = size_of(canvas);
    let ground = height - 2.0;
    canvas.fill(4..canvas.cols() - 4, 7..ground as i32, Tile::Air);
    for x in spaced(6.0..width - 5.0, BETWEEN_ROOF_SCALLOPS, rng) {
        canvas.oval([x, 7.0], [rng.span(4.5, 7.5).min(x - 1.0), rng.span(3.5, 6.0)], WHOLE, Tile::Air);
    }
    for (x, y) in
        spaced(9.0..ground - 3.0, BETWEEN_WALL_SCALLOPS, rng).into_iter().flat_map(|y| [(5.0, y), (width - 5.0, y)])
    {
        canvas.oval([x, y], [rng.span(2.5, 4.0), 4.0], 0.0..ground, Tile::Air);
    }
    for x in spaced(4.0..width, BETWEEN_MOUNDS, rng) {
        canvas.oval([x, ground], [rng.span(6.0, 12.0), rng.span(1.5, 3.5)], WHOLE, Tile::Rock);
    }
    let (mut left, mut is_tall) = (rng.span(5.5, 7.5), rng.chance(0.5));
    let cap_of = |tallness: f32| 2.0 + tallness * height / 4.5;
    while left + 2.0 * cap_of(0.45) < width - 5.0 {
        let tallness = if is_tall { rng.span(0.8, 1.0) } else { rng.span(0.4, 0.55) };
        let cap = cap_of(tallness).min((width - 5.0 - left) / 2.0);
        let (x, brim) = ((left + cap).round(), (ground - (height - 13.0) * tallness - 1.0).round());
        let (stem, dome) = (if is_tall { 1.6 } else { 1.1 }, (0.5 * cap).min(4.0));
        if is_tall {
            canvas.oval([x, brim], [cap + 3.0, dome + 5.0], 0.0..brim - dome, Tile::Air);
        }
        canvas.stroke([[x + rng.span(-2.5, 2.5), ground], [x, brim]], [stem + 0.5, stem], Tile::Rock);
        canvas.oval([x, brim], [cap, dome], 0.0..brim, Tile::Rock);
        (left, is_tall) = (x + cap + rng.span(0.0, 4.0), !is_tall);
    }
}

/// Draws dens, and winding tunnels from each to the nearest.
pub fn warren(canvas: &mut Canvas, rng: &mut Rng) {
    const BETWEEN_DENS: f32 = 16.0;
    const TUNNEL_RADIUS: f32 = 1.7;
    const SECOND_TUNNEL_CHANCE: f32 = 0.2;
    let [width, height] = size_of(canvas);
    let squared_gap = |a: Point, b: Point| (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]);
    let mut dens: Vec<Point> = Vec::new();
    for _ in 0..(width * height / AREA_PER_TRY) as usize {
        let den = [rng.span(7.0, width - 7.0), rng.span(5.5, height - 4.0).round()];
        dens.sort_by(|&a, &b| squared_gap(a, den).total_cmp(&squared_gap(b, den)));
        let gap = dens.first().map_or(BETWEEN_DENS, |&nearest| squared_gap(nearest, den).sqrt());
        if (BETWEEN_DENS..1.4 * BETWEEN_DENS).contains(&gap) {
            for &other in dens.iter().take(1 + usize::from(rng.chance(SECOND_TUNNEL_CHANCE))) {
                let bend = [0, 1].map(|axis| (den[axis] + other[axis]) / 2.0 + rng.span(-3.0, 3.0));
                [den, other].into_iter().for_each(|end| canvas.stroke([end, bend], [TUNNEL_RADIUS; 2], Tile::Air));
            }
            canvas.oval(den, [rng.span(4.5, 6.5), rng.span(3.8, 5.0)], 0.0..den[1] + 3.0, Tile::Air);
            dens.push(den);
        }
    }
    terrace(canvas, 2);
}
