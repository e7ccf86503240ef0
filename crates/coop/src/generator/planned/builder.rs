//! A planned room under construction, and the record of which of its space is taken.

use levelsmith_core::geometry::Block;

use super::plan::PuzzlePlan;
use super::prefabs::SLAB;
use crate::room::{CELL_PIXELS, INTERIOR, Obstacle, Room};

/// The least height of a storey, from floor to floor, in pixels. The top storey needs no slab over it.
pub(super) const LOWEST_STOREY: f32 = 144.0;

/// What a part of the room is reserved for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Occupancy {
    /// The space holds something that is in the way, or a floor that is not for both characters.
    Solid,
    /// The space holds a character's start, a plate or a hole.
    Spot,
    /// The space must stay free of solids, and keep its floor.
    Air,
}

/// A room that is being laid out from a plan. Storeys count from the top.
pub(super) struct RoomBuilder<'a> {
    pub plan: &'a PuzzlePlan,
    /// The y of each storey's floor.
    pub levels: Vec<f32>,
    /// The ranges of x in which a prefab replaces the floor, for each storey.
    pub cuts: Vec<Vec<(f32, f32)>>,
    /// The reserved spaces, each with its storey. A space reaches down through that storey's floor.
    pub spaces: Vec<(Block, usize, Occupancy)>,
    pub room: Room,
    /// A bit set for each stage of the plan, of the diamonds that the stage wins.
    pub prizes: Vec<u64>,
    /// The blocks that pruning must not remove.
    pub kept: Vec<Obstacle>,
    /// The storey and the x at which the rectangle must start, to be behind a piece that it has to push.
    pub rectangle_start: Option<(usize, f32)>,
    /// The y on which the rectangle ends, if it ends in a shaft.
    pub bottom_of_shaft: Option<f32>,
}

/// Rounds a coordinate to the room's grid.
pub(super) fn snapped(x: f32) -> f32 {
    INTERIOR.min.x + ((x - INTERIOR.min.x) / CELL_PIXELS).round() * CELL_PIXELS
}

impl RoomBuilder<'_> {
    /// Returns the y of a storey's ceiling.
    pub fn ceiling(&self, storey: usize) -> f32 {
        storey.checked_sub(1).map_or(INTERIOR.min.y, |above| self.levels[above] + SLAB)
    }

    /// Returns the space over a range of a storey's floor, together with that floor.
    pub fn space(&self, storey: usize, [a, b]: [f32; 2], height: f32) -> Block {
        Block::new(a.min(b), self.levels[storey] - height, a.max(b), self.levels[storey] + SLAB)
    }

    /// Whether a space lies inside the room and clashes with none that is reserved. On one storey, air may overlap air
    /// or a spot.
    pub fn is_free(&self, space: &Block, storey: usize, occupancy: Occupancy) -> bool {
        let clashes = |&(other, other_storey, kind): &(Block, usize, Occupancy)| {
            let may_share = storey == other_storey
                && kind != Occupancy::Solid
                && occupancy != Occupancy::Solid
                && (kind, occupancy) != (Occupancy::Spot, Occupancy::Spot);
            other.overlaps(space) && !may_share
        };
        space.min.x >= INTERIOR.min.x && space.max.x <= INTERIOR.max.x && !self.spaces.iter().any(clashes)
    }

    /// Reserves a stretch of floor around `x` and returns `x`, if that stretch is free.
    pub fn take_spot(&mut self, storey: usize, x: f32, half_width: f32) -> Option<f32> {
        let space = self.space(storey, [x - half_width, x + half_width], LOWEST_STOREY - SLAB);
        self.is_free(&space, storey, Occupancy::Spot)
            .then(|| self.spaces.push((space, storey, Occupancy::Spot)))
            .map(|()| x)
    }
}
