//! Finds free places to start in. Real level files put characters partly inside walls, or inside each other.

use levelsmith_core::geometry::{Block, OrientedBox, Vec2, vec2};

use super::Layout;
use super::circle::RADIUS;
use super::rectangle::{AREA, MAX_HEIGHT, MIN_HEIGHT};
use crate::room::Who;

const STRIDE_PIXELS: i32 = 4;
const FARTHEST_PIXELS: i32 = 400;
const HEIGHTS: [f32; 5] = [100.0, 76.0, 132.0, MIN_HEIGHT, MAX_HEIGHT];

/// Returns the circle's centre and the rectangle's shape at the start, each at the nearest free place.
pub(super) fn places(layout: &Layout) -> (Option<Vec2>, Option<OrientedBox>) {
    let movers: Vec<Block> = layout.room.movers().filter(|it| it.only.is_none()).map(|it| it.start()).collect();
    let [for_circle, for_rectangle] = layout.solids.each_ref().map(|fixed| [&fixed[..], &movers].concat());
    let rectangle = layout.room.start_of(Who::Rectangle).map(|start| {
        let shaped = |centre, height| Block::around(centre, vec2(AREA / height, height) / 2.0);
        let mut blocks = nearby(start).flat_map(|centre| HEIGHTS.map(|height| shaped(centre, height)));
        blocks
            .find(|block| !for_rectangle.iter().any(|solid| solid.overlaps(block)))
            .unwrap_or(shaped(start, HEIGHTS[0]))
    });
    let circle = layout.room.start_of(Who::Circle).map(|start| {
        let is_free = |&centre: &Vec2| {
            for_circle.iter().chain(&rectangle).all(|solid| solid.offset_to(centre).length() >= RADIUS)
        };
        nearby(start).find(is_free).unwrap_or(start)
    });
    (circle, rectangle.map(OrientedBox::from))
}

/// Returns points around `start` in ever wider rings, each ring from the top down.
pub(super) fn nearby(start: Vec2) -> impl Iterator<Item = Vec2> {
    let ring =
        |reach: i32| (-reach..=reach).flat_map(move |down| [-1, 1].map(|side| (side * (reach - down.abs()), down)));
    (0..FARTHEST_PIXELS / STRIDE_PIXELS)
        .flat_map(ring)
        .map(move |(right, down)| start + vec2(right as f32, down as f32) * STRIDE_PIXELS as f32)
}
