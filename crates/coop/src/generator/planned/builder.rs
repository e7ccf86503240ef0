//! A planned room under construction, and the record of which of its space is taken.

use levelsmith_core::geometry::Block;

use super::plan::PuzzlePlan;
use super::prefabs::SLAB;
use crate::room::{CELL_PIXELS, INTERIOR, Obstacle, Room};

/// From floor to floor. The top storey needs no slab over it.
pub(super) const LOWEST_STOREY: f32 = 144.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Occupancy {
    /// By something in the way, or by a floor that is not for both.
    Solid,
    /// By a character, a plate or a hole.
    Spot,
    /// It must stay free of solids, and have its floor.
    Air,
}

pub(super) struct RoomBuilder<'a> {
    pub plan: &'a PuzzlePlan,
    /// The y of each storey's floor.
    pub levels: Vec<f32>,
    /// For each storey, the stretches in which it has no floor of its own making.
    pub cuts: Vec<Vec<(f32, f32)>>,
    /// Each with its storey, and reaching down through that floor.
    pub spaces: Vec<(Block, usize, Occupancy)>,
    pub room: Room,
    /// For each act, the diamonds that are its prize.
    pub prizes: Vec<u64>,
    pub kept: Vec<Obstacle>,
    /// The storey and the x at which the rectangle must start, to be behind a piece that it has to push.
    pub rectangle_start: Option<(usize, f32)>,
    /// The y on which the rectangle ends, if it ends in a shaft.
    pub bottom_of_shaft: Option<f32>,
}

pub(super) fn snapped(x: f32) -> f32 {
    INTERIOR.min.x + ((x - INTERIOR.min.x) / CELL_PIXELS).round() * CELL_PIXELS
}

impl RoomBuilder<'_> {
    pub fn ceiling(&self, storey: usize) -> f32 {
        storey.checked_sub(1).map_or(INTERIOR.min.y, |above| self.levels[above] + SLAB)
    }

    /// The space over a stretch of a storey's floor, and that floor.
    pub fn space(&self, storey: usize, [a, b]: [f32; 2], height: f32) -> Block {
        Block::new(a.min(b), self.levels[storey] - height, a.max(b), self.levels[storey] + SLAB)
    }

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

    /// Takes a stretch of floor round `x`, if it is free.
    pub fn take_spot(&mut self, storey: usize, x: f32, half_width: f32) -> Option<f32> {
        let space = self.space(storey, [x - half_width, x + half_width], LOWEST_STOREY - SLAB);
        self.is_free(&space, storey, Occupancy::Spot)
            .then(|| self.spaces.push((space, storey, Occupancy::Spot)))
            .map(|()| x)
    }
}
