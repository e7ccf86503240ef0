//! The stretches on which a character can stand.

use levelsmith_core::geometry::{Block, Vec2, subtract, top_edges};

use crate::room::{INTERIOR, Who};
use crate::sim::circle::RADIUS;
use crate::sim::rectangle::LEAST_HEIGHT;

/// Sets of floors are bits of a `u64`.
pub(crate) const MAX_FLOORS: usize = 64;
/// Feet this near a floor's level are on it.
const LEVEL_SLACK: f32 = 6.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Floor {
    pub y: f32,
    /// How far the character's centre can go each way.
    pub left: f32,
    pub right: f32,
    /// Whether the left and the right end are drops, and not walls.
    pub is_open: [bool; 2],
}

impl Floor {
    pub fn on_top_of(block: &Block) -> Self {
        Self { y: block.min.y, left: block.min.x, right: block.max.x, is_open: [true; 2] }
    }

    pub fn middle(&self) -> f32 {
        (self.left + self.right) / 2.0
    }

    pub fn bears(&self, feet: Vec2) -> bool {
        (self.y - feet.y).abs() < LEVEL_SLACK && self.distance_to(feet.x) == 0.0
    }

    /// The two are level, and share a stretch.
    pub fn meets(&self, other: &Self) -> bool {
        (self.y - other.y).abs() < LEVEL_SLACK && self.left <= other.right && other.left <= self.right
    }
    /// `side` is negative for the left.
    pub fn end(&self, side: f32) -> f32 {
        if side < 0.0 { self.left } else { self.right }
    }

    pub fn drops_at(&self, side: f32) -> bool {
        self.is_open[usize::from(side >= 0.0)]
    }

    pub fn nearest(&self, x: f32) -> f32 {
        x.min(self.right).max(self.left)
    }

    pub fn distance_to(&self, x: f32) -> f32 {
        (self.left - x).max(x - self.right).max(0.0)
    }

    /// Both ends, and points between them at most `stride` apart.
    pub fn points(&self, stride: f32) -> impl Iterator<Item = f32> + use<> {
        let (Self { left, right, .. }, count) = (*self, ((self.right - self.left) / stride).ceil().max(1.0));
        (0..=count as u32).map(move |index| left + (right - left) * index as f32 / count)
    }
}

/// The narrowest gap that a character passes: a pixel less than its size, so that a gap of exactly that counts.
pub(super) fn narrowest_gap(who: Who) -> f32 {
    (if who == Who::Circle { 2.0 * RADIUS } else { LEAST_HEIGHT }) - 1.0
}

/// From the top down. Only a maze has more than [`MAX_FLOORS`].
pub fn floors(solids: &[Block], who: Who) -> Vec<Floor> {
    let (narrowest_gap, mut floors) = (narrowest_gap(who), Vec::new());
    for edge in top_edges(solids).into_iter().filter(|edge| edge.level > INTERIOR.min.y && edge.level <= INTERIOR.max.y)
    {
        let in_the_way =
            solids.iter().filter(|solid| solid.min.y < edge.level && solid.max.y > edge.level - narrowest_gap);
        let spans = subtract(
            (edge.from, edge.to),
            in_the_way.map(|solid| (solid.min.x - narrowest_gap / 2.0, solid.max.x + narrowest_gap / 2.0)),
        );
        let inside = spans.into_iter().filter(|&(left, right)| right > INTERIOR.min.x && left < INTERIOR.max.x);
        floors.extend(inside.map(|(left, right)| Floor {
            y: edge.level,
            left,
            right,
            is_open: [left == edge.from, right == edge.to],
        }));
    }
    floors
}

/// The floor that these feet are on, allowing them to be `overhang` past its end.
pub fn floor_under(floors: &[Floor], feet: Vec2, overhang: f32) -> Option<usize> {
    let level = floors.iter().enumerate().filter(|(_, floor)| (floor.y - feet.y).abs() < LEVEL_SLACK);
    let (index, nearest) = level.min_by(|(_, a), (_, b)| a.distance_to(feet.x).total_cmp(&b.distance_to(feet.x)))?;
    (nearest.distance_to(feet.x) <= overhang).then_some(index)
}
