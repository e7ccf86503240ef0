//! Floors: the level stretches on which a character can stand. Lengths are in pixels.

use levelsmith_core::geometry::{Block, Vec2, subtract, top_edges};

use crate::room::{INTERIOR, Who};
use crate::sim::circle::RADIUS;
use crate::sim::rectangle::MIN_HEIGHT;

/// The most floors that are analysed for one character, since a set of floors is the bits of a `u64`.
pub(crate) const MAX_FLOORS: usize = 64;
/// Feet this near a floor's level are on it.
const LEVEL_SLACK: f32 = 6.0;

/// A level stretch on which one character can stand.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Floor {
    pub y: f32,
    /// The least x of the character's centre on this floor. `right` is the greatest.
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

    /// Whether feet at this point stand on the floor.
    pub fn bears(&self, feet: Vec2) -> bool {
        (self.y - feet.y).abs() < LEVEL_SLACK && self.distance_to(feet.x) == 0.0
    }

    /// Whether two floors are level and share a stretch.
    pub fn meets(&self, other: &Self) -> bool {
        (self.y - other.y).abs() < LEVEL_SLACK && self.left <= other.right && other.left <= self.right
    }
    /// Returns the x of the left end if `side` is negative, and otherwise of the right end.
    pub fn end(&self, side: f32) -> f32 {
        if side < 0.0 { self.left } else { self.right }
    }

    /// Whether the end on this side is a drop. `side` is negative for the left.
    pub fn drops_at(&self, side: f32) -> bool {
        self.is_open[usize::from(side >= 0.0)]
    }

    /// Returns the x on the floor that is nearest to `x`.
    pub fn nearest(&self, x: f32) -> f32 {
        x.min(self.right).max(self.left)
    }

    /// Returns how far `x` lies beyond an end of the floor, or 0 if it is on the floor.
    pub fn distance_to(&self, x: f32) -> f32 {
        (self.left - x).max(x - self.right).max(0.0)
    }

    /// Returns the x of both ends, and of points between them at most `stride` apart.
    pub fn points(&self, stride: f32) -> impl Iterator<Item = f32> + use<> {
        let (Self { left, right, .. }, count) = (*self, ((self.right - self.left) / stride).ceil().max(1.0));
        (0..=count as u32).map(move |index| left + (right - left) * index as f32 / count)
    }
}

/// Returns the narrowest gap that a character passes. That is a pixel less than its size, so that a gap of exactly its
/// size counts.
pub(super) fn narrowest_gap(who: Who) -> f32 {
    (if who == Who::Circle { 2.0 * RADIUS } else { MIN_HEIGHT }) - 1.0
}

/// Finds a character's floors among these solids, from the top down. Only a maze has more than [`MAX_FLOORS`].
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

/// Returns the index of the floor that these feet are on, allowing them to be `overhang` past its end.
pub fn floor_under(floors: &[Floor], feet: Vec2, overhang: f32) -> Option<usize> {
    let level = floors.iter().enumerate().filter(|(_, floor)| (floor.y - feet.y).abs() < LEVEL_SLACK);
    let (index, nearest) = level.min_by(|(_, a), (_, b)| a.distance_to(feet.x).total_cmp(&b.distance_to(feet.x)))?;
    (nearest.distance_to(feet.x) <= overhang).then_some(index)
}
